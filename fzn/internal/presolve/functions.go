package presolve

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// simplifyFunction restates a function that the domains of its inputs have made linear, or logic.
func (p *presolver) simplifyFunction(c *normal.Constraint) {
	if !c.Enforced() {
		return
	}
	args := p.Args(c)
	result, inputs := args[0], args[1:]
	switch {
	case !slices.ContainsFunc(inputs, func(x normal.Ref) bool { return !x.IsConstant() }):
		if value, defined := p.Compute(c, nil); defined {
			p.Confine(result, normal.Exactly(value))
		} else {
			p.Infeasible = true
		}
		p.remove(c, settled)
	case c.Kind == normal.Product:
		p.simplifyProduct(c, result, inputs[0], inputs[1])
	case c.Kind == normal.Abs && p.Bounds(inputs[0]).Lo >= 0:
		p.makeAffine(c, 1, inputs[0], 0)
	case c.Kind == normal.Abs && p.Bounds(inputs[0]).Hi <= 0:
		p.makeAffine(c, -1, inputs[0], 0)
	case c.Kind == normal.Maximum:
		p.simplifyMaximum(c)
	case c.Kind == normal.Element:
		p.simplifyElement(c, p.Lookup(c))
	}
}

// makeAffine makes a function say that its result is slope * x + base.
func (p *presolver) makeAffine(c *normal.Constraint, slope int64, x normal.Ref, base int64) {
	result := p.Args(c)[0]
	p.sum = p.sum[:0]
	p.sum.Add(1, result)
	p.sum.Add(-slope, x)
	p.SetSum(c, normal.Linear, p.sum, normal.Exactly(base))
	c.Defines = result.Var()
	p.did(restated)
}

func (p *presolver) isLiteral(x normal.Ref) bool {
	return p.Bounds(x) == fzn.Range{Lo: 0, Hi: 1} && p.IsBool(x.Var())
}

func (p *presolver) simplifyProduct(c *normal.Constraint, result, x, y normal.Ref) {
	switch {
	case x.IsConstant():
		p.makeAffine(c, x.Offset, y, 0)
	case y.IsConstant():
		p.makeAffine(c, y.Offset, x, 0)
	case p.isLiteral(x) && p.isLiteral(y) && p.isLiteral(result):
		p.SetLits(c, normal.Clause, []normal.Lit{x.Lit().Not(), y.Lit().Not()})
		c.Enforcer, c.Reified = result.Lit().Not(), true
		p.did(restated)
	}
}

// simplifyMaximum drops the inputs that cannot pass the one with the greatest lower bound.
func (p *presolver) simplifyMaximum(c *normal.Constraint) {
	args := p.Args(c)
	leader := args[1]
	for _, x := range args[2:] {
		if p.Bounds(x).Lo > p.Bounds(leader).Lo {
			leader = x
		}
	}
	rivals := slices.DeleteFunc(args[1:], func(x normal.Ref) bool { return x != leader && p.Bounds(x).Hi <= p.Bounds(leader).Lo })
	if p.SetArgs(c, normal.Maximum, args[:1+len(rivals)]); len(rivals) == 1 {
		p.makeAffine(c, 1, leader, 0)
	}
}

func (p *presolver) simplifyElement(c *normal.Constraint, l normal.Lookup) {
	if !l.Row.IsConstant() {
		return
	}
	columns := p.Bounds(l.Column)
	switch first, last := l.Cell(l.Row.Offset, columns.Lo), l.Cell(l.Row.Offset, columns.Hi); {
	case columns.Lo == columns.Hi:
		p.makeAffine(c, 1, first, 0)
	case columns.Hi == columns.Lo+1 && first.IsConstant() && last.IsConstant():
		p.makeAffine(c, last.Offset-first.Offset, l.Column.Plus(-columns.Lo), first.Offset)
	}
}
