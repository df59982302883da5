package run

import (
	"cmp"
	"context"
	"sync"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/load"
)

// loadTeam loads the model once for each thread. Listing solutions takes one thread.
func (r *runner) loadTeam(ctx context.Context, options load.Options) error {
	threads := max(1, r.options.Threads)
	if options.Enumerate && !r.optimising() {
		threads = 1
	}
	r.team = make([]*load.Instance, threads)
	errs := make([]error, threads)
	var loaders sync.WaitGroup
	for i := range threads {
		own := options
		own.Seed = r.options.Seed + uint64(i)
		if threads > 1 && options.Dominance == dominance.Auto && i%2 == 0 {
			own.Dominance = dominance.Break // these lean towards the proof, while the others jump
		}
		loaders.Go(func() {
			defer recoverFault(&errs[i])
			r.team[i], errs[i] = load.Load(ctx, r.model, own)
		})
	}
	loaders.Wait()
	r.instance = r.team[0]
	return cmp.Or(errs...)
}

// search runs the team. A fault ends it with r.err set, and no claim.
func (r *runner) search(ctx context.Context) search.Result {
	defer recoverFault(&r.err)
	defer r.memory.guard(r.team...)()
	members := make([]search.Member, len(r.team))
	for i, in := range r.team {
		members[i] = search.Member{Problem: in.Problem, OnSolution: func() bool { return r.takeSolution(in) }}
	}
	options := search.Options{Free: r.options.FreeSearch, Seed: r.options.Seed}
	if r.options.Verbose {
		table := newProgressTable(r)
		options.OnProgress = table.show
	}
	return search.SolveTogether(ctx, members, options)
}
