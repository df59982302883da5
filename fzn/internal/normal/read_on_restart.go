package normal

import (
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/annotations"
)

// addOnRestart adds the calls that are gathered in Annotations.OnRestart. In the model their
// variables are free, within the values that a restart can give them.
func addOnRestart(t table) {
	add := func(role string, arity int, then func(*reader)) {
		t.global(annotations.OnRestartPrefix+role, arity, func(r *reader) {
			for _, x := range r.args {
				r.held(x)
			}
			then(r)
		})
	}
	free := func(*reader) {}
	add("complete", 1, free)
	for _, role := range []string{"sol_int", "sol_bool", "last_val_int", "last_val_bool"} {
		add(role, 2, free)
	}
	add("status_int", 1, func(r *reader) { r.SetMember(r.add(Member), r.ref(0), fzn.Set{{Lo: 1, Hi: 5}}) })
	add("uniform_int", 3, func(r *reader) {
		r.SetMember(r.add(Member), r.ref(2), fzn.Set{{Lo: r.args[0].Int(), Hi: r.args[1].Int()}})
	})
}
