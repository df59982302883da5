package floats_test

// Random mixed models, and their answers by a method that shares nothing with the solver: every assignment of the
// discrete variables and every case of each function is tried, and what is left goes to Fourier-Motzkin elimination in fractions.

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

const mostContinuous = 3

// An affine has a coefficient for each continuous variable, one for the objective, and a constant.
type affine [mostContinuous + 2]*big.Rat

const objectiveAt, constantAt = mostContinuous, mostContinuous + 1

func unit(i int, coef *big.Rat) (a affine) {
	for k := range a {
		a[k] = new(big.Rat)
	}
	a[i] = coef
	return a
}

func number(n int64) *big.Rat { return big.NewRat(n, 1) }

func (a affine) plus(coef *big.Rat, b affine) affine {
	for k := range a {
		if b[k].Sign() != 0 {
			a[k] = new(big.Rat).Add(a[k], new(big.Rat).Mul(coef, b[k]))
		}
	}
	return a
}

func (a affine) times(coef *big.Rat) affine { return unit(0, number(0)).plus(coef, a) }

// An inequality says that an affine is at most zero.
type inequality struct {
	affine
	strict bool
}

// minimise returns the infimum of the objective under some inequalities; nil if it has none.
func minimise(system []inequality) (least *big.Rat, feasible bool) {
	for k := range objectiveAt + 1 {
		var next []inequality
		for _, p := range system {
			switch p.affine[k].Sign() {
			case 0:
				next = append(next, p)
			case -1:
				if bound := new(big.Rat).Quo(p.affine[constantAt], new(big.Rat).Neg(p.affine[k])); k == objectiveAt && (least == nil || bound.Cmp(least) > 0) {
					least = bound
				}
				for _, q := range system {
					if q.affine[k].Sign() > 0 {
						next = append(next, inequality{p.times(q.affine[k]).plus(new(big.Rat).Neg(p.affine[k]), q.affine), p.strict || q.strict})
					}
				}
			}
		}
		system = next
	}
	return least, !slices.ContainsFunc(system, func(p inequality) bool {
		return p.affine[constantAt].Sign() > 0 || p.affine[constantAt].Sign() == 0 && p.strict
	})
}

// A state is one case so far: the discrete variables, each float in terms of the continuous ones, and what must hold of those.
type state struct {
	ints   [4]int64 // i0 and i1, and the Booleans b0 and b1
	floats []affine
	system []inequality
}

func (s state) with(a affine) state {
	s.floats = append(slices.Clip(s.floats), a)
	return s
}

// where returns the cases of s in which an affine is in a relation to zero.
func (s state) where(a affine, relation string) []state {
	switch relation {
	case "ge", "gt":
		return s.where(a.times(number(-1)), "l"+relation[1:])
	case "ne":
		return append(s.where(a, "lt"), s.where(a, "gt")...)
	case "eq":
		for _, below := range s.where(a, "le") {
			return below.where(a, "ge")
		}
		return nil
	}
	if slices.ContainsFunc(a[:constantAt], func(coef *big.Rat) bool { return coef.Sign() != 0 }) {
		s.system = append(slices.Clip(s.system), inequality{a, relation == "lt"})
	} else if sign := a[constantAt].Sign(); sign > 0 || sign == 0 && relation == "lt" {
		return nil
	}
	return []state{s}
}

// A mixedModel is FlatZinc, with all of its cases.
type mixedModel struct {
	random                    *rand.Rand
	declarations, constraints strings.Builder
	exact                     []bool // by float
	states                    []state
	sense                     int64 // 1 to minimise, -1 to maximise, 0 to satisfy
	objective                 int   // a float
	irrational                bool  // some constants are no short fractions, so that values need rounding
	loose                     bool
	text                      string
}

func (m *mixedModel) each(step func(state) []state) {
	var next []state
	for _, s := range m.states {
		next = append(next, step(s)...)
	}
	m.states = next
}

// fraction returns a small one, and how the compiler prints it.
func (m *mixedModel) fraction(most int) (*big.Rat, string) {
	denominator := []int{1, 1, 2, 3, 4, 7, 10}[m.random.IntN(7)]
	r := big.NewRat(int64(m.random.IntN(2*most*denominator+1)-most*denominator), int64(denominator))
	x, _ := r.Float64()
	if m.irrational && m.random.IntN(2) == 0 {
		printed := strconv.FormatFloat(m.random.NormFloat64()*math.Pow10(-m.random.IntN(3)), 'e', 15, 64)
		r.SetString(printed)
		return r, printed
	}
	return r, strconv.FormatFloat(x, 'e', 14, 64)
}

