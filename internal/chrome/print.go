package chrome

import (
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// printLimit is far more than a thousand pages take.
const printLimit = 15 * time.Minute

// Print turns HTML into a PDF, on the paper that its style names.
func Print(html string) (pdf []byte, err error) {
	pdfs, err := PrintAll([]string{html})
	if err != nil {
		return nil, err
	}
	return pdfs[0], nil
}

// PrintAll prints several documents in one browser.
func PrintAll(documents []string) (pdfs [][]byte, err error) {
	folder, err := os.MkdirTemp("", "plimit-print")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	tab, err := Open(printLimit)
	if err != nil {
		return nil, err
	}
	defer tab.Close()
	for i, html := range documents {
		pdf, err := tab.print(filepath.Join(folder, strconv.Itoa(i)+".html"), html)
		if err != nil {
			return nil, err
		}
		pdfs = append(pdfs, pdf)
	}
	return pdfs, nil
}

func (t *Tab) print(file, html string) (pdf []byte, err error) {
	err = os.WriteFile(file, []byte(html), 0o666)
	if err != nil {
		return nil, err
	}
	err = chromedp.Do(t.Context, chromedp.Navigate("file:///"+filepath.ToSlash(file)))
	if err != nil {
		return nil, err
	}
	options := page.PrintToPDFParams{
		PreferCSSPageSize: new(true), PrintBackground: new(true), GenerateTaggedPDF: new(false),
	}
	printed, err := chromedp.Call(t.Context, page.PrintToPDF, options)
	if err != nil {
		return nil, err
	}
	return printed.Data, nil
}
