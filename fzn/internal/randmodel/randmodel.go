// Package randmodel makes small random FlatZinc models, each with every
// solution that brute force finds, for tests to hold the solver against.
//
// Independent random constraints would nearly always clash. So each variable
// has a planted value, and a constraint is first drawn over plain values until
// it holds; then variables with those planted values take their places.
package randmodel

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/output"
)

// Covering is a number of seeds, from 0 on, whose models together call every predicate.
const Covering = 240

// Options say what kind of model to make.
type Options struct {
	// Hard builds the model round a permutation puzzle that takes hundreds of conflicts.
	Hard bool
	// Dominance adds declarations, all valid, where the model admits any.
	Dominance bool
	// Tries adds moves to try, drawn with no regard for whether they help.
	Tries bool
}

// A Case is a model and its answer.
type Case struct {
	FlatZinc  string
	Model     *fzn.Model
	Solutions []Solution // one for each assignment, so several may print alike
}

// A Solution is an assignment that satisfies the model.
type Solution struct {
	Printed   string // as the solver prints it, with its closing line
	Objective int64  // zero in a satisfaction problem
	Dominated bool   // the condition of some declaration holds
}

// Generate returns the case that a seed stands for.
func Generate(seed uint64, options Options) Case {
	r := random{rand.New(rand.NewPCG(seed, 0))}
	for {
		g := &generator{random: r}
		g.build(seed, options)
		if solutions, finished := bruteForce(parse(g.flatZinc())); finished {
			dominated := make([]bool, len(solutions))
			variables := g.terms(func(term) bool { return true }) // before declarations add their own
			if options.Dominance {
				dominated = g.declareDominance(solutions)
			}
			if options.Tries {
				g.declareTries(solutions, variables)
			}
			return newCase(g.flatZinc(), solutions, dominated)
		}
	}
}

func newCase(flatZinc string, solutions []assignment, dominated []bool) Case {
	c := Case{FlatZinc: flatZinc, Model: parse(flatZinc)}
	var printed strings.Builder
	writer := output.NewWriter(&printed)
	for i, values := range solutions {
		printed.Reset()
		must(writer.Solution(c.Model, values))
		s := Solution{Printed: printed.String(), Dominated: dominated[i]}
		if c.Model.Solve.Goal != fzn.Satisfy {
			s.Objective = c.Model.Solve.Objective.Value(values)
		}
		c.Solutions = append(c.Solutions, s)
	}
	return c
}

func parse(flatZinc string) *fzn.Model {
	model, err := fzn.Parse(context.Background(), "random.fzn", strings.NewReader(flatZinc))
	if err != nil {
		must(fmt.Errorf("%w in\n%s", err, flatZinc))
	}
	return model
}

// must stops at an error, which can only be a fault of this package.
func must(err error) {
	if err != nil {
		panic("randmodel: " + err.Error())
	}
}

type random struct{ *rand.Rand }

func (r random) chance(percent int) bool { return r.IntN(100) < percent }

// between returns a number from lo to hi, both included.
func (r random) between(lo, hi int64) int64 { return lo + r.Int64N(hi-lo+1) }

func pick[T any](r random, from ...T) T { return from[r.IntN(len(from))] }

// list writes an array literal.
func list[T any](elems []T) string { return "[" + join(elems) + "]" }

func join[T any](elems []T) string {
	texts := make([]string, len(elems))
	for i, elem := range elems {
		texts[i] = fmt.Sprint(elem)
	}
	return strings.Join(texts, ", ")
}

// several returns the results of n calls.
func several[T any](n int, next func() T) []T {
	results := make([]T, n)
	for i := range results {
		results[i] = next()
	}
	return results
}
