package relax

// Exact certificates (Neumaier and Shcherbina, 2004). Any multiples of the rows add up to an inequality that
// holds. The simplex's duals, or its ray, are rounded to integers and the rows are added without error. The sum
// is then an ordinary linear constraint, which fails or prunes and explains itself. Wrong multipliers only make it useless.

import (
	"cmp"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

// The multipliers are scaled to keep within these, which leaves a factor of four for rounding.
const (
	mostCoefficient = 1 << 60
	mostExtent      = 1 << 124
)

// A multiple is an integer times a row. A positive one uses its upper bound, and a negative one its lower.
type multiple struct {
	factor int64
	row    *row
}

// An inequality says Σ coefs[j] * column j <= bound.
type inequality struct {
	coefs     []int64
	bound     exact.Wide
	multiples []multiple // that it is the sum of
}

// combine adds up rows by the simplex's multipliers, with the objective's row if that is not nil.
// It fails if they cannot be scaled into range, and returns the terms that it visited.
func (q *inequality) combine(rows []*row, multipliers []simplex.Term, objective *row) (work int, ok bool) {
	var weight, extent float64
	if objective != nil {
		weight, extent = objective.heaviest, objective.extent
	}
	for _, y := range multipliers {
		weight += math.Abs(y.Value) * max(1, rows[y.Index].heaviest)
		extent += math.Abs(y.Value) * rows[y.Index].extent
	}
	room := min(mostCoefficient/weight, mostExtent/extent)
	if !(room > 0) || math.IsInf(room, 0) || objective != nil && room < 1 {
		return len(multipliers), false
	}
	// Rounding towards zero keeps within the limits. The scale is a power of two, so it adds no error of its own.
	scale := math.Ldexp(1, math.Ilogb(room))
	if q.multiples = q.multiples[:0]; objective != nil {
		q.multiples = append(q.multiples, multiple{int64(scale), objective})
	}
	for _, y := range multipliers {
		factor, r := -int64(y.Value*scale), rows[y.Index]
		if factor > 0 && r.Hi != exact.NoHi || factor < 0 && r.Lo != exact.NoLo {
			q.multiples = append(q.multiples, multiple{factor, r})
		}
	}
	clear(q.coefs)
	q.bound = exact.Wide{}
	for _, m := range q.multiples {
		for _, t := range m.row.Terms {
			q.coefs[t.Col] += m.factor * t.Coef
		}
		q.bound, work = q.bound.AddMul(m.factor, m.side()), work+8+len(m.row.Terms)
	}
	return work, true
}

func (m multiple) side() int64 {
	if m.factor > 0 {
		return m.row.Hi
	}
	return m.row.Lo
}

// A premise is a bound that keeps a term of an inequality above its least at the root.
type premise struct {
	rise  int64 // by how much, saturated; zero if it is supposed anyway
	coef  int64
	bound int64
	col   int32
}

// An inference is a bound on a column, or a failure, with the premises of its certificate.
type inference struct {
	excess     int64 // how much of the rises it can do without
	beyond     int64 // the nearest value that it rules out
	col        int32
	first, end int32 // in ledger.premises
}

// A ledger turns inequalities into inferences, and explains those that are on the trail.
type ledger struct {
	*columns
	premises   []premise
	inferences []inference
	height     core.Cell // how many inferences still stand
	audit      audit
	stated     []premise // in the checked build, those of the latest explanation
}

// apply infers what an inequality says within the present bounds: a failure, a bound on the cost
// at the floor and, if fixing, bounds on the other columns (reduced-cost fixing).
func (l *ledger) apply(e *core.Engine, q *inequality, fixing bool) bool {
	l.inferences, l.premises = l.inferences[:e.Load(l.height)], l.premises[:0]
	if n := len(l.inferences); n > 0 {
		l.premises = l.premises[:l.inferences[n-1].end]
	}
	wide := q.bound
	for j, coef := range q.coefs {
		if coef != 0 {
			wide = wide.AddMul(-coef, l.now.Least(exact.Term{Coef: coef, Col: int32(j)}))
		}
	}
	first, noted := int32(len(l.premises)), false
	because := func(col int32, beyond, excess int64) core.Reason {
		if !noted {
			noted = true
			l.notePremises(q)
			l.audit.derived(l.columns, q, len(l.inferences))
		}
		l.inferences = append(l.inferences, inference{excess, beyond, col, first, int32(len(l.premises))})
		if e.Level() > 0 {
			e.Store(l.height, int64(len(l.inferences)))
		}
		return e.Lazy(uint32(len(l.inferences) - 1))
	}
	slack := wide.Saturate()
	if slack < 0 {
		return e.Fail(because(exact.NoColumn, 0, -slack-1))
	}
	for j, coef := range q.coefs {
		c, lo, hi, step := &l.all[j], l.now.Lo[j], l.now.Hi[j], exact.Abs(coef)
		isCost := int32(j) == l.cost()
		if coef == 0 || lo == hi || hi-lo == 1 && step <= slack || c.kind == hidden || isCost && e.Level() > e.Floor() || !isCost && !fixing {
			continue
		}
		steps := wide.Quotient(step)
		if steps >= hi-lo {
			continue
		}
		bound, beyond := c.atMost(lo+steps), lo+steps+1
		if coef < 0 {
			bound, beyond = c.atLeast(hi-steps), hi-steps-1
		}
		if !e.Holds(bound) && !e.Set(bound, because(int32(j), beyond, step-1-wide.AddMul(-steps, step).Saturate())) {
			return false
		}
	}
	return true
}

// notePremises appends those of an inequality, by rising weight, so that an explanation can drop the most.
func (l *ledger) notePremises(q *inequality) {
	first := len(l.premises)
	for j, coef := range q.coefs {
		t := exact.Term{Coef: coef, Col: int32(j)}
		if coef == 0 || l.now.Least(t) == l.root.Least(t) {
			continue
		}
		p := premise{coef: coef, bound: l.now.Least(t), col: t.Col}
		if p.bound != l.floor.Least(t) {
			p.rise = exact.Wide{}.AddMul(coef, p.bound-l.root.Least(t)).Saturate()
		}
		l.premises = append(l.premises, p)
	}
	slices.SortFunc(l.premises[first:], func(a, b premise) int { return cmp.Compare(a.rise, b.rise) })
}

// Explain spends the excess on leaving out premises, and what is left on weakening the others.
func (l *ledger) Explain(why *core.Explanation, payload uint32) {
	inferred := l.inferences[payload]
	excess := inferred.excess
	l.stated = l.stated[:0]
	for _, p := range l.premises[inferred.first:inferred.end] {
		c := &l.all[p.col]
		switch {
		case p.col == inferred.col:
			continue
		case p.rise > 0 && p.rise <= excess:
			excess -= p.rise
			continue
		case p.rise > 0:
			steps := excess / p.coef // towards the root's bound, which it does not reach
			p.bound, excess = p.bound-steps, excess-steps*p.coef
		}
		if p.coef > 0 {
			why.Add(c.atLeast(p.bound))
		} else {
			why.Add(c.atMost(p.bound))
		}
		if core.Checked {
			l.stated = append(l.stated, p)
		}
	}
	l.audit.explained(payload, inferred, l.stated)
}

// Satisfied is the inequality behind the latest explanation, for the checked build to hold that against.
func (l *ledger) Satisfied(a core.Assignment) bool { return l.audit.satisfied(a) }
