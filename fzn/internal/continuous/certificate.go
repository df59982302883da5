package continuous

// Certificates. For any multipliers y on the rows, cost·x >= Σ y_i b_i + Σ d_j x_j with d = cost - Σ y_i a_i, and the
// right side is least with each column at a bound. So however wrong y is, the result holds as long as the errors of
// this one sum are taken off it. With no cost, a positive result says that there is no solution.

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

type certificate struct {
	bound   float64     // that the cost is at least; negative infinity if nothing is proved
	guards  []condition // of the rows that it uses
	leaning []lean      // the bounds of discrete columns that it uses

	reduced []reducedCost // by column
	atoms   []core.Atom
}

type reducedCost struct {
	value, size float64
	terms       int
}

// A lean says that the bound rises by from least to most for each unit by which a variable passes its lower bound, at.
type lean struct {
	x           core.IntVar
	at          int64
	least, most float64
}

func newCertificate(columns int) certificate {
	return certificate{reduced: make([]reducedCost, columns)}
}

// certify works out the bound that some multipliers prove on weight times the cost.
func (t *Theory) certify(multipliers []simplex.Term, weight float64) {
	clear(t.reduced)
	t.reduced[t.cost] = reducedCost{value: weight * t.costSign, size: math.Abs(weight * t.costSign)}
	t.guards, t.leaning = t.guards[:0], t.leaning[:0]
	var total, size float64
	work := 2 * len(t.columns)
	for _, y := range multipliers {
		r := &t.rows[y.Index]
		end := r.lo
		if y.Value < 0 {
			end = r.hi
		}
		if !t.active[y.Index] || math.IsInf(end, 0) {
			continue
		}
		if total, size = total+y.Value*end, size+math.Abs(y.Value*end); r.guard.exists {
			t.guards = append(t.guards, r.guard)
		}
		for _, a := range r.terms {
			d := &t.reduced[a.Index]
			d.value, d.size, d.terms = d.value-y.Value*a.Value, max(d.size+math.Abs(y.Value*a.Value), math.SmallestNonzeroFloat64), d.terms+1
		}
		work += len(r.terms)
	}
	for j, d := range t.reduced {
		if d.size != 0 {
			least := t.leastTerm(j, d.value, errorOf(d.terms, d.size))
			total, size = total+least, size+math.Abs(least)
		}
	}
	t.e.Spend(work / 2)
	if t.bound = total - errorOf(len(multipliers)+len(t.columns), size); !(math.Abs(t.bound) < Infinite) {
		t.bound = math.Inf(-1)
	}
}

// leastTerm returns the least value of a column times a coefficient that is within doubt of d.
func (t *Theory) leastTerm(j int, d, doubt float64) float64 {
	c := &t.columns[j]
	if !(math.Abs(d) > doubt) {
		return -(math.Abs(d) + doubt) * max(-c.least, c.most)
	}
	at := c.least
	if d < 0 {
		at = c.most
	}
	if j >= t.continuous {
		l := t.leanOn(j, d < 0)
		l.least, l.most = (math.Abs(d)-doubt)*c.scale, (math.Abs(d)+doubt)*c.scale
		t.leaning, at = append(t.leaning, l), math.Copysign(c.scale, d)*float64(l.at)
	}
	return d*at - doubt*math.Abs(at)
}

func (t *Theory) leanOn(j int, upper bool) lean {
	if upper {
		return lean{x: t.vars[j].Neg(), at: -t.to[j], most: math.Inf(1)}
	}
	return lean{x: t.vars[j], at: t.from[j], most: math.Inf(1)}
}

// reason returns what the certificate rests on, and some more atoms. It does without
// the bounds whose loss would lower the result by less than spare in all.
func (t *Theory) reason(spare float64, more ...core.Atom) core.Reason {
	e := t.e
	spare *= 1 - errorOf(len(t.leaning), 1)
	t.atoms = append(t.atoms[:0], more...)
	for _, g := range t.guards {
		if x, end := t.vars[g.column], t.endOf(g.column, g.end); g.end == 0 {
			t.atoms = append(t.atoms, x.AtMost(end))
		} else {
			t.atoms = append(t.atoms, x.AtLeast(end))
		}
	}
	for _, l := range t.leaning {
		switch loss := l.most * float64(l.at-e.RootMin(l.x)) * (1 + errorOf(len(t.leaning), 1)); {
		case l.at <= e.RootMin(l.x):
		case loss < spare:
			spare -= loss
		default:
			t.atoms = append(t.atoms, l.x.AtLeast(l.at))
		}
	}
	e.Spend(len(t.leaning))
	return e.Because(t.atoms...)
}

// fixByReducedCosts rules out the values of discrete columns at which the certificate's bound would pass the cutoff.
func (t *Theory) fixByReducedCosts() bool {
	e, room := t.e, (t.cutoff()-t.bound)*(1+errorOf(0, 1))
	var why core.Reason
	explained := false
	for _, l := range t.leaning {
		if steps := math.Floor(room / l.least); steps < min(float64(e.Max(l.x)-l.at), 1<<50) {
			if !explained {
				why, explained = t.reason(0, t.costVar.AtMost(e.Max(t.costVar))), true
			}
			if !e.SetMax(l.x, l.at+int64(steps), why) {
				return false
			}
		}
	}
	return true
}
