package presolve

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// tightenBounds propagates bounds through sums, logic and functions, to a fixpoint
// or until half the budget is spent: round a cycle they may creep, which the engine sees through.
func (p *presolver) tightenBounds() {
	n := newNarrower(p)
	for i := range p.Needed() {
		n.wake(i)
	}
	n.propagate(p.work / 2)
	n.commit()
}

// A narrower propagates bounds on a copy of them, which is quicker to read than the domains.
type narrower struct {
	*presolver
	uses   normal.Uses
	ranges []fzn.Range // by variable
	failed bool

	queue  []int32
	queued []bool // by constraint
}

func newNarrower(p *presolver) *narrower {
	n := &narrower{presolver: p, uses: p.Uses(), ranges: make([]fzn.Range, p.NumVars()), queued: make([]bool, len(p.Constraints))}
	for v := range n.ranges {
		n.ranges[v] = p.Range(normal.Var(v))
	}
	return n
}

func (n *narrower) wake(i int32) {
	if !n.queued[i] {
		n.queue, n.queued[i] = append(n.queue, i), true
	}
}

// propagate stops early if the budget falls to reserve.
func (n *narrower) propagate(reserve int) {
	for next := 0; next < len(n.queue); next++ {
		i := n.queue[next]
		n.queued[i] = false
		if c := &n.Constraints[i]; !n.failed && n.work > reserve && n.spend(1+c.Arity()) {
			n.apply(c)
		}
	}
}

// commit makes the bounds those of the model.
func (n *narrower) commit() {
	n.Infeasible = n.Infeasible || n.failed
	for v, r := range n.ranges {
		if v := normal.Var(v); !n.Infeasible && r != n.Range(v) && n.Confine(v.Ref(), r) {
			n.did("tightened bounds")
		}
	}
}

func (n *narrower) bounds(x normal.Ref) fzn.Range {
	if x.IsConstant() {
		return normal.Exactly(x.Offset)
	}
	a, b := x.Apply(n.ranges[x.Var()].Lo), x.Apply(n.ranges[x.Var()].Hi)
	return fzn.Range{Lo: min(a, b), Hi: max(a, b)}
}

func (n *narrower) holds(l normal.Lit) bool { return n.bounds(l.Ref()).Lo == 1 }
func (n *narrower) assign(l normal.Lit)     { n.limit(l.Ref(), normal.Exactly(1)) }

// limit keeps x within a range.
func (n *narrower) limit(x normal.Ref, to fzn.Range) {
	old := n.bounds(x)
	to = fzn.Range{Lo: max(to.Lo, old.Lo), Hi: min(to.Hi, old.Hi)}
	if n.failed = n.failed || to.Lo > to.Hi; n.failed || to == old {
		return
	}
	v, a, b := x.Var(), x.Unapply(to.Lo), x.Unapply(to.Hi)
	n.ranges[v] = fzn.Range{Lo: min(a, b), Hi: max(a, b)}
	n.work -= len(n.uses.Of(v))
	for _, i := range n.uses.Of(v) {
		n.wake(i)
	}
}

func (n *narrower) apply(c *normal.Constraint) {
	enforced, denied := n.holds(c.Enforcer), n.holds(c.Enforcer.Not())
	switch {
	case denied && !c.Reified:
	case c.Kind.IsSum() && n.Fits(c):
		n.applySum(c, enforced, denied)
	case c.Kind == normal.Linear && enforced:
		n.applyWideSum(c)
	case c.Kind == normal.Clause:
		n.applyClause(c, enforced, denied)
	case c.Kind == normal.AtMostOne:
		n.applyAtMostOne(n.Lits(c))
	case c.Kind.IsFunction() && enforced:
		n.applyFunction(c)
	}
}

// conclude tells the enforcer that its relation is known to hold, or not to.
func (n *narrower) conclude(c *normal.Constraint, holds bool) {
	if !holds {
		n.assign(c.Enforcer.Not())
	} else if c.Reified {
		n.assign(c.Enforcer)
	}
}

