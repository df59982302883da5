package evaluate

import (
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// New lays out a presolved model that is not infeasible. It returns nil if some sum may pass 64 bits.
func New(m *normal.Model) *Network {
	for _, c := range m.Needed() {
		if c.Kind.IsSum() && !m.Fits(c) {
			return nil
		}
	}
	b := &builder{Network: &Network{Model: m, Order: m.Order()}, done: make([]bool, len(m.Constraints)), indexes: map[tableKey]*rowIndex{}}
	for v := range normal.Var(m.NumVars()) {
		b.addVariable(v)
	}
	for _, v := range b.Order.Decisions {
		b.variables[v].decision = true
	}
	for steps := b.Order.Steps; len(steps) > 0; {
		first, length := steps[0], 1
		for (first.Form == normal.Solved || first.Form == normal.Carried) &&
			length < len(steps) && steps[length].Form == first.Form && steps[length].Source == first.Source {
			length++
		}
		b.addSteps(steps[:length])
		steps = steps[length:]
	}
	for i := range m.Needed() {
		if !b.done[i] {
			b.addConstraint(i, normal.NoVar)
		}
	}
	b.finish()
	return b.Network
}

type builder struct {
	*Network
	done    []bool // by constraint: a node sees to it
	wired   []connection[wire]
	tapped  []connection[tap]
	indexes map[tableKey]*rowIndex
	cells   []int64 // those of the globals
}

type connection[T any] struct {
	from int32
	to   T
}

// mostBits bounds a table that has an entry for each value of a variable.
const mostBits = 1 << 12

func (b *builder) addVariable(v normal.Var) {
	r, domain := b.Model.Range(v), b.Model.Domain(v)
	x := variable{lo: r.Lo, hi: r.Hi, literals: none, members: none, node: none}
	switch {
	case len(domain) == 1:
	case !b.Model.Open(v) || r.Hi-r.Lo > mostBits+128*int64(len(domain)):
		x.members = listed
	default:
		x.members = int32(len(b.members))
		b.members = append(b.members, make([]uint64, (r.Hi-r.Lo)/64+1)...)
		for _, run := range domain {
			for bit := run.Lo - r.Lo; bit <= run.Hi-r.Lo; bit++ {
				b.members[int64(x.members)+bit>>6] |= 1 << (bit & 63)
			}
		}
	}
	b.variables = append(b.variables, x)
}

// next returns the number of the node that is being built.
func (b *builder) next() int32 { return int32(len(b.nodes)) }

// owns reports whether the node that is being built sets the variable of r.
func (b *builder) owns(r normal.Ref) bool {
	return !r.IsConstant() && b.variables[r.Var()].node == b.next()
}

func (b *builder) wire(v normal.Var, coef int64) {
	if v != normal.NoVar {
		b.wired = append(b.wired, connection[wire]{int32(v), wire{coef, b.next()}})
	}
}

// read returns some operands, whose changes now wake the node that is being built.
func (b *builder) read(refs ...normal.Ref) []operand {
	for _, r := range refs {
		b.wire(r.Var(), 0)
	}
	return operandsOf(refs)
}

// addSteps adds the one node that sets some variables.
func (b *builder) addSteps(steps []normal.Step) {
	step := steps[0]
	if step.Form == normal.Least || step.Form == normal.Greatest {
		b.addExtreme(step)
		return
	}
	for _, s := range steps {
		b.variables[s.Var].node = b.next()
	}
	if step.Form == normal.Solved {
		b.addConstraint(step.Source, step.Var)
		return
	}
	b.nodes = append(b.nodes, b.withGlobal(node{constraint: none}, globalDistance, b.newCarrier(b.Order.Carriers[step.Source])))
}

// addConstraint adds the node of a constraint, which sets a variable unless that is NoVar.
func (b *builder) addConstraint(i int32, sets normal.Var) {
	c := &b.Model.Constraints[i]
	nd := node{constraint: i, enforcer: c.Enforcer}
	switch {
	case sets != normal.NoVar && sets == c.Enforcer.Var():
		nd.role = reifies
	case sets != normal.NoVar && (c.Kind.IsSum() || c.Kind.IsFunction() || c.Kind == normal.Table):
		nd.role = defines
	case !c.Enforced():
		if nd.role = implied; c.Reified {
			nd.role = equivalent
		}
		b.wire(c.Enforcer.Var(), 0)
	}
	switch {
	case c.Kind.IsSum():
		nd = b.withSum(nd, c, sets)
	case c.Kind.IsLogic():
		nd = b.withLogic(nd, c)
	case c.Kind == normal.Member:
		nd = b.withOperands(nd, member, b.Model.Args(c))
	case c.Kind.IsFunction():
		nd = b.withFunction(nd, c)
	case nd.role == defines:
		column := slices.IndexFunc(b.Model.Args(c), b.owns)
		nd.result = operandOf(b.Model.Args(c)[column])
		nd = b.withGlobal(nd, globalResult, b.newTable(c, column))
	default:
		nd = b.withGlobal(nd, globalDistance, b.newGlobal(c))
	}
	b.done[i], b.nodes = true, append(b.nodes, nd)
}

const unbounded = math.MaxInt64 / 2

func (b *builder) withSum(nd node, c *normal.Constraint, sets normal.Var) node {
	terms := b.Model.Terms(c)
	nd.op, nd.lo, nd.hi = inRange, max(c.Range.Lo, -unbounded), c.Range.Hi
	switch {
	case c.Kind == normal.NotEqual:
		nd.op = differs
	case nd.role == reifies && c.IsEquation() && len(terms) == 1 && b.adoptLiteral(terms[0], c.Range.Lo):
		nd.op, nd.lo, nd.first = isValue, c.Range.Lo/terms[0].Coef, int32(terms[0].Var)
		return nd
	}
	for _, t := range terms {
		if nd.role == defines && t.Var == sets {
			nd.op, nd.result = total, operand{c.Range.Lo, int32(sets), int32(-t.Coef)}
		} else {
			b.wire(t.Var, t.Coef)
		}
	}
	return nd
}

// adoptLiteral arranges for a node that says whether a term equals a constant to wake only when that changes.
func (b *builder) adoptLiteral(t normal.Term, constant int64) bool {
	x, value := &b.variables[t.Var], constant/t.Coef
	if constant%t.Coef != 0 || value < x.lo || value > x.hi || x.hi-x.lo > mostBits/4 {
		return false
	}
	if x.literals == none {
		x.literals = int32(len(b.literals))
		b.literals = append(b.literals, slices.Repeat([]int32{none}, int(x.hi-x.lo+1))...)
	}
	entry := &b.literals[int64(x.literals)+value-x.lo]
	if *entry != none {
		return false
	}
	*entry = b.next()
	return true
}

// withLogic states a clause or its kin on the number of its literals that hold.
func (b *builder) withLogic(nd node, c *normal.Constraint) node {
	var constant int64
	for _, l := range b.Model.Lits(c) {
		constant += l.Ref().Offset
		b.wire(l.Var(), l.Ref().Sign())
	}
	switch c.Kind {
	case normal.Clause:
		nd.op, nd.lo, nd.hi = inRange, 1-constant, unbounded
	case normal.AtMostOne:
		nd.op, nd.lo, nd.hi = inRange, -unbounded, 1-constant
	default:
		nd.op, nd.lo = odd, constant
	}
	return nd
}

func (b *builder) withOperands(nd node, op op, refs []normal.Ref) node {
	nd.op, nd.first, nd.count = op, int32(len(b.operands)), int32(len(refs))
	b.operands = append(b.operands, b.read(refs...)...)
	return nd
}

func (b *builder) withGlobal(nd node, op op, g global) node {
	nd.op, nd.data = op, int32(len(b.globals))
	b.globals = append(b.globals, g)
	return nd
}

func (b *builder) withFunction(nd node, c *normal.Constraint) node {
	m := b.Model
	result, inputs := m.Args(c)[0], m.Args(c)[1:]
	if nd.result = operandOf(result); nd.role != defines {
		b.read(result)
	}
	op := computed
	switch c.Kind {
	case normal.Element:
		l := m.Lookup(c)
		if op, nd.lo, nd.hi = pick, int64(l.Rows), int64(l.Columns); len(l.Cells) == 0 {
			op, nd.data, b.tables = lookUp, int32(len(b.tables)), append(b.tables, l.Values)
		}
	case normal.Maximum:
		if len(inputs) > 0 {
			op = greatest
		}
	case normal.Product:
		if _, fits := m.Image(c, m.Bounds); fits {
			op = product
		}
	case normal.Abs:
		op = magnitude
	case normal.Counting:
		return b.withGlobal(nd, globalResult, &counting{b.newTally(inputs[1:], nil), b.read(inputs[0])[0]})
	case normal.NValue:
		return b.withGlobal(nd, globalResult, &nValue{b.newDistinct(inputs, nil)})
	}
	return b.withOperands(nd, op, inputs)
}

// finish sorts the connections by variable, and lays out the cells: the variables, the sums and those of the globals.
func (b *builder) finish() {
	b.variables = append(b.variables, variable{})
	b.wires = group(b.wired, b.variables, func(x *variable) *int32 { return &x.wires })
	b.taps = group(b.tapped, b.variables, func(x *variable) *int32 { return &x.taps })
	b.sums = int32(len(b.variables))
	b.image = slices.Concat(make([]int64, len(b.variables)+len(b.nodes)), b.cells)
	for v, x := range b.variables {
		if v < b.Model.NumVars() {
			b.image[v] = x.lo
		}
	}
	for _, w := range b.wired {
		b.image[b.sums+w.to.node] += w.to.coef * b.image[w.from]
	}
}

// group is a counting sort. It leaves in each variable where its connections start.
func group[T any](connections []connection[T], variables []variable, start func(*variable) *int32) []T {
	for _, c := range connections {
		*start(&variables[c.from])++
	}
	for v := 1; v < len(variables); v++ {
		*start(&variables[v]) += *start(&variables[v-1])
	}
	sorted := make([]T, len(connections))
	for _, c := range slices.Backward(connections) {
		at := start(&variables[c.from])
		*at--
		sorted[*at] = c.to
	}
	return sorted
}
