package floats

// The solve item and the outputs, in terms of the integer model.

import (
	"math"
	"math/big"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/continuous"
)

func (l *lowerer) restateGoal() {
	solve := &l.draft.Solve
	switch x := solve.Objective; {
	case x.Type() != fzn.TypeFloat:
	case x.Kind() != fzn.KindVar:
		solve.Objective = fzn.IntExpr(0)
	case !l.isOpen(x):
		solve.Objective = l.valueOf(x).count
	default:
		grid := continuous.NewGrid(l.gap)
		l.named = *l.Source.Var(x.Var())
		solve.Objective = l.newCount(scaled{lo: big.NewInt(-grid.Top()), hi: big.NewInt(grid.Top())}).count
		l.system.Objective = &continuous.Objective{Column: l.columns[x.Var()], Grid: grid}
	}
	solve.Annotations = l.restateAnnotations(solve.Annotations)
}

// restateAnnotations has searches and warm starts speak of counts. They leave continuous floats to the simplex.
func (l *lowerer) restateAnnotations(annotations []fzn.Expr) []fzn.Expr {
	d, restated := l.draft, make([]fzn.Expr, len(annotations))
	for i, a := range annotations {
		switch name, args := d.Call(a); {
		case (name == "seq_search" || name == "warm_start_array") && len(args) == 1 && args[0].Kind() == fzn.KindArray:
			a = d.CallExpr(name, d.ArrayExpr(l.restateAnnotations(d.Elems(args[0]))))
		case name == "float_search" && len(args) >= 4:
			a = d.CallExpr("empty_annotation")
			if counts := l.countsAmong(d.Elems(args[0])); len(counts) > 0 {
				a = d.CallExpr("int_search", append([]fzn.Expr{d.ArrayExpr(counts)}, args[2:]...)...)
			}
		case name == "warm_start" && len(args) == 2 && args[0].Kind() == fzn.KindArray && args[1].Kind() == fzn.KindArray:
			a = l.restateWarmStart(d.Elems(args[0]), d.Elems(args[1]))
		}
		restated[i] = a
	}
	return restated
}

// countOf returns the variable that counts the units of a float, if there is one.
func (l *lowerer) countOf(x fzn.Expr) (count fzn.Expr, found bool) {
	if x.Kind() != fzn.KindVar || l.exact[x.Var()] == nil {
		return fzn.Expr{}, false
	}
	count = l.exact[x.Var()].count
	return count, count.Kind() == fzn.KindVar
}

func (l *lowerer) countsAmong(xs []fzn.Expr) (counts []fzn.Expr) {
	for _, x := range xs {
		if count, found := l.countOf(x); found {
			counts = append(counts, count)
		}
	}
	return counts
}

func (l *lowerer) restateWarmStart(xs, hints []fzn.Expr) fzn.Expr {
	var vars, values []fzn.Expr
	for i, x := range xs[:min(len(xs), len(hints))] {
		hint := hints[i]
		if x.Type() != fzn.TypeFloat {
			vars, values = append(vars, x), append(values, hint)
		} else if count, found := l.countOf(x); found && (hint.Kind() == fzn.KindInt || hint.Kind() == fzn.KindFloat && !math.IsInf(hint.Float(), 0)) {
			if n := nearest(over(l.number(hint), l.exact[x.Var()].unit)); fits(n) {
				vars, values = append(vars, count), append(values, fzn.IntExpr(n.Int64()))
			}
		}
	}
	return l.draft.CallExpr("warm_start", l.draft.ArrayExpr(vars), l.draft.ArrayExpr(values))
}

// restateOutputs makes the counts of printed floats outputs, so that solutions differ in those, and not in continuous ones.
func (l *lowerer) restateOutputs() {
	for i := range l.draft.Outputs {
		out := &l.draft.Outputs[i]
		if out.Type != fzn.TypeFloat {
			continue
		}
		elems := make([]fzn.Expr, len(out.Elems))
		for j, x := range out.Elems {
			count, found := l.countOf(x)
			if elems[j] = fzn.IntExpr(0); found {
				elems[j], l.draft.Var(count.Var()).Output = count, true
			}
		}
		out.Type, out.Elems = fzn.TypeInt, elems
	}
}
