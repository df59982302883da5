package dominate

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// lazy implements dominance.Lazy. Conditions often have twenty times the variables of the model,
// and a jump from a solution needs none of them: only the variables that it changes.
type lazy struct {
	*definitions
	movable map[normal.Ref]core.IntVar // the targets of moves that search has; the rest follow from them

	vars   []core.IntVar
	images []int64
}

func newLazy(d *definitions) *lazy {
	m, l := d.Model, &lazy{definitions: d, movable: map[normal.Ref]core.IntVar{}}
	seen := make([]bool, m.Source.NumVars())
	for i := range d.declarations {
		for _, x := range d.declarations[i].Vars {
			if x.Kind() != fzn.KindVar || seen[x.Var()] {
				continue
			}
			seen[x.Var()] = true
			if r := m.Ref(x); !r.IsConstant() && m.Role(r.Var()) == normal.Needed {
				l.movable[r] = d.Var(r)
			}
		}
	}
	return l
}

func (l *lazy) Declare(into []dominance.Declaration) { l.declare(into) }

func (l *lazy) Apply(declaration int) ([]core.IntVar, []int64) {
	move := l.declarations[declaration].Move
	l.vars, l.images = l.vars[:0], l.images[:0]
	for i, target := range move.Vars {
		r := l.Model.Ref(target)
		x, found := l.movable[r]
		if !found {
			continue
		}
		value := l.evaluate(r)
		switch {
		case !move.Swap:
			value = l.Image(declaration, i)
		case value == move.A:
			value = move.B
		case value == move.B:
			value = move.A
		}
		l.vars, l.images = append(l.vars, x), append(l.images, value)
	}
	return l.vars, l.images
}
