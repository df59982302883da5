// Package floats restates a model that has floats as an integer model and some linear rows.
//
// A float that follows from integers takes only multiples of some fraction, its unit. It becomes the integer
// that counts those units, and the constraints on such floats become integer ones, with nothing lost. Every other
// float is continuous. It becomes a column of a [continuous.System], whose rows may also mention integers.
package floats

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/continuous"
)

// A Lowering is a model with floats, restated. Threads share it, and only read it.
type Lowering struct {
	Source *fzn.Model
	// Integer has the source's variables, with the floats fixed at 0, and then new ones.
	Integer *fzn.Model
	// System is nil if no float is continuous.
	System *continuous.System

	exact       []*scaled // by variable of the source; nil unless it is a float that follows from integers
	columns     []int     // by variable of the source, for a continuous one
	gap         float64
	definitions []definition // each after those that it reads

	rounded  *fzn.Constraint // the first for which no unit fits
	doubtful *fzn.Constraint // the first that rounding may have decided against a solution
}

// Lower restates a model, or returns nil if it has no floats. A solution counts as optimal within the relative gap.
// If ctx ends first it returns the error of ctx; every other error is a *fzn.Error.
func Lower(ctx context.Context, source *fzn.Model, gap float64) (*Lowering, error) {
	if !hasFloats(source) {
		return nil, nil
	}
	l := newLowerer(source, gap)
	for _, step := range []func(){l.read, l.defineExact, l.declareColumns, l.postRest, l.postDomains, l.restateGoal, l.restateOutputs} {
		if step(); l.err != nil {
			return nil, l.err
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	if len(l.system.Columns) > 0 {
		l.System = &l.system
	}
	return l.Lowering, nil
}

func hasFloats(m *fzn.Model) bool {
	for id := range fzn.VarID(m.NumVars()) {
		if m.Var(id).Type == fzn.TypeFloat {
			return true
		}
	}
	for _, name := range m.Predicates {
		if isFloatPredicate(name) {
			return true
		}
	}
	return m.Solve.Objective.Type() == fzn.TypeFloat
}

// A lowerer builds a Lowering.
type lowerer struct {
	*Lowering
	draft      *fzn.Draft
	system     continuous.System
	operations []operation
	fractions  map[float64]*big.Rat
	tables     map[fzn.Expr]*table // by array of constants
	// unrecognised says that some constant is no short fraction, so the compiler has rounded it in print.
	unrecognised bool

	at    *fzn.Constraint // what is being restated
	named fzn.Var         // what new variables are called after
	err   error           // the first
}

func newLowerer(source *fzn.Model, gap float64) *lowerer {
	floatPredicates := make([]bool, len(source.Predicates))
	for id, name := range source.Predicates {
		floatPredicates[id] = isFloatPredicate(name)
	}
	draft := source.Restate(func(c *fzn.Constraint) bool { return !floatPredicates[c.Predicate] })
	zero := draft.SetExpr(fzn.Set{{}})
	for id := range fzn.VarID(source.NumVars()) {
		if v := draft.Var(id); v.Type == fzn.TypeFloat {
			v.Type, v.Domain, v.Value, v.Output, v.Defined = fzn.TypeInt, zero, fzn.Expr{}, false, false
		}
	}
	return &lowerer{
		Lowering: &Lowering{
			Source: source, Integer: draft.Model, gap: gap,
			exact: make([]*scaled, source.NumVars()), columns: make([]int, source.NumVars()),
		},
		draft: draft, fractions: map[float64]*big.Rat{}, tables: map[fzn.Expr]*table{},
	}
}

func (l *lowerer) failf(format string, args ...any) {
	switch {
	case l.err != nil:
	case l.at.Predicate == noPredicate:
		l.err = l.Source.Errorf(l.at.Pos, format, args...)
	default:
		l.err = l.Source.ConstraintErrorf(l.at, format, args...)
	}
}

// noPredicate marks a constraint that stands for a declaration or the solve item.
const noPredicate = -1

func placeholder(pos fzn.Pos) *fzn.Constraint {
	return &fzn.Constraint{Pos: pos, Predicate: noPredicate, Defines: fzn.NoVar}
}

// Restore completes a solution of the integer model, in which the outputs at least are set. It stores the bits of
// each float of the source in its place. The point gives the columns of the system their values. l may be nil.
func (l *Lowering) Restore(values []int64, point []float64) {
	if l == nil {
		return
	}
	for id := range fzn.VarID(l.Source.NumVars()) {
		if s := l.exact[id]; s != nil {
			values[id] = int64(math.Float64bits(s.float(s.count.Value(values))))
		} else if l.Source.Var(id).Type == fzn.TypeFloat {
			values[id] = int64(math.Float64bits(point[l.columns[id]]))
		}
	}
	if l.Rounded() {
		l.recompute(values)
	}
}

// HasFloatObjective reports whether the integer model's objective only stands for the user's. l may be nil.
func (l *Lowering) HasFloatObjective() bool {
	return l != nil && l.Source.Solve.Objective.Type() == fzn.TypeFloat
}

// Objective returns the float objective of a solution, given that of the integer model and the values of the columns.
func (l *Lowering) Objective(count int64, point []float64) float64 {
	if l.System != nil && l.System.Objective != nil {
		return point[l.System.Objective.Column]
	}
	return l.Bound(count)
}

// Bound turns a bound on the integer model's objective into one on the float objective.
func (l *Lowering) Bound(count int64) float64 {
	switch x := l.Source.Solve.Objective; {
	case x.Kind() != fzn.KindVar:
		return x.Float()
	case l.exact[x.Var()] != nil:
		return l.exact[x.Var()].float(count)
	case l.Source.Solve.Goal == fzn.Maximize:
		return l.System.Objective.Grid.Level(count + 1)
	default:
		return l.System.Objective.Grid.Level(count - 1)
	}
}

// Warnings returns what the user should hear, each one line with its place.
func (l *Lowering) Warnings() []string {
	if l == nil || l.rounded == nil {
		return nil
	}
	return []string{fmt.Sprint(l.Source.Errorf(l.rounded.Pos,
		"exact arithmetic on these floats needs more than 62 bits, so they are rounded: sums to about 13 digits of their range, and products to about 8"))}
}

// Doubt returns why a complete search proves nothing, or nil if it does. The objective is that of the best solution, if found.
func (l *Lowering) Doubt(found bool, objective float64) error {
	if l == nil {
		return nil
	}
	if l.doubtful != nil {
		return l.Source.Errorf(l.doubtful.Pos, "cannot tell whether the search is complete, as rounding may have decided this comparison; give the data fewer digits")
	}
	if x := l.Source.Solve.Objective; found && x.Kind() == fzn.KindVar && l.exact[x.Var()] != nil && 2*l.exact[x.Var()].slack > l.gap*max(1, math.Abs(objective)) {
		return l.Source.Errorf(l.Source.Solve.Pos, "cannot tell whether the last solution is optimal, as the objective is rounded by up to %.1g; give the data fewer digits", l.exact[x.Var()].slack)
	}
	return nil
}

// Summary returns some lines for a verbose run.
func (l *Lowering) Summary() []string {
	if l == nil {
		return nil
	}
	exact := 0
	for _, s := range l.exact {
		if s != nil {
			exact++
		}
	}
	lines := []string{fmt.Sprintf("Floats: %d follow from integers", exact)}
	if l.System != nil {
		lines[0] += fmt.Sprintf("; continuous columns: %d, rows: %d", len(l.System.Columns), len(l.System.Rows))
		lines = append(lines, "Floats: dominance detection, local search, try_move, the integer relaxation and dual fixing stand aside, as they cannot see continuous variables")
	}
	return lines
}
