package label

import (
	"cmp"
	"strings"
	"unicode"
)

// Port spells "Port 01" and "1" as "1", and "Array 1-1-2" as "array1_1_2". What parts two numbers is kept as _, so
// that Array1_12 is not Array11_2. A + is kept too, so that A+45 is not A-45.
func Port(text string) string {
	var key strings.Builder
	var last rune
	isParted := false
	for _, r := range strings.TrimSuffix(strings.TrimSpace(text), ".0") {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '+' {
			isParted = true
			continue
		}
		if isParted && unicode.IsDigit(last) && unicode.IsDigit(r) {
			key.WriteByte('_')
		}
		key.WriteRune(unicode.ToLower(r))
		last, isParted = r, false
	}
	numbers := strings.TrimPrefix(strings.TrimPrefix(key.String(), "port"), "p")
	switch {
	case IsPortNumber(numbers):
		return cmp.Or(strings.TrimLeft(numbers, "0"), "0")
	case IsPortNumber(strings.ReplaceAll(numbers, "_", "")):
		return numbers
	}
	return key.String()
}

// IsPortNumber reports whether a port, as Port spells it, has a number and no name.
func IsPortNumber(port string) bool { return port != "" && strings.Trim(port, "0123456789") == "" }
