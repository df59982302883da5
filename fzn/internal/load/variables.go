package load

import (
	"iter"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// A handle is the engine's name for a variable: a core.Bool for a Boolean, and else a core.IntVar.
type handle struct {
	id      int32
	created bool
}

// createVariables makes some variables, in order. A Boolean that one of the
// constraints ties to x = c or x <= c becomes x's own literal.
func (in *Instance) createVariables(vars []normal.Var, constraints iter.Seq[int32]) {
	if !in.Alive() {
		return
	}
	for _, v := range vars {
		if !in.Model.IsBool(v) {
			in.handle(v)
		}
	}
	for i := range constraints {
		in.absorbed[i] = in.adoptLiteral(&in.Model.Constraints[i])
	}
	for _, v := range vars {
		in.handle(v)
	}
}

// adoptLiteral makes the enforcer of c the literal that c reifies, if it can.
func (in *Instance) adoptLiteral(c *normal.Constraint) bool {
	v := c.Enforcer.Var()
	if !c.Reified || c.Kind != normal.Linear || c.Arity() > 1 || v == normal.NoVar || in.handles[v].created || !in.Model.Fits(c) {
		return false
	}
	b := in.sumLiteral(c)
	if in.handles[v].created { // the comparison is about the enforcer itself
		return false
	}
	in.handles[v] = handle{int32(negateIf(b, c.Enforcer.Negated())), true}
	return true
}

func (in *Instance) handle(v normal.Var) int32 {
	h := &in.handles[v]
	switch {
	case h.created:
	case in.Model.IsBool(v):
		*h = handle{int32(in.Engine.NewBool()), true}
	default:
		*h = handle{int32(in.newInt(in.Model.Domain(v))), true}
	}
	return h.id
}

func (in *Instance) newInt(domain fzn.Set) core.IntVar {
	if len(domain) == 1 {
		return in.Engine.NewInt(domain[0].Lo, domain[0].Hi)
	}
	return in.Engine.NewIntIn(engineRanges(domain))
}

func engineRanges(s fzn.Set) []core.Range {
	ranges := make([]core.Range, len(s))
	for i, r := range s {
		ranges[i] = core.Range{Min: r.Lo, Max: r.Hi}
	}
	return ranges
}

// Bool returns the engine's Boolean for a resolved literal.
func (in *Instance) Bool(l normal.Lit) core.Bool {
	if l.Var() == normal.NoVar {
		return constantBool(l == normal.True)
	}
	return negateIf(core.Bool(in.handle(l.Var())), l.Negated())
}

// Int returns the engine's integer for a variable that is not Merged.
func (in *Instance) Int(v normal.Var) core.IntVar {
	if in.Model.IsBool(v) {
		return in.Engine.AsInt(core.Bool(in.handle(v)))
	}
	return core.IntVar(in.handle(v))
}

// View returns a variable and an offset that add up to a resolved operand. It adds nothing to the model.
func (in *Instance) View(r normal.Ref) (x core.IntVar, offset int64) {
	if r.IsConstant() {
		return in.Engine.Constant(0), r.Offset
	}
	if x = in.Int(r.Var()); r.Sign() < 0 {
		x = x.Neg()
	}
	return x, r.Offset
}

// Var returns a variable with the very values of a resolved operand, which are holdable. Call it at the root.
func (in *Instance) Var(r normal.Ref) core.IntVar {
	e := in.Engine
	switch {
	case r.IsConstant():
		return e.Constant(r.Offset)
	case in.Model.Bounds(r) == fzn.Range{Lo: 0, Hi: 1}:
		return e.AsInt(in.Bool(r.Lit()))
	}
	base, offset := in.View(r)
	if offset == 0 {
		return base
	}
	shifted, found := in.shifted[r]
	if !found {
		shifted = in.newInt(in.Model.Values(r))
		globals.LinearEqual(e, core.True, []core.Term{{Coef: 1, Var: shifted}, {Coef: -1, Var: base}}, offset)
		in.shifted[r] = shifted
	}
	return shifted
}

// Vars is Var for each of some operands.
func (in *Instance) Vars(refs []normal.Ref) []core.IntVar {
	vars := make([]core.IntVar, len(refs))
	for i, r := range refs {
		vars[i] = in.Var(r)
	}
	return vars
}

func (in *Instance) bools(refs []normal.Ref) []core.Bool {
	bs := make([]core.Bool, len(refs))
	for i, r := range refs {
		bs[i] = in.Bool(r.Lit())
	}
	return bs
}

// boundsVar is Var for a propagator that reasons on bounds alone, so that a copy need follow only those.
func (in *Instance) boundsVar(r normal.Ref) core.IntVar {
	_, copied := in.shifted[r]
	if copied || r.IsConstant() || r.Offset == 0 || in.Model.IsBool(r.Var()) {
		return in.Var(r)
	}
	shadow, found := in.shadows[r]
	if !found {
		base, offset := in.View(r)
		bounds := in.Model.Bounds(r)
		shadow = in.Engine.NewInt(bounds.Lo, bounds.Hi)
		difference := []core.Term{{Coef: 1, Var: shadow}, {Coef: -1, Var: base}}
		globals.LinearAtMost(in.Engine, core.True, difference, offset)
		globals.LinearAbove(in.Engine, core.True, difference, offset-1)
		in.shadows[r] = shadow
	}
	return shadow
}

// shiftedVars returns variables that are all greater than some operands by one amount, for a
// constraint that a shift does not disturb. The amount is chosen so that most need no variable of their own.
func (in *Instance) shiftedVars(refs []normal.Ref) (vars []core.IntVar, shift int64) {
	return in.shift(refs, in.Var)
}

// shiftedBounds is shiftedVars for a propagator that reasons on bounds alone.
func (in *Instance) shiftedBounds(refs []normal.Ref) []core.IntVar {
	vars, _ := in.shift(refs, in.boundsVar)
	return vars
}

func (in *Instance) shift(refs []normal.Ref, variable func(normal.Ref) core.IntVar) (vars []core.IntVar, shift int64) {
	votes := 0
	for _, r := range refs { // Boyer and Moore's majority vote
		switch {
		case r.IsConstant() || in.Model.IsBool(r.Var()):
		case votes == 0:
			shift, votes = -r.Offset, 1
		case shift == -r.Offset:
			votes++
		default:
			votes--
		}
	}
	for _, r := range refs {
		if max(shift, -shift) > normal.LargestOffset || !normal.Holdable(in.Model.Bounds(r.Plus(shift))) {
			shift = 0
		}
	}
	vars = make([]core.IntVar, len(refs))
	for i, r := range refs {
		vars[i] = variable(r.Plus(shift))
	}
	return vars, shift
}

func constantBool(value bool) core.Bool { return negateIf(core.False, value) }

func negateIf(b core.Bool, negate bool) core.Bool {
	if negate {
		return b.Not()
	}
	return b
}
