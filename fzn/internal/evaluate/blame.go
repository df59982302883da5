package evaluate

// Most moves in a large model touch nothing that is broken. As in WalkSAT (Selman, Kautz
// and Cohen, 1994), it pays to start from a violated constraint, and here to follow
// definitions back from it to a decision.

import (
	"math/rand/v2"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

const (
	deepestBlame = 32 // definitions
	blameDraws   = 12 // of an operand, in the hope of one that can help
)

// Blame returns a decision that some violation depends on, or NoVar. Some node must be violated.
func (s *State) Blame(random *rand.Rand) normal.Var {
	i := s.violated[random.IntN(len(s.violated))]
	for depth := range deepestBlame {
		s.Work += 2 * nodeWork
		v := s.input(i, depth == 0, random)
		if v == normal.NoVar || s.variables[v].decision {
			return v
		}
		if i = s.variables[v].node; i == none {
			break
		}
	}
	return normal.NoVar
}

// input returns a random variable of a node. If that is the violated one, it prefers those that can mend it.
func (s *State) input(i int32, violated bool, random *rand.Rand) normal.Var {
	nd := &s.nodes[i]
	switch nd.op {
	case extreme:
		return s.ruleInput(nd, random)
	case pick:
		row, column := s.operands[nd.first], s.operands[nd.first+1]
		candidates := [...]operand{row, column, {}}
		if r, c := row.in(s.cells), column.in(s.cells); uint64(r) < uint64(nd.lo) && uint64(c) < uint64(nd.hi) {
			candidates[2] = s.operands[int64(nd.first)+2+r*nd.hi+c]
		}
		return draw(random, len(candidates), func(k int) (normal.Var, bool) { return candidates[k].variable(), true })
	case globalDistance:
		switch g := s.globals[nd.data].(type) {
		case *distinct:
			return draw(random, g.slots(), func(k int) (normal.Var, bool) {
				return g.operands[k].variable(), g.occurs(s, g.operands[k].in(s.cells), 2)
			})
		case *carrier:
			return draw(random, g.slots(), func(k int) (normal.Var, bool) {
				return g.lookups[k].index.variable(), s.load(g.misses+cell(k)) > 0
			})
		}
	}
	m := s.Model
	c := &m.Constraints[nd.constraint]
	if nd.role >= implied && random.IntN(c.Arity()+1) == 0 {
		return c.Enforcer.Var()
	}
	tooHigh := s.cells[s.sums+i] > nd.hi
	return draw(random, c.Arity(), func(k int) (v normal.Var, helps bool) {
		var coef int64
		switch {
		case c.Kind.IsSum():
			v, coef = m.Terms(c)[k].Var, m.Terms(c)[k].Coef
		case c.Kind.IsLogic():
			v, coef = m.Lits(c)[k].Var(), m.Lits(c)[k].Ref().Sign()
		default:
			v = m.Args(c)[k].Var()
		}
		switch {
		case v == normal.NoVar || s.variables[v].node == i:
			return normal.NoVar, false
		case !violated || nd.op != inRange:
			return v, true
		case tooHigh == (coef > 0):
			return v, s.cells[v] > s.variables[v].lo
		}
		return v, s.cells[v] < s.variables[v].hi
	})
}

// ruleInput returns a variable of the rule that binds.
func (s *State) ruleInput(nd *node, random *rand.Rand) normal.Var {
	var r *rule
	for i := nd.first; i < nd.first+nd.count; i++ {
		if r == nil || s.demand(&s.rules[i]) > s.demand(r) {
			r = &s.rules[i]
		}
	}
	if r == nil {
		return normal.NoVar
	}
	return draw(random, len(r.terms)+len(r.guards)+1, func(k int) (normal.Var, bool) {
		switch {
		case k < len(r.terms):
			return r.terms[k].Var, true
		case k < len(r.terms)+len(r.guards):
			return r.guards[k-len(r.terms)].Var(), true
		}
		return r.index.variable(), true
	})
}

func (o operand) variable() normal.Var {
	if o.sign == 0 {
		return normal.NoVar
	}
	return normal.Var(o.cell)
}

// draw returns one of n candidates at random, and one that is preferred if it soon meets one.
func draw(random *rand.Rand, n int, candidate func(int) (v normal.Var, preferred bool)) normal.Var {
	found := normal.NoVar
	for range blameDraws * min(n, 1) {
		if v, preferred := candidate(random.IntN(n)); v != normal.NoVar {
			if found = v; preferred {
				break
			}
		}
	}
	return found
}
