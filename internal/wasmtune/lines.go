package wasmtune

import (
	"bytes"
	"encoding/binary"
	"errors"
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

// functionIndex is the runtime's functab. RecordAt counts from symbolsHeader.FunctionsAt.
type functionIndex struct{ Entry, RecordAt uint32 }

// functionRecord is the runtime's _func. The offsets of MoreTables tables follow it. All count from
// symbolsHeader.PCTablesAt, and 0 is no table.
type functionRecord struct {
	Entry, NameAt, Arguments, DeferReturn uint32
	StackTableAt                          uint32
	FileTableAt, LineTableAt              uint32
	MoreTables                            uint32
	UnitAt, StartLine                     uint32
	Flags                                 [4]byte
}

// dropLines zeroes the tables that give each instruction's file and line, which only a stack trace reads. Function
// names, and all that the collector and recover need, stay where they are.
func dropLines(memory []byte) error {
	start := bytes.Index(memory, []byte(symbolsMagic))
	if start < 0 {
		return nil
	}
	symbols := memory[start:]
	var header symbolsHeader
	_, err := binary.Decode(symbols, binary.LittleEndian, &header)
	offsets := []uint64{header.UnitsAt, header.FilesAt, header.PCTablesAt, header.FunctionsAt, uint64(len(symbols))}
	if err != nil || !slices.IsSorted(offsets) {
		return errSymbols
	}
	pcTables := symbols[header.PCTablesAt:header.FunctionsAt]
	functions := symbols[header.FunctionsAt:]
	indexes := &reader{rest: functions}
	kept := make([]byte, len(pcTables))
	for range header.Functions {
		var index functionIndex
		indexes.fixed(&index)
		if indexes.err != nil || int(index.RecordAt) > len(functions) {
			return errSymbols
		}
		needed, err := dropLinesOf(functions[index.RecordAt:], index.Entry)
		if err != nil {
			return err
		}
		for _, at := range needed {
			if at >= len(pcTables) {
				return errSymbols
			}
			copy(kept[at:], pcTable(pcTables[at:]))
		}
	}
	copy(pcTables, kept)
	clear(symbols[header.UnitsAt:header.PCTablesAt])
	return nil
}

// dropLinesOf rewrites one function's record, and gives the offsets of the tables that it still needs.
func dropLinesOf(encoded []byte, entry uint32) (needed []int, err error) {
	in := &reader{rest: encoded}
	var record functionRecord
	in.fixed(&record)
	needed = append(needed, int(record.StackTableAt))
	for i := uint32(0); i < record.MoreTables && in.err == nil; i++ {
		var at uint32
		in.fixed(&at)
		needed = append(needed, int(at))
	}
	if in.err != nil || record.Entry != entry {
		return nil, errSymbols
	}
	record.FileTableAt, record.LineTableAt = 0, 0
	record.UnitAt, record.StartLine = 0, 0
	_, err = binary.Encode(encoded, binary.LittleEndian, record)
	return slices.DeleteFunc(needed, func(at int) bool { return at == 0 }), err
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
