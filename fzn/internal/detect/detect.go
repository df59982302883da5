// Package detect derives dominance declarations from an optimisation model,
// in the manner of Lee and Zhong (IJCAI 2020; JAIR 78, 2023).
//
// # The model
//
// Every variable is a decision, or a total function of the decisions. Written
// out in those, the model is a cost to minimise and some rows, each a form that
// must not exceed zero. The domain of a defined variable, and the arguments
// that a partial function allows, are rows like any other. A constraint that is
// not understood pins every decision that it depends on, and no move touches those.
//
// # The order
//
// All declarations share one strict order on assignments of the decisions:
//
//  1. the lesser cost;
//  2. then the lesser load, a fixed weighted sum of the decisions;
//  3. then lexicographic, each decision having a fixed rank and a preferred direction.
//
// # The proof
//
// A declaration is made only if, in every solution where its condition holds,
//
//   - the move keeps each decision within its domain;
//   - each row holds after the move: it does not grow, or it becomes another
//     row as that was before, or its bounds or the condition say so; and
//   - the move leads to an earlier assignment in the order.
//
// So no condition holds in the earliest solution, which is optimal.
//
// The model's own declarations keep some optimal solution, but by an order that
// is not known. Beside them a move must improve the objective itself. Its
// condition then holds in no optimal solution, whichever of those they keep.
package detect

import "github.com/leapfrog-solver/leapfrog/fzn/internal/normal"

// An alias says that something equals sign * root + offset.
type alias struct {
	root         normal.Var
	sign, offset int64
}

// Result is what was detected. Its variables are all open.
type Result struct {
	Decisions    []normal.Var
	Tests        []Test // each refers only to earlier ones
	Declarations []Declaration
}

// Test compares a sum with zero. A lone term has the coefficient 1 or -1.
type Test struct {
	Terms    []Term
	Constant int64
	Equal    bool // the sum is zero; otherwise it is at most zero
}

// Term is a multiple of a variable or, if Var is NoVar, of a test as 0 or 1.
type Term struct {
	Coef int64
	Var  normal.Var
	Test int
}

// Declaration says that a solution is dominated if it passes all of some tests.
type Declaration struct {
	Condition []int // indices of Result.Tests
	Move
}

// Move changes some decisions.
type Move struct {
	Kind Kind
	Vars []normal.Var
	A, B int64
}

// Kind is a kind of move.
type Kind uint8

// The kinds of move.
const (
	Set        Kind = iota // the one variable becomes A
	SwapVars               // the two variables trade values
	SwapValues             // within the variables, A becomes B and B becomes A
)

// analyse returns the declarations that it can prove within a fixed amount of work.
func analyse(m *normal.Model, meter *meter) Result {
	s, complete := read(m, meter)
	if !complete {
		return Result{}
	}
	result := s.export(strongest(newFinder(s).findAll(), len(s.decisions)))
	if s.overflow {
		return Result{}
	}
	return result
}
