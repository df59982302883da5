package globals

import (
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// valueCover is "each variable takes a value that is in use, and at most n are".
// Variables that can take none of the values now in use, and have none in
// common, each need one more. They are picked greedily, smallest domain first,
// after the independent-set bound of Bessiere, Hebrard, Hnich, Kiziltan and
// Walsh (Constraints, 2006). When the bound meets n, no other value can be used.
type valueCover struct {
	n         core.IntVar
	used      []core.Bool     // by value
	choices   [][]valueChoice // by variable
	size      int             // the number of choices
	allowance allowance

	owners []int32 // by value: the picked variable that can take it, or as below
	needy  []int64 // domain size << 32 | variable
	picked []int32
	reason []core.Atom
}

// valueChoice is a value that a variable has at the root.
type valueChoice struct {
	value int32 // indexes valueCover.used
	taken core.Bool
}

const (
	valueUnowned int32 = -1 - iota
	valueInUse
)

// postValueCover returns, for each value of the domains, whether one of xs takes it.
func postValueCover(e *core.Engine, n core.IntVar, xs []core.IntVar) []core.Bool {
	p := &valueCover{n: n, choices: make([][]valueChoice, len(xs)), allowance: newAllowance(e, len(xs))}
	var takers [][]core.Bool
	indices := map[int64]int32{}
	for i, x := range xs {
		for v := range e.Values(x) {
			index, known := indices[v]
			if !known {
				index = int32(len(takers))
				indices[v], takers = index, append(takers, nil)
			}
			taken := e.BoolOf(x.Is(v))
			p.size++
			takers[index] = append(takers[index], taken)
			p.choices[i] = append(p.choices[i], valueChoice{index, taken})
		}
	}
	id := e.Add(p, core.Quadratic)
	for _, taken := range takers {
		p.used = append(p.used, eitherOf(e, taken...))
	}
	p.owners = make([]int32, len(p.used))
	e.Watch(id, n, core.OnMax)
	for _, x := range xs {
		e.Watch(id, x, core.OnDomain)
	}
	return p.used
}

func (p *valueCover) Satisfied(a core.Assignment) bool {
	var inUse int64
	for _, b := range p.used {
		if a.IsTrue(b) {
			inUse++
		}
	}
	covers := func(c valueChoice) bool { return a.IsTrue(c.taken) && a.IsTrue(p.used[c.value]) }
	return inUse <= a.Value(p.n) &&
		!slices.ContainsFunc(p.choices, func(cs []valueChoice) bool { return !slices.ContainsFunc(cs, covers) })
}

func (p *valueCover) Propagate(e *core.Engine) bool {
	if !p.allowance.affords(e, len(p.choices)+p.size/4) {
		return true
	}
	var least int64
	for v, b := range p.used {
		p.owners[v] = valueUnowned
		if e.IsTrue(b) {
			p.owners[v] = valueInUse
			least++
		}
	}
	p.pick(e)
	least += int64(len(p.picked))
	switch {
	case len(p.picked) == 0: // the sum knows as much
		return true
	case least == e.Max(p.n):
		return p.closeUnowned(e, least)
	case least > e.Min(p.n):
		p.explain(e, true)
		return e.SetMin(p.n, least, e.Because(p.reason...))
	}
	return true
}

func (p *valueCover) pick(e *core.Engine) {
	p.needy, p.picked = p.needy[:0], p.picked[:0]
	for i := range p.choices {
		if size, free := p.unownedSize(e, int32(i)); free {
			p.needy = append(p.needy, size<<32|int64(i))
		}
	}
	slices.Sort(p.needy)
	for _, key := range p.needy {
		i := int32(key & math.MaxInt32)
		if _, free := p.unownedSize(e, i); !free {
			continue
		}
		p.picked = append(p.picked, i)
		for _, c := range p.choices[i] {
			if !e.IsFalse(c.taken) {
				p.owners[c.value] = i
			}
		}
	}
}

// unownedSize returns how many values variable i has, provided that all are unowned.
func (p *valueCover) unownedSize(e *core.Engine, i int32) (size int64, free bool) {
	e.Spend(len(p.choices[i]) / 4)
	for _, c := range p.choices[i] {
		if e.IsFalse(c.taken) {
			continue
		}
		if p.owners[c.value] != valueUnowned {
			return 0, false
		}
		size++
	}
	return size, true
}

// closeUnowned keeps out of use the values that no picked variable can take.
func (p *valueCover) closeUnowned(e *core.Engine, least int64) bool {
	var why core.Reason
	explained := false
	for v, b := range p.used {
		if p.owners[v] != valueUnowned || e.IsFalse(b) {
			continue
		}
		if !explained {
			p.explain(e, false)
			p.reason = append(p.reason, p.n.AtMost(least))
			why, explained = e.Because(p.reason...), true
		}
		if !e.SetTrue(b.Not(), why) {
			return false
		}
	}
	return true
}

// explain gives the values in use, and what keeps the picked variables off
// those and apart. With adopt, an unowned value goes to the first variable
// that once had it, whose loss of it then needs no mention.
func (p *valueCover) explain(e *core.Engine, adopt bool) {
	p.reason = p.reason[:0]
	for v, b := range p.used {
		if p.owners[v] == valueInUse {
			p.reason = append(p.reason, b.Atom())
		}
	}
	for _, i := range p.picked {
		for _, c := range p.choices[i] {
			switch owner, used := p.owners[c.value], p.used[c.value]; {
			case owner == i:
			case owner == valueUnowned && (adopt || e.IsFalse(used)):
				p.owners[c.value] = i
			case e.IsFalse(used):
				p.reason = append(p.reason, used.Not().Atom())
			default:
				p.reason = append(p.reason, c.taken.Not().Atom())
			}
		}
	}
}
