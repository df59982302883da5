// Package randmzn makes small random MiniZinc models, for tests to compare solvers on.
package randmzn

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
)

// Generate returns the model that a seed stands for. It mixes global
// constraints, reification, arithmetic, option types and set variables.
func Generate(seed uint64) string {
	const maxAssignments = 3000 // a test prints every solution
	r := rand.New(rand.NewPCG(seed, 0))
	for {
		g := &generator{Rand: r, declared: map[string]bool{}, assignments: 1}
		if model := g.model(); g.assignments <= maxAssignments {
			return model
		}
	}
}

func (g *generator) model() string {
	g.first = g.between(-2, 2)
	var constraints strings.Builder
	for range g.between(1, 3) {
		constraints.WriteString(g.expand("constraint <constraint>;\n"))
	}
	solve := g.expand(g.pick("solve satisfy;", "solve satisfy;", "solve minimize <sum>;", "solve maximize <sum>;"))
	return "include \"globals.mzn\";\n" + g.declarations.String() + constraints.String() + solve + "\n"
}

type generator struct {
	*rand.Rand
	first        int // of the index set of most arrays, and of the values that variables take
	turn         int // which integer variable came last
	declarations strings.Builder
	declared     map[string]bool
	assignments  int // roughly
}

func (g *generator) between(lo, hi int) int     { return lo + g.IntN(hi-lo+1) }
func (g *generator) pick(from ...string) string { return from[g.IntN(len(from))] }

// expand replaces each <symbol> by one of its productions, and each <N*symbol> by a list of N.
func (g *generator) expand(text string) string {
	return regexp.MustCompile(`<(\d+\*)?[a-zA-Z]+>`).ReplaceAllStringFunc(text, func(match string) string {
		symbol := strings.Trim(match, "<>")
		count, element, repeated := strings.Cut(symbol, "*")
		if !repeated {
			return g.expand(g.produce(symbol))
		}
		n, _ := strconv.Atoi(count)
		return g.expand("[" + strings.TrimSuffix(strings.Repeat("<"+element+">, ", n), ", ") + "]")
	})
}

func (g *generator) produce(symbol string) string {
	switch symbol {
	case "first":
		return fmt.Sprintf("(%d)", g.first)
	case "value":
		return fmt.Sprintf("(%d)", g.first+g.between(0, 2))
	case "indexes":
		return fmt.Sprintf("(%d..%d)", g.first, g.first+2)
	case "x":
		if g.turn++; g.IntN(6) == 0 { // mostly in turn, as repeats make many globals unsatisfiable
			g.turn += g.IntN(4)
		}
		return g.variable(fmt.Sprint("x", g.turn%4), "var <domain>", 3)
	case "n":
		return g.variable("n", g.pick("var 0..2", "var 0..3", "var 1..2"), 3)
	case "b":
		return g.variable(g.pick("b1", "b2"), "var bool", 2)
	case "o":
		return g.variable(g.pick("o1", "o2"), "var opt <indexes>", 4)
	case "s":
		return g.variable(g.pick("s1", "s2"), "var set of <domain>", 10)
	default:
		return g.pick(productions(symbol)...)
	}
}

// variable declares a variable at its first use.
func (g *generator) variable(name, typeInst string, size int) string {
	if !g.declared[name] {
		g.declared[name] = true
		g.assignments *= size
		fmt.Fprintf(&g.declarations, "%s: %s;\n", g.expand(typeInst), name)
	}
	return name
}
