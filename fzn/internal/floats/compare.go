package floats

// A comparison of floats that follow from integers is one of their counts, in the unit that all its coefficients share.

import (
	"math/big"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// compare posts that a sum is in a relation to zero, as an operation asks. A sum with slack counts as zero if it may be.
func (l *lowerer) compare(s *sum, op *operation) {
	if l.err != nil {
		return
	}
	s.merge()
	unit, weights, fit := s.inUnits(whole(0))
	if !fit {
		l.compare(l.round(s), op)
		return
	}
	weights = weights[:len(s.terms)]
	if s.slack > 0 && (op.reified || op.relation == below || op.relation == unequal) && l.doubtful == nil {
		l.doubtful = l.at
	}
	// The weighted counts are from least to most exactly when the sum counts as zero.
	slack := fromFloat(s.slack * (1 + 1e-9))
	least, most := ceiling(over(minus(negated(slack), s.constant), unit)), floor(over(minus(slack, s.constant), unit))
	relation := op.relation
	if relation == below {
		relation, most = atMost, new(big.Int).Sub(least, big.NewInt(1))
	}
	if relation == atMost {
		least = nil
	}
	lo, hi := s.span(weights, 0)
	switch never := least != nil && least.Cmp(most) > 0 || lo != nil && (lo.Cmp(most) > 0 || least != nil && hi.Cmp(least) < 0); {
	case never:
		l.postControlled(op, "bool_eq", fzn.BoolExpr(relation == unequal), fzn.BoolExpr(true))
	case least == nil && hi != nil && hi.Cmp(most) <= 0:
		l.postControlled(op, "bool_eq", fzn.BoolExpr(true), fzn.BoolExpr(true))
	case least == nil:
		l.postSum(op, "int_lin_le", weights, s.counts(), most)
	case least.Cmp(most) == 0 && relation == equal:
		l.postSum(op, "int_lin_eq", weights, s.counts(), most)
	case least.Cmp(most) == 0:
		l.postSum(op, "int_lin_ne", weights, s.counts(), most)
	default:
		low, high := operation{guard: l.newBool(), reified: true}, operation{guard: l.newBool(), reified: true}
		l.postSum(&low, "int_lin_le", weights, s.counts(), new(big.Int).Sub(least, big.NewInt(1)))
		l.postSum(&high, "int_lin_le", weights, s.counts(), most)
		l.postControlled(op, map[bool]string{true: "bool_ne", false: "bool_eq"}[relation == equal], low.guard, high.guard)
	}
}

// postSum compares a weighted sum with a constant. What 62 bits cannot hold of that becomes a term.
func (l *lowerer) postSum(op *operation, predicate string, weights, counts []fzn.Expr, right *big.Int) {
	if !fits(right) {
		high, low := new(big.Int).DivMod(right, big.NewInt(1<<countBits), new(big.Int))
		if !fits(high) {
			l.failf("the constant is too large beside the coefficients")
		}
		weights, counts, right = append(weights[:len(counts):len(counts)], fzn.IntExpr(-1<<countBits)), append(counts, fzn.IntExpr(high.Int64())), low
	}
	l.postControlled(op, predicate, l.draft.ArrayExpr(weights), l.draft.ArrayExpr(counts), fzn.IntExpr(right.Int64()))
}

// postControlled posts a relation under the guard of an operation.
func (l *lowerer) postControlled(op *operation, predicate string, args ...fzn.Expr) {
	switch {
	case op.reified:
		l.postDefinition(op.guard, predicate+"_reif", append(args, op.guard)...)
	case op.guard == fzn.BoolExpr(true):
		l.post(predicate, args...)
	default:
		l.post(predicate+"_imp", append(args, op.guard)...)
	}
}
