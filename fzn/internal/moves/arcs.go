package moves

// A reversal sets many variables, but changes only two arcs of a tour. If the objective is a sum over
// arcs, a table of their costs tells what a move would do before any of it is made, and which nodes are
// near each other. The table is found by evaluation, so it does not matter how the model spells a cost.

import (
	"cmp"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/evaluate"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// arcs are the costs of going from each node to each other.
type arcs struct {
	nodes     int
	costs     []float64 // at from*nodes + to
	near      [][]int32 // by node: those that are cheapest to go to
	symmetric bool
	// Of an order of visits: the value of node 0, and whether the last visit leads back to the first.
	// If it does not, the last node stands for whatever lies before the first and after the last.
	lo     int64
	closed bool
}

func (a *arcs) cost(from, to int32) float64 { return a.costs[int(from)*a.nodes+int(to)] }

// costs is the objective as a sum of terms, grouped by the one or two decisions that they depend on.
type costs struct {
	*cones
	terms map[support][]costTerm
	work  int64
}

type costTerm struct {
	coef float64
	v    normal.Var
}

// A support is up to two decisions, in order, after any NoVar.
type support [2]normal.Var

func supportOf(v, w normal.Var) support { return support{min(v, w), max(v, w)} }

// with returns the support that has v too, if there is room.
func (s support) with(v normal.Var) (support, bool) {
	if v == normal.NoVar || v == s[0] || v == s[1] {
		return s, true
	}
	return supportOf(s[1], v), s[0] == normal.NoVar
}

func newCosts(n *evaluate.Network) *costs {
	m, steps := n.Model, n.Order.Steps
	c := &costs{cones: newCones(m), terms: map[support][]costTerm{}}
	supports, narrow := make([]support, m.NumVars()), make([]bool, m.NumVars())
	for _, v := range n.Order.Decisions {
		supports[v], narrow[v] = supportOf(v, normal.NoVar), true
	}
	for _, step := range steps {
		if step.Form != normal.Solved || !evaluable(&m.Constraints[step.Source]) {
			continue
		}
		s, fits := supportOf(normal.NoVar, normal.NoVar), true
		for u := range m.Vars(&m.Constraints[step.Source]) {
			for _, decision := range supports[u] {
				if u != step.Var && fits {
					s, fits = s.with(decision)
					fits = fits && narrow[u]
				}
			}
		}
		supports[step.Var], narrow[step.Var], c.definitions[step.Var] = s, fits, step.Source
	}
	for v, coef := range openSums(n) {
		if coef != 0 && narrow[v] {
			c.terms[supports[v]] = append(c.terms[supports[v]], costTerm{coef, normal.Var(v)})
		}
	}
	return c
}

// evaluable reports whether normal.Model.Evaluate can work out a definition.
func evaluable(c *normal.Constraint) bool {
	if c.Kind.IsFunction() {
		return c.Enforced()
	}
	return c.Reified || c.Enforced() && c.IsEquation()
}

// openSums returns the coefficient of each variable in the cost, with those that are sums replaced by their terms.
func openSums(n *evaluate.Network) []float64 {
	m := n.Model
	coefs := make([]float64, m.NumVars())
	if cost := m.Cost(); !cost.IsConstant() {
		coefs[cost.Var()] = float64(cost.Sign())
	}
	for _, step := range slices.Backward(n.Order.Steps) {
		source := step.Source
		if len(step.Rules) == 1 {
			source = step.Rules[0].Constraint
		} else if step.Form != normal.Solved {
			continue
		}
		if c := &m.Constraints[source]; coefs[step.Var] != 0 && c.Kind == normal.Linear && c.Enforced() {
			factor := coefs[step.Var] / float64(m.Coef(c, step.Var))
			for _, t := range m.Terms(c) {
				coefs[t.Var] -= factor * float64(t.Coef)
			}
			coefs[step.Var] = 0
		}
	}
	return coefs
}

// probe returns a function that adds up the terms on just x and y, for values
// of those; nil if there are none, or if it would take too long to call so many times.
func (c *costs) probe(x, y normal.Ref, times int) func(a, b int64) float64 {
	terms := c.terms[supportOf(x.Var(), y.Var())]
	var results []normal.Var
	for _, t := range terms {
		results = append(results, t.v)
	}
	cone := c.cone(results)
	work := probeWork * int64(times) * int64(len(cone)+1)
	if len(terms) == 0 || c.work+work > mostProbeWork {
		return nil
	}
	c.work += work
	return func(a, b int64) (sum float64) {
		for _, set := range [...]struct {
			normal.Ref
			value int64
		}{{x, a}, {y, b}} {
			if !set.IsConstant() {
				c.values[set.Var()] = set.Unapply(set.value)
			}
		}
		c.evaluate(cone)
		for _, t := range terms {
			sum += t.coef * float64(c.values[t.v])
		}
		return sum
	}
}

// ofSuccessors returns the costs of a tour on successors, which count from 0, or nil.
func (c *costs) ofSuccessors(next []normal.Ref) *arcs {
	n, found := len(next), false
	if n > mostTabledNodes {
		return nil
	}
	a := &arcs{nodes: n, costs: make([]float64, n*n)}
	for from, r := range next {
		if cost := c.probe(r, normal.Ref{}, n); cost != nil {
			for to := range n {
				a.costs[from*n+to], found = cost(int64(to), 0), true
			}
		}
	}
	if !found {
		return nil
	}
	return a.finish(func(from, to int) bool { return c.model.Has(next[from], int64(to)) })
}

// ofOrder returns the costs of a tour that is an order of visits, or nil. It takes those of the middle pair for all.
func (c *costs) ofOrder(order []normal.Ref) *arcs {
	span, last := spanOf(c.model, order), len(order)-1
	if last < 3 || uint64(span.Hi-span.Lo) >= mostTabledNodes || slices.ContainsFunc(order, normal.Ref.IsConstant) {
		return nil
	}
	for i := range last {
		if c.terms[supportOf(order[i].Var(), order[i+1].Var())] == nil {
			return nil
		}
	}
	n := int(span.Hi-span.Lo) + 1
	between := c.probe(order[last/2], order[last/2+1], n*n)
	if between == nil || c.terms[supportOf(order[0].Var(), order[2].Var())] != nil && c.terms[supportOf(order[1].Var(), order[last].Var())] != nil {
		return nil // the latter is a sum over all pairs
	}
	a := &arcs{nodes: n + 1, costs: make([]float64, (n+1)*(n+1)), lo: span.Lo, closed: c.terms[supportOf(order[last].Var(), order[0].Var())] != nil}
	head, tail := c.probe(order[0], normal.Ref{}, n), c.probe(order[last], normal.Ref{}, n)
	for from := range n {
		value := span.Lo + int64(from)
		for to := range n {
			a.costs[from*a.nodes+to] = between(value, span.Lo+int64(to))
		}
		if head != nil {
			a.costs[n*a.nodes+from] = head(value, 0)
		}
		if tail != nil {
			a.costs[from*a.nodes+n] = tail(value, 0)
		}
	}
	return a.finish(func(_, to int) bool { return to < n || !a.closed })
}

// finish finds the near neighbours among the arcs that exist.
func (a *arcs) finish(exists func(from, to int) bool) *arcs {
	a.symmetric, a.near = true, make([][]int32, a.nodes)
	for from := range a.nodes {
		row, near := a.costs[from*a.nodes:], make([]int32, 0, neighbours+1)
		for to := range a.nodes {
			a.symmetric = a.symmetric && row[to] == a.costs[to*a.nodes+from]
			if to == from || len(near) == neighbours && row[to] >= row[near[neighbours-1]] || !exists(from, to) {
				continue
			}
			at, _ := slices.BinarySearchFunc(near, row[to], func(n int32, cost float64) int { return cmp.Compare(row[n], cost) })
			near = slices.Insert(near, at, int32(to))
			near = near[:min(len(near), neighbours)]
		}
		a.near[from] = near
	}
	return a
}
