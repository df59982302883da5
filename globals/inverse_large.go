package globals

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// inverseImages is one direction of Inverse without literals: f[i] = j implies
// g[j] = i. A fixed f[i] fixes its image, which is all that soundness needs. A
// bound that moves, and a decision that is announced, also keep off the values j
// for which g[j] has lost i.
type inverseImages struct {
	f, g           []core.IntVar
	fFirst, gFirst int64
	started        core.Cell
}

// postLargeInverse takes arrays that are confined to each other's indices.
func postLargeInverse(e *core.Engine, f []core.IntVar, fFirst int64, g []core.IntVar, gFirst int64) {
	f, g = slices.Clone(f), slices.Clone(g)
	for _, p := range [...]*inverseImages{{f, g, fFirst, gFirst, e.NewCell(0)}, {g, f, gFirst, fFirst, e.NewCell(0)}} {
		postTakenValues(e, distinct{xs: p.f}, newAllowance(e, len(f)))
		watchBoundsAndDecisions(e, e.Add(p, core.Linear), p.f)
	}
}

func (p *inverseImages) Satisfied(a core.Assignment) bool {
	for i, x := range p.f {
		if j := a.Value(x) - p.gFirst; j < 0 || j >= int64(len(p.g)) || a.Value(p.g[j]) != p.fFirst+int64(i) {
			return false
		}
	}
	return true
}

// image returns the atom that f[i] = j implies.
func (p *inverseImages) image(i int, j int64) core.Atom {
	return p.g[j-p.gFirst].Is(p.fFirst + int64(i))
}

func (p *inverseImages) Propagate(e *core.Engine) bool {
	if e.Load(p.started) == 0 {
		e.Store(p.started, 1)
		for i := range p.f {
			if !p.update(e, i) {
				return false
			}
		}
	}
	for _, tag := range e.Changes() {
		if i := int(tag) % len(p.f); !p.update(e, i) || int(tag) != i && !p.vetDecision(e, i) {
			return false
		}
	}
	return true
}

func (p *inverseImages) update(e *core.Engine, i int) bool {
	for side := range uint32(2) {
		x, sign := negatedIf(p.f[i], side), 1-2*int64(side)
		if e.Fixed(x) {
			j := e.Min(p.f[i])
			image := p.image(i, j)
			return e.Holds(image) || e.Set(image, e.Because(p.f[i].Is(j)))
		}
		v := e.Min(x)
		for ; v < e.Max(x) && e.Holds(p.image(i, sign*v).Not()); v = e.Next(x, v) {
			e.Spend(1)
		}
		if !e.SetMin(x, v, e.Lazy(uint32(i)<<1|side)) {
			return false
		}
	}
	return true
}

func (p *inverseImages) vetDecision(e *core.Engine, i int) bool {
	j, is := e.AnnouncedValue(p.f[i])
	if !is || !e.Has(p.f[i], j) {
		return true
	}
	lost := p.image(i, j).Not()
	return !e.Holds(lost) || e.Remove(p.f[i], j, e.Because(lost))
}

func (p *inverseImages) Explain(why *core.Explanation, payload uint32) {
	i := int(payload >> 1)
	explainJump(why, p.f[i], payload&1, func(j int64) core.Atom { return p.image(i, j).Not() })
}
