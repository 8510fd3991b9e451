package engine

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/fields/fieldjob"
	"github.com/plimit/plimit/core/input/source"
	"github.com/plimit/plimit/core/input/textgrid"
	"github.com/plimit/plimit/core/result"
)

// The saved project: gzipped JSON. A change that an older release would misread needs a new ProjectFormat,
// and a migration from every earlier one.
const (
	ProjectFormat    = 2
	ProjectExtension = ".plimit"
	maxProjectBytes  = 256 << 20
)

type project struct {
	Format   int            `json:"plimit_project"`
	Version  string         `json:"version"`
	Settings []savedSetting `json:"settings"`
	Files    []*Entry       `json:"files"`
	Jobs     []savedJob     `json:"jobs"`
}

type savedSetting struct {
	Name   string `json:"name"`
	Value  string `json:"value"`
	Origin string `json:"origin"`
}

type savedJob struct {
	Job    *fieldjob.Job    `json:"job"`
	Output *fieldjob.Output `json:"output"`
	// Pictures are keyed by the index of their peak.
	Pictures map[int]*fieldjob.Picture `json:"pictures,omitempty"`
}

func isProject(start []byte) bool { return bytes.HasPrefix(start, []byte(`{"plimit_project":`)) }

// Save writes the tables, settings, edits and computed psPDs. Hash the files and Illustrate first.
func (s *Session) Save() ([]byte, error) {
	p := project{Format: ProjectFormat, Version: Version}
	ids := renumber(countFromOne())
	for _, e := range s.Entries() {
		saved := ids.entry(e)
		if e.Report != nil && !e.Edited {
			saved.Sheets = nil // they are its report's
		}
		p.Files = append(p.Files, saved)
	}
	for _, r := range s.overrides {
		p.Settings = append(p.Settings, savedSetting{Name: r.Name, Value: r.Value, Origin: r.File})
	}
	for _, job := range s.Jobs() {
		saved := savedJob{Job: ids.job(job), Output: s.outputs[job.Key()], Pictures: map[int]*fieldjob.Picture{}}
		for ref, picture := range s.pictures {
			if ref.Job == job.Key() {
				saved.Pictures[ref.Peak] = picture
			}
		}
		if saved.Output != nil {
			p.Jobs = append(p.Jobs, saved)
		}
	}
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	err := errors.Join(json.NewEncoder(w).Encode(p), w.Close())
	return packed.Bytes(), err
}

func namesProject(in Input) bool {
	return strings.EqualFold(path.Ext(in.Path), ProjectExtension) && in.Folder == "" && !strings.Contains(in.Path, "/")
}

// HasProject reports whether adding the inputs would open a saved project.
func HasProject(inputs []Input) bool { return slices.ContainsFunc(inputs, namesProject) }

// openProject loads the project among the inputs, if one is, and gives the others. One in a folder is only noted.
func (s *Session) openProject(inputs []Input) ([]Input, error) {
	i := slices.IndexFunc(inputs, namesProject)
	if i < 0 {
		return inputs, nil
	}
	if slices.ContainsFunc(inputs[i+1:], namesProject) {
		return nil, errors.New("only one saved project can be open; to see what differs between two, compare them")
	}
	loaded, err := Load(s.host, inputs[i])
	if err != nil {
		return nil, err
	}
	*s = *loaded
	return slices.Delete(slices.Clone(inputs), i, i+1), nil
}

// Load opens a saved project as a new session.
func Load(host Host, in Input) (*Session, error) {
	p, err := readProject(in)
	if err != nil {
		return nil, err
	}
	s := New(host)
	err = s.restore(p)
	if err != nil {
		return nil, errDamaged(in, err)
	}
	return s, nil
}

func errDamaged(in Input, why error) error {
	return fmt.Errorf("%s is damaged, or is not a Plimit project: %w", in.Path, why)
}

// readProject decodes a project of a format that this release reads.
func readProject(in Input) (*project, error) {
	open := source.Opener(func(source.File) (io.ReadCloser, error) { return in.Blob.Range(0, in.Size) })
	data, err := readUpTo(open.Text, source.File{Size: in.Size}, maxProjectBytes+1)
	switch {
	case err != nil:
		return nil, errDamaged(in, err)
	case len(data) > maxProjectBytes:
		return nil, fmt.Errorf("%s unpacks to more than %d MB, the limit for a project", in.Path, maxProjectBytes>>20)
	}
	var p project
	err = json.Unmarshal(data, &p)
	// A newer format may not fit this struct, so its number is looked at before the error is.
	if p.Format > ProjectFormat {
		const text = "%s was saved by a newer Plimit (%s, project format %d); this is %s, which reads formats up to %d"
		return nil, fmt.Errorf(text, in.Path, p.Version, p.Format, Version, ProjectFormat)
	}
	if err != nil || p.Format < 1 {
		return nil, errDamaged(in, errors.New("its contents do not fit the format"))
	}
	return &p, nil
}

// restore fills an empty session.
func (s *Session) restore(p *project) error {
	ids := renumber(newBlobID)
	for _, saved := range p.Settings {
		s.Set(saved.Name, saved.Value, saved.Origin)
	}
	for _, e := range p.Files {
		if e == nil || e.Path == "" {
			return errors.New("a file has no name")
		}
		if p.Format == 1 {
			e.migrateFrom1()
		}
		s.put(ids.entry(e))
	}
	for _, saved := range p.Jobs {
		err := s.restoreJob(saved, ids)
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *Session) restoreJob(saved savedJob, ids renumbering) error {
	if saved.Job == nil || !saved.Job.Fits(saved.Output) {
		return errors.New("a psPD does not fit its job")
	}
	key := ids.job(saved.Job).Key()
	s.outputs[key] = saved.Output
	for peak, picture := range saved.Pictures {
		if !picture.Valid() {
			return errors.New("a heat map does not fit its grid")
		}
		s.pictures[result.FieldRef{Job: key, Peak: peak}] = picture
	}
	return nil
}

// migrateFrom1 splits the lines of text without separators, which format 1 kept whole. Its workbooks did not record
// their merged cells, and are read as plain text is.
func (e *Entry) migrateFrom1() {
	for i, one := range e.Sheets {
		isText := one.File == e.Path
		if isText {
			e.Sheets[i] = textgrid.Regrid(one)
		}
	}
}
