// Package testreport makes reports for the tests and the benchmark.
package testreport

import (
	"bytes"
	"crypto/md5"
	"crypto/rc4"
	"fmt"
	"strings"
)

// Page is a page of 600 by 800 points, in PDF's own operators. Its content may use the font /F (Helvetica), the
// graphics states /Faint (opacity 0.2) and /Multiply, and its form as /Form.
type Page struct {
	Content string
	// Entries are added to the page's dictionary, such as "/Rotate 90".
	Entries string
	// Form is the content of a form of 100 by 100 points, and FormEntries are added to its dictionary.
	Form, FormEntries string
}

// PDF writes a file of these pages.
func PDF(pages ...Page) []byte { return new(writer).document(pages, "") }

// LockedPDF is PDF, encrypted under a user password, which may be empty: ISO 32000-1, 7.6.3, revision 2.
func LockedPDF(password string, pages ...Page) []byte {
	const padding = "\x28\xbf\x4e\x5e\x4e\x75\x8a\x41\x64\x00\x4e\x56\xff\xfa\x01\x08" +
		"\x2e\x2e\x00\xb6\xd0\x68\x3e\x80\x2f\x0c\xa9\xfe\x64\x53\x69\x7a"
	const id, permissions, keyBytes = "a report", "\xfc\xff\xff\xff", 5
	owner := strings.Repeat("o", len(padding))
	sum := md5.Sum([]byte((password + padding)[:len(padding)] + owner + permissions + id))
	w := &writer{key: sum[:keyBytes]}
	const trailer = "/ID [<%[1]x> <%[1]x>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <%x> /U <%x> >>"
	return w.document(pages, fmt.Sprintf(trailer, id, owner, encrypt(w.key, padding)))
}

func encrypt(key []byte, text string) []byte {
	cipher, _ := rc4.NewCipher(key) // the key's length is valid
	data := []byte(text)
	cipher.XORKeyStream(data, data)
	return data
}

type writer struct {
	bytes.Buffer
	offsets []int
	key     []byte
}

// object gives the number of the object that it writes.
func (w *writer) object(format string, args ...any) int {
	w.offsets = append(w.offsets, w.Len())
	fmt.Fprintf(w, "%d 0 obj\n%s\nendobj\n", len(w.offsets), fmt.Sprintf(format, args...))
	return len(w.offsets)
}

func (w *writer) stream(entries, content string) int {
	if w.key != nil {
		number := len(w.offsets) + 1
		suffix := []byte{byte(number), byte(number >> 8), byte(number >> 16), 0, 0}
		sum := md5.Sum(append(bytes.Clone(w.key), suffix...))
		content = string(encrypt(sum[:len(w.key)+len(suffix)], content))
	}
	return w.object("<< %s /Length %d >>\nstream\n%s\nendstream", entries, len(content), content)
}

func (w *writer) document(pages []Page, trailer string) []byte {
	const resources = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >> " +
		"/ExtGState << /Faint << /ca 0.2 >> /Multiply << /BM /Multiply >> >>"
	const objectsPerPage = 3
	w.WriteString("%PDF-1.7\n")
	tree := objectsPerPage*len(pages) + 1
	var kids strings.Builder
	for _, p := range pages {
		form := w.stream("/Subtype /Form /BBox [0 0 100 100] /Resources << "+resources+" >> "+p.FormEntries, p.Form)
		const page = "<< /Type /Page /Parent %d 0 R /MediaBox [0 0 600 800] /Contents %d 0 R " +
			"/Resources << %s /XObject << /Form %d 0 R >> >> %s >>"
		fmt.Fprintf(&kids, "%d 0 R ", w.object(page, tree, w.stream("", p.Content), resources, form, p.Entries))
	}
	w.object("<< /Type /Pages /Count %d /Kids [%s] >>", len(pages), &kids)
	root := w.object("<< /Type /Catalog /Pages %d 0 R >>", tree)
	table := w.Len()
	fmt.Fprintf(w, "xref\n0 %d\n0000000000 65535 f \n", root+1)
	for _, offset := range w.offsets {
		fmt.Fprintf(w, "%010d 00000 n \n", offset)
	}
	fmt.Fprintf(w, "trailer\n<< /Size %d /Root %d 0 R %s >>\nstartxref\n%d\n%%%%EOF\n", root+1, root, trailer, table)
	return w.Bytes()
}
