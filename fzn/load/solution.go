package load

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// Outputs stores the engine's solution in values, which is indexed by
// fzn.VarID, for the variables that are printed and no others.
func (in *Instance) Outputs(values []int64) {
	l := in.loader
	for _, output := range l.model.Outputs {
		l.eachVar(output.Elems, func(id fzn.VarID) { values[id] = l.value(id) })
	}
}

// Verify stores the engine's solution in values for every variable, and checks
// it against the model as it was written, so that presolve is checked too.
func (in *Instance) Verify(values []int64) error {
	l := in.loader
	for id := range fzn.VarID(len(values)) {
		if l.classOf(id).role != dropped {
			values[id] = l.value(id)
		}
	}
	fromRoot := func(id fzn.VarID) {
		if v := l.views[id]; l.classes[v.root].role == dropped {
			values[id] = v.apply(values[v.root])
		}
	}
	for i := len(l.unread) - 1; i >= 0; i-- {
		def := l.unread[i]
		if v := l.views[def.Var]; l.classes[v.root].role == dropped {
			l.eachVar(l.call(def.Constraint).args, fromRoot)
			if err := l.checker.Complete(values, l.unread[i:i+1]); err != nil {
				return err
			}
			values[v.root] = v.inverse().apply(values[def.Var])
		}
	}
	for id := range fzn.VarID(len(values)) {
		fromRoot(id)
	}
	return l.checker.Check(values)
}

func (l *loader) value(id fzn.VarID) int64 {
	v := l.views[id]
	switch c := &l.classes[v.root]; {
	case c.fixed(), c.binary() && l.engine.IsFalse(core.Bool(c.handle)):
		return v.apply(c.bounds.Lo)
	case c.binary():
		return v.apply(c.bounds.Hi)
	default:
		return v.apply(l.engine.Min(core.IntVar(c.handle)))
	}
}
