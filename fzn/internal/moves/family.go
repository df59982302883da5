// Package moves is local search: families of moves, declared or derived, and a walk that
// anneals over them on the incremental evaluator. Free search runs the walk as a tactic.
// The engine confirms each solution that it finds, so it cannot make an answer wrong.
//
// A family keeps some constraint true by construction, as swaps do an all_different. Other
// constraints have weights that grow while they are broken. See Björdal, Monette, Flener and Pearson, "A
// constraint-based local search backend for MiniZinc" (2015), and Davies, Didier and Perron, "ViolationLS" (2024).
package moves

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/annotations"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/output"
)

// kind is what the moves of a family do.
type kind uint8

// Those that can be declared.
const (
	swaps       = kind(annotations.Swaps)
	reversals   = kind(annotations.Reversals)
	insertions  = kind(annotations.Insertions)
	changes     = kind(annotations.Changes)
	rowSwaps    = kind(annotations.RowSwaps)
	columnSwaps = kind(annotations.ColumnSwaps)
	valueSwaps  = kind(annotations.ValueSwaps)
	twoOpt      = kind(annotations.TwoOpt)
	orOpt       = kind(annotations.OrOpt)
)

// Those that are only derived, and the list of try_move.
const (
	rowTrades      = kind(annotations.FamilyKinds) + iota // two rows swap a stretch
	columnTrades                                          // likewise
	rankReversals                                         // the variables are positions, and a stretch of those is reversed
	rankInsertions                                        // likewise
	visits                                                // a node joins or leaves a subcircuit
	reorderings                                           // a task takes another place in the order of starts, and all start as early as they can
	justifications                                        // likewise, after all have started as late as they can
	transfers                                             // one term of a sum gains what another loses
	repairs                                               // changes, but only while the array is not as its global demands
	tries
	kinds // their number
)

func (k kind) String() string {
	return [kinds]string{
		swaps: "swaps", reversals: "reversals", insertions: "insertions", changes: "changes", rowSwaps: "row swaps", columnSwaps: "column swaps",
		valueSwaps: "value swaps", twoOpt: "2-opt", orOpt: "or-opt", rowTrades: "trades between rows", columnTrades: "trades between columns",
		rankReversals: "reversals of positions", rankInsertions: "insertions of positions", visits: "visits added and dropped",
		reorderings: "reorderings", justifications: "justified reorderings", transfers: "transfers", repairs: "repairs", tries: "try_move",
	}[k]
}

// A family is a generator of moves of one kind, on some arrays.
type family struct {
	kind     kind
	declared bool
	arrays   []*array
}

// An array is some items, row by row. It has at least one.
type array struct {
	refs           []normal.Ref
	width, columns int // the operands of an item, and the items of a row

	shape  shape
	routes bool    // some successors are fixed, as from the end of one vehicle's route to the start of the next
	coefs  []int64 // of a sum, by operand
	arcs   *arcs   // of a tour, if they are known
	lo     int64   // the least value of a permutation
}

// shape is what a global says of an array.
type shape uint8

const (
	plain       shape = iota
	distinct          // the values differ
	permutation       // and are all those from lo on
	circuit           // the values are successors
	subcircuit
)

func newArray(refs []normal.Ref) *array { return &array{refs: refs, width: 1, columns: len(refs)} }

func (a *array) items() int { return len(a.refs) / a.width }

func (a *array) isSuccessors() bool { return a.shape >= circuit }

// Summary names the derived families, in lines for a log.
func (p *Plan) Summary() []string {
	if p == nil || !p.derives {
		return nil
	}
	c := p.catalogue()
	var names, lines []string
	kindsOf := map[string][]string{}
	for _, f := range c.families {
		if f.declared || f.kind == repairs {
			continue
		}
		name := f.arrays[0].name(p.model)
		if more := len(f.arrays) - 1; more > 0 {
			name += " and " + output.Counted(more, "more array")
		}
		if kindsOf[name] == nil {
			names = append(names, name)
		}
		kindsOf[name] = append(kindsOf[name], f.kind.String())
	}
	for _, name := range names {
		lines = append(lines, fmt.Sprintf("  %s: %s", name, strings.Join(kindsOf[name], ", ")))
	}
	if len(lines) == 0 {
		return nil
	}
	return slices.Insert(lines, 0, "Derived families of moves:")
}

// name returns the first and the last variable of an array.
func (a *array) name(m *normal.Model) string {
	var ends []string
	open := slices.DeleteFunc(slices.Clone(a.refs), normal.Ref.IsConstant)
	for _, r := range [...]normal.Ref{open[0], open[len(open)-1]} {
		name := "_"
		if origin := m.Origin(r.Var()); origin != fzn.NoVar {
			name = m.Source.UserName(origin)
		}
		ends = append(ends, name)
	}
	return strings.Join(slices.Compact(ends), " to ")
}
