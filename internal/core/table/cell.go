package table

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// ParseNumber reads one number as a person writes it, and converts it to unit.
func ParseNumber(text, unit string) (Number, error) {
	text = strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(text), unit))
	if text == "" || text == "-" || strings.EqualFold(text, "n/a") {
		return Number{}, nil
	}
	n := Number{State: Valid}
	if rest, ok := strings.CutPrefix(text, "<"); ok {
		n.State, text = Below, strings.TrimSpace(rest)
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return Number{State: Bad}, fmt.Errorf("%q is not a number", text)
	}
	_, decimals, _ := strings.Cut(text, ".")
	n.Value, n.Half = value, 0.5*math.Pow10(-len(decimals))
	return n, nil
}

func parseDuty(text string) (Number, error) {
	n, err := ParseNumber(strings.TrimPrefix(text, "1:"), "%")
	switch {
	case !n.OK():
		return n, err
	case strings.HasPrefix(text, "1:"):
		n.Value, n.Half = 1/n.Value, n.Half/(n.Value*n.Value)
	case strings.HasSuffix(text, "%"):
		n.Value, n.Half = n.Value/100, n.Half/100
	}
	if !(n.Value > 0 && n.Value <= 1) {
		return Number{State: Bad}, errors.New("the duty cycle " + text + " is not between 0 and 100 %")
	}
	return n, nil
}
