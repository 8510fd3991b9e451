package table

import (
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/plimit/plimit/core/input/numeric"
)

// Set is all the tables of a run.
type Set []*Table

// Of gives the tables of one kind.
func (s Set) Of(kind *Kind) Set {
	var of Set
	for _, t := range s {
		if t.Kind == kind {
			of = append(of, t)
		}
	}
	return of
}

func (r *Row) setRow(from Row) { *r = from }

type rowStruct[T any] interface {
	*T
	setRow(Row)
}

// Rows reads every table of a kind into structs that embed Row. Each field with a csv tag is a string or a
// numeric.Number, and takes the column of that name. A label tagged "name,spelt" is as its own row spells it.
// It panics if a tag or a type does not fit the kind.
func Rows[T any, P rowStruct[T]](tables Set, kind *Kind) []T {
	fields := fieldsOf(reflect.TypeFor[T](), kind)
	count := 0
	for _, t := range tables.Of(kind) {
		count += len(t.Records)
	}
	rows := slices.Grow([]T(nil), count)
	for _, t := range tables.Of(kind) {
		for i := range t.Records {
			rows = rows[:len(rows)+1]
			row := &rows[len(rows)-1]
			P(row).setRow(t.Records[i].Row)
			fill(reflect.ValueOf(row).Elem(), fields, &t.Records[i])
		}
	}
	return rows
}

// taggedField is a field of a row struct, and the column that it takes.
type taggedField struct {
	index          []int
	column         int
	numeric, spelt bool
}

// knownFields holds the taggedFields of each rowOfKind, which every run asks for again.
var knownFields sync.Map

type rowOfKind struct {
	row  reflect.Type
	kind *Kind
}

func fieldsOf(row reflect.Type, kind *Kind) []taggedField {
	known, isKnown := knownFields.Load(rowOfKind{row, kind})
	if !isKnown {
		known = taggedFields(row, kind)
		knownFields.Store(rowOfKind{row, kind}, known)
	}
	fields, _ := known.([]taggedField)
	return fields
}

func taggedFields(row reflect.Type, kind *Kind) (fields []taggedField) {
	for _, f := range reflect.VisibleFields(row) {
		name, option, _ := strings.Cut(f.Tag.Get("csv"), ",")
		if name == "" || name == "-" {
			continue
		}
		column := kind.Index(name)
		isNumber := f.Type == reflect.TypeFor[numeric.Number]()
		switch {
		case column < 0 && option == "optional":
			continue
		case column < 0 || kind.Columns[column].Type.Numeric() != isNumber:
			panic("table " + kind.Name + " has no column for the field " + f.Name)
		}
		fields = append(fields, taggedField{f.Index, column, isNumber, option == "spelt"})
	}
	return fields
}

func fill(row reflect.Value, fields []taggedField, record *Record) {
	for _, f := range fields {
		field := row.FieldByIndex(f.index)
		switch {
		case f.numeric:
			*field.Addr().Interface().(*numeric.Number) = record.Number(f.column)
		case f.spelt:
			field.SetString(record.Spelt(f.column))
		default:
			field.SetString(record.Text(f.column))
		}
	}
}

// Best gives the rows of the highest fit. A negative fit rules a row out.
func Best[T any](rows []T, fit func(T) int) (best []T) {
	most := 0
	for _, row := range rows {
		switch n := fit(row); {
		case n > most:
			best, most = []T{row}, n
		case n == most:
			best = append(best, row)
		}
	}
	return best
}
