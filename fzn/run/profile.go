package run

import (
	"path/filepath"

	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/profiler"
)

// Profiler says where the search-tree viewer of the MiniZinc IDE listens.
type Profiler struct {
	Execution int // the number that the viewer gave this run
	Port      int // on 127.0.0.1; zero sends nothing
}

// startProfile connects to the viewer, if there is one to be had, and returns what disconnects.
func (r *runner) startProfile() (stop func()) {
	to := r.options.Profiler
	if to.Port == 0 {
		return func() {}
	}
	lost := func(err error) { r.warnf("solving on without the search profiler on port %d: %v", to.Port, err) }
	tree, err := profiler.Connect(to.Port, to.Execution, "Leapfrog: "+filepath.Base(r.model.File), lost)
	if err != nil {
		lost(err)
		return func() {}
	}
	r.tree = tree
	return func() {
		if r.result.Complete && !r.result.Declared {
			tree.Failed()
		}
		tree.Close()
	}
}

// profile has the viewer follow the first member of the team.
func (r *runner) profile(first *search.Member) {
	if r.tree == nil {
		return
	}
	r.tree.Follow(first.Engine, r.instance.Names().Atom)
	take := first.OnSolution
	first.OnSolution = func() bool {
		before := r.solutions
		goOn := take()
		if r.solutions > before {
			r.tree.Solved(r.objective, r.optimising())
		}
		return goOn
	}
}
