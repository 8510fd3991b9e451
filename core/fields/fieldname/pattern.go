package fieldname

import (
	"fmt"
	"regexp"
	"strings"
)

// Pattern reads names such as "{band}/b{beam}_{channel}_{surface}". It matches the end of a path, before
// any suffix such as _E.fld. A * stands for anything within one name, and a ; separates alternatives.
type Pattern []*regexp.Regexp

// maxPatternBytes bounds the time that compiling takes.
const maxPatternBytes = 1000

var (
	placeholder = regexp.MustCompile(`\{[^{}]*\}|\*`)
	partSyntax  = map[part]string{
		bandPart:     `[a-z]*\d+`,
		modulePart:   `[a-z#]*\d+|[a-z]+`,
		beamPart:     `\d+`,
		portPart:     `(?:port|p)?\d+|[a-z]*\d+(?:_\d+)*`,
		channelPart:  `[a-z]+`,
		surfacePart:  `s[1-6]|[a-z]+`,
		distancePart: `\d+(?:[.p]\d+)?`,
	}
)

// ParsePattern compiles a pattern. An empty one matches nothing.
func ParsePattern(text string) (Pattern, error) {
	if len(text) > maxPatternBytes {
		return nil, fmt.Errorf("the pattern is longer than %d characters", maxPatternBytes)
	}
	var pattern Pattern
	for alternative := range strings.SplitSeq(strings.ReplaceAll(text, `\`, "/"), ";") {
		alternative = strings.TrimSpace(alternative)
		if alternative == "" {
			continue
		}
		compiled, err := compile(alternative)
		if err != nil {
			return nil, err
		}
		pattern = append(pattern, compiled)
	}
	return pattern, nil
}

// compile gives an expression with a named group for each part.
func compile(alternative string) (*regexp.Regexp, error) {
	const startOfName, anySuffix = `(?i)(?:^|/)`, `(?:[^a-z0-9].*)?$`
	var expression strings.Builder
	expression.WriteString(startOfName)
	from := 0
	for _, span := range placeholder.FindAllStringIndex(alternative, -1) {
		start, end := span[0], span[1]
		syntax, err := placeholderSyntax(alternative[start:end])
		if err != nil {
			return nil, err
		}
		expression.WriteString(regexp.QuoteMeta(alternative[from:start]) + syntax)
		from = end
	}
	expression.WriteString(regexp.QuoteMeta(alternative[from:]) + anySuffix)
	return regexp.Compile(expression.String())
}

func placeholderSyntax(text string) (string, error) {
	name := strings.TrimSuffix(strings.ToLower(strings.Trim(text, "{}")), "_mm")
	if name == "*" {
		return `[^/]*?`, nil
	}
	syntax, known := partSyntax[part(name)]
	if !known {
		const parts = "{band}, {module}, {beam}, {port}, {channel}, {surface} and {distance}"
		return "", fmt.Errorf("{%s} is not one of %s", name, parts)
	}
	return "(?P<" + name + ">" + syntax + ")", nil
}

// Match reads a path. It fails if no alternative fits with a valid value for each part.
func (p Pattern) Match(file string) (Name, bool) {
	for _, alternative := range p {
		groups := alternative.FindStringSubmatch(file)
		name := Blank()
		ok := groups != nil
		for i := 1; ok && i < len(groups); i++ {
			ok = name.set(part(alternative.SubexpNames()[i]), groups[i])
		}
		if ok {
			return name, true
		}
	}
	return Blank(), false
}
