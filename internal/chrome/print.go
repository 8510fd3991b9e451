package chrome

import (
	"errors"
	"os"
	"path/filepath"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// printLimit is far more than a thousand pages take.
const printLimit = 15 * time.Minute

// Print turns HTML into a PDF, on the paper that its style names.
func Print(html string) (pdf []byte, err error) {
	folder, err := os.MkdirTemp("", "plimit-print")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	file := filepath.Join(folder, "page.html")
	errWrite := os.WriteFile(file, []byte(html), 0o666)
	tab, err := Open(printLimit)
	if err != nil {
		return nil, err
	}
	defer tab.Close()
	err = errors.Join(errWrite, chromedp.Do(tab.Context, chromedp.Navigate("file:///"+filepath.ToSlash(file))))
	if err != nil {
		return nil, err
	}
	options := page.PrintToPDFParams{PreferCSSPageSize: new(true), PrintBackground: new(true), GenerateTaggedPDF: new(false)}
	printed, err := chromedp.Call(tab.Context, page.PrintToPDF, options)
	if err != nil {
		return nil, err
	}
	return printed.Data, nil
}
