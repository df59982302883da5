package randmodel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/check"
)

const probeDeclaration = "var bool: probe;\n"

// generator is a model in the making.
type generator struct {
	random
	room        int // by how much new variables may still multiply the number of assignments
	vars        []variable
	constraints []string
	outputArray []term
	annotations []string
	goal        fzn.Goal
	objective   term
}

func (g *generator) build(seed uint64, options Options) {
	g.room = pick(g.random, 100, 1000, 10_000)
	count := g.IntN(6)
	if options.Hard {
		g.addPuzzle()
		g.room, count = 4, g.IntN(3)
	} else if options.Dominance {
		count = g.IntN(3) // moves need many solutions to move among
	}
	rows := newRows()
	g.addConstraint(rows[seed%uint64(len(rows))]) // so that few seeds cover them all
	for range count {
		// A global has one row where a builtin has three, yet far more to get wrong.
		global := g.chance(40)
		row := pick(g.random, rows...)
		for row.global != global {
			row = pick(g.random, rows...)
		}
		g.addConstraint(row)
	}
	g.chooseGoal()
	g.chooseOutputs()
	g.annotate()
	g.Shuffle(len(g.constraints), func(i, j int) { g.constraints[i], g.constraints[j] = g.constraints[j], g.constraints[i] })
}

func (g *generator) post(format string, args ...any) {
	g.constraints = append(g.constraints, "constraint "+fmt.Sprintf(format, args...)+";\n")
}

// addPuzzle adds a permutation with a given weighted sum, which propagation does little to find.
func (g *generator) addPuzzle() {
	n, first := g.between(6, 7), g.between(-2, 1)
	var xs []term
	for _, value := range g.Perm(int(n)) {
		x := g.declare(literal(first+int64(value), false), variable{domain: interval(first, first+n-1)})
		for _, y := range xs {
			g.post("int_ne(%v, %v)", x, y)
		}
		xs = append(xs, x)
	}
	weights := several(len(xs), func() int64 { return g.between(-25, 25) })
	g.post("int_lin_eq(%s, %s, %d)", list(weights), list(xs), plantedSum(weights, xs))
}

func plantedSum(weights []int64, xs []term) (sum int64) {
	for i, x := range xs {
		sum += weights[i] * x.value
	}
	return sum
}

func (g *generator) addConstraint(r row) {
	d := g.draw(r)
	defined := fzn.NoVar
	for i := range d.args {
		if arg := &d.args[i]; arg.variable && (i != d.result || g.chance(50)) {
			for j, value := range arg.terms {
				arg.terms[j] = g.lift(value)
			}
			if len(arg.terms) > 0 && g.chance(3) { // defines_var is a hint, and may be untrue
				defined = arg.terms[0].id
			}
		}
	}
	if d.result >= 0 {
		if result := &d.args[d.result].terms[d.resultElem]; result.id == fzn.NoVar && g.chance(85) {
			*result = g.result(*result)
			defined = result.id
		}
	}
	text := d.call(r.name)
	if defined != fzn.NoVar {
		text += fmt.Sprintf(" :: defines_var(%v)", term{id: defined})
	}
	if g.chance(40) {
		text += " :: " + pick(g.random, "domain", "domain", "bounds", "value_propagation")
	}
	g.post("%s", text)
}

// draw returns literal arguments for a row, which mostly satisfy it.
func (g *generator) draw(r row) *draft {
	const tries = 24
	control := literal(g.between(0, 1), true)
	text := probeDeclaration
	drafts := several(tries, func() *draft {
		d := &draft{random: g.random, result: -1}
		if r.shape(d); r.controlled {
			d.add(argument{terms: []term{control}, variable: true})
			d.defines()
		}
		text += "constraint " + d.call(r.name) + ";\n"
		return d
	})
	checker, err := check.New(parse(text + "solve satisfy;"))
	must(err)
	for i, d := range drafts {
		if g.chance(1) || holds(checker, i, assignment{0}) {
			return d
		}
	}
	return drafts[0]
}

func (g *generator) chooseGoal() {
	g.goal = pick(g.random, fzn.Satisfy, fzn.Satisfy, fzn.Minimize, fzn.Maximize)
	ints := g.ofType(false)
	switch {
	case g.goal == fzn.Satisfy:
	case len(ints) == 0 || g.chance(5):
		g.objective = literal(g.between(-3, 3), false)
	case g.chance(35):
		g.objective = pick(g.random, ints...)
	default:
		xs := several(2+g.IntN(4), func() term { return pick(g.random, ints...) })
		weights := several(len(xs), func() int64 { return g.between(-7, 7) })
		sum, reach := plantedSum(weights, xs), pick[int64](g.random, 10, 100, 1000)
		g.objective = g.declare(literal(sum, false), variable{domain: interval(sum-reach, sum+reach), introduced: true})
		g.post("int_lin_eq(%s, %s, 0) :: defines_var(%v)", list(append(weights, -1)), list(append(xs, g.objective)), g.objective)
	}
}

func (g *generator) chooseOutputs() {
	percent := pick(g.random, 100, 100, 70, 30)
	for i, v := range g.vars {
		g.vars[i].printed = g.chance(percent) && (!v.introduced || g.chance(15))
	}
	if g.chance(20) {
		g.outputArray = g.someOf(false)
	}
}

// someOf returns a few terms of one type, in any order and perhaps with repeats and a literal.
func (g *generator) someOf(boolean bool) []term {
	pool := append(g.ofType(boolean), literal(1, boolean))
	if g.chance(50) {
		return several(g.IntN(5), func() term { return pick(g.random, pool...) })
	}
	g.Shuffle(len(pool), func(i, j int) { pool[i], pool[j] = pool[j], pool[i] })
	return slices.DeleteFunc(pool, func(t term) bool { return t.id != fzn.NoVar && g.vars[t.id-1].introduced })
}

func (g *generator) flatZinc() string {
	var b strings.Builder
	b.WriteString(probeDeclaration)
	for _, v := range g.vars {
		b.WriteString(v.String())
	}
	if n := len(g.outputArray); n > 0 {
		fmt.Fprintf(&b, "array [1..%d] of var int: shown :: output_array([1..%[1]d]) = %s;\n", n, list(g.outputArray))
	}
	b.WriteString(strings.Join(g.constraints, "") + "solve")
	for _, annotation := range g.annotations {
		b.WriteString("\n  :: " + annotation)
	}
	if g.goal == fzn.Satisfy {
		return b.String() + " satisfy;\n"
	}
	return fmt.Sprintf("%s %s %v;\n", &b, map[fzn.Goal]string{fzn.Minimize: "minimize", fzn.Maximize: "maximize"}[g.goal], g.objective)
}
