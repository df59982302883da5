// Package evaluate holds one full assignment of a model, and works out what a change to
// some decisions does to the objective and to the constraints, at the cost of what changes.
//
// Each definition and each other constraint is a node, in the order of normal.Model.Order.
// A variable that changes wakes the nodes that read it, and the first that is awake runs next,
// so that each runs once, and a change stops where a value stays the same. These are the
// invariants of Michel and Van Hentenryck, "Localizer" (2000). A result that does not fit
// its domain takes the nearest bound, and the difference counts as a violation.
package evaluate

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// A Network is a model laid out for evaluation. Threads share it, and only read it.
type Network struct {
	Model *normal.Model
	Order normal.Order

	variables []variable // the model's, then some for long sums, and one more to end the lists
	nodes     []node
	wires     []wire
	taps      []tap
	literals  []int32 // the node that says whether a variable has a value, or none
	operands  []operand
	tables    [][]int64
	rules     []rule
	globals   []global
	members   []uint64 // the bits of small domains with holes
	image     []int64  // the cells with each variable at its least, before any node has run
	sums      int32    // the first of the cells that hold one sum for each node
}

const none = -1

type variable struct {
	lo, hi      int64
	wires, taps int32 // where its lists start
	literals    int32 // where those for its values start, or none
	members     int32 // where its bits start, none if it has no holes, or listed
	node        int32 // that defines it, or none
	place       int32 // its cell in the carrier that writes it
	decision    bool
}

// listed marks a domain that is too wide for bits.
const listed = -2

// A wire wakes a node, and adds to its sum.
type wire struct {
	coef int64
	node int32
}

// A tap wakes a global, and tells it which of its arguments has changed.
type tap struct{ node, global, slot int32 }

// An operand is sign * cell + offset. A constant has the sign 0.
type operand struct {
	offset     int64
	cell, sign int32
}

func operandOf(r normal.Ref) operand {
	if r.IsConstant() {
		return operand{offset: r.Offset}
	}
	return operand{r.Offset, int32(r.Var()), int32(r.Sign())}
}

func operandsOf(refs []normal.Ref) []operand {
	operands := make([]operand, len(refs))
	for i, r := range refs {
		operands[i] = operandOf(r)
	}
	return operands
}

func (o operand) in(cells []int64) int64 { return int64(o.sign)*cells[o.cell] + o.offset }

type node struct {
	result       operand // of a function
	lo, hi       int64   // the range of a sum, or the rows and columns of a table
	first, count int32   // its operands or its rules
	data         int32   // its table or its global
	constraint   int32   // or none
	enforcer     normal.Lit
	op           op
	role         role
}

// op is what a node computes: a distance from what it demands or, from total on, a result.
type op uint8

const (
	inRange op = iota
	differs
	odd
	member
	isValue
	globalDistance

	total
	lookUp
	pick
	greatest
	product
	magnitude
	extreme
	globalResult
	computed // by normal.Model.Compute
)

// role is what a node does with that.
type role uint8

const (
	demands    role = iota // its distance is its violation
	defines                // it sets its result
	reifies                // it sets its enforcer
	implied                // it demands if its enforcer holds
	equivalent             // and otherwise demands the opposite
)

// A global keeps a state of its own in some cells. It is told the slots of its
// taps that may have changed, and returns a distance or a result, if there is one.
type global interface {
	update(s *State, slots []int32) (value int64, defined bool)
}

// Size is what setting up a State or loading it costs, in the units of State.Work.
func (n *Network) Size() int {
	return len(n.image) + nodeWork*len(n.nodes) + len(n.wires) + len(n.taps)
}

// Nodes returns their number. Each can be violated, and has a weight.
func (n *Network) Nodes() int { return len(n.nodes) }

// IsDecision reports whether State.Set may be called on v.
func (n *Network) IsDecision(v normal.Var) bool { return v != normal.NoVar && n.variables[v].decision }

// Allows reports whether a value is in the domain of v.
func (n *Network) Allows(v normal.Var, value int64) bool {
	x := &n.variables[v]
	return x.lo <= value && value <= x.hi && (x.members == none || n.isMember(int32(v), value))
}

// isMember is Allows for a value within the bounds of a domain with holes.
func (n *Network) isMember(v int32, value int64) bool {
	x := &n.variables[v]
	if x.members == listed {
		return n.Model.Domain(normal.Var(v)).Contains(value)
	}
	bit := uint64(value - x.lo)
	return n.members[int(x.members)+int(bit>>6)]>>(bit&63)&1 != 0
}

// Unit returns the violation of a node that a small step in one of its variables typically causes.
func (n *Network) Unit(i int) float64 {
	nd := &n.nodes[i]
	if nd.constraint == none {
		return 1
	}
	c, m := &n.Model.Constraints[nd.constraint], n.Model
	sum, count := 0.0, 0.0
	switch {
	case c.Kind == normal.Linear && nd.role != reifies:
		for _, t := range m.Terms(c) {
			r := m.Range(t.Var)
			sum, count = sum+math.Abs(float64(t.Coef))*math.Sqrt(float64(r.Hi-r.Lo)), count+1
		}
	case c.Kind == normal.BinPacking:
		for _, weight := range m.Ints(c) {
			sum, count = sum+math.Abs(float64(weight)), count+1
		}
	}
	return max(1, sum/max(1, count))
}
