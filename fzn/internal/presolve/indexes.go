package presolve

import (
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

func (p *presolver) confineAllIndexes() {
	for _, c := range p.Needed() {
		if c.Enforced() {
			p.confineIndexes(c)
		}
	}
}

// confineIndexes keeps whatever indexes an array in an enforced constraint within that array.
func (p *presolver) confineIndexes(c *normal.Constraint) {
	confine := func(length int, indexes ...normal.Ref) {
		for _, x := range indexes {
			if p.Confine(x, fzn.Range{Lo: 0, Hi: int64(length - 1)}) {
				p.did("tightened bounds")
			}
		}
	}
	switch c.Kind {
	case normal.Element:
		l := p.Lookup(c)
		confine(l.Rows, l.Row)
		confine(l.Columns, l.Column)
	case normal.FirstTrue:
		confine(c.Arity()-1, p.Args(c)[0])
	case normal.Circuit, normal.Subcircuit:
		confine(c.Arity(), p.Args(c)...)
	case normal.Inverse:
		f, g := p.Halves(c)
		p.Infeasible = p.Infeasible || len(f) != len(g)
		confine(len(f), p.Args(c)...)
	case normal.BinPacking:
		loads, bins := p.Halves(c)
		confine(len(loads), bins...)
	case normal.Regular:
		confine(p.Automaton(c).Symbols, p.Args(c)...)
	}
}