func (n *narrower) applySum(c *normal.Constraint, enforced, denied bool) {
	var activity fzn.Range
	terms, r := n.Terms(c), c.Range
	for _, t := range terms {
		a, b := t.Coef*n.ranges[t.Var].Lo, t.Coef*n.ranges[t.Var].Hi
		activity = fzn.Range{Lo: activity.Lo + min(a, b), Hi: activity.Hi + max(a, b)}
	}
	if inside := r.Lo <= activity.Lo && activity.Hi <= r.Hi; inside || activity.Hi < r.Lo || r.Hi < activity.Lo {
		n.conclude(c, inside != (c.Kind == normal.NotEqual))
		return
	}
	if c.Kind == normal.NotEqual {
		enforced, denied = false, enforced
	}
	switch {
	case enforced:
	case denied && r.Lo <= activity.Lo:
		r = fzn.Range{Lo: r.Hi + 1, Hi: activity.Hi}
	case denied && activity.Hi <= r.Hi:
		r = fzn.Range{Lo: activity.Lo, Hi: r.Lo - 1}
	default:
		return
	}
	up, down := r.Hi-activity.Lo, activity.Hi-max(r.Lo, activity.Lo) // how far the sum can rise from its least, and fall from its greatest
	for _, t := range terms {
		x, size := t.Var.Ref(), max(t.Coef, -t.Coef)
		if t.Coef < 0 {
			x = x.Neg()
		}
		if b := n.bounds(x); size*(b.Hi-b.Lo) > min(up, down) {
			n.limit(x, fzn.Range{Lo: b.Hi - down/size, Hi: b.Lo + up/size})
		}
	}
}

// applyWideSum bounds a total with a vast domain by its other terms, which spares the sum exact arithmetic.
func (n *narrower) applyWideSum(c *normal.Constraint) {
	const vast = 1 << 60
	var total normal.Ref
	var rest fzn.Range
	var magnitude float64
	for _, t := range n.Terms(c) {
		r := n.ranges[t.Var]
		size := math.Abs(float64(t.Coef)) * float64(max(-r.Lo, r.Hi))
		if size >= vast && total.IsConstant() && (t.Coef == 1 || t.Coef == -1) {
			if total = t.Var.Ref(); t.Coef < 0 {
				total = total.Neg()
			}
			continue
		}
		if magnitude += size; magnitude >= vast {
			return
		}
		rest = fzn.Range{Lo: rest.Lo + min(t.Coef*r.Lo, t.Coef*r.Hi), Hi: rest.Hi + max(t.Coef*r.Lo, t.Coef*r.Hi)}
	}
	if total.IsConstant() {
		return
	}
	to := normal.AtMost(c.Range.Hi - rest.Lo)
	if c.Range.Lo != normal.NoBound {
		to.Lo = c.Range.Lo - rest.Hi
	}
	n.limit(total, to)
}

func (n *narrower) applyClause(c *normal.Constraint, enforced, denied bool) {
	last, open := normal.False, 0
	for _, l := range n.Lits(c) {
		switch {
		case n.holds(l):
			n.conclude(c, true)
			return
		case denied:
			n.assign(l.Not())
		case !n.holds(l.Not()):
			last, open = l, open+1
		}
	}
	if open == 0 {
		n.conclude(c, false)
	} else if open == 1 && enforced {
		n.assign(last)
	}
}

func (n *narrower) applyAtMostOne(lits []normal.Lit) {
	for i, l := range lits {
		if !n.holds(l) {
			continue
		}
		for j, other := range lits {
			if j != i {
				n.assign(other.Not())
			}
		}
		return
	}
}

func (n *narrower) applyFunction(c *normal.Constraint) {
	args := n.Args(c)
	if c.Kind == normal.Element { // which costs the cells that it can reach
		rows, columns := n.bounds(args[1]), n.bounds(args[2])
		cells := int(rows.Hi-rows.Lo+1) * int(columns.Hi-columns.Lo+1)
		if cells > mostCellsScanned {
			return
		}
		n.work -= cells
	}
	if image, known := n.Image(c, n.bounds); known {
		n.limit(args[0], image)
	}
	if c.Kind == normal.Maximum {
		for _, x := range args[1:] {
			n.limit(x, normal.AtMost(n.bounds(args[0]).Hi))
		}
	}
}
