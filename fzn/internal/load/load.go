// Package load posts a presolved model on an engine, and translates between the two.
package load

import (
	"context"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// An Instance is a model on an engine of its own. Two that are given the same
// calls have twin engines, which can exchange solutions and nogoods.
type Instance struct {
	Engine *core.Engine
	Model  *normal.Model

	ctx      context.Context
	err      error
	handles  []handle // by variable
	absorbed []bool   // by constraint: it has become a literal
	observed []normal.Definition
	shifted  map[normal.Ref]core.IntVar
	shadows  map[normal.Ref]core.IntVar
	matrices map[matrixKey]*globals.Matrix

	// Scratch.
	terms  []core.Term
	clause []core.Bool
	values []int64
}

// New returns an instance with nothing posted yet. Its variables are made as they are asked for.
func New(ctx context.Context, m *normal.Model) *Instance {
	in := &Instance{
		Engine: core.New(), Model: m, ctx: ctx, handles: make([]handle, m.NumVars()), absorbed: make([]bool, len(m.Constraints)),
		shifted: map[normal.Ref]core.IntVar{}, shadows: map[normal.Ref]core.IntVar{}, matrices: map[matrixKey]*globals.Matrix{},
	}
	if m.Infeasible {
		in.Engine.AddClause()
	}
	return in
}

// Err returns the first error that posting met: that of the context, or a *fzn.Error.
func (in *Instance) Err() error { return in.err }

// Alive reports whether there is a point in posting more.
func (in *Instance) Alive() bool { return in.err == nil && !in.Engine.Inconsistent() }

// PostNeeded posts all that search must satisfy.
func (in *Instance) PostNeeded() {
	var vars []normal.Var
	for v := range normal.Var(in.Model.NumVars()) {
		if in.Model.Open(v) {
			vars = append(vars, v)
		}
	}
	needed := func(yield func(int32) bool) {
		for i := range in.Model.Needed() {
			if !yield(i) {
				return
			}
		}
	}
	in.Engine.Reserve(in.countIntegers(), len(vars))
	in.createVariables(vars, needed)
	for i := range needed {
		if !in.Post(i) {
			return
		}
	}
}

// countIntegers estimates the engine's integers: there is one too for each Boolean in a long sum.
func (in *Instance) countIntegers() (n int) {
	m := in.Model
	summed := make([]bool, m.NumVars())
	for _, c := range m.Needed() {
		if c.Kind.IsSum() && c.Arity() > 2 {
			for _, t := range m.Terms(c) {
				summed[t.Var] = true
			}
		}
	}
	for v := range normal.Var(m.NumVars()) {
		if m.Open(v) && (summed[v] || !m.IsBool(v)) {
			n++
		}
	}
	return n
}

// Post posts the constraint with an index, and reports whether the instance is still Alive.
func (in *Instance) Post(i int32) bool {
	const checkEvery = 256
	if i%checkEvery == 0 && in.err == nil {
		in.err = in.ctx.Err()
	}
	if c := &in.Model.Constraints[i]; in.Alive() && !in.absorbed[i] {
		guard := in.Bool(c.Enforcer)
		if in.imply(c, guard, false); c.Reified {
			in.imply(c, guard.Not(), true)
		}
	}
	return in.Alive()
}

// imply posts guard -> what c says, or guard -> its negation.
func (in *Instance) imply(c *normal.Constraint, guard core.Bool, negated bool) {
	switch {
	case in.Engine.IsFalse(guard) || !in.Alive():
	case c.Kind.IsSum():
		in.implySum(c, guard, negated)
	case c.Kind.IsLogic():
		in.implyLogic(c, guard, negated)
	case c.Kind == normal.Member:
		in.implyMember(in.Model.Args(c)[0], in.Model.Set(c), guard, negated)
	case !c.Kind.IsFunction():
		in.postGlobal(c)
	case c.Enforced():
		in.postFunction(c, operands{Instance: in, refs: in.Model.Args(c)})
	default:
		in.implyFunction(c, guard, negated)
	}
}
