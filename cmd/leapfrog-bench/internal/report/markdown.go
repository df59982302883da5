package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A document builds Markdown that also reads well in a terminal.
type document struct{ strings.Builder }

func (d *document) paragraph(format string, args ...any) {
	if d.Len() > 0 {
		d.WriteByte('\n')
	}
	fmt.Fprintf(&d.Builder, format+"\n", args...)
}

// table writes rows under a header. The first few columns hold text; the rest are aligned as numbers.
func (d *document) table(textColumns int, rows [][]string) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], 3, utf8.RuneCountInString(cell))
		}
	}
	rule := make([]string, len(widths))
	for i, width := range widths {
		rule[i] = strings.Repeat("-", width-1) + ":"
		if i < textColumns {
			rule[i], widths[i] = strings.Repeat("-", width), -width
		}
	}
	var lines []string
	for _, row := range append([][]string{rows[0], rule}, rows[1:]...) {
		line := "|"
		for i, cell := range row {
			line += fmt.Sprintf(" %*s |", widths[i], cell)
		}
		lines = append(lines, line)
	}
	d.paragraph("%s", strings.Join(lines, "\n"))
}

// text keeps a user's words from being read as Markdown, or by a terminal as commands.
func text(s string) string {
	var escaped strings.Builder
	for s != "" {
		c, size := utf8.DecodeRuneInString(s)
		switch {
		case strings.ContainsRune("\\|*`<[_~&$", c):
			escaped.WriteString(`\` + s[:size])
		case c == '\n' || c == '\r' || c == '\t':
			escaped.WriteByte(' ')
		case !unicode.IsGraphic(c) || c == utf8.RuneError && size == 1:
			escaped.WriteString(strings.Trim(strconv.Quote(s[:size]), `"`)) // such as \x1b
		default:
			escaped.WriteRune(c)
		}
		s = s[size:]
	}
	return escaped.String()
}

// number writes a dash for a figure that could not be measured.
func number(format string, v float64) string {
	if math.IsNaN(v) {
		return "-"
	}
	return fmt.Sprintf(format, v)
}
