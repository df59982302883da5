package load

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// function is a predicate in which one argument is a function of the others.
type function struct {
	arity, result int
	viewArgs      int
	post          func(call)
	// image yields ranges that together hold every result. It returns false if
	// yield did, or if it cannot tell.
	image func(c call, yield func(fzn.Range) bool) bool
	// definedOn, for a partial function, lists the arguments that it restricts.
	definedOn func(call) []restriction
}

// restriction is the values of an argument for which a function is defined.
type restriction struct {
	arg     int
	allowed fzn.Set
}

// function adds a function with its _imp and _reif forms.
func (t table) function(name string, f function) {
	plain, _ := t.relation(name, f.arity, f.imply)
	*plain = predicate{post: f.post, defines: f.defines, viewArgs: f.viewArgs}
}

func (f function) restrictions(c call) []restriction {
	if f.definedOn == nil {
		return nil
	}
	return f.definedOn(c)
}

func (f function) defines(c call) fzn.VarID {
	result := c.args[f.result]
	if result.Kind() != fzn.KindVar {
		return fzn.NoVar
	}
	for _, r := range f.restrictions(c) {
		for _, values := range c.values(c.args[r.arg]) {
			if !covers(r.allowed, values) {
				return fzn.NoVar
			}
		}
	}
	if !f.image(c, func(r fzn.Range) bool { return c.canTake(result.Var(), r) }) {
		return fzn.NoVar
	}
	return result.Var()
}

// imply applies the function to stand-ins, which equal the arguments where
// those are allowed, and lets the guard speak of the outcome.
func (f function) imply(c call, guard core.Bool, negated bool) {
	e := c.engine
	c.standIns = map[int]core.IntVar{}
	var parts []core.Bool // the constraint holds when all these do
	for _, r := range f.restrictions(c) {
		allowed := r.allowed.Intersect(c.values(c.args[r.arg]))
		if len(allowed) == 0 {
			e.AddClause(guard.Not(), constantBool(negated))
			return
		}
		arg, standIn := c.varInt(r.arg), c.newInt(allowed)
		valid := c.reifyEqual(arg, standIn)
		globals.NotMember(e, valid.Not(), arg, engineRanges(allowed))
		e.AddClause(valid, e.BoolOf(standIn.Is(allowed[0].Lo)))
		c.standIns[r.arg], parts = standIn, append(parts, valid)
	}
	hull := fzn.Range{Lo: core.MaxValue, Hi: -core.MaxValue}
	if !f.image(c, func(r fzn.Range) bool {
		hull = fzn.Range{Lo: min(hull.Lo, r.Lo), Hi: max(hull.Hi, r.Hi)}
		return -core.MaxValue <= r.Lo && r.Hi <= core.MaxValue
	}) {
		c.failf("cannot be reified, as its result may be undefined or past ±%d: narrow the domains", int64(core.MaxValue))
		return
	}
	result := e.NewInt(hull.Lo, hull.Hi)
	parts = append(parts, c.reifyEqual(c.varInt(f.result), result))
	c.standIns[f.result] = result
	f.post(c)
	someFails := []core.Bool{guard.Not()}
	for _, part := range parts {
		if someFails = append(someFails, part.Not()); !negated {
			e.AddClause(guard.Not(), part)
		}
	}
	if negated {
		e.AddClause(someFails...)
	}
}

func (l *loader) reifyEqual(x, y core.IntVar) core.Bool {
	b, terms := l.engine.NewBool(), []core.Term{{Coef: 1, Var: x}, {Coef: -1, Var: y}}
	globals.LinearEqual(l.engine, b, terms, 0)
	globals.LinearNotEqual(l.engine, b.Not(), terms, 0)
	return b
}
