package load

import (
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/check"
)

// role is what a class is for.
type role uint8

const (
	needed    role = iota // part of the model
	observing             // only serves a dominance declaration
	dropped               // nothing reads it
)

// assignRoles peels off the definitions that the model does not read. A class
// goes when its one remaining constraint gives it a value whatever the inputs
// are, for then that constraint rules nothing out. Its inputs may go next.
func (l *loader) assignRoles(mode dominance.Mode) {
	type usage struct {
		count       int32
		constraints int32 // their indices, combined by exclusive or
		read        bool
	}
	uses := make([]usage, len(l.classes))
	var candidates []fzn.VarID
	tally := func(i int, by int32) {
		l.eachVar(l.call(i).args, func(id fzn.VarID) {
			root := l.views[id].root
			uses[root].count += by
			uses[root].constraints ^= int32(i)
			if by < 0 && uses[root].count == 1 {
				candidates = append(candidates, root)
			}
		})
	}
	for i, row := range l.rows {
		if row != nil {
			tally(i, 1)
		}
	}
	read := l.solve.searched()
	if mode != dominance.Off {
		read = append(read, l.solve.decisions()...)
	}
	for _, output := range l.model.Outputs {
		read = append(read, output.Elems)
	}
	for _, xs := range read {
		l.eachVar(xs, func(id fzn.VarID) { uses[l.views[id].root].read = true })
	}
	for root, use := range uses {
		if use.count == 1 {
			candidates = append(candidates, fzn.VarID(root))
		}
	}

	l.isUnread = make([]bool, len(l.rows))
	for len(candidates) > 0 {
		root := candidates[len(candidates)-1]
		candidates = candidates[:len(candidates)-1]
		i := int(uses[root].constraints)
		if uses[root].read || uses[root].count != 1 || l.rows[i].defines == nil {
			continue
		}
		if id := l.rows[i].defines(l.call(i)); id != fzn.NoVar && l.views[id].root == root {
			l.classes[root].role, l.isUnread[i] = dropped, true
			l.unread = append(l.unread, check.Definition{Var: id, Constraint: i})
			tally(i, -1)
		}
	}
	l.keepObserved(mode)
}

// keepObserved takes back the dropped classes that the declarations depend on.
func (l *loader) keepObserved(mode dominance.Mode) {
	if mode == dominance.Off {
		return
	}
	observe := func(id fzn.VarID) {
		if c := l.classOf(id); c.role == dropped {
			c.role = observing
		}
	}
	for _, group := range l.solve.groups {
		for _, d := range group.declarations {
			l.eachVar([]fzn.Expr{d.condition}, observe)
			if mode != dominance.Break {
				l.eachVar(d.move, observe)
			}
		}
		if l.trying {
			for _, try := range group.tries {
				l.eachVar(try.move, observe)
				l.eachVar([]fzn.Expr{try.guard}, observe)
			}
		}
	}
	for _, def := range l.unread {
		if l.classOf(def.Var).role == observing {
			l.eachVar(l.call(def.Constraint).args, observe)
		}
	}
}
