package engine

import (
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/plimit/plimit/core/input/document"
	"github.com/plimit/plimit/core/input/sheet"
	"github.com/plimit/plimit/core/input/source"
	"github.com/plimit/plimit/core/input/textgrid"
)

// archive is a zip whose directory has been read. Office files are zips too.
type archive struct {
	open    source.Opener
	members []source.File
}

func (a archive) has(name string) bool {
	return slices.ContainsFunc(a.members, func(f source.File) bool { return f.Path == name })
}

// isDocument reports whether the zip is an OpenDocument text or a slide show.
func (a archive) isDocument() bool {
	if a.has("ppt/presentation.xml") {
		return true
	}
	i := slices.IndexFunc(a.members, func(f source.File) bool { return f.Path == "mimetype" })
	if i < 0 {
		return false
	}
	const maxTypeBytes = 128
	mediaType, _ := readUpTo(a.open.Open, a.members[i], maxTypeBytes) // a type that is not known is refused
	kind := strings.TrimPrefix(string(mediaType), "application/vnd.oasis.opendocument.")
	return strings.HasPrefix(kind, "text") || strings.HasPrefix(kind, "presentation")
}

// maxDocumentBytes limits the XML that is read of one document.
const maxDocumentBytes = 128 << 20

func (a archive) weigh() (*document.Evidence, error) {
	var evidence document.Evidence
	var total int64
	for _, member := range a.members {
		err := evidence.Part(member.Path, func() ([]byte, error) {
			total += member.Size
			if total > maxDocumentBytes {
				return nil, fmt.Errorf("it unpacks to more than %d MB", maxDocumentBytes>>20)
			}
			return readUpTo(a.open.Open, member, member.Size+1) // reading to the end checks the sum
		})
		if err != nil {
			return nil, err
		}
	}
	return &evidence, nil
}

var errNestedTooLarge = errors.New("it is a zip, or an Office file too large to read, inside a zip")

// openArchive reads a zip's directory. One inside another cannot be read in pieces, so it is unpacked into memory.
func (s *Session) openArchive(e *Entry) (archive, error) {
	open := source.Opener(s.Open)
	if e.Zipped {
		if e.Size > sheet.MaxBytes {
			return archive{}, errNestedTooLarge
		}
		data, err := s.readWhole(e, open.Open)
		if err != nil {
			return archive{}, err
		}
		open = func(f source.File) (io.ReadCloser, error) { return Bytes(data).Range(f.Offset, f.Length) }
	}
	members, err := open.Members(e.File, s.host.Decode)
	return archive{open: open, members: members}, err
}

// unpack gives the members of a zip, or the entry itself if it is an Office file or is refused.
// With bare set, the members keep the paths that they have inside it.
func (s *Session) unpack(e *Entry, bare bool) []*Entry {
	a, err := s.openArchive(e)
	switch {
	case err != nil:
		e.refuse("Unpack it and add its files, or pack it again.", "%v", err)
	case a.has("xl/workbook.xml"):
		s.readWorkbook(e)
	case a.has("word/document.xml"):
		e.takeWord(a.weigh())
	case a.isDocument():
		e.leaveDocument(a.weigh())
	case a.has("[Content_Types].xml") || a.has("mimetype"):
		const remedy = "Save a spreadsheet as XLSX or CSV. From a document, copy the tables and paste them."
		e.refuse(remedy, "this is an Office or OpenDocument file other than XLSX")
	case e.Zipped:
		e.refuse("Unpack the outer zip first.", "this is a zip inside a zip")
	case len(a.members) == 0:
		e.refuse("Pack it again.", "the zip holds no files")
	default:
		return s.recogniseMembers(e, a.members, bare)
	}
	return []*Entry{e}
}

func (s *Session) readWorkbook(e *Entry) {
	data, err := s.readWhole(e, source.Opener(s.Open).Open)
	if err == nil {
		e.Sheets, err = s.host.ReadWorkbook(e.Path, data)
	}
	for i := range e.Sheets {
		textgrid.Refit(&e.Sheets[i])
	}
	switch {
	case err != nil:
		e.refuse("Save it again as XLSX, or save its sheets as CSV.", "the workbook could not be read: %v", err)
	case len(e.Sheets) == 0:
		e.setAside("the workbook has no cells")
	}
}

func (s *Session) recogniseMembers(e *Entry, members []source.File, bare bool) []*Entry {
	var entries []*Entry
	for _, member := range members {
		inner := &Entry{File: member, Folder: path.Join(e.Folder, strings.TrimSuffix(e.Path, path.Ext(e.Path)))}
		if !bare && !s.holdsFrom(inner) {
			inner.Path = e.Path + "/" + member.Path
			inner.Folder = e.Folder
		}
		entries = append(entries, s.recognise(inner, false)...)
	}
	return entries
}

// holdsFrom reports whether the session has this member of a zip of the same name, which the new one then
// replaces.
func (s *Session) holdsFrom(member *Entry) bool {
	old := s.entries[member.Path]
	return old != nil && old.Zipped && old.Folder == member.Folder
}
