package wasmtune

import (
	"bytes"
	"encoding/binary"
	"errors"
	"maps"
	"slices"
)

// symbolsMagic starts Go's symbol table: its version, padding, the size of an instruction and that of a pointer.
const symbolsMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

var errSymbols = errors.New("the symbol table is not as Go 1.26 writes it")

// symbolsHeader is the runtime's pcHeader. Its offsets count from its own start, and rise in this order.
type symbolsHeader struct {
	Magic               [len(symbolsMagic)]byte
	Functions, Files, _ uint64
	NamesAt, UnitsAt    uint64
	FilesAt, PCTablesAt uint64
	FunctionsAt         uint64
}

// moduleData is the start of the runtime's moduledata. It holds addresses.
type moduleData struct {
	Header, Names uint64
	_             [17]uint64
	BucketsAt     uint64 // findfunctab, which follows the blobs
	_             [20]uint64
	BlobsAt       uint64 // gofunc
}

// functionIndex is the runtime's functab. RecordAt counts from symbolsHeader.FunctionsAt.
type functionIndex struct{ Entry, RecordAt uint32 }

// functionRecord is the runtime's _func. The offsets of its Tables follow it, and then those of its Blobs. A table
// gives a value for each pc, and the one at 0 is none. A blob is the runtime's funcdata.
type functionRecord struct {
	Entry, NameAt, Arguments, DeferReturn uint32
	StackTableAt                          uint32
	FileTableAt, LineTableAt              uint32
	Tables                                uint32
	UnitAt, StartLine                     uint32
	ID, Flags, _, Blobs                   uint8
}

// These are the PCDATA_, FUNCDATA_ and FuncID constants of Go's internal/abi.
const (
	unsafePointTable  = 0 // for preemption by signals, which wasm lacks
	inlineTable       = 2
	liveArgumentTable = 3

	inlineBlob       = 3
	argumentBlob     = 5
	liveArgumentBlob = 6
	wrappedBlob      = 7
	noBlob           = 1<<32 - 1

	wrapperID = 23
)

// wrapperName has the form that the runtime takes apart when a method of a value is called through nil.
const wrapperName = "?.(*?).?\x00"

// symbols holds the parts of a symbol table, and what is kept of them.
type symbols struct {
	names, tables, blobs []byte
	// keptNames and keptTables start with a byte that stands for none.
	keptNames, keptTables []byte
	movedTables           map[uint32]uint32
	// isBlobKept has the offset of every blob.
	isBlobKept map[uint32]bool
}

// trimSymbols leaves out what only a stack trace reads: files, lines, arguments, inlined calls, and the names of
// functions outside runtime and reflect. All that the collector and recover need stays.
func trimSymbols(memory []byte) error {
	start := bytes.Index(memory, []byte(symbolsMagic))
	if start < 0 {
		return nil
	}
	table := memory[start:]
	var header symbolsHeader
	_, err := binary.Decode(table, binary.LittleEndian, &header)
	offsets := []uint64{header.NamesAt, header.UnitsAt, header.PCTablesAt, header.FunctionsAt, uint64(len(table))}
	if err != nil || !slices.IsSorted(offsets) {
		return errSymbols
	}
	s := symbols{
		names:       table[header.NamesAt:header.PCTablesAt], // with the files, which follow them
		tables:      table[header.PCTablesAt:header.FunctionsAt],
		blobs:       findBlobs(memory, uint64(start), header),
		keptNames:   []byte("\x00" + wrapperName),
		keptTables:  []byte{0},
		movedTables: map[uint32]uint32{0: 0},
		isBlobKept:  map[uint32]bool{},
	}
	functions := table[header.FunctionsAt:]
	indexes := &reader{rest: functions}
	for range header.Functions {
		var index functionIndex
		indexes.fixed(&index)
		if indexes.err != nil || int(index.RecordAt) > len(functions) {
			return errSymbols
		}
		err = s.trimFunction(functions[index.RecordAt:], index.Entry)
		if err != nil {
			return err
		}
	}
	return errors.Join(replace(s.names, s.keptNames), replace(s.tables, s.keptTables), s.clearBlobs())
}

