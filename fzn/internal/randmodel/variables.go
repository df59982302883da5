package randmodel

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// A term is a variable with its planted value, or a literal.
type term struct {
	id      fzn.VarID // fzn.NoVar for a literal
	value   int64
	boolean bool
}

func literal(value int64, boolean bool) term { return term{fzn.NoVar, value, boolean} }

func (t term) String() string {
	switch {
	case t.id != fzn.NoVar:
		return fmt.Sprint("x", t.id)
	case t.boolean:
		return strconv.FormatBool(t.value != 0)
	default:
		return fmt.Sprint(t.value)
	}
}

func (t term) in(values assignment) int64 {
	if t.id == fzn.NoVar {
		return t.value
	}
	return values[t.id]
}

// A variable is a declaration.
type variable struct {
	term
	domain     []int64 // increasing; nil for a Boolean
	equals     string  // what the declaration assigns, if anything
	introduced bool    // a definition, which is seldom printed
	printed    bool
}

func (v variable) String() string {
	text := "var " + setLiteral(v.domain)
	if v.boolean {
		text = "var bool"
	}
	text += ": " + v.term.String()
	if v.printed {
		text += " :: output_var"
	}
	if v.introduced {
		text += " :: var_is_introduced :: is_defined_var"
	}
	if v.equals != "" {
		text += " = " + v.equals
	}
	return text + ";\n"
}

// bounds returns the least and the greatest value that a term is declared with.
func (g *generator) bounds(t term) (lo, hi int64) {
	switch {
	case t.id == fzn.NoVar:
		return t.value, t.value
	case t.boolean:
		return 0, 1
	}
	domain := g.vars[t.id-1].domain
	return domain[0], domain[len(domain)-1]
}

func setLiteral(values []int64) string {
	if n := len(values); n > 0 && values[n-1]-values[0] == int64(n-1) {
		return fmt.Sprintf("%d..%d", values[0], values[n-1])
	}
	return "{" + join(values) + "}"
}

func interval(lo, hi int64) (values []int64) {
	for v := lo; v <= hi; v++ {
		values = append(values, v)
	}
	return values
}

// declare adds a variable planted at the value of like.
func (g *generator) declare(like term, v variable) term {
	v.term = term{fzn.VarID(len(g.vars) + 1), like.value, like.boolean} // the probe comes first
	g.vars = append(g.vars, v)
	return v.term
}

// domainAround returns a few values, with holes and far-off members at times.
func (g *generator) domainAround(value int64) []int64 {
	domain := interval(value-g.between(0, 2), value+g.between(0, 2))
	if g.chance(30) {
		domain = slices.DeleteFunc(interval(value-3, value+3), func(v int64) bool { return v != value && g.chance(55) })
	}
	if g.chance(8) {
		domain = append(domain, pick[int64](g.random, -1, 1)*pick[int64](g.random, 40, 5000, 1<<33))
	}
	slices.Sort(domain)
	return slices.Compact(domain)
}

// terms returns the variables that keep accepts.
func (g *generator) terms(keep func(term) bool) (terms []term) {
	for _, v := range g.vars {
		if keep(v.term) {
			terms = append(terms, v.term)
		}
	}
	return terms
}

func (g *generator) ofType(boolean bool) []term {
	return g.terms(func(t term) bool { return t.boolean == boolean })
}

// lift returns something with the value of a literal: an old variable, an alias of one, a new one, or the literal.
func (g *generator) lift(value term) term {
	same := g.terms(func(t term) bool { return t.value == value.value && t.boolean == value.boolean })
	switch roomy := g.room > 1; {
	case g.chance(10):
		return value
	case len(g.vars) > 0 && g.chance(15):
		return g.alias(value, pick(g.random, g.vars...).term)
	case len(same) > 0 && (!roomy || g.chance(40)):
		return pick(g.random, same...)
	case roomy && value.boolean:
		g.room /= 2
		return g.declare(value, variable{})
	case roomy:
		domain := g.domainAround(value.value)
		g.room /= len(domain)
		return g.declare(value, variable{domain: domain})
	case len(g.vars) > 0 && g.chance(60):
		return g.alias(value, pick(g.random, g.vars...).term)
	default:
		return value
	}
}

// alias returns a new variable that is planted at value, and tied to source in one of the ways that presolve merges.
func (g *generator) alias(value, source term) term {
	v := variable{}
	if !value.boolean {
		v.domain = interval(value.value-g.between(1, 6), value.value+g.between(1, 6))
		if g.chance(20) {
			v.domain = g.domainAround(value.value)
		}
	}
	same, alike := value.value == source.value, value.boolean == source.boolean
	switch {
	case same && alike && g.chance(50):
		v.equals = source.String()
		return g.declare(value, v)
	case !alike && !same:
		v.equals = value.String()
		return g.declare(value, v)
	}
	x := g.declare(value, v)
	pair := []term{x, source}
	if alike && g.chance(50) || source.boolean && !alike {
		slices.Reverse(pair)
	}
	switch sign := pick[int64](g.random, 1, -1); {
	case !alike:
		g.post("bool2int(%s)", join(pair))
	case x.boolean && same:
		g.post("bool_eq(%s)", join(pair))
	case x.boolean:
		g.post("%s(%s)", pick(g.random, "bool_not", "bool_ne", "bool_xor"), join(pair))
	case same && g.chance(50):
		g.post("int_eq(%s)", join(pair))
	case g.chance(20):
		g.post("int_plus(%v, %d, %v)", pair[0], pair[1].value-pair[0].value, pair[1])
	default:
		other := pick[int64](g.random, 1, -1)
		g.post("int_lin_eq([%d, %d], %s, %d)", sign, other, list(pair), sign*pair[0].value+other*pair[1].value)
	}
	return x
}

// result returns a new variable for a definition: mostly wide enough for every outcome, so that presolve can drop it.
func (g *generator) result(value term) term {
	v := variable{introduced: true}
	switch reach := pick[int64](g.random, 12, 40, 150); {
	case value.boolean:
	case g.chance(30):
		v.domain = g.domainAround(value.value)
	default:
		v.domain = interval(value.value-reach, value.value+reach)
	}
	return g.declare(value, v)
}
