// Package native runs the engine outside a browser: on files from disk, with goroutines for workers.
package native

import (
	"runtime"
	"sync"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/fields/fieldjob"
	"github.com/plimit/plimit/core/input/codepage"
	"github.com/plimit/plimit/core/input/docx"
	"github.com/plimit/plimit/core/input/htmlgrid"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/source"
	"github.com/plimit/plimit/core/input/xlsx"
)

// Host reads workbooks, HTML, reports and code pages in this process.
var Host = engine.Host{ReadWorkbook: xlsx.Read, ReadHTML: htmlgrid.Read, ReadReport: readReport, Decode: decode}

func readReport(format sheet.ReportFormat, data []byte) (sheet.Sheet, error) {
	if format == sheet.Word {
		return docx.Read("", data)
	}
	return ReadPDF("", data)
}

func decode(data []byte) (text, codePage string, err error) {
	text, codePage = codepage.Decode(data)
	return text, codePage, nil
}

// parallel calls work for each index below n, on all cores. Each goroutine gets its own work from newWorker.
func parallel(n int, newWorker func() func(i int)) {
	next := make(chan int, n)
	for i := range n {
		next <- i
	}
	close(next)
	var group sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		group.Go(func() {
			work := newWorker()
			for i := range next {
				work(i)
			}
		})
	}
	group.Wait()
}

// RunJobs runs the session's pending field jobs.
func RunJobs(session *engine.Session, report func(fieldjob.Progress)) {
	for tasks := session.Pending(); len(tasks) > 0; tasks = session.Pending() {
		outputs := make([]*fieldjob.Output, len(tasks))
		progress := fieldjob.Start(tasks.Jobs())
		var lock sync.Mutex
		parallel(len(tasks), func() func(int) {
			var runner fieldjob.Runner
			return func(i int) {
				outputs[i] = runner.Run(tasks[i].Job, tasks[i].Open)
				lock.Lock()
				defer lock.Unlock()
				progress.Advance(tasks[i].Job)
				report(progress)
			}
		})
		for i, task := range tasks {
			task.Finish(outputs[i])
		}
	}
}

// Prepare hashes the files and draws the governing heat maps, for a report or a saved project.
func Prepare(session *engine.Session, run *engine.Run) {
	entries := session.Unhashed()
	parallel(len(entries), func() func(int) {
		return func(i int) { entries[i].SHA256 = source.Opener(session.Open).Hash(entries[i].File) }
	})
	session.Illustrate(run, func(job *fieldjob.Job, peak fieldjob.Peak) *fieldjob.Picture {
		painter, err := fieldjob.NewPainter(job, peak, session.Open)
		if err != nil {
			return nil
		}
		return painter.At(peak.PhaseDeg)
	})
}
