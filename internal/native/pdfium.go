package native

import (
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"sync"

	gopdfium "github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/klippa-app/go-pdfium/webassembly/imports"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"

	"github.com/plimit/plimit/core/input/pdfium"
	"github.com/plimit/plimit/core/input/pdfpage"
	"github.com/plimit/plimit/core/input/sheet"
)

// ReadPDF reads the tables and the prose of a PDF.
func ReadPDF(file string, data []byte) (whole sheet.Sheet, err error) {
	err = WithPDF(data, func(d *pdfium.Document) error {
		whole, err = d.Sheet(file)
		return err
	})
	return whole, err
}

// ReadPDFPages gives the pages of a PDF in order. The page and its slices are filled again for the next.
func ReadPDFPages(data []byte, take func(*pdfpage.Page)) error {
	return WithPDF(data, func(d *pdfium.Document) error { return d.EachPage(take) })
}

// WithPDF opens a PDF in a copy of PDFium of its own, which ends when use returns.
func WithPDF(data []byte, use func(*pdfium.Document) error) (err error) {
	pool, err := pdfiumPool()
	if err != nil {
		return fmt.Errorf("PDFium did not start: %w", err)
	}
	instance, err := pool.GetInstanceWithContext(context.Background())
	if err != nil {
		return fmt.Errorf("PDFium did not start: %w", err)
	}
	defer instance.Close()
	defer func() {
		cause := recover()
		switch cause.(type) {
		case nil:
		case trap:
			err = pdfium.ErrFailed
		default:
			panic(cause)
		}
	}()
	document, err := pdfium.Open(bind(instance), data)
	if err != nil {
		return err
	}
	return use(document)
}

// pdfiumPool compiles PDFium on first use. That takes seconds, so the code is kept in the user's cache, if that works.
var pdfiumPool = sync.OnceValues(func() (gopdfium.Pool, error) {
	const features = api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling
	config := wazero.NewRuntimeConfig().WithCoreFeatures(features)
	cache, err := compilationCache()
	if err != nil {
		return startPool(config)
	}
	pool, err := startPool(config.WithCompilationCache(cache))
	if err != nil {
		return startPool(config)
	}
	return pool, nil
})

func compilationCache() (wazero.CompilationCache, error) {
	folder, err := os.UserCacheDir()
	if err != nil {
		return nil, err
	}
	return wazero.NewCompilationCacheWithDir(filepath.Join(folder, "plimit"))
}

func startPool(config wazero.RuntimeConfig) (gopdfium.Pool, error) {
	return webassembly.Init(webassembly.Config{
		Context:       experimental.WithCompilationWorkers(context.Background(), runtime.GOMAXPROCS(0)),
		MaxTotal:      runtime.GOMAXPROCS(0),
		RuntimeConfig: config,
		FSConfig:      wazero.NewFSConfig(), // no files, and so no fonts but its own, as in the browser
		Stdout:        io.Discard,
		Stderr:        io.Discard,
	})
}

// trap is the panic with which a failed call leaves the reader.
type trap struct{}

type export struct {
	function interface {
		CallWithStack(ctx context.Context, stack []uint64) error
	}
	arguments int
}

// library is a pdfium.Library in wazero.
type library struct {
	exports [len(pdfium.Exports)]export
	memory  interface {
		Read(offset, length uint32) ([]byte, bool)
		Write(offset uint32, data []byte) bool
	}
	stack [len(pdfium.Args{})]uint64
}

// bind reaches past go-pdfium's own wrappers, which allocate in PDFium and make up an id at each call.
// The module's field is exported, but its type is not.
func bind(instance gopdfium.Pdfium) *library {
	module := imports.NewModule(nil)
	reflect.ValueOf(&module).Elem().Set(reflect.ValueOf(instance.GetImplementation()).Elem().FieldByName("Module"))
	l := &library{memory: module.Memory()}
	for f, name := range pdfium.Exports {
		function := module.ExportedFunction(name)
		l.exports[f] = export{function: function, arguments: function.ParamCount()}
	}
	return l
}

func (l *library) Call(f pdfium.Function, args *pdfium.Args) uint32 {
	e := &l.exports[f]
	for i := range e.arguments {
		l.stack[i] = uint64(args[i])
	}
	if e.function.CallWithStack(context.Background(), l.stack[:]) != nil {
		panic(trap{})
	}
	return uint32(l.stack[0])
}

func (l *library) Read(to []uint32, address uint32) {
	const wordBytes = 4
	from, ok := l.memory.Read(address, uint32(len(to)*wordBytes))
	if !ok {
		panic(trap{})
	}
	for i := range to {
		to[i] = binary.LittleEndian.Uint32(from[i*wordBytes:])
	}
}

func (l *library) Write(address uint32, from []byte) {
	if !l.memory.Write(address, from) {
		panic(trap{})
	}
}
