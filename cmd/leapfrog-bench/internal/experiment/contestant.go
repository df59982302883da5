package experiment

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/minizinc"
	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

const leapfrogID = "org.leapfrog.leapfrog"

// The settings in which another solver can run a declared model.
const (
	Ignore = "ignore" // declarations ignored
	Break  = "break"  // static breaking
	Free   = "free"   // declarations ignored, with -f
)

// A Contestant is a solver, the way that models are compiled for it, and its flags.
type Contestant struct {
	result.Contestant

	solver       *minizinc.Solver
	library      minizinc.Library
	compileFlags []string
	flags        []string
}

// A Lineup says where the contestants come from.
type Lineup struct {
	Driver        string   // the minizinc program
	Leapfrog      string   // Leapfrog's name, or the path of its .msc file
	LeapfrogFlags string   // for Leapfrog, but not for a Leapfrog among the Others
	Others        []string // each a solver's name, id or .msc path, and then its flags
}

// Modes returns Leapfrog in each mode, and each other solver in each setting.
func (l Lineup) Modes(ctx context.Context, modes, settings []string) ([]Contestant, error) {
	if err := oneOf("mode", modes, result.Off, result.Break, result.Jump, result.Auto, result.Control, result.Undeclared); err != nil {
		return nil, err
	}
	if err := oneOf("setting", settings, Ignore, Break, Free); err != nil {
		return nil, err
	}
	var all []Contestant
	if len(modes) > 0 {
		leapfrog, err := l.enter(ctx, "leapfrog "+l.LeapfrogFlags)
		if err != nil {
			return nil, err
		}
		for _, mode := range modes {
			all = append(all, leapfrog.inMode(mode))
		}
	}
	for _, spec := range l.Others {
		other, err := l.enter(ctx, spec)
		if err != nil {
			return nil, err
		}
		other.Rival = other.Name
		all = append(all, other.inSettings(settings)...)
	}
	return all, distinct(all)
}

func (c Contestant) inMode(mode string) Contestant {
	switch mode {
	case result.Control:
		c = c.with("--dominance", result.Off, "-f")
	case result.Undeclared:
		c = c.with("--dominance", result.Auto)
		c.library = minizinc.Ignoring
	default:
		c = c.with("--dominance", mode)
	}
	c.Name = mode
	return c
}

func (c Contestant) inSettings(settings []string) []Contestant {
	if c.library == minizinc.Native {
		return []Contestant{c} // its flags say what to do with declarations
	}
	var all []Contestant
	for _, setting := range settings {
		variant := c
		switch setting {
		case Break:
			variant.library = minizinc.Breaking
		case Free:
			if !c.solver.Supports("-f") {
				continue
			}
			variant = c.with("-f")
		}
		variant.Name = c.Name + " (" + setting + ")"
		all = append(all, variant)
	}
	return all
}

// Solvers returns Leapfrog and then the others. Free search and the thread count, unless that is 0, go
// to each solver that declares the flag and has not been given it already.
func (l Lineup) Solvers(ctx context.Context, free bool, threads int) ([]Contestant, error) {
	var all []Contestant
	for _, spec := range append([]string{"leapfrog " + l.LeapfrogFlags}, l.Others...) {
		c, err := l.enter(ctx, spec)
		if err != nil {
			return nil, err
		}
		offer := func(words ...string) {
			if c.solver.Supports(words[0]) && !slices.Contains(c.flags, words[0]) {
				c = c.with(words...)
			}
		}
		if free {
			offer("-f")
		}
		if threads > 0 {
			offer("-p", strconv.Itoa(threads))
		}
		all = append(all, c)
	}
	return all, distinct(all)
}

// enter reads a solver and its flags. Of those, -G is for the compiler.
func (l Lineup) enter(ctx context.Context, spec string) (Contestant, error) {
	words := strings.Fields(spec)
	if path, flags, ok := strings.Cut(spec, ".msc"); ok && !strings.Contains(path, " -") {
		words = append([]string{path + ".msc"}, strings.Fields(flags)...) // a path may have spaces
	}
	if len(words) == 0 {
		return Contestant{}, errors.New("a solver needs a name")
	}
	selector := words[0]
	if selector == "leapfrog" {
		selector = l.Leapfrog
	}
	solver, err := minizinc.Lookup(ctx, l.Driver, selector)
	if err != nil {
		return Contestant{}, err
	}
	c := Contestant{solver: solver, library: minizinc.Ignoring}
	c.Name = strings.TrimSuffix(filepath.Base(words[0]), ".msc")
	c.Version = solver.ID + "@" + solver.Version
	if solver.ID == leapfrogID {
		c.library = minizinc.Native
	}
	for i, word := range words[1:] {
		if strings.HasPrefix(word, "-G") || words[i] == "-G" {
			c.compileFlags = append(c.compileFlags, word)
		} else {
			c = c.with(word)
		}
	}
	return c, nil
}

// with returns the contestant with more flags, which show in its name.
func (c Contestant) with(flags ...string) Contestant {
	c.flags = slices.Concat(c.flags, flags)
	c.Name += " " + strings.Join(flags, " ")
	return c
}

// sharesFlatZinc reports whether one compilation serves both contestants.
func (c Contestant) sharesFlatZinc(other Contestant) bool {
	return c.solver.Is(other.solver) && c.library == other.library && slices.Equal(c.compileFlags, other.compileFlags)
}

func distinct(all []Contestant) error {
	if len(all) == 0 {
		return errors.New("there are no contestants: give a mode or a solver")
	}
	seen := map[string]bool{}
	for _, c := range all {
		if seen[c.Name] {
			return fmt.Errorf("the contestant %q is entered twice", c.Name)
		}
		seen[c.Name] = true
	}
	return nil
}

func oneOf(kind string, words []string, choices ...string) error {
	for _, word := range words {
		if !slices.Contains(choices, word) {
			return fmt.Errorf("unknown %s %q: choose from %s", kind, word, strings.Join(choices, ", "))
		}
	}
	return nil
}