func (m *mixedModel) declare(domain string, exact bool) int {
	m.exact = append(m.exact, exact)
	fmt.Fprintf(&m.declarations, "var %s: f%d;\n", domain, len(m.exact)-1)
	return len(m.exact) - 1
}

func (m *mixedModel) constrain(format string, args ...any) {
	fmt.Fprintf(&m.constraints, "constraint "+format+";\n", args...)
}

func (m *mixedModel) any() int { return m.random.IntN(len(m.exact)) }

// sum returns the first two arguments of a linear constraint, and its value.
func (m *mixedModel) sum() (coefs, terms string, exact bool, value func(state) affine) {
	var weights []*big.Rat
	var printed, names []string
	picked := m.random.Perm(len(m.exact))[:min(len(m.exact), 1+m.random.IntN(3))]
	exact = true
	for _, f := range picked {
		weight, text := m.fraction(3)
		weights, printed, names, exact = append(weights, weight), append(printed, text), append(names, fmt.Sprint("f", f)), exact && m.exact[f]
	}
	return strings.Join(printed, ","), strings.Join(names, ","), exact, func(s state) affine {
		total := unit(0, number(0))
		for k, f := range picked {
			total = total.plus(weights[k], s.floats[f])
		}
		return total
	}
}

func (m *mixedModel) addContinuous(k int) {
	lo, printedLo := m.fraction(3)
	width := int64(1 + m.random.IntN(6))
	hi, x := new(big.Rat).Add(lo, number(width)), unit(k, number(1))
	m.each(func(s state) []state { return []state{s.with(x)} })
	shape := m.random.IntN(4)
	if shape >= 2 {
		top, _ := hi.Float64()
		m.declare(printedLo+".."+strconv.FormatFloat(top, 'e', 14, 64), false)
		m.each(func(s state) []state { return s.where(x.plus(number(-1), unit(constantAt, hi)), "le") })
	} else if f := m.declare("float", false); shape == 1 {
		m.constrain("float_le(%s, f%d)", printedLo, f)
	}
	if shape >= 1 {
		m.each(func(s state) []state { return s.where(x.plus(number(-1), unit(constantAt, lo)), "ge") })
	}
}

func (m *mixedModel) addSum() int {
	coefs, terms, exact, value := m.sum()
	f := m.declare("float", exact)
	m.constrain("float_lin_eq([%s,-1.0], [%s,f%d], 0.0)", coefs, terms, f)
	m.each(func(s state) []state { return []state{s.with(value(s))} })
	return f
}

func (m *mixedModel) addFunction() {
	x, y := m.any(), m.any()
	pick := func(s state, a, b affine, relation string) (cases []state) {
		for _, pair := range [][2]affine{{a, b}, {b, a}} {
			for _, c := range s.where(pair[0].plus(number(-1), pair[1]), relation) {
				cases = append(cases, c.with(pair[0]))
			}
		}
		return cases
	}
	factor := m.random.IntN(2)
	if m.loose {
		factor = 1
	}
	switch m.random.IntN(7) {
	case 0:
		m.constrain("float_abs(f%d, f%d)", x, m.declare("float", m.exact[x]))
		m.each(func(s state) []state { return pick(s, s.floats[x], s.floats[x].times(number(-1)), "ge") })
	case 1:
		m.constrain("float_max(f%d, f%d, f%d)", x, y, m.declare("float", m.exact[x] && m.exact[y]))
		m.each(func(s state) []state { return pick(s, s.floats[x], s.floats[y], "ge") })
	case 2:
		m.constrain("array_float_minimum(f%d, [f%d, f%d])", m.declare("float", m.exact[x] && m.exact[y]), x, y)
		m.each(func(s state) []state { return pick(s, s.floats[x], s.floats[y], "le") })
	case 3:
		m.constrain("float_times(f%d, f%d, f%d)", x, factor, m.declare("float", m.exact[x]))
		m.each(func(s state) []state { return []state{s.with(s.floats[x].times(number(s.ints[factor])))} })
	case 4:
		m.constrain("float_div(f%d, f%d, f%d)", x, factor, m.declare("float", false))
		m.each(func(s state) []state {
			if s.ints[factor] == 0 {
				return nil
			}
			return []state{s.with(s.floats[x].times(big.NewRat(1, s.ints[factor])))}
		})
	case 5:
		fixed, printed := m.fraction(5)
		m.constrain("array_var_float_element(i1, [f%d, %s, f%d], f%d)", x, printed, y, m.declare("float", m.exact[x] && m.exact[y]))
		m.each(func(s state) []state {
			return []state{s.with([]affine{s.floats[x], unit(constantAt, fixed), s.floats[y]}[s.ints[1]-1])}
		})
	default:
		m.addSum()
	}
}

