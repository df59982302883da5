package dominance

import (
	"encoding/binary"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// frame is the decisions of a group, as indices of checker.observed.
type frame struct {
	group    int
	listed   []int       // as the group lists them
	distinct []int       // each once
	place    map[int]int // in distinct
}

func newFrame(group int, listed []int) *frame {
	f := &frame{group: group, listed: listed, place: map[int]int{}}
	for _, slot := range listed {
		if _, known := f.place[slot]; !known {
			f.place[slot], f.distinct = len(f.distinct), append(f.distinct, slot)
		}
	}
	return f
}

func (f *frame) has(slots map[core.IntVar]int, x core.IntVar) bool {
	slot, observed := slots[x]
	_, decision := f.place[slot]
	return observed && decision
}

// setting is a value for an observed variable.
type setting struct {
	slot  int
	value int64
}

// project returns the values that s gives to the distinct decisions.
func (f *frame) project(s *specimen) []setting {
	settings := make([]setting, len(f.distinct))
	for i, slot := range f.distinct {
		settings[i] = setting{slot, s.values[slot]}
	}
	return settings
}

// key identifies some settings that start with those of the decisions.
func (f *frame) key(settings []setting) string {
	key := binary.AppendUvarint(make([]byte, 0, 2*len(settings)), uint64(f.group))
	for i, s := range settings {
		if i >= len(f.distinct) {
			key = binary.AppendUvarint(key, uint64(s.slot))
		}
		key = binary.AppendVarint(key, s.value)
	}
	return string(key)
}

// arrow is a move from a solution, and where it points: at the solutions, if any, with some settings.
type arrow struct {
	from     *specimen
	claim    *claim
	settings []setting
	key      string
}

// movedValue returns the value that the move gives its variable i.
func (c *claim) movedValue(s *specimen, i int) int64 {
	if c.images != nil {
		return s.values[c.images[i]]
	}
	return c.Move.swapped(s.values[c.vars[i]])
}

// arrow applies a move to a solution.
func (c *checker) arrow(s *specimen, claim *claim) *arrow {
	f := claim.frame
	settings := f.project(s)
	for i, slot := range claim.vars {
		if at, decision := f.place[slot]; decision {
			settings[at].value = claim.movedValue(s, i)
		}
	}
	// The rest are not decisions, or one variable that the move gives two values.
	for i, slot := range claim.vars {
		moved := setting{slot, claim.movedValue(s, i)}
		if at, decision := f.place[slot]; !decision || settings[at] != moved {
			settings = append(settings, moved)
		}
	}
	c.Engine.Spend(len(settings) + len(claim.vars))
	return &arrow{from: s, claim: claim, settings: settings, key: f.key(settings)}
}

func (a *arrow) pointsAt(s *specimen) bool {
	return !slices.ContainsFunc(a.settings, func(set setting) bool { return s.values[set.slot] != set.value })
}

func (c *checker) atoms(a *arrow) []core.Atom {
	atoms := make([]core.Atom, len(a.settings), len(a.settings)+1)
	for i, s := range a.settings {
		atoms[i] = c.observed[s.slot].Is(s.value)
	}
	return atoms
}

func (a *arrow) step() Step {
	f, step := a.claim.frame, Step{Ref: a.claim.ref}
	for _, slot := range f.listed {
		step.From.Decisions = append(step.From.Decisions, a.from.values[slot])
		step.To.Decisions = append(step.To.Decisions, a.settings[f.place[slot]].value)
	}
	for i, slot := range a.claim.vars {
		step.From.Moved = append(step.From.Moved, a.from.values[slot])
		step.To.Moved = append(step.To.Moved, a.claim.movedValue(a.from, i))
	}
	return step
}
