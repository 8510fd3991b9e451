//go:build js && wasm

package app

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/plimit/plimit/core/engine"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/source"
	"github.com/plimit/plimit/wasm/internal/browser"
	"github.com/plimit/plimit/wasm/internal/reportwork"
	"github.com/plimit/plimit/wasm/view"
)

// readingCopy numbers the workers that read reports. They end after each, which frees their memory.
const readingCopy = 1

var errStopped = errors.New("the reading was stopped")

func (a *app) pdfWorker() worker { return worker{page: a.page, module: "pdf", copy: readingCopy} }

func (a *app) wordWorker() worker { return worker{page: a.page, module: "workbook", copy: readingCopy} }

func (a *app) stopReading() {
	a.pdfWorker().end()
	a.wordWorker().end()
}

// reportReading is the reading of one report.
type reportReading struct {
	*app
	task engine.ReportTask
	blob browser.Value
}

// readReports reads reports until none is pending, the inputs change, or the user cancels.
func (a *app) readReports() error {
	for !a.pool.interrupted() {
		var next *reportReading
		err := a.with(func(s *engine.Session) error {
			pending := s.PendingReports()
			if len(pending) > 0 {
				next = &reportReading{app: a, task: pending[0], blob: a.blobOfFile(pending[0].File)}
			}
			return nil
		})
		if err != nil || next == nil {
			return err
		}
		next.run()
	}
	return nil
}

func (a *app) blobOfFile(file source.File) browser.Value {
	blob, isLoaded := a.session.Blob(file).(browser.Blob)
	if !isLoaded {
		return browser.Value{Err: errors.New("its file is not loaded")}
	}
	return blob.Value
}

// blobOfPaper gives the page the bytes behind an element's data-paper.
func (a *app) blobOfPaper(args []browser.Value) (any, error) {
	var file source.File
	err := json.Unmarshal([]byte(args[0].String()), &file)
	blob := a.blobOfFile(file)
	return blob, errors.Join(err, blob.Err)
}

// run leaves the task pending if it was stopped.
func (r *reportReading) run() {
	r.Busy = view.Busy{Text: "Opening " + r.task.Path + "…", Cancel: true}
	r.draw()
	cancels := r.cancels
	packed, err := r.readPacked()
	r.stopReading()
	if r.cancels != cancels || errors.Is(err, errStopped) {
		return
	}
	r.Busy = view.Busy{Text: "Checking " + r.task.Path + "…"}
	r.drawStatus()
	var read sheet.Sheet
	if err == nil {
		read, err = sheet.Unpack(packed)
	}
	_ = r.with(func(*engine.Session) error { // nothing here fails
		r.task.Finish(read, err)
		return nil
	})
}

// readPacked gives the report's sheet, as sheet.Pack does.
func (r *reportReading) readPacked() ([]byte, error) {
	if r.task.Report.Format == sheet.Word {
		return r.ask(r.wordWorker(), reportwork.ReadWord)
	}
	var progress reportwork.Progress
	for r.isWanted() {
		if progress.Pages > 0 && progress.Done == progress.Pages {
			return r.ask(r.pdfWorker(), reportwork.FinishPDF)
		}
		reply, err := r.ask(r.pdfWorker(), reportwork.ReadPages)
		if err == nil {
			err = json.Unmarshal(reply, &progress)
		}
		if err != nil {
			return nil, err
		}
		r.Busy.Text = fmt.Sprintf("Reading %s: page %d of %d", r.task.Path, progress.Done, progress.Pages)
		r.Busy.Share = float64(progress.Done) / float64(progress.Pages)
		r.Busy.Cancel = true
		r.drawStatus()
	}
	return nil, errStopped
}

// isWanted lets a reading outlast a change that leaves its report pending, such as that of a setting.
func (r *reportReading) isWanted() (isPending bool) {
	isOwn := func(t engine.ReportTask) bool { return t.Entry == r.task.Entry }
	_ = r.with(func(s *engine.Session) error { // a failure shows when the results are worked out
		isPending = slices.ContainsFunc(s.PendingReports(), isOwn)
		return nil
	})
	return isPending && !r.pool.stopped
}

func (r *reportReading) ask(w worker, operation string) ([]byte, error) {
	request, _ := json.Marshal(reportwork.Request{File: r.task.File}) // it is plain data
	return w.call(operation, request, []any{r.blob})
}
