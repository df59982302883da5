package dominance

import (
	"fmt"
	"strings"
)

// Mode is what the solver does with declarations.
type Mode uint8

// The modes.
const (
	Auto  Mode = iota // jump while that finds better solutions, and break for the proof
	Off               // ignore them
	Break             // post every condition false
	Jump              // watch the conditions, and jump when one holds
)

// Modes returns every mode.
func Modes() []Mode { return []Mode{Off, Break, Jump, Auto} }

func (m Mode) String() string {
	return [...]string{Auto: "auto", Off: "off", Break: "break", Jump: "jump"}[m]
}

// ParseMode is the inverse of String.
func ParseMode(name string) (Mode, error) {
	var names []string
	for _, m := range Modes() {
		if m.String() == name {
			return m, nil
		}
		names = append(names, m.String())
	}
	return Auto, fmt.Errorf("%q is not one of %s", name, strings.Join(names, ", "))
}
