package load

import (
	"fmt"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// What is said of declarations that cannot do what their author meant, in the words of dominance.mzn.

// misplaced tells, for a FlatZinc name of dominance.mzn, what the user wrote and where it belongs.
// Any other name is its own description, and has no place.
func misplaced(name string) (what, place string) {
	switch name {
	case "leapfrog_dominance":
		return "dominance", "on the solve item"
	case "leapfrog_dominated_if", "leapfrog_try_move":
		return strings.TrimPrefix(name, "leapfrog_"), "in the list of solve :: dominance(decisions, [...])"
	case "leapfrog_reassign", "leapfrog_swap_values":
		return "a move", "in dominated_if(condition, move) or try_move(move), within dominance(decisions, [...])"
	}
	return fmt.Sprintf("%.80s", name), ""
}

// ignoring is the warning for an annotation that means nothing where it stands.
func ignoring(name string) string {
	what, place := misplaced(name)
	if place == "" {
		return "ignoring the unknown annotation " + what
	}
	return fmt.Sprintf("ignoring %s, which belongs %s", what, place)
}

// refuse fails on an annotation that stands in the place of another.
func (a annotation) refuse(within, expected string) {
	what, place := misplaced(a.name)
	if place != "" {
		what += ", which belongs " + place
	}
	a.failf("%s: expected %s, found %s", within, expected, what)
}

// warnOfTemporaries looks for moves that change the result of an expression, such as x[p] for a variable p.
// That is a copy: a new value for it is none for the variable that it was read from.
func (l *loader) warnOfTemporaries() error {
	if len(l.solve.groups) == 0 {
		return nil
	}
	m, own := l.model, make([]bool, len(l.views)) // by root
	claim := func(id fzn.VarID) { own[l.views[id].root] = true }
	for id := range fzn.VarID(m.NumVars()) {
		if v := m.Var(id); !v.Introduced || v.Output {
			claim(id)
		}
	}
	for _, decisions := range l.solve.decisions() {
		l.eachVar(decisions, claim)
	}
	first, moves := fzn.NoVar, int64(0)
	for _, d := range l.solve.moves() {
		found := fzn.NoVar
		l.eachVar(d.move[:1], func(id fzn.VarID) {
			if found == fzn.NoVar && !own[l.views[id].root] {
				found = id
			}
		})
		if found != fzn.NoVar {
			if moves++; moves == 1 {
				first = found
			}
		}
	}
	if moves > 0 {
		l.warnings = append(l.warnings, fmt.Sprint(m.Errorf(m.Solve.Pos,
			"in %s the target is a temporary, such as %s, so no variable of the model gets the new value; "+
				"use fixed indices and a guard, as in guarded(swap_vars(x[i], x[i + 1]), p = i)",
			counted(moves, "move"), l.describeTemporary(first))))
	}
	return nil
}

func (l *loader) describeTemporary(id fzn.VarID) string {
	m := l.model
	for i := range m.NumConstraints() {
		c := m.Constraint(i)
		if args := m.Args(c); strings.HasSuffix(m.PredicateName(c), "_element") && len(args) == 3 &&
			args[2].Kind() == fzn.KindVar && l.classOf(args[2].Var()) == l.classOf(id) {
			return fmt.Sprintf("the value of %s[%s]", l.describeOperand(args[1]), l.describeOperand(args[0]))
		}
	}
	return "the value of an expression"
}

// unexamined lists what a check of this model says nothing about.
func (l *loader) unexamined() (lines []string) {
	var tries, unguarded int64
	for _, g := range l.solve.groups {
		tries += int64(len(g.tries))
	}
	for _, d := range l.solve.moves() {
		if !d.guarded() {
			unguarded++
		}
	}
	if tries > 0 {
		lines = append(lines, fmt.Sprintf("Not examined: %d try_move. The solver tests each result of one before it uses it.", tries))
	}
	if unguarded > 0 {
		lines = append(lines, fmt.Sprintf("Not examined: whether an index or image can be undefined in the %s outside guarded(...). "+
			"That would remove solutions unseen.", counted(unguarded, "move")))
	}
	return lines
}
