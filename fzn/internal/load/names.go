package load

import (
	"fmt"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// Names puts the engine's atoms in the model's terms. It takes nothing from the engine but their meaning.
type Names struct {
	in     *Instance
	ints   map[core.IntVar]alias
	bools  map[core.Bool]alias // as 0 and 1
	misses int
}

// An alias is a variable of the source that equals sign * one of the engine's + offset.
type alias struct {
	id           fzn.VarID
	sign, offset int64
}

// Names returns those of the instance.
func (in *Instance) Names() *Names {
	n := &Names{in: in}
	n.gather()
	return n
}

// gather gives each variable its first alias that the modeller named, or else its first.
func (n *Names) gather() {
	in, m := n.in, n.in.Model
	best := map[normal.Var]alias{}
	for id := range fzn.VarID(m.Source.NumVars()) {
		r := m.Ref(m.Source.VarExpr(id))
		if held, known := best[r.Var()]; !r.IsConstant() && (!known || m.Source.IsNamed(id) && !m.Source.IsNamed(held.id)) {
			best[r.Var()] = alias{id, r.Sign(), r.Offset}
		}
	}
	n.ints, n.bools = map[core.IntVar]alias{}, map[core.Bool]alias{}
	nameInt := func(x core.IntVar, a alias) { n.ints[x], n.ints[x.Neg()] = a, alias{a.id, -a.sign, a.offset} }
	for v, a := range best {
		switch h := in.handles[v]; {
		case !h.created:
		case m.IsBool(v):
			b := core.Bool(h.id)
			n.bools[b], n.bools[b.Not()] = a, alias{a.id, -a.sign, a.offset + a.sign}
		default:
			nameInt(core.IntVar(h.id), a)
		}
	}
	for r, x := range in.shifted {
		if a, known := best[r.Var()]; known {
			nameInt(x, alias{a.id, a.sign * r.Sign(), a.offset - a.sign*r.Sign()*r.Offset})
		}
	}
}

// Atom writes an atom as MiniZinc would. A variable that only the solver has begins with an underscore.
func (n *Names) Atom(atom core.Atom) string {
	atom = n.in.Engine.Meaning(atom)
	a, known := n.find(atom)
	if !known { // it may have been made since, so look again, but ever more rarely
		if n.misses++; n.misses&(n.misses-1) == 0 {
			n.gather()
			a, known = n.find(atom)
		}
	}
	switch source := n.in.Model.Source; {
	case !known && atom.Relation() == core.Boolean && atom.Bool() > atom.Bool().Not():
		return "not _" + atom.Not().String()
	case !known:
		return "_" + atom.String()
	case atom.Relation() != core.Boolean:
		operator := [...]string{core.AtLeast: ">=", core.Equal: "=", core.NotEqual: "!="}[atom.Relation()]
		if operator == ">=" && a.sign < 0 {
			operator = "<="
		}
		return fmt.Sprintf("%s %s %d", source.UserName(a.id), operator, a.sign*atom.Value()+a.offset)
	case source.Var(a.id).Type != fzn.TypeBool:
		return fmt.Sprintf("%s = %d", source.UserName(a.id), a.sign+a.offset)
	case a.sign < 0:
		return "not " + source.UserName(a.id)
	default:
		return source.UserName(a.id)
	}
}

func (n *Names) find(atom core.Atom) (a alias, known bool) {
	if atom.Relation() == core.Boolean {
		a, known = n.bools[atom.Bool()]
	} else {
		a, known = n.ints[atom.Var()]
	}
	return a, known
}