// findBlobs finds the module's data by its first two addresses.
func findBlobs(memory []byte, start uint64, header symbolsHeader) []byte {
	addresses, _ := binary.Append(nil, binary.LittleEndian, []uint64{start, start + header.NamesAt}) // fixed in size
	in := &reader{rest: memory[max(0, bytes.Index(memory, addresses)):]}
	var module moduleData
	in.fixed(&module)
	rising := []uint64{start + header.FunctionsAt, module.BlobsAt, module.BucketsAt, uint64(len(memory))}
	if module.Header != start || !slices.IsSorted(rising) {
		return nil
	}
	return memory[module.BlobsAt:module.BucketsAt]
}

func replace(old, kept []byte) error {
	if len(kept) > len(old) {
		return errSymbols
	}
	clear(old)
	copy(old, kept)
	return nil
}

// trimFunction rewrites one function's record.
func (s *symbols) trimFunction(encoded []byte, entry uint32) error {
	in := &reader{rest: encoded}
	var record functionRecord
	in.fixed(&record)
	if in.err != nil || record.Entry != entry || int(record.Tables) > len(in.rest) {
		return errSymbols
	}
	tables, blobs := make([]uint32, record.Tables), make([]uint32, record.Blobs)
	in.fixed(tables)
	in.fixed(blobs)
	lastTableAt := slices.Max(append(tables, record.StackTableAt))
	if in.err != nil || int(record.NameAt) >= len(s.names) || int(lastTableAt) >= len(s.tables) {
		return errSymbols
	}
	// recover counts the frames that are no wrappers, and so must see what is inlined into a wrapper.
	isWrapper := record.ID == wrapperID
	for i, at := range tables {
		if i == unsafePointTable || i == liveArgumentTable || i == inlineTable && !isWrapper {
			at = 0
		}
		tables[i] = s.keepTable(at)
	}
	for i, at := range blobs {
		isDropped := i == argumentBlob || i == liveArgumentBlob || i == wrappedBlob || i == inlineBlob && !isWrapper
		s.isBlobKept[at] = s.isBlobKept[at] || !isDropped
		if isDropped {
			blobs[i] = noBlob
		}
	}
	record.NameAt = s.keepName(record.NameAt, isWrapper)
	record.StackTableAt = s.keepTable(record.StackTableAt)
	record.FileTableAt, record.LineTableAt = 0, 0
	record.UnitAt, record.StartLine = 0, 0
	trimmed, errRecord := binary.Append(nil, binary.LittleEndian, record)
	trimmed, errOffsets := binary.Append(trimmed, binary.LittleEndian, append(tables, blobs...))
	copy(encoded, trimmed)
	return errors.Join(errRecord, errOffsets)
}

// keepName gives the new offset of a name. The runtime knows its own goroutines, and reflect's stubs, by their names.
func (s *symbols) keepName(at uint32, isWrapper bool) uint32 {
	name, _, _ := bytes.Cut(s.names[at:], []byte{0})
	switch {
	case bytes.HasPrefix(name, []byte("runtime.")), bytes.HasPrefix(name, []byte("reflect.")):
		moved := len(s.keptNames)
		s.keptNames = append(append(s.keptNames, name...), 0)
		return uint32(moved)
	case isWrapper:
		return 1
	}
	return 0
}

// keepTable gives the new offset of a table.
func (s *symbols) keepTable(at uint32) uint32 {
	moved, isKept := s.movedTables[at]
	if !isKept {
		moved = uint32(len(s.keptTables))
		s.movedTables[at] = moved
		s.keptTables = append(s.keptTables, pcTable(s.tables[at:])...)
	}
	return moved
}

// clearBlobs zeroes the blobs that nothing keeps. Each ends where the next starts.
func (s *symbols) clearBlobs() error {
	delete(s.isBlobKept, noBlob)
	end := len(s.blobs)
	for _, at := range slices.Backward(slices.Sorted(maps.Keys(s.isBlobKept))) {
		if int(at) > end {
			return errSymbols
		}
		if !s.isBlobKept[at] {
			clear(s.blobs[at:end])
		}
		end = int(at)
	}
	return nil
}

// pcTable gives the table at the start of data: pairs of a change in value and a change in pc, up to a change in value
// of 0 that is not the first.
func pcTable(data []byte) []byte {
	in := &reader{rest: data}
	in.skipNumber()
	for {
		in.skipNumber()
		if in.unsigned() == 0 {
			return in.since(data)
		}
	}
}
