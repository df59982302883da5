package load

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// Value returns a Needed variable in the engine's solution.
func (in *Instance) Value(v normal.Var) int64 {
	switch id := in.handles[v].id; {
	case in.Model.Fixed(v):
		return in.Model.Range(v).Lo
	case !in.Model.IsBool(v):
		return in.Engine.Min(core.IntVar(id))
	case in.Engine.IsFalse(core.Bool(id)):
		return 0
	}
	return 1
}

// Outputs stores the engine's solution in values, which is indexed by
// fzn.VarID, for the variables that are printed and no others.
func (in *Instance) Outputs(values []int64) {
	for _, output := range in.Model.Source.Outputs {
		for _, x := range output.Elems {
			if x.Kind() != fzn.KindVar {
				continue
			}
			if r := in.Model.Ref(x); r.IsConstant() {
				values[x.Var()] = r.Offset
			} else {
				values[x.Var()] = r.Apply(in.Value(r.Var()))
			}
		}
	}
}

// Verify checks the engine's solution against the model as it was written. It stores as
// much of it as fits in values, which is indexed by normal.Var and so by fzn.VarID too.
func (in *Instance) Verify(values []int64) error {
	m := in.Model
	if in.values == nil {
		in.values = make([]int64, m.NumVars())
	}
	for v := range normal.Var(m.NumVars()) {
		if m.Role(v) == normal.Needed {
			in.values[v] = in.Value(v)
		}
	}
	err := m.Verify(in.values)
	copy(values, in.values)
	return err
}
