package randmodel

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// declarer adds declarations to a solved model. Any move will do, for its
// condition is fitted to hold only in solutions that the move is seen to improve.
type declarer struct {
	*generator
	solutions []assignment
	decisions []term
	byKey     map[string]assignment // the solutions, by the values of their decisions
}

// declareDominance returns, for each solution, whether a condition holds in it.
func (g *generator) declareDominance(solutions []assignment) []bool {
	d := &declarer{generator: g, solutions: solutions}
	d.chooseDecisions()
	dominated := make([]bool, len(solutions))
	var declarations []string
	for tries, wanted := 0, 1+g.IntN(5); tries < 40 && len(declarations) < wanted && len(d.decisions) > 0; tries++ {
		m := d.drawMove()
		improved, others := d.split(m)
		if len(improved) == 0 {
			continue
		}
		c := d.fitCondition(improved, others)
		for i, s := range solutions {
			dominated[i] = dominated[i] || c.holds(s)
		}
		declarations = append(declarations, fmt.Sprintf(`leapfrog_dominated_if(%v, %s, "")`, d.define(c), m.write()))
	}
	cut := len(declarations)
	if g.chance(20) {
		cut /= 2
	}
	for _, group := range [][]string{declarations[:cut], declarations[cut:]} {
		if len(group) > 0 {
			g.annotations = append(g.annotations, fmt.Sprintf("leapfrog_dominance(%s, %s)", list(d.decisions), list(group)))
		}
	}
	return dominated
}

// declareTries adds some try_move. Its decisions are any variables, so the rest need not follow from them.
func (g *generator) declareTries(solutions []assignment, variables []term) {
	d := &declarer{generator: g, solutions: solutions, decisions: variables}
	if len(variables) == 0 {
		return
	}
	tries := several(1+g.IntN(12), func() string { return "leapfrog_try_move(" + d.drawMove().write() + ")" })
	decisions := slices.DeleteFunc(slices.Clone(variables), func(term) bool { return g.chance(50) })
	g.annotations = append(g.annotations, fmt.Sprintf("leapfrog_dominance(%s, %s)", list(decisions), list(tries)))
}

// chooseDecisions takes all the variables, and leaves out most of those that follow from the rest.
func (d *declarer) chooseDecisions() {
	d.decisions = d.terms(func(term) bool { return true })
	for i := len(d.decisions) - 1; i >= 0; i-- {
		all := d.decisions
		if d.decisions = slices.Delete(slices.Clone(all), i, i+1); d.chance(25) || !d.indexSolutions() {
			d.decisions = all
		}
	}
	d.indexSolutions()
}

// indexSolutions reports whether the decisions tell the solutions apart.
func (d *declarer) indexSolutions() bool {
	d.byKey = map[string]assignment{}
	for _, s := range d.solutions {
		d.byKey[d.key(s)] = s
	}
	return len(d.byKey) == len(d.solutions)
}

func (d *declarer) key(values assignment) string {
	var key []byte
	for _, x := range d.decisions {
		key = binary.AppendVarint(key, x.in(values))
	}
	return string(key)
}

// split parts the solutions into those that a move improves and the others.
func (d *declarer) split(m move) (improved, others []assignment) {
	for _, s := range d.solutions {
		moved := slices.Clone(s)
		for i, x := range m.vars {
			moved[x.id] = m.image(i, s)
		}
		if image, feasible := d.byKey[d.key(moved)]; feasible && cmp.Or(cmp.Compare(d.cost(image), d.cost(s)), slices.Compare(image, s)) < 0 {
			improved = append(improved, s)
		} else {
			others = append(others, s)
		}
	}
	return improved, others
}

func (d *declarer) cost(s assignment) int64 {
	switch d.goal {
	case fzn.Minimize:
		return d.objective.in(s)
	case fzn.Maximize:
		return -d.objective.in(s)
	default:
		return 0
	}
}

// A move changes some decisions.
type move struct {
	vars  []term
	image func(i int, before assignment) int64
	write func() string // may add variables to the model
}

