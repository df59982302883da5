//go:build checked

package relax

import (
	"fmt"
	"math/big"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
)

// audit adds up each certificate again in unbounded integers, and proves each explanation from that sum.
type audit struct {
	proofs  []*proof // by inference; nil stands for the one before
	current *proof
}

// A proof is an inequality, with the root's bounds at the time.
type proof struct {
	terms []provedTerm
	bound *big.Int
}

type provedTerm struct {
	column
	col   int32
	coef  *big.Int
	least int64
}

func product(a *big.Int, b int64) *big.Int { return new(big.Int).Mul(a, big.NewInt(b)) }

// derived is called before the first inference from an inequality.
func (a *audit) derived(c *columns, q *inequality, first int) {
	p, coefs := &proof{bound: new(big.Int)}, make([]big.Int, len(q.coefs))
	for _, m := range q.multiples {
		if m.side() == exact.NoLo || m.side() == exact.NoHi {
			panic("relax: a certificate uses a bound that its row lacks")
		}
		factor := big.NewInt(m.factor)
		p.bound.Add(p.bound, product(factor, m.side()))
		for _, t := range m.row.Terms {
			coefs[t.Col].Add(&coefs[t.Col], product(factor, t.Coef))
		}
	}
	for j, coef := range q.coefs {
		if coefs[j].Cmp(big.NewInt(coef)) != 0 {
			panic(fmt.Sprintf("relax: the rows add up to %v in column %d, not %d", &coefs[j], j, coef))
		}
		if coef != 0 {
			p.terms = append(p.terms, provedTerm{c.all[j], int32(j), &coefs[j], c.root.Least(exact.Term{Coef: coef, Col: int32(j)})})
		}
	}
	a.proofs = append(a.proofs[:min(first, len(a.proofs))], make([]*proof, max(0, first-len(a.proofs)))...)
	a.proofs = append(a.proofs, p)
}

// explained checks that the inequality fails once the premises hold and the inference does not.
func (a *audit) explained(payload uint32, inferred inference, premises []premise) {
	at := min(int(payload), len(a.proofs)-1)
	for a.proofs[at] == nil {
		at--
	}
	a.current = a.proofs[at]
	bounds := map[int32]int64{inferred.col: inferred.beyond}
	for _, p := range premises {
		bounds[p.col] = p.bound
	}
	least := new(big.Int)
	for _, t := range a.current.terms {
		bound, stated := bounds[t.col]
		if !stated {
			bound = t.least
		}
		least.Add(least, product(t.coef, bound))
	}
	if least.Cmp(a.current.bound) <= 0 {
		panic(fmt.Sprintf("relax: %+v does not follow from %+v: %v <= %v", inferred, premises, least, a.current.bound))
	}
}

func (a *audit) satisfied(values core.Assignment) bool {
	total := new(big.Int)
	for _, t := range a.current.terms {
		value := t.least
		switch {
		case t.kind == integer:
			value = values.Value(t.x)
		case t.kind == units:
			value = t.inUnits(values.Value(t.x))
		case t.kind == hidden:
		case t.atom.Relation() == core.Boolean && values.IsTrue(t.atom.Bool()),
			t.atom.Relation() != core.Boolean && t.atom.Allows(values.Value(t.atom.Var())):
			value = 1
		default:
			value = 0
		}
		total.Add(total, product(t.coef, value))
	}
	return total.Cmp(a.current.bound) <= 0
}
