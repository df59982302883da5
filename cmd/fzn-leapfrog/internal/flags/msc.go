package flags

import (
	"cmp"
	"encoding/json"
	"fmt"
)

// A Solver is what a MiniZinc solver configuration (.msc) says besides the flags. MiniZinc refuses a
// key that it does not know, so there are none here that 2.6.4 or MiniZinc Python lacks.
type Solver struct {
	ID          string   `json:"id"`
	Name        string   `json:"name"`
	Version     string   `json:"version"`
	Description string   `json:"description"`
	Tags        []string `json:"tags"`
	// A relative path starts at the folder of the configuration, and must begin with a dot: newer
	// versions of MiniZinc seek a bare name on PATH alone.
	Executable string `json:"executable"`
	Library    string `json:"mznlib"`
}

// MSC returns the configuration of a FlatZinc solver that takes the table's flags.
func (t Table) MSC(solver Solver) ([]byte, error) {
	config := struct {
		Solver
		StdFlags   []string    `json:"stdFlags,omitempty"`
		ExtraFlags [][4]string `json:"extraFlags,omitempty"`
	}{Solver: solver}
	for _, f := range t {
		if f.standard() {
			config.StdFlags = append(config.StdFlags, f.spelling())
			continue
		}
		config.ExtraFlags = append(config.ExtraFlags,
			[4]string{f.spelling(), cmp.Or(f.Label, f.Description), string(f.Type), cmp.Or(f.Default, f.Type.zero())})
	}
	text, err := json.MarshalIndent(config, "", "  ")
	if err != nil {
		return nil, fmt.Errorf("writing the solver configuration: %w", err)
	}
	return append(text, '\n'), nil
}

// zero is what the IDE starts with, and sends, for a flag that has no default.
func (t Type) zero() string {
	switch t {
	case Switch:
		return "false"
	case Int:
		return "0"
	default:
		return ""
	}
}
