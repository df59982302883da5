package formulate

// Constraints x != y, where both have literals for their values. Pair by pair they allow every value at one
// half, so they are first covered by cliques, each of which is an all_different.

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// differences is a graph of variables that must differ.
type differences struct {
	nodes      []normal.Var
	neighbours map[normal.Var][]normal.Var
	covered    map[[2]normal.Var]bool // has each edge, both ways
}

// noteDifference takes a constraint that is an edge.
func (b *builder) noteDifference(c *normal.Constraint) bool {
	if c.Kind != normal.NotEqual || !c.Enforced() || c.Arity() != 2 || c.Range.Lo != 0 {
		return false
	}
	x, y, d := b.m.Terms(c)[0], b.m.Terms(c)[1], &b.differences
	if x.Coef != -y.Coef || x.Var == y.Var || !b.encoded(x.Var) || !b.encoded(y.Var) {
		return false
	}
	if d.covered == nil {
		d.neighbours, d.covered = map[normal.Var][]normal.Var{}, map[[2]normal.Var]bool{}
	}
	for _, edge := range [...][2]normal.Var{{x.Var, y.Var}, {y.Var, x.Var}} {
		if len(d.neighbours[edge[0]]) == 0 {
			d.nodes = append(d.nodes, edge[0])
		}
		d.neighbours[edge[0]], d.covered[edge] = append(d.neighbours[edge[0]], edge[1]), false
	}
	return true
}

// coverDifferences grows a clique greedily round each edge that none has yet.
func (b *builder) coverDifferences(stopped func() bool) {
	d := &b.differences
	for _, x := range d.nodes {
		for _, y := range d.neighbours[x] {
			if d.covered[[2]normal.Var{x, y}] {
				continue
			}
			if b.size >= b.limit || stopped() {
				return
			}
			clique := []normal.Ref{y.Ref(), x.Ref()}
			for _, z := range d.neighbours[x] {
				apart := func(member normal.Ref) bool {
					_, joined := d.covered[[2]normal.Var{member.Var(), z}]
					return !joined
				}
				if !slices.ContainsFunc(clique, apart) {
					clique = append(clique, z.Ref())
				}
			}
			for i, p := range clique {
				for _, q := range clique[:i] {
					d.covered[[2]normal.Var{p.Var(), q.Var()}], d.covered[[2]normal.Var{q.Var(), p.Var()}] = true, true
				}
			}
			b.allDifferent(clique, nil)
		}
	}
}
