package dominate

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/detect"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/load"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// detectedGroup is the detected declarations in the engine's terms. It implements dominance.Definitions.
type detectedGroup struct {
	*load.Instance
	detected   detect.Result
	passes     []core.Bool     // by test
	conditions []core.Bool     // by declaration
	images     [][]core.IntVar // by declaration
	posted     bool
	verdicts   []verdict     // by test, on the engine's solution
	words      *detect.Words // made when first asked for
}

type verdict uint8

const (
	untested verdict = iota
	failed
	passed
)

// Detected returns one group for what was detected, or none if nothing was. The engine is set to auxiliary.
func Detected(in *load.Instance, found detect.Result, mode dominance.Mode) []dominance.Group {
	if len(found.Declarations) == 0 || !in.Alive() {
		return nil
	}
	e, g := in.Engine, &detectedGroup{Instance: in, detected: found, verdicts: make([]verdict, len(found.Tests))}
	for _, test := range found.Tests {
		g.passes = append(g.passes, g.newTest(test))
	}
	group := dominance.Group{Declarations: make([]dominance.Declaration, len(found.Declarations)), Definitions: g}
	if Jumps(mode) {
		group.Decisions = g.ints(found.Decisions)
	}
	for i, d := range found.Declarations {
		condition := g.newCondition(d.Condition)
		// Search gains nothing from trying values that are dominated whatever the rest are.
		if mode == dominance.Auto && len(d.Condition) == 1 && onOneVariable(found.Tests[d.Condition[0]]) {
			e.Require(condition.Not().Atom())
		}
		group.Declarations[i].Condition, g.conditions = condition, append(g.conditions, condition)
		if Jumps(mode) {
			move, images := g.move(d.Move)
			group.Declarations[i].Move, g.images = move, append(g.images, images)
		}
	}
	return []dominance.Group{group}
}

func onOneVariable(test detect.Test) bool {
	return len(test.Terms) == 1 && test.Terms[0].Var != normal.NoVar
}

func (g *detectedGroup) ints(vars []normal.Var) []core.IntVar {
	ints := make([]core.IntVar, len(vars))
	for i, v := range vars {
		ints[i] = g.Int(v)
	}
	return ints
}

func (g *detectedGroup) move(m detect.Move) (_ dominance.Move, images []core.IntVar) {
	vars := g.ints(m.Vars)
	switch m.Kind {
	case detect.Set:
		images = []core.IntVar{g.Engine.Constant(m.A)}
	case detect.SwapVars:
		images = []core.IntVar{vars[1], vars[0]}
	case detect.SwapValues:
		return dominance.SwapValues(vars, m.A, m.B), nil
	}
	return dominance.Reassign(vars, images), images
}

// testSum returns the terms of a test and the value that it compares them with.
func (g *detectedGroup) testSum(test detect.Test) (terms []core.Term, value int64) {
	for _, t := range test.Terms {
		if t.Var == normal.NoVar {
			terms = append(terms, core.Term{Coef: t.Coef, Var: g.Engine.AsInt(g.passes[t.Test])})
		} else {
			terms = append(terms, core.Term{Coef: t.Coef, Var: g.Int(t.Var)})
		}
	}
	return terms, -test.Constant
}

// newTest returns a literal for a test of one term, and otherwise a Boolean for Post to define.
func (g *detectedGroup) newTest(test detect.Test) core.Bool {
	if len(test.Terms) != 1 {
		return g.Engine.NewBool()
	}
	terms, value := g.testSum(test)
	x := terms[0].Var
	if terms[0].Coef < 0 {
		x = x.Neg()
	}
	if test.Equal {
		return g.Engine.BoolOf(x.Is(value))
	}
	return g.Engine.BoolOf(x.AtMost(value))
}

// newCondition does likewise for a conjunction of tests.
func (g *detectedGroup) newCondition(tests []int) core.Bool {
	if len(tests) != 1 {
		return g.Engine.NewBool()
	}
	return g.passes[tests[0]]
}

func (g *detectedGroup) Cost() int64 {
	ticks := load.ClauseCost * len(g.conditions)
	for _, test := range g.detected.Tests {
		if len(test.Terms) != 1 {
			ticks += load.PropagatorCost
		}
	}
	return int64(ticks)
}

// Post goes from the top down, so that conditions which are already false simplify the rest.
func (g *detectedGroup) Post() bool {
	if !g.posted {
		g.posted = true
		g.defineConditions()
		g.defineTests()
	}
	return true
}

func (g *detectedGroup) defineConditions() {
	e := g.Engine
	var clause []core.Bool
	for i, d := range g.detected.Declarations {
		if len(d.Condition) == 1 || e.Inconsistent() {
			continue
		}
		clause = append(clause[:0], g.conditions[i])
		for _, test := range d.Condition {
			e.AddClause(g.conditions[i].Not(), g.passes[test])
			clause = append(clause, g.passes[test].Not())
		}
		e.AddClause(clause...)
	}
}

func (g *detectedGroup) defineTests() {
	e := g.Engine
	for i, test := range slices.Backward(g.detected.Tests) {
		if len(test.Terms) == 1 || e.Inconsistent() {
			continue
		}
		if terms, value := g.testSum(test); test.Equal {
			globals.LinearEqual(e, g.passes[i], terms, value)
			globals.LinearNotEqual(e, g.passes[i].Not(), terms, value)
		} else {
			globals.LinearAtMost(e, g.passes[i], terms, value)
			globals.LinearAbove(e, g.passes[i].Not(), terms, value)
		}
	}
}

func (g *detectedGroup) Forget() { clear(g.verdicts) }

func (g *detectedGroup) Holds(declaration int) bool {
	g.Engine.Spend(1)
	return !slices.ContainsFunc(g.detected.Declarations[declaration].Condition, g.fails)
}

func (g *detectedGroup) Image(declaration, i int) int64 {
	return g.Engine.Min(g.images[declaration][i])
}

// fails evaluates a test on the engine's solution.
func (g *detectedGroup) fails(i int) bool {
	if test := g.detected.Tests[i]; g.verdicts[i] == untested {
		g.Engine.Spend(len(test.Terms))
		sum := test.Constant
		for _, t := range test.Terms {
			if t.Var != normal.NoVar {
				sum += t.Coef * g.Value(t.Var)
			} else if !g.fails(t.Test) {
				sum += t.Coef
			}
		}
		if g.verdicts[i] = failed; sum == 0 || sum < 0 && !test.Equal {
			g.verdicts[i] = passed
		}
	}
	return g.verdicts[i] == failed
}

func (g *detectedGroup) Name(declaration int) string {
	if g.words == nil {
		words := detect.NewWords(g.Model, g.detected)
		g.words = &words
	}
	return g.words.Declaration(g.detected.Declarations[declaration])
}
