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
		if l.classOf(id).role == needed {
			values[id] = l.value(id)
		}
	}
	fromRoot := func(id fzn.VarID) {
		if v := l.views[id]; l.classes[v.root].role != needed {
			values[id] = v.apply(values[v.root])
		}
	}
	for i := len(l.unread) - 1; i >= 0; i-- {
		l.eachVar(l.call(l.unread[i].Constraint).args, fromRoot)
		if err := l.complete(values, i); err != nil {
			return err
		}
	}
	for id := range fzn.VarID(len(values)) {
		fromRoot(id)
	}
	return l.checker.Check(values)
}

// complete gives the root of an unread definition's variable its value, from those of the arguments.
func (l *loader) complete(values []int64, definition int) error {
	err := l.checker.Complete(values, l.unread[definition:definition+1])
	id := l.unread[definition].Var
	values[l.views[id].root] = l.views[id].inverse().apply(values[id])
	return err
}

// value returns the engine's value for a variable of a needed class.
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
