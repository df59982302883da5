package presolve

import (
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// locks says in which directions a change of a variable could break a constraint or raise the cost.
type locks struct{ up, down bool }

// fixUnlocked is dual fixing. If no constraint, nor the cost, minds a variable going
// down, then any solution stays one, and as good, with that variable at its least.
// Variables that an annotation names are left to the search that it asks for.
func (p *presolver) fixUnlocked() {
	locked := make([]locks, p.NumVars())
	lock := func(v normal.Var, up, down bool) {
		if v != normal.NoVar {
			locked[v] = locks{locked[v].up || up, locked[v].down || down}
		}
	}
	costRow, direction := p.costRow()
	for _, c := range p.Needed() {
		switch {
		case c.Reified || c.Kind != normal.Linear && c.Kind != normal.Clause && c.Kind != normal.AtMostOne:
			for v := range p.Vars(c) {
				lock(v, true, true)
			}
		case c.Kind == normal.Linear:
			minds := locks{up: c != costRow || direction > 0, down: c.Range.Lo != normal.NoBound && (c != costRow || direction < 0)}
			for _, t := range p.Terms(c) {
				lock(t.Var, t.Coef > 0 && minds.up || t.Coef < 0 && minds.down, t.Coef > 0 && minds.down || t.Coef < 0 && minds.up)
			}
			lock(c.Enforcer.Var(), !c.Enforcer.Negated(), c.Enforcer.Negated())
		default:
			for _, l := range p.Lits(c) {
				up := l.Negated() == (c.Kind == normal.Clause)
				lock(l.Var(), up, !up)
			}
		}
	}
	for v, searched := range p.searchedVariables() {
		v := normal.Var(v)
		if !p.Open(v) || searched || locked[v].up && locked[v].down {
			continue
		}
		value := p.Range(v).Lo
		if locked[v].down {
			value = p.Range(v).Hi
		}
		p.Confine(v.Ref(), normal.Exactly(value))
		p.did("variables fixed at their best bound")
	}
}

// costRow returns the equation that defines the cost, if the cost is in no other constraint and can
// follow it all the way down. A rise in the other terms raises the cost if direction is 1, and lowers it if -1.
func (p *presolver) costRow() (row *normal.Constraint, direction int64) {
	cost := p.Cost()
	if cost.IsConstant() {
		return nil, 0
	}
	for _, c := range p.Needed() {
		for v := range p.Vars(c) {
			if v != cost.Var() {
				continue
			}
			if row != nil {
				return nil, 0
			}
			row = c
		}
	}
	if row == nil || !row.Enforced() || !row.IsEquation() || !p.Total(row, cost.Var()) {
		return nil, 0
	}
	return row, -cost.Sign() * p.Coef(row, cost.Var())
}
