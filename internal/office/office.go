// Package office writes Word files, and has LibreOffice convert files, for tests.
package office

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/plimit/plimit/internal/chrome"
)

// convertLimit is far more than a hundred short files take.
const convertLimit = 10 * time.Minute

// Convert has one run of LibreOffice turn files with the ending from into a format, such as "pdf".
func Convert(files [][]byte, from, format string) ([][]byte, error) {
	soffice, err := chrome.Find("PLIMIT_SOFFICE", "soffice", "libreoffice")
	if err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "plimit-office")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	profile := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(folder), "/") + "/profile"}
	out := filepath.Join(folder, "out")
	args := []string{"-env:UserInstallation=" + profile.String(), "--headless", "--convert-to", format, "--outdir", out}
	for i, data := range files {
		path := filepath.Join(folder, strconv.Itoa(i)+"."+from)
		err = errors.Join(err, os.WriteFile(path, data, 0o666))
		args = append(args, path)
	}
	timed, stop := context.WithTimeout(context.Background(), convertLimit)
	defer stop()
	said, errRun := exec.CommandContext(timed, soffice, args...).CombinedOutput()
	err = errors.Join(err, errRun)
	ending, _, _ := strings.Cut(format, ":")
	converted := make([][]byte, len(files))
	for i := 0; i < len(files) && err == nil; i++ {
		converted[i], err = os.ReadFile(filepath.Join(out, strconv.Itoa(i)+"."+ending))
	}
	if err != nil {
		return nil, fmt.Errorf("%w; LibreOffice said: %s", err, said)
	}
	return converted, nil
}

const (
	schemas    = "http://schemas.openxmlformats.org/"
	relations  = schemas + "officeDocument/2006/relationships"
	namespaces = ` xmlns:w="` + schemas + `wordprocessingml/2006/main" xmlns:r="` + relations + `"` +
		` xmlns:m="` + schemas + `officeDocument/2006/math"`
	wordType = "application/vnd.openxmlformats-officedocument.wordprocessingml."
)

// Word is a document with a running head, and a foot that counts its pages.
type Word struct {
	// Body is WordprocessingML.
	Body              string
	WidthPt, HeightPt int
}

// Bytes gives the DOCX file.
func (w Word) Bytes() []byte {
	const twipsPerPt = 20
	relation := func(kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="%[1]s" Type="%s/%[1]s" Target="%[3]s"/>`, kind, relations, target)
	}
	list := func(all ...string) string {
		return `<Relationships xmlns="` + schemas + `package/2006/relationships">` +
			strings.Join(all, "") + "</Relationships>"
	}
	override := func(name, kind string) string {
		return `<Override PartName="/word/` + name + `.xml" ContentType="` + wordType + kind + `+xml"/>`
	}
	section := fmt.Sprintf(`<w:sectPr><w:headerReference w:type="default" r:id="header"/>`+
		`<w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="%d" w:h="%d"/>`+
		`<w:pgMar w:top="1200" w:right="720" w:bottom="1200" w:left="720" w:header="500" w:footer="500"/></w:sectPr>`,
		w.WidthPt*twipsPerPt, w.HeightPt*twipsPerPt)
	parts := [][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			override("document", "document.main") + override("header", "header") +
			override("footer", "footer") + "</Types>"},
		{"_rels/.rels", list(relation("officeDocument", "word/document.xml"))},
		{"word/_rels/document.xml.rels", list(relation("header", "header.xml"), relation("footer", "footer.xml"))},
		{"word/document.xml", "<w:document" + namespaces + "><w:body>" + w.Body + section + "</w:body></w:document>"},
		{"word/header.xml", "<w:hdr" + namespaces +
			"><w:p><w:r><w:t>Test report No. 2403-17</w:t></w:r></w:p></w:hdr>"},
		{"word/footer.xml", "<w:ftr" + namespaces + `><w:p><w:r><w:t xml:space="preserve">Page </w:t></w:r>` +
			`<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple></w:p></w:ftr>`},
	}
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, part := range parts {
		file, _ := archive.Create(part[0]) // a buffer does not fail
		fmt.Fprint(file, `<?xml version="1.0" encoding="UTF-8"?>`, part[1])
	}
	archive.Close()
	return data.Bytes()
}
