package output

import (
	"fmt"
	"math"
	"strconv"
	"time"
	"unicode"
)

// A Stat is one statistic. MiniZinc parses statistics as assignments, so a name
// must be an identifier and no keyword of MiniZinc. Its Python interface reads a
// statistic with "time" or "Time" in its name as seconds.
type Stat struct {
	name    string
	literal string // empty for a value that MiniZinc could not read
}

// Int returns an integer statistic.
func Int(name string, value int64) Stat {
	if value == math.MinInt64 { // MiniZinc reads the digits before the sign, and they need 64 bits
		return Stat{name: name}
	}
	return Stat{name, strconv.FormatInt(value, 10)}
}

// Float returns a real statistic. It is left out if value is NaN or infinite, which JSON cannot hold.
func Float(name string, value float64) Stat {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return Stat{name: name}
	}
	return Stat{name, string(appendFloat(nil, value))}
}

// Seconds returns a duration as a statistic in seconds, to the microsecond.
func Seconds(name string, value time.Duration) Stat {
	return Stat{name, strconv.FormatFloat(value.Seconds(), 'f', 6, 64)}
}

// Bool returns a Boolean statistic.
func Bool(name string, value bool) Stat { return Stat{name, strconv.FormatBool(value)} }

// Text returns a string statistic, quoted so that any text is safe.
func Text(name, value string) Stat {
	quoted := []rune{'"'}
	for _, c := range value {
		switch {
		case c == '"' || c == '\\':
			quoted = append(quoted, '\\', c)
		case c == '\n':
			quoted = append(quoted, '\\', 'n')
		case unicode.IsControl(c): // MiniZinc would copy it raw into its JSON
			quoted = append(quoted, ' ')
		default:
			quoted = append(quoted, c)
		}
	}
	return Stat{name, string(append(quoted, '"'))}
}

// Statistics prints a block of statistics.
func (w *Writer) Statistics(stats ...Stat) error {
	b := w.buf
	for _, stat := range stats {
		if stat.literal != "" {
			b = append(b, "%%%mzn-stat: "+stat.name+"="+stat.literal+"\n"...)
		}
	}
	return w.write(append(b, "%%%mzn-stat-end\n"...))
}

// Counted returns a number with its noun, for a message: "1 move", "2 moves".
func Counted[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
