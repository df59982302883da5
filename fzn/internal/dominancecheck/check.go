// Package dominancecheck looks for a counter-example to a model's dominance
// declarations, and reports the outcome in the modeller's words.
package dominancecheck

import (
	"context"
	"fmt"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/annotations"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/assemble"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/detect"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/dominate"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/load"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/unbounded"
)

// checkedRange is the largest magnitude that an unbounded variable has where
// the check starts a move. Nearer its artificial bound, a valid move could overstep it.
const checkedRange = unbounded.WideRadius >> 10

// A Check is a model posted with its conditions defined and not enforced.
type Check struct {
	*assemble.Plan
	written  *assemble.Plan // without presolve, so that what a wrong move breaks is a constraint that the modeller wrote
	ctx      context.Context
	source   *fzn.Model
	solve    *annotations.Solve
	region   *unbounded.Region
	solver   *assemble.Solver
	groups   []dominance.Group
	detected detect.Result
}

// New takes a model over. Of the options it reads Detect and NoPresolve, so that
// the check covers the very declarations that solving would detect.
// If ctx ends first it returns the error of ctx; every other error is a *fzn.Error.
func New(ctx context.Context, m *normal.Model, options assemble.Options) (k *Check, err error) {
	k = &Check{ctx: ctx, source: m.Source, solve: m.Annotations}
	if analysis := unbounded.Analyse(ctx, m); analysis != nil {
		k.region = analysis.WidestRegion()
	}
	if k.written, err = assemble.Prepare(ctx, m.Clone(), assemble.Options{Dominance: dominance.Jump, NoPresolve: true, Region: k.region}); err != nil {
		return nil, err
	}
	options = assemble.Options{Dominance: dominance.Jump, Detect: options.Detect, NoPresolve: options.NoPresolve, Region: k.region}
	if k.Plan, err = assemble.Prepare(ctx, m, options); err != nil {
		return nil, err
	}
	k.detected = k.Detection.Finish()
	s := k.Post(ctx)
	s.Engine.SetAuxiliary(true)
	k.solver, k.groups = s, append(dominate.Declared(s.Instance, dominance.Jump), dominate.Detected(s.Instance, k.detected, dominance.Jump)...)
	for _, group := range k.groups {
		group.Definitions.Post()
	}
	s.Engine.SetAuxiliary(false)
	return k, s.Err()
}

// Run looks for a counter-example until it has one, has tried everything or the context ends. Call it once.
func (k *Check) Run(seed uint64) Report {
	report := Report{Summary: "nothing to check: with this data the model has no dominated_if"}
	if k.solve.Declarations()+len(k.detected.Declarations) > 0 {
		report = k.report(dominance.Check(k.ctx, k.solver.Problem, dominance.CheckOptions{Seed: seed, Scope: k.scope()}, k.groups...))
	}
	if !report.Refuted {
		report.Details = append(report.Details, k.unexamined()...)
	}
	return report
}

func (k *Check) scope() (scope []core.Atom) {
	if k.region == nil || !k.solver.Alive() {
		return nil
	}
	for v := range normal.Var(k.Model.NumVars()) {
		if r := k.Model.Range(v); k.Model.Open(v) && k.region.Clips(v) && max(-r.Lo, r.Hi) > checkedRange {
			scope = append(scope, k.solver.Int(v).AtLeast(-checkedRange), k.solver.Int(v).AtMost(checkedRange))
		}
	}
	return scope
}

// blame says what the image of a step violates, as the end of a sentence; "" if it cannot tell.
func (k *Check) blame(step dominance.Step) string {
	xs, values := k.stepVariables(step.Ref), slices.Concat(step.To.Moved, step.To.Decisions)
	given := map[fzn.Expr]int64{}
	for i, x := range xs {
		earlier, twice := given[x]
		switch {
		case x.Kind() != fzn.KindVar && values[i] != x.Int():
			return fmt.Sprintf(": the move gives %d to a variable that the model fixes to %d", values[i], x.Int())
		case !k.written.Model.Has(k.written.Model.Ref(x), values[i]):
			return fmt.Sprintf(": %s cannot be %d", k.source.Format(x), values[i])
		case twice && earlier != values[i]:
			return fmt.Sprintf(": %s cannot be both %d and %d", k.source.Format(x), earlier, values[i])
		}
		given[x] = values[i]
	}
	if c := k.firstViolated(k.written.Model.Refs(xs), values); c != nil && c.Source != normal.NoSource {
		return ": it breaks " + k.describeConstraint(k.source.Constraint(int(c.Source)))
	}
	return ""
}

// firstViolated gives some operands their values, and posts the constraints one
// by one until propagation fails. Definitions go first, as they are seldom to blame.
func (k *Check) firstViolated(xs []normal.Ref, values []int64) *normal.Constraint {
	in := load.New(k.ctx, k.written.Model)
	e := in.Engine
	defer context.AfterFunc(k.ctx, e.Interrupt)()
	for i, x := range xs {
		e.Require(in.Var(x).Is(values[i]))
	}
	if e.Propagate() != core.Fixpoint {
		return nil
	}
	for _, definitions := range []bool{true, false} {
		for i, c := range k.written.Model.Needed() {
			if definitions != (c.Defines != normal.NoVar) {
				continue
			}
			if in.Post(i); e.Propagate() == core.Conflict {
				return c
			}
		}
	}
	return nil
}
