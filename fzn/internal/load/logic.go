package load

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// addLogic adds clauses, the Boolean connectives and set membership.
func addLogic(t table) {
	// FlatZinc reifies a connective by one more argument, under the same name.
	connective := func(name string, arity int, imply implication) {
		_, reified := t.relation(name, arity, imply)
		t[signature{name, arity + 1}], reified.clausal = reified, true
	}
	or := func(c call, guard core.Bool, negated bool) { c.implyClause(guard, negated, c.junctionArgs(), nil) }
	and := func(c call, guard core.Bool, negated bool) { c.implyClause(guard, !negated, nil, c.junctionArgs()) }
	connective("bool_or", 2, or)
	connective("bool_and", 2, and)
	connective("array_bool_or", 1, or)
	connective("array_bool_and", 1, and)
	connective("array_bool_xor", 1, implyOdd)
	t.relation("bool_clause", 2, func(c call, guard core.Bool, negated bool) {
		c.implyClause(guard, negated, c.elems(0), c.elems(1))
	})
	t[signature{"bool_clause_reif", 3}].clausal = true
	t.relation("set_in", 2, implyMember)
}

// junctionArgs returns the operands of a connective: its one array, or its two arguments.
func (c call) junctionArgs() []fzn.Expr {
	if len(c.args) == 1 {
		return c.elems(0)
	}
	return c.args
}

// implyClause posts guard -> some positive is true or some negative false; or guard -> the opposite.
func (c call) implyClause(guard core.Bool, negated bool, positives, negatives []fzn.Expr) {
	clause := c.scratch.clause[:0]
	clause = append(clause, guard.Not())
	for _, x := range positives {
		clause = append(clause, c.boolean(x))
	}
	for _, x := range negatives {
		clause = append(clause, c.boolean(x).Not())
	}
	c.scratch.clause = clause
	if !negated {
		c.engine.AddClause(clause...)
		return
	}
	for _, b := range clause[1:] {
		c.engine.AddClause(guard.Not(), b.Not())
	}
}

func implyOdd(c call, guard core.Bool, negated bool) {
	bs := c.varBools(0)
	if guard != core.True {
		broken := c.engine.NewBool()
		c.engine.AddClause(guard.Not(), broken.Not())
		bs = append(bs, broken)
	}
	globals.Parity(c.engine, bs, !negated)
}

func implyMember(c call, guard core.Bool, negated bool) {
	post := globals.Member
	if negated {
		post = globals.NotMember
	}
	bounds := c.bounds(c.args[0])
	set := c.parSet(1).Intersect(fzn.Set{bounds})
	if bounds.Lo == bounds.Hi {
		c.engine.AddClause(guard.Not(), constantBool((len(set) == 0) == negated))
		return
	}
	x, offset := c.offsetVar(c.views[c.args[0].Var()])
	post(c.engine, guard, x, engineRanges(view{offset: -offset}.applySet(set)))
}
