package load

import (
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// mostNesting is how many levels of sums within sums the objective is opened up to.
const mostNesting = 4

// objectiveSum returns a sum that the objective cannot be better than, or one with no terms.
func (l *loader) objectiveSum(goal search.Goal) search.Sum {
	objective := l.solve.objective[0]
	if bounds := l.bounds(objective); bounds.Lo == bounds.Hi {
		return search.Sum{}
	}
	f := flattener{loader: l, sign: 1, definers: map[fzn.VarID]int{}}
	if goal == search.Maximise {
		f.sign = -1
	}
	v := l.views[objective.Var()]
	longest := 0
	l.eachConstraint(needed, func(i int) {
		row, c := l.rows[i], l.call(i)
		switch {
		case row.read == nil:
		case row.order == equal && c.constraint.Defines != fzn.NoVar && l.views[c.constraint.Defines].root != v.root:
			f.definers[l.views[c.constraint.Defines].root] = i
		case len(c.operands(row.read)) > longest && f.boundingSum(i, viewTerm{1, v}) != nil:
			f.definers[v.root], longest = i, len(c.operands(row.read))
		}
	})
	f.add(viewTerm{1, v}, 0)
	if f.magnitude > 1<<60 {
		return search.Sum{}
	}
	return f.sum
}

// flattener writes the objective as a sum, replacing terms by the sums that define them.
type flattener struct {
	*loader
	sign      int64             // 1 to minimise, -1 to maximise
	definers  map[fzn.VarID]int // by root: a linear constraint, until it has been used
	sum       search.Sum
	magnitude float64
}

// boundingSum returns the sum that constraint i says the view of t cannot be better
// than, given the sign of t's coefficient; nil if it says no such thing.
func (f *flattener) boundingSum(i int, t viewTerm) *sum {
	row := f.rows[i]
	s := f.call(i).sum(row.read)
	at := slices.IndexFunc(s.terms, func(u viewTerm) bool { return u.root == t.root })
	if at < 0 || slices.ContainsFunc(s.terms[at+1:], func(u viewTerm) bool { return u.root == t.root }) {
		return nil
	}
	// In terms of t's view x, the constraint compares own*x + rest with zero.
	u := s.terms[at]
	relative := u.of(t.inverse())
	own := u.coef
	if relative.negated {
		own = -own
	}
	if own != 1 && own != -1 || row.order != equal && (row.order != atMost || (own < 0) != (f.sign*t.coef > 0)) {
		return nil
	}
	rest := &sum{terms: slices.Delete(slices.Clone(s.terms), at, at+1), constant: -own * (s.constant + u.coef*relative.offset)}
	for i := range rest.terms {
		rest.terms[i].coef *= -own
	}
	return rest
}

func (f *flattener) add(t viewTerm, depth int) {
	bounds := t.applyRange(f.classes[t.root].bounds)
	f.magnitude += math.Abs(float64(t.coef)) * (float64(magnitude(bounds)) + math.Abs(float64(t.offset)) + 1)
	if i, defined := f.definers[t.root]; defined && depth < mostNesting {
		delete(f.definers, t.root)
		if s := f.boundingSum(i, t); s != nil {
			f.magnitude += math.Abs(float64(t.coef) * float64(s.constant))
			f.sum.Constant += t.coef * s.constant
			for _, u := range s.terms {
				f.magnitude += math.Abs(float64(t.coef) * float64(u.coef))
				f.add(viewTerm{t.coef * u.coef, u.view}, depth+1)
			}
			return
		}
	}
	x, offset := f.offsetVar(t.view)
	f.sum.Terms, f.sum.Constant = append(f.sum.Terms, core.Term{Coef: t.coef, Var: x}), f.sum.Constant+t.coef*offset
}

// decisionVars returns the variables that the rest seem to follow from: those
// that the annotations name or, failing that, those that nothing defines.
func (l *loader) decisionVars() []core.IntVar {
	var vars []core.IntVar
	listed := make([]bool, len(l.classes))
	l.eachVar(l.solve.objective, func(id fzn.VarID) { listed[l.views[id].root] = true })
	list := func(id fzn.VarID) {
		if v, c := l.views[id], l.classOf(id); !listed[v.root] && c.role == needed && !c.fixed() {
			listed[v.root] = true
			x, _ := l.offsetVar(v)
			vars = append(vars, x)
		}
	}
	for _, p := range l.solve.phases {
		l.eachVar(p.vars, list)
	}
	for _, introduced := range [...]bool{false, true} {
		if len(vars) > 1 {
			break
		}
		for id := range fzn.VarID(len(l.views)) {
			if v := l.model.Var(id); !v.Defined && (introduced || !v.Introduced) {
				list(id)
			}
		}
	}
	return vars
}
