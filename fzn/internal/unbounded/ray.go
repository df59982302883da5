package unbounded

import (
	"context"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// MayBeUnbounded reports whether nothing is known to stop the objective from improving for ever.
func (a *Analysis) MayBeUnbounded() bool {
	return a.optimising && !a.Partial && a.known.max(a.gain) == infinite && a.endless(a.gain.id())
}

// ProvesUnbounded looks for a ray: integer steps for the variables such that
// solution + t * steps is a solution for all large t, and ever better. The
// solution must give every variable its value.
func (a *Analysis) ProvesUnbounded(solution []int64) bool {
	if !a.MayBeUnbounded() {
		return false
	}
	c := cone{store: newStore(a.known.ctx), known: a.known, solution: solution, steps: map[normal.Var]side{}}
	c.always = c.constant(1)
	for _, id := range a.loose {
		if x := sideOf(id); a.endless(id) && a.known.magnitude(x) == infinite {
			c.steps[id] = c.newStep(stepLimit(a.known.max(x)), stepLimit(a.known.max(x.neg())))
			c.derived[c.steps[id].id()] = a.known.derived[id]
		}
	}
	for i := range a.known.rules {
		c.keep(&a.known.rules[i])
	}
	c.atLeast(c.steps[a.gain.id()]^a.gain.sign(), 1)
	if c.work = c.budget(); !c.propagate() {
		return false
	}
	c.enclose(c.vars, firstRadius)
	return !c.failed && c.solvable(c.ctx)
}

// endless reports whether a variable is declared with no bounds at all.
func (a *Analysis) endless(id normal.Var) bool {
	return int(id) < a.model.NumVars() && a.model.Endless(id)
}

func stepLimit(bound int64) int64 {
	if bound == infinite {
		return infinite
	}
	return 0
}

// A cone is the linear conditions on the steps of a ray from one solution.
type cone struct {
	*store
	known    *store
	solution []int64
	steps    map[normal.Var]side // of the model's variables that may move
	vars     []normal.Var        // the cone's own
	always   side
}

func (c *cone) newStep(up, down int64) side {
	x := c.newVar(up, down)
	c.vars = append(c.vars, x.id())
	return x
}

func (c *cone) moves(x side) bool {
	_, found := c.steps[x.id()]
	return found
}

// value returns x in the solution, or ±infinite for a constant at the end of the 64 bits.
func (c *cone) value(x side) int64 {
	value := c.known.max(sideOf(x.id()))
	if int(x.id()) < len(c.solution) {
		value = c.solution[x.id()]
	} else if !c.known.fixed(x) && value < 0 {
		value = -infinite
	}
	if x.sign() == backwards {
		return negate(value)
	}
	return value
}

// stepsOf returns the rule that compares a weighted sum of steps with zero.
func (c *cone) stepsOf(k kind, coefs []int64, xs ...side) rule {
	r := rule{kind: k, control: c.always}
	for i, x := range xs {
		if step, moves := c.steps[x.id()]; moves {
			r.addTerm(coefs[i], step^x.sign())
		}
	}
	return r
}

func (c *cone) require(k kind, coefs []int64, xs ...side) { c.post(c.stepsOf(k, coefs, xs...)) }

func (c *cone) post(r rule) {
	c.failed = c.failed || r.kind == opaque
	c.markResult(&r)
	c.add(r)
}

func (c *cone) freeze(xs ...side) {
	for _, x := range xs {
		if step, moves := c.steps[x.id()]; moves {
			c.limitMagnitude(step, 0)
		}
	}
}

// keep adds conditions under which a rule stays as the solution has it.
func (c *cone) keep(r *rule) {
	holds := c.value(r.control) == r.on()
	touched := false
	for _, x := range r.args {
		touched = touched || c.moves(x)
	}
	switch x := r.args; {
	case !touched, !holds && r.half:
	case r.kind == atMost && holds:
		c.require(atMost, r.coefs, x...)
	case r.kind == atMost:
		c.require(atMost, r.coefs, negated(append([]side(nil), x...))...)
	case r.kind == equal && holds, r.kind == unequal && !holds:
		c.require(equal, r.coefs, x...)
	case r.kind.linear(), r.kind == member && !holds, r.kind == distinct && holds:
		// A line that starts outside a finite set of values ends outside it.
	case holds:
		c.keepFunction(r)
	default:
		c.freeze(x...)
	}
}

// keepFunction holds enough arguments still to make a function linear in the others.
func (c *cone) keepFunction(r *rule) {
	k, x, minus := r.kind, r.args, []int64{1, -1}
	switch k {
	case product:
		moving, still := x[1], x[2]
		if !c.moves(moving) {
			moving, still = still, moving
		}
		c.freeze(still)
		c.require(equal, []int64{-1, c.value(still)}, x[0], moving)
	case quotient, remainder:
		c.keepDivision(k, x[0], x[1], x[2])
	case maximum:
		leader := x[1]
		for _, y := range x[1:] {
			c.require(atMost, minus, y, x[0])
			if c.value(y) > c.value(leader) || c.value(y) == c.value(leader) && !c.moves(leader) {
				leader = y
			}
		}
		c.require(equal, minus, leader, x[0])
	case element:
		c.freeze(x[1])
		c.require(equal, minus, x[0], x[2+c.value(x[1])+r.constant])
	default:
		c.freeze(x...)
	}
}

// keepDivision moves the dividend away from zero by multiples of the divisor.
func (c *cone) keepDivision(k kind, result, dividend, divisor side) {
	c.freeze(divisor)
	if c.value(dividend)%c.value(divisor) != 0 {
		c.require(atMost, []int64{-c.value(dividend) / abs(c.value(dividend))}, dividend)
	}
	if k == quotient {
		c.require(equal, []int64{-1, c.value(divisor)}, dividend, result)
		return
	}
	c.freeze(result)
	multiple := c.stepsOf(equal, []int64{-1}, dividend)
	multiple.addTerm(c.value(divisor), c.newStep(infinite, infinite))
	c.post(multiple)
}

// solvable reports whether a short search finds steps. All must be enclosed.
func (c *cone) solvable(ctx context.Context) bool {
	const mostConflicts = 1000
	e := core.New()
	defer context.AfterFunc(ctx, e.Interrupt)()
	vars := make([]core.IntVar, len(c.upper))
	for _, id := range c.vars {
		x := sideOf(id)
		vars[x] = e.NewInt(c.min(x), c.max(x))
		vars[x.neg()] = vars[x].Neg()
	}
	for _, r := range c.rules {
		terms := make([]core.Term, len(r.args))
		for i, x := range r.args {
			terms[i] = core.Term{Coef: r.coefs[i], Var: vars[x]}
		}
		if r.kind == equal {
			globals.LinearEqual(e, core.True, terms, 0)
		} else {
			globals.LinearAtMost(e, core.True, terms, 0)
		}
	}
	for !e.Inconsistent() && e.Conflicts() < mostConflicts {
		switch e.Propagate() {
		case core.Interrupted:
			return false
		case core.Conflict:
			if !e.Learn() {
				return false
			}
		default:
			decision, open := e.Unfixed()
			if !open {
				return true
			}
			e.Decide(decision)
		}
	}
	return false
}
