package floats

// The check of a solution against the float constraints as they were written. It shares nothing with their restating.

import (
	"math"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// tolerance is by how much a constraint may fail, relative to the magnitude of its terms or to 1.
const tolerance = 1e-6

// Verify returns an error for the first float domain or constraint that a restored solution violates.
func (l *Lowering) Verify(values []int64) error {
	m, v := l.Source, verifier{l, values}
	for id := range fzn.VarID(m.NumVars()) {
		if declared := m.Var(id); declared.Type == fzn.TypeFloat && !v.withinDomain(id) {
			return m.Errorf(declared.Pos, "the solution has %s = %v, against its declaration", m.UserName(id), v.value(m.VarExpr(id)))
		}
	}
	for i := range m.NumConstraints() {
		if c := m.Constraint(i); isFloatPredicate(m.PredicateName(c)) && !v.holds(m.PredicateName(c), m.Args(c)) {
			return m.ConstraintErrorf(c, "violated by the solution")
		}
	}
	return nil
}

type verifier struct {
	*Lowering
	values []int64
}

func (v verifier) value(x fzn.Expr) float64 {
	switch {
	case x.Kind() != fzn.KindVar:
		return x.Float()
	case x.Type() == fzn.TypeFloat:
		return math.Float64frombits(uint64(v.values[x.Var()]))
	default:
		return float64(v.values[x.Var()])
	}
}

func (v verifier) near(x fzn.Expr, want float64) bool {
	return math.Abs(v.value(x)-want) <= tolerance*max(1, math.Abs(want))
}

func (v verifier) withinDomain(id fzn.VarID) bool {
	x, ends, within := v.Source.VarExpr(id), intervals(v.Source, id), false
	for i := 0; i < len(ends); i += 2 {
		within = within || v.near(x, min(max(v.value(x), ends[i]), ends[i+1]))
	}
	assigned := v.Source.Var(id).Value
	return within && (assigned.Kind() == fzn.KindNone || v.near(x, v.value(assigned)))
}

func (v verifier) holds(name string, args []fzn.Expr) bool {
	at := func(i int) float64 { return v.value(args[i]) }
	switch name {
	case "float_abs":
		return v.near(args[1], math.Abs(at(0)))
	case "float_max":
		return v.near(args[2], max(at(0), at(1)))
	case "float_min":
		return v.near(args[2], min(at(0), at(1)))
	case "float_times":
		return v.near(args[2], at(0)*at(1))
	case "float_div":
		return at(1) != 0 && (v.near(args[2], at(0)/at(1)) || v.near(args[0], at(1)*at(2)))
	case "float_pow":
		return v.near(args[2], math.Pow(at(0), at(1)))
	case "array_float_maximum", "array_float_minimum":
		pick, xs := math.Max, v.Source.Elems(args[1])
		if name == "array_float_minimum" {
			pick = math.Min
		}
		extreme := v.value(xs[0])
		for _, x := range xs {
			extreme = pick(extreme, v.value(x))
		}
		return v.near(args[0], extreme)
	case "array_float_element", "array_var_float_element":
		i, xs := args[0].Value(v.values), v.Source.Elems(args[1])
		return 1 <= i && i <= int64(len(xs)) && v.near(args[2], v.value(xs[i-1]))
	}
	name, reified := strings.CutSuffix(name, "_reif")
	name, implied := strings.CutSuffix(name, "_imp")
	wanted := true
	if last := len(args) - 1; reified || implied {
		wanted, args = args[last].Value(v.values) != 0, args[:last]
	}
	mayHold, mayFail := v.compare(name, args)
	return wanted && mayHold || !wanted && (implied || mayFail)
}

// compare reports whether a comparison can count as true, and as false.
func (v verifier) compare(name string, args []fzn.Expr) (mayHold, mayFail bool) {
	var excess, size float64
	tied := true // the sides may be equal as floats although they differ
	add := func(coef float64, x fzn.Expr) {
		excess, size = excess+coef*v.value(x), size+math.Abs(coef*v.value(x))
		tied = tied && (coef == 0 || x.Kind() != fzn.KindVar || x.Type() != fzn.TypeFloat || v.exact[x.Var()] != nil)
	}
	last := len(args) - 1
	if strings.Contains(name, "_lin_") {
		for i, x := range v.Source.Elems(args[1]) {
			add(v.Source.Elems(args[0])[i].Float(), x)
		}
	} else {
		for _, x := range args[:last] {
			add(1, x)
		}
	}
	add(-1, args[last])
	// Between floats that follow from integers, it is the check of the integer model that tells less from equal.
	const distinguishable = 1e6
	margin := tolerance * max(1, size)
	tied = tied || size > distinguishable
	less, greater := excess < 0 || tied && excess <= margin, excess > 0 || tied && excess >= -margin
	same := math.Abs(excess) <= margin
	switch name[len(name)-2:] {
	case "le":
		return less || same, greater
	case "lt":
		return less, greater || same
	case "ge":
		return greater || same, less
	case "gt":
		return greater, less || same
	case "ne":
		return less || greater, same
	default:
		return same, less || greater
	}
}
