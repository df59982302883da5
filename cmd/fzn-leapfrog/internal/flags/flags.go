// Package flags turns one table of solver flags into the command line, its help and the flag lists
// of a MiniZinc solver configuration, so that the three cannot disagree.
package flags

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// Type says what follows a flag, in the notation of a solver configuration's extraFlags.
type Type string

// The types that take no parameters.
const (
	Switch Type = "bool" // nothing follows
	Int    Type = "int"
	Float  Type = "float"
	String Type = "string"
)

// OneOf is the type of a flag whose value is one of choices, which the IDE offers as a list.
func OneOf(choices ...string) Type { return Type("opt:" + strings.Join(choices, ":")) }

// A Flag is one row of the table.
type Flag struct {
	// Name has no dashes. One letter makes it a standard MiniZinc flag, and more an extra one.
	Name    string
	Aliases []string
	Type    Type
	// Standard marks a longer name that MiniZinc knows as well.
	Standard bool
	// Value names the value in the help, as N does in "-n N".
	Value string
	// Default, unless empty, is given to Set before the command line is read.
	Default string
	// Description is the flag's line in the help.
	Description string
	// Label, unless empty, stands for it in the IDE, where more than about
	// 20 characters push the value out of sight.
	Label string
	// Set checks a value and stores it. A switch is given "true".
	Set func(value string) error
}

func (f Flag) standard() bool { return len(f.Name) == 1 || f.Standard }

// spelling returns the flag as a user types it.
func (f Flag) spelling() string { return dashed(f.Name) }

func dashed(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}

func (f Flag) set(value string) error {
	if err := f.Set(value); err != nil {
		return fmt.Errorf("%s: %w", f.spelling(), err)
	}
	return nil
}

func (f Flag) cli() cli.Flag {
	if f.Type != Switch {
		return &cli.StringFlag{Name: f.Name, Aliases: f.Aliases, Action: func(_ *cli.Context, value string) error {
			return f.set(value)
		}}
	}
	return &cli.BoolFlag{Name: f.Name, Aliases: f.Aliases, Action: func(_ *cli.Context, on bool) error {
		if !on {
			return nil
		}
		return f.set("true")
	}}
}

// A Table holds every flag of the solver.
type Table []Flag

// CLI returns the flags for a cli.App, which calls Set for each one that the user gives.
func (t Table) CLI() []cli.Flag {
	list := make([]cli.Flag, len(t))
	for i, f := range t {
		list[i] = f.cli()
	}
	return list
}

// SetDefaults sets every flag that has a default.
func (t Table) SetDefaults() error {
	for _, f := range t {
		if f.Default == "" {
			continue
		}
		if err := f.set(f.Default); err != nil {
			return err
		}
	}
	return nil
}

// Help returns a line for each flag, with a tab before the description.
func (t Table) Help() []string {
	lines := make([]string, len(t))
	for i, f := range t {
		line := f.spelling()
		for _, alias := range f.Aliases {
			line += ", " + dashed(alias)
		}
		if f.Value != "" {
			line += " " + f.Value
		}
		line += "\t" + f.Description
		if f.Default != "" {
			line += " (default: " + f.Default + ")"
		}
		lines[i] = line
	}
	return lines
}

// Split parts args into the flags, each with its value, and the operands, which may be mixed in any
// order. The cli package alone would stop reading flags at the first operand. It also refuses two
// spellings of one flag, so Split spells each by its name, and then the last value counts.
func (t Table) Split(args []string) (options, operands []string) {
	for i := 0; i < len(args); i++ {
		switch arg := args[i]; {
		case arg == "--":
			return options, append(operands, args[i+1:]...)
		case len(arg) < 2 || arg[0] != '-':
			operands = append(operands, arg)
		default:
			option, needsValue := t.respell(arg)
			options = append(options, option)
			if needsValue && i+1 < len(args) {
				i++
				options = append(options, args[i])
			}
		}
	}
	return options, operands
}

// respell replaces the alias in "--alias" or "--alias=value", and reports whether the next argument is the flag's value.
func (t Table) respell(arg string) (option string, needsValue bool) {
	name, value, hasValue := strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
	i := slices.IndexFunc(t, func(f Flag) bool { return f.Name == name || slices.Contains(f.Aliases, name) })
	switch {
	case arg == "-h": // the cli package's own
		return "--help", false
	case i < 0:
		return arg, false
	case hasValue:
		return t[i].spelling() + "=" + value, false
	default:
		return t[i].spelling(), t[i].Type != Switch
	}
}
