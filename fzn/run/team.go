package run

import (
	"cmp"
	"context"
	"sync"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/assemble"
)

// loadTeam makes a plan, and from that a solver for each thread. Listing solutions
// takes one thread, as does on_restart. If it fails, the runner keeps the team that it had.
func (r *runner) loadTeam(ctx context.Context, options assemble.Options) error {
	plan, err := assemble.Prepare(ctx, r.normal, options)
	if err != nil {
		return err
	}
	threads := max(1, r.options.Threads)
	if options.Enumerate || r.normal.Annotations.OnRestart != nil {
		threads = 1
	}
	team, errs := make([]*assemble.Solver, threads), make([]error, threads)
	var loaders sync.WaitGroup
	for i := range threads {
		mode := options.Dominance
		if threads > 1 && mode == dominance.Auto && i%2 == 0 {
			mode = dominance.Break // these lean towards the proof, while the others jump
		}
		loaders.Go(func() {
			defer recoverFault(&errs[i])
			team[i], errs[i] = plan.Build(ctx, mode, r.options.Seed+uint64(i))
		})
	}
	loaders.Wait()
	if err := cmp.Or(errs...); err != nil {
		return err
	}
	r.plan, r.team, r.instance = plan, team, team[0]
	return nil
}

// search runs the team. A fault ends it with r.err set, and no claim.
func (r *runner) search(ctx context.Context) search.Result {
	defer recoverFault(&r.err)
	defer r.memory.guard(r.team...)()
	members := make([]search.Member, len(r.team))
	for i, in := range r.team {
		members[i] = search.Member{Problem: in.Problem, OnSolution: func() bool { return r.takeSolution(in) }}
	}
	r.profile(&members[0])
	options := search.Options{Free: r.options.FreeSearch, Seed: r.options.Seed}
	if r.options.Verbose {
		table := newProgressTable(r)
		options.OnProgress = table.show
	}
	return search.SolveTogether(ctx, members, options)
}