func (m *mixedModel) addComparison() {
	coefs, terms, _, value := m.sum()
	right, printed := m.fraction(4)
	relation := []string{"le", "le", "le", "lt", "eq", "ne"}[m.random.IntN(6)]
	control, b := []string{"", "", "_reif", "_reif", "_imp"}[m.random.IntN(5)], m.random.IntN(2)
	if control != "" {
		printed += fmt.Sprint(", b", b)
	}
	m.constrain("float_lin_%s%s([%s], [%s], %s)", relation, control, coefs, terms, printed)
	m.each(func(s state) []state {
		switch excess := value(s).plus(number(-1), unit(constantAt, right)); {
		case control == "" || s.ints[2+b] == 1:
			return s.where(excess, relation)
		case control == "_reif":
			return s.where(excess, map[string]string{"le": "gt", "lt": "ge", "eq": "ne", "ne": "eq"}[relation])
		}
		return []state{s}
	})
}

func newMixedModel(seed uint64) *mixedModel {
	m := &mixedModel{random: rand.New(rand.NewPCG(seed, 1)), irrational: seed%4 == 2}
	// Now and then i0 is bounded only through a continuous variable, which forbids it as a factor.
	if m.loose = seed%8 == 3; m.loose {
		m.declarations.WriteString("var int: i0 :: output_var;\nvar -1.5..2.5: near;\n")
		m.constrain("float_lin_le([1.0, -1.0], [f0, near], 0.25)")
		m.constrain("float_le(near, f0)")
	} else {
		m.declarations.WriteString("var -1..2: i0 :: output_var;\n")
	}
	m.declarations.WriteString("var 1..3: i1 :: output_var;\nvar bool: b0 :: output_var;\nvar bool: b1 :: output_var;\n")
	for k := range int64(48) {
		m.states = append(m.states, state{ints: [4]int64{k%4 - 1, k/4%3 + 1, k / 12 % 2, k / 24}})
	}
	keep := func(holds func(v [4]int64) bool) {
		m.states = slices.DeleteFunc(m.states, func(s state) bool { return !holds(s.ints) })
	}
	switch m.random.IntN(5) {
	case 0:
		m.constrain("bool_clause([b0, b1], [])")
		keep(func(v [4]int64) bool { return v[2]+v[3] > 0 })
	case 1:
		m.constrain("int_le_reif(i1, i0, b0)")
		keep(func(v [4]int64) bool { return (v[1] <= v[0]) == (v[2] == 1) })
	case 2:
		m.constrain("int_lin_le([2, 1], [i0, i1], 4)")
		keep(func(v [4]int64) bool { return 2*v[0]+v[1] <= 4 })
	case 3:
		m.constrain("bool_not(b0, b1)")
		keep(func(v [4]int64) bool { return v[2] != v[3] })
	}
	for i := range 2 {
		m.constrain("int2float(i%d, f%d)", i, m.declare("float", true))
		m.each(func(s state) []state { return []state{s.with(unit(constantAt, number(s.ints[i])))} })
	}
	for k := range m.random.IntN(mostContinuous + 1) {
		m.addContinuous(k)
	}
	for range m.random.IntN(3) {
		m.addFunction()
	}
	for range 1 + m.random.IntN(4) {
		m.addComparison()
	}
	goal := "satisfy"
	if m.sense = []int64{0, 1, 1, -1, -1}[m.random.IntN(5)]; m.sense != 0 {
		goal = map[int64]string{1: "minimize", -1: "maximize"}[m.sense]
		if m.random.IntN(6) == 0 {
			goal += " i0"
		} else {
			m.objective = m.addSum()
			goal += fmt.Sprint(" f", m.objective)
		}
	}
	m.text = m.declarations.String() + m.constraints.String() + "solve " + goal + ";\n"
	return m
}

// answer returns how many assignments of the discrete variables have a solution, and the best objective; nil if that is unbounded.
func (m *mixedModel) answer() (solutions int, best *big.Rat) {
	solved, unbounded := map[[4]int64]bool{}, false
	for _, s := range m.states {
		cost := s.floats[m.objective].times(number(m.sense)).plus(number(-1), unit(objectiveAt, number(1)))
		if least, feasible := minimise(append(slices.Clip(s.system), inequality{affine: cost})); feasible {
			solved[s.ints], unbounded = true, unbounded || least == nil
			if least != nil && (best == nil || least.Cmp(best) < 0) {
				best = least
			}
		}
	}
	if unbounded || best == nil {
		return len(solved), nil
	}
	return len(solved), best.Mul(best, number(m.sense))
}
