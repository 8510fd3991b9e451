// Package sheet turns bytes into a grid of text cells. It knows formats, and nothing of what the cells mean.
package sheet

// Sheet is a text file, a paste or one sheet of a workbook.
type Sheet struct {
	// File is what findings name: the path, and for a workbook "path[Sheet name]".
	File string `json:"file"`
	Rows []Row  `json:"rows"`
}

// Row is one row of cells. Line counts from 1.
type Row struct {
	Line  int      `json:"line"`
	Cells []string `json:"cells"`
}
