package globals

import "github.com/leapfrog-solver/leapfrog/core"

// Inverse posts f[i] = j exactly when g[j] = i, where f is indexed from fFirst
// and g from gFirst, and each takes indices of the other as its values. Indices
// lie within core.MaxValue. Two clauses link each pair of literals, which
// propagates as much as AllDifferent does on both arrays. Where the pairs are too
// many for that, propagators link fixed variables, bounds and decisions.
func Inverse(e *core.Engine, f []core.IntVar, fFirst int64, g []core.IntVar, gFirst int64) {
	if len(f) != len(g) {
		e.AddClause()
		return
	}
	if !requireOwnIndices(e, f, gFirst) || !requireOwnIndices(e, g, fFirst) {
		return
	}
	if listable(e, f) != listable(e, g) {
		if !listable(e, f) {
			f, fFirst, g, gFirst = g, gFirst, f, fFirst
		}
		confineToPreimages(e, f, fFirst, g, gFirst)
	}
	if !listable(e, f) || !listable(e, g) {
		postLargeInverse(e, f, fFirst, g, gFirst)
		return
	}
	postInverseImplications(e, f, fFirst, g, gFirst)
	postInverseImplications(e, g, gFirst, f, fFirst)
}

// confineToPreimages leaves each g[j] only the i for which f[i] can be j, at the cost of the domains of f.
func confineToPreimages(e *core.Engine, f []core.IntVar, fFirst int64, g []core.IntVar, gFirst int64) {
	preimages := make([][]int64, len(g))
	for i, x := range f {
		for j := range e.Values(x) {
			preimages[j-gFirst] = append(preimages[j-gFirst], fFirst+int64(i))
		}
	}
	for j, y := range g {
		e.Redeclare(y, preimages[j])
	}
}

// requireOwnIndices confines xs to as many values as it has elements, from first
// on. It returns false if the model is inconsistent: domains may then still be wide.
func requireOwnIndices(e *core.Engine, xs []core.IntVar, first int64) bool {
	for _, x := range xs {
		e.Require(x.AtLeast(first))
		e.Require(x.AtMost(first + int64(len(xs)) - 1))
	}
	return !e.Inconsistent()
}

func postInverseImplications(e *core.Engine, f []core.IntVar, fFirst int64, g []core.IntVar, gFirst int64) {
	for _, y := range g {
		e.EncodeValues(y)
	}
	for i, x := range f {
		e.EncodeValues(x)
		for j := range e.Values(x) {
			e.AddClause(e.BoolOf(x.IsNot(j)), e.BoolOf(g[j-gFirst].Is(fFirst+int64(i))))
		}
	}
}
