package solver

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"
)

// isBlank also accepts the empty rows that spreadsheets write, and DOS's end-of-file mark.
func isBlank(line []byte) bool { return len(bytes.Trim(line, " \t\r\n,;\"\x1a")) == 0 }

// isRow reports whether a trimmed line starts with a number, or with NaN.
func isRow(line []byte) bool {
	line = bytes.TrimLeft(line, "\"(,; ")
	line = bytes.TrimPrefix(line, []byte("−"))
	if len(line) > 1 && (line[0] == '-' || line[0] == '+') {
		line = line[1:]
	}
	line = bytes.TrimPrefix(line, []byte("."))
	isDigit := len(line) > 0 && '0' <= line[0] && line[0] <= '9'
	return isDigit || startsWithNaN(line)
}

// startsWithNaN does not hold for a title such as "Nanjing".
func startsWithNaN(line []byte) bool {
	const nan = "nan"
	if len(line) < len(nan) || !bytes.EqualFold(line[:len(nan)], []byte(nan)) {
		return false
	}
	next, _ := utf8.DecodeRune(line[len(nan):])
	return !unicode.IsLetter(next)
}

// startsWithNumber is isRow for a line or a cell that is held as a string.
func startsWithNumber(text string) bool { return isRow([]byte(text)) }

// leastCells is the fewest cells of a row that holds a vector: two coordinates and three components.
const leastCells = 5

// separatorOf tells the separator from a row of numbers. A space stands for any run of blanks.
func separatorOf(row string) byte {
	switch {
	case strings.Contains(row, ";"):
		return ';'
	case strings.Count(row, "\t") >= leastCells-1:
		return '\t'
	case strings.Contains(row, ",") && !mayHaveDecimalCommas(row):
		return ','
	}
	return ' '
}

// mayHaveDecimalCommas reports whether a row could be numbers such as 1,5 with blanks between them.
func mayHaveDecimalCommas(row string) bool {
	return !strings.Contains(row, ", ") && !strings.Contains(row, ".") && len(strings.Fields(row)) >= leastCells
}

func isPadding(r rune) bool { return r == ' ' || r == '\t' || r == '"' || r == '\u00a0' }

// splitRow cuts a line at the separators outside quotes and brackets, and drops empty cells at its end.
func splitRow(line string, separator byte) []string {
	cells := make([]string, 0, strings.Count(line, string(separator))+1)
	var start, depth int
	quoted := false
	line += string(separator)
	for i := range len(line) {
		c := line[i]
		isSeparator := c == separator || separator == ' ' && c == '\t'
		switch {
		case c == '"':
			quoted = !quoted
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		case isSeparator && (depth <= 0 && !quoted || i == len(line)-1):
			cell := strings.TrimFunc(line[start:i], isPadding)
			if cell != "" || separator != ' ' {
				cells = append(cells, cell)
			}
			start = i + 1
		}
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}
