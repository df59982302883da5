package fzn

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/scan"
)

// How many characters of the input a message quotes.
const (
	longestName = 80
	longestLine = 120
)

// Format writes e for a message, with the modeller's names for variables. It
// cuts long lists and deep nesting short, and takes at most a line.
func (m *Model) Format(e Expr) string { return cut(m.format(e, 0), longestLine) }

func (m *Model) format(e Expr, depth int) string {
	list := func(elems []Expr) string {
		return abridge(len(elems), depth, func(i int) string { return m.format(elems[i], depth+1) })
	}
	switch e.Kind() {
	case KindBool:
		return strconv.FormatBool(e.Bool())
	case KindInt:
		return strconv.FormatInt(e.Int(), 10)
	case KindFloat:
		return formatFloat(e.Float())
	case KindSet:
		return formatSet(m.Set(e))
	case KindFloatSet:
		ends := m.Elems(e)
		return "{" + abridge(len(ends)/2, 0, func(i int) string {
			return formatFloat(ends[2*i].Float()) + ".." + formatFloat(ends[2*i+1].Float())
		}) + "}"
	case KindString:
		return scan.Excerpt(m.bytes(e))
	case KindVar:
		return m.UserName(e.Var())
	case KindArray:
		return "[" + list(m.Elems(e)) + "]"
	case KindCall:
		name, args := m.Call(e)
		if len(args) == 0 {
			return name
		}
		return name + "(" + list(args) + ")"
	default:
		return "nothing"
	}
}

func formatFloat(value float64) string {
	text := strconv.FormatFloat(value, 'g', -1, 64)
	if !strings.ContainsAny(text, ".eI") {
		text += ".0"
	}
	return text
}

func formatSet(s Set) string {
	text := abridge(len(s), 0, func(i int) string {
		if s[i].Lo == s[i].Hi {
			return strconv.FormatInt(s[i].Lo, 10)
		}
		return fmt.Sprintf("%d..%d", s[i].Lo, s[i].Hi)
	})
	if len(s) == 1 && s[0].Lo < s[0].Hi {
		return text
	}
	return "{" + text + "}"
}

// abridge joins the first few of n items; the deeper the list, the fewer.
func abridge(n, depth int, item func(i int) string) string {
	var items []string
	for i := range min(n, 8>>max(depth-1, 0)) {
		items = append(items, item(i))
	}
	if len(items) < n {
		items = append(items, "...")
	}
	return strings.Join(items, ", ")
}

// excerpt fits a name from the input into a message.
func excerpt(name string) string { return cut(name, longestName) }

// cut returns the first few characters of text, with escapes for those that a terminal would not show as they are.
func cut(text string, most int) string {
	var shown strings.Builder
	for n := 0; text != ""; n++ {
		if n == most {
			return shown.String() + "..."
		}
		c, size := utf8.DecodeRuneInString(text)
		if unicode.IsPrint(c) && (c != utf8.RuneError || size > 1) {
			shown.WriteRune(c)
		} else {
			shown.WriteString(strings.Trim(strconv.Quote(text[:size]), `"`))
		}
		text = text[size:]
	}
	return shown.String()
}
