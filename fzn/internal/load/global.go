package load

import (
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// postGlobal hands a global to its propagator.
func (in *Instance) postGlobal(c *normal.Constraint) {
	e, m := in.Engine, in.Model
	args := m.Args(c)
	switch c.Kind {
	case normal.AllDifferent:
		in.postAllDifferent(c)
	case normal.Inverse:
		first, second := m.Halves(c)
		f, gFirst := in.shiftedVars(first)
		g, fFirst := in.shiftedVars(second)
		globals.Inverse(e, f, fFirst, g, gFirst)
	case normal.Circuit:
		successors, firstNode := in.shiftedVars(args)
		globals.Circuit(e, successors, firstNode)
	case normal.Subcircuit:
		successors, firstNode := in.shiftedVars(args)
		globals.Subcircuit(e, successors, firstNode)
	case normal.Cardinality:
		counts, xs := m.Halves(c)
		globals.GlobalCardinality(e, in.Vars(xs), m.Ints(c), in.Vars(counts), false)
	case normal.BinPacking:
		loads, items := m.Halves(c)
		bins, firstBin := in.shiftedVars(items)
		globals.BinPacking(e, in.Vars(loads), bins, m.Ints(c), firstBin)
	case normal.Cumulative:
		t := m.Tasks(c)
		globals.Cumulative(e, in.tasks(t), in.Vars(t.Demands), in.Var(t.Capacity))
	case normal.Disjunctive:
		either(c.Strict, globals.DisjunctiveStrict, globals.Disjunctive)(e, in.tasks(m.Tasks(c)))
	case normal.Diffn:
		either(c.Strict, globals.Diffn, globals.DiffnNonstrict)(e, in.rectangles(m.Boxes(c)))
	case normal.Table:
		globals.Table(e, in.Vars(args), m.Ints(c))
	case normal.Regular:
		in.postRegular(args, m.Automaton(c))
	case normal.Lex:
		first, second := m.Halves(c)
		either(c.Strict, globals.LexLess, globals.LexLessEq)(e, in.Vars(first), in.Vars(second))
	case normal.ValuePrecede:
		globals.ValuePrecedeChain(e, m.Ints(c), in.Vars(args))
	case normal.SeqPrecede:
		globals.SeqPrecedeChain(e, in.Vars(args))
	case normal.Subgraph:
		in.postGraph(m.Graph(c))
	case normal.Run:
		in.postMachine(m.Machine(c))
	default:
		panic("load: a kind of constraint has no propagator")
	}
}

func either[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

// postAllDifferent reasons on bounds unless told otherwise: that costs little,
// and learning needs exponentially many conflicts to make up for a Hall interval.
func (in *Instance) postAllDifferent(c *normal.Constraint) {
	e, args := in.Engine, in.Model.Args(c)
	if exempt := in.Model.Set(c); len(exempt) > 0 {
		globals.AllDifferentExcept(e, in.Vars(args), engineRanges(exempt))
		return
	}
	switch xs, _ := in.shiftedVars(args); c.Consistency {
	case fzn.ConsistencyDomain:
		globals.AllDifferentDomain(e, xs)
	case fzn.ConsistencyValue:
		globals.AllDifferent(e, xs)
	default:
		globals.AllDifferentBounds(e, xs)
	}
}

func (in *Instance) tasks(t normal.Tasks) []globals.Task {
	starts := in.shiftedBounds(t.Starts)
	tasks := make([]globals.Task, len(starts))
	for i := range tasks {
		tasks[i] = globals.Task{Start: starts[i], Duration: in.Var(t.Durations[i]), Present: in.Bool(t.Present[i].Lit())}
	}
	return tasks
}

func (in *Instance) rectangles(b normal.Boxes) []globals.Rectangle {
	xs := in.shiftedBounds(b.X)
	ys := in.shiftedBounds(b.Y)
	rectangles := make([]globals.Rectangle, len(xs))
	for i := range rectangles {
		rectangles[i] = globals.Rectangle{X: xs[i], Y: ys[i], Width: in.Var(b.Width[i]), Height: in.Var(b.Height[i])}
	}
	return rectangles
}

func (in *Instance) postRegular(word []normal.Ref, a normal.Automaton) {
	xs, firstSymbol := in.shiftedVars(word)
	automaton := globals.Automaton{Next: a.Next, Start: a.Start}
	for symbol := range int64(a.Symbols) {
		automaton.Symbols = append(automaton.Symbols, firstSymbol+symbol)
	}
	for _, accepts := range a.Accepting {
		automaton.Accepting = append(automaton.Accepting, accepts == 1)
	}
	globals.Regular(in.Engine, xs, automaton)
}