func (d *declarer) drawMove() move {
	boolean := pick(d.random, d.decisions...).boolean
	vars := slices.DeleteFunc(slices.Clone(d.decisions), func(x term) bool { return x.boolean != boolean })
	d.Shuffle(len(vars), func(i, j int) { vars[i], vars[j] = vars[j], vars[i] })
	if d.chance(25) {
		return d.swapValues(vars[:1+d.IntN(len(vars))])
	}
	moved := vars[:min(len(vars), pick(d.random, 1, 2, 2, 2, 3, 4))]
	images := make([]expression, len(moved))
	rotate := len(moved) > 1 && d.chance(60)
	for i, x := range moved {
		if rotate {
			images[i] = plain(moved[(i+1)%len(moved)])
		} else {
			images[i] = d.drawImage(x, pick(d.random, vars...))
		}
	}
	return move{moved, func(i int, before assignment) int64 { return images[i].value(before) }, func() string {
		terms := make([]term, len(images))
		for i, image := range images {
			terms[i] = image.define()
		}
		return fmt.Sprintf("leapfrog_reassign(%s, %s)", list(moved), list(terms))
	}}
}

func (d *declarer) swapValues(vars []term) move {
	a, b := d.valueOf(vars[0]), d.valueOf(vars[0])
	image := func(i int, before assignment) int64 {
		value := vars[i].in(before)
		if value == a.value || value == b.value {
			return a.value + b.value - value
		}
		return value
	}
	return move{vars, image, func() string { return fmt.Sprintf("leapfrog_swap_values(%s, %v, %v)", list(vars), a, b) }}
}

// valueOf returns a value that x has in some solution.
func (d *declarer) valueOf(x term) term {
	if len(d.solutions) == 0 {
		return literal(x.value, x.boolean)
	}
	return literal(x.in(pick(d.random, d.solutions...)), x.boolean)
}

// An expression has a value in every assignment, and joins the model only when it is defined.
type expression struct {
	value  func(assignment) int64
	define func() term
}

func plain(x term) expression { return expression{x.in, func() term { return x }} }

// drawImage returns a new value for x, which may depend on y.
func (d *declarer) drawImage(x, y term) expression {
	xLo, xHi := d.bounds(x)
	yLo, yHi := d.bounds(y)
	function := func(lo, hi int64, format string, value func(assignment) int64) expression {
		return expression{value, func() term { return d.definition(x.boolean, lo, hi, format) }}
	}
	switch step := pick[int64](d.random, -2, -1, 1, 2); {
	case d.chance(20):
		return plain(d.valueOf(x))
	case d.chance(15) || max(xHi-xLo, yHi-yLo) > 1000:
		return plain(y)
	case x.boolean:
		return function(0, 1, fmt.Sprintf("bool_not(%v, %%v)", x), func(s assignment) int64 { return 1 - x.in(s) })
	case d.chance(50):
		return function(xLo+step, xHi+step, fmt.Sprintf("int_lin_eq([1, -1], [%%v, %v], %d)", x, step),
			func(s assignment) int64 { return x.in(s) + step })
	case d.chance(60):
		return function(xLo+yLo, xHi+yHi, fmt.Sprintf("int_plus(%v, %v, %%v)", x, y),
			func(s assignment) int64 { return x.in(s) + y.in(s) })
	default:
		return function(min(xLo, yLo), min(xHi, yHi), fmt.Sprintf("int_min(%v, %v, %%v)", x, y),
			func(s assignment) int64 { return min(x.in(s), y.in(s)) })
	}
}

// definition adds a variable, and the constraint that format makes of it.
func (d *declarer) definition(boolean bool, lo, hi int64, format string) term {
	v := variable{introduced: true}
	if !boolean {
		v.domain = interval(lo, hi)
	}
	x := d.declare(literal(lo, boolean), v)
	d.post(format+" :: defines_var(%[1]v)", x)
	return x
}
