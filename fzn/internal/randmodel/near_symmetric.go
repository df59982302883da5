package randmodel

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// NearSymmetric returns an optimisation model that treats its few decisions, and
// their values, nearly alike: many moves are valid there, and many just fail to be.
func NearSymmetric(seed uint64) Case {
	r := random{rand.New(rand.NewPCG(seed, 1))}
	for {
		s := &sketch{random: r, vars: []string{"var bool: probe;"}}
		s.declareDecisions()
		for range r.between(0, 3) {
			s.constrain()
		}
		s.chooseObjective()
		solutions, finished := bruteForce(parse(s.flatZinc()))
		if !finished || len(solutions) == 0 && r.chance(90) {
			continue
		}
		if r.chance(25) {
			s.declareSwaps(solutions)
		}
		return newCase(s.flatZinc(), solutions, make([]bool, len(solutions)))
	}
}

// sketch is a nearly symmetric model in the making.
type sketch struct {
	random
	vars, constraints, annotations []string
	xs                             []quantity // the decisions, which follow the probe
	objective                      string
	minimising                     bool
}

// quantity is a variable, or a constant, with bounds.
type quantity struct {
	name   string
	lo, hi int64
}

func (q quantity) String() string { return q.name }

func (s *sketch) flatZinc() string {
	goal := map[bool]string{true: "minimize", false: "maximize"}[s.minimising]
	return fmt.Sprintf("%s\n%s\nsolve%s %s %s;\n",
		strings.Join(s.vars, "\n"), strings.Join(s.constraints, "\n"), strings.Join(s.annotations, ""), goal, s.objective)
}

func (s *sketch) post(format string, args ...any) {
	s.constraints = append(s.constraints, "constraint "+fmt.Sprintf(format, args...)+";")
}

func (s *sketch) newVar(domain, annotation string) string {
	name := fmt.Sprint("v", len(s.vars))
	s.vars = append(s.vars, fmt.Sprintf("var %s: %s :: %s;", domain, name, annotation))
	return name
}

// domain returns lo..hi, or with some chance a little less.
func (s *sketch) domain(lo, hi int64, percent int) string {
	values := interval(lo, hi)
	if len(values) < 2 || !s.chance(percent) {
		return fmt.Sprintf("%d..%d", lo, hi)
	}
	gone := pick(s.random, 0, len(values)-1, s.IntN(len(values)))
	return "{" + join(slices.Delete(values, gone, gone+1)) + "}"
}

func (s *sketch) declareDecisions() {
	lo, width := pick[int64](s.random, 0, 0, 1, 1, -1), pick[int64](s.random, 1, 1, 1, 2, 2, 3)
	shared := s.domain(lo, lo+width, 10*int(width-1))
	for range s.between(3, 6-width) {
		domain := shared
		if s.chance(6) {
			domain = s.domain(lo, lo+width, 100)
		}
		s.xs = append(s.xs, quantity{s.newVar(domain, "output_var"), lo, lo + width})
	}
	if s.chance(60) {
		s.annotations = append(s.annotations, fmt.Sprintf(" :: int_search(%s, input_order, %s, complete)",
			list(s.some(s.xs, s.IntN(len(s.xs))+1)), pick(s.random, "indomain_min", "indomain_max")))
	}
}

// some returns n of the quantities, in any order.
func (s *sketch) some(qs []quantity, n int) []quantity {
	qs = slices.Clone(qs)
	s.Shuffle(len(qs), func(i, j int) { qs[i], qs[j] = qs[j], qs[i] })
	return qs[:n]
}

// most returns all the decisions, or all but one.
func (s *sketch) most() []quantity { return s.some(s.xs, len(s.xs)-pick(s.random, 0, 0, 0, 1)) }

// nearlyEqual returns n numbers, most of them the same.
func (s *sketch) nearlyEqual(n int) []int64 {
	usual, spread := pick[int64](s.random, 1, 1, 2, -1), pick(s.random, 0, 30, 90)
	return several(n, func() int64 {
		if s.chance(spread) {
			return s.between(-1, 3)
		}
		return usual
	})
}

// function posts a constraint with a new variable in place of the @.
func (s *sketch) function(domain, format string, args ...any) string {
	name := s.newVar(domain, "var_is_introduced")
	call := strings.Replace(fmt.Sprintf(format, args...), "@", name, 1)
	if s.chance(90) {
		call += " :: defines_var(" + name + ")"
	}
	s.post("%s", call)
	return name
}

func (s *sketch) integer(lo, hi int64, format string, args ...any) quantity {
	return quantity{s.function(s.domain(lo, hi, 4), format, args...), lo, hi}
}

func (s *sketch) asInt(b string) quantity {
	return quantity{s.function("0..1", "bool2int(%s, @)", b), 0, 1}
}

func weightedBounds(coefs []int64, qs []quantity) (lo, hi int64) {
	for i, q := range qs {
		lo, hi = lo+min(coefs[i]*q.lo, coefs[i]*q.hi), hi+max(coefs[i]*q.lo, coefs[i]*q.hi)
	}
	return lo, hi
}

func (s *sketch) sum(coefs []int64, qs []quantity, constant int64) quantity {
	lo, hi := weightedBounds(coefs, qs)
	return s.integer(lo+constant, hi+constant, "int_lin_eq([%s, -1], [%s, @], %d)", join(coefs), join(qs), -constant)
}

func (s *sketch) value() int64 { return s.between(s.xs[0].lo, s.xs[0].hi) }

// tests returns a maker of Booleans that each say the same of their decision.
func (s *sketch) tests() func(x quantity) string {
	relation, value := pick(s.random, "eq", "eq", "ne", "le"), s.value()
	return func(x quantity) string { return s.function("bool", "int_%s_reif(%s, %d, @)", relation, x, value) }
}

// pairings returns a maker of one function of two decisions.
func (s *sketch) pairings() func(x, y quantity) quantity {
	kind, test := s.IntN(8), s.tests()
	relation := pick(s.random, "int_eq_reif", "int_ne_reif", "int_ne_reif", "int_lt_reif")
	connective := pick(s.random, "bool_xor", "bool_and", "bool_or", "bool_eq_reif", "bool_le_reif", "bool_or_imp")
	return func(x, y quantity) quantity {
		switch kind {
		case 0:
			return s.integer(min(0, x.lo*x.hi), max(x.hi*x.hi, x.lo*x.lo), "int_times(%s, %s, @)", x, y)
		case 1:
			return s.integer(x.lo, x.hi, "int_%s(%s, %s, @)", pick(s.random, "max", "max", "min"), x, y)
		case 2:
			return s.integer(0, x.hi-x.lo, "int_abs(%s, @)", s.sum([]int64{1, -1}, []quantity{x, y}, 0))
		case 3, 4:
			return s.asInt(s.function("bool", "%s(%s, %s, @)", connective, test(x), test(y)))
		case 5:
			return s.conditional(s.function("bool", "%s(%s, %s, @)", relation, x, y), x)
		default:
			return s.asInt(s.function("bool", "%s(%s, %s, @)", relation, x, y))
		}
	}
}

// conditional writes if-then-else as MiniZinc compiles it.
func (s *sketch) conditional(condition string, x quantity) quantity {
	lo, hi := min(x.lo, 0), max(x.hi, 2)
	result := s.newVar(s.domain(lo, hi, 4), "var_is_introduced")
	s.post("bool_clause([%s], [%s])", s.function("bool", "int_eq_reif(%s, %s, @)", result, pick(s.random, "2", "1", x.name)), condition)
	s.post("bool_clause([%s, %s], [])", s.function("bool", "int_eq_reif(%s, 0, @)", result), condition)
	return quantity{result, lo, hi}
}

func mapped[T any](qs []quantity, f func(quantity) T) (results []T) {
	for _, q := range qs {
		results = append(results, f(q))
	}
	return results
}

// terms returns some like quantities: one for each decision, for some pairs or for each value.
func (s *sketch) terms() []quantity {
	xs, x := s.most(), s.xs[0]
	n, values := int64(len(xs)), interval(x.lo, x.hi)
	switch s.IntN(12) {
	case 0:
		test := s.tests()
		return mapped(xs, func(x quantity) quantity { return s.asInt(test(x)) })
	case 1:
		sign, offset := pick[int64](s.random, 1, -1), s.between(-1, 1)
		return mapped(xs, func(x quantity) quantity {
			return s.sum([]int64{sign}, []quantity{x}, offset+pick[int64](s.random, 0, 0, 0, 1))
		})
	case 2:
		return mapped(xs, func(x quantity) quantity {
			index := s.sum([]int64{1}, []quantity{x}, 1-x.lo)
			return s.integer(-1, 3, "array_int_element(%s, %s, @)", index, list(s.nearlyEqual(len(values)-pick(s.random, 0, 0, 0, 0, 1))))
		})
	case 3, 4, 5:
		pairing := s.pairings()
		return several(int(s.between(1, 4)), func() quantity { pair := s.some(s.xs, 2); return pairing(pair[0], pair[1]) })
	case 6:
		var perValue []quantity
		for used := s.chance(50); len(perValue) < len(values); {
			count := s.integer(0, n, "fzn_count_eq(%s, %d, @)", list(xs), values[len(perValue)])
			if used {
				count = s.asInt(s.function("bool", "int_lt_reif(0, %s, @)", count))
			}
			perValue = append(perValue, count)
		}
		return perValue
	case 7:
		return []quantity{pick(s.random,
			func() quantity {
				return s.integer(x.lo, x.hi, "array_int_%s(@, %s)", pick(s.random, "maximum", "minimum"), list(xs))
			},
			func() quantity { return s.integer(1, n, "fzn_nvalue(@, %s)", list(xs)) },
			func() quantity { return s.integer(x.lo, x.hi, "array_var_int_element(%s, %s, @)", xs[0], list(xs[1:])) },
			func() quantity { return s.integer(-1, 2, "int_div(%s, 2, @)", xs[0]) },
		)()}
	default:
		return xs
	}
}

func (s *sketch) constrain() {
	xs, pair, values := s.most(), s.some(s.xs, 2), interval(s.xs[0].lo, s.xs[0].hi)
	switch s.IntN(12) {
	case 0, 1:
		test := s.tests()
		for range s.between(1, 3) {
			literals := mapped(s.some(s.xs, int(s.between(2, 3))), test)
			split := pick(s.random, 0, 0, 1, len(literals))
			s.post("bool_clause(%s, %s)", list(literals[:split]), list(literals[split:]))
		}
	case 2, 3:
		s.post("int_%s(%s, %s)", pick(s.random, "ne", "ne", "le", "lt", "eq"), pair[0], pair[1])
	case 4:
		s.post("fzn_all_different_int(%s)", list(xs[:min(len(xs), len(values))]))
	case 5:
		ones, spans := list(slices.Repeat([]int{1}, len(xs))), list(several(len(xs), func() int { return pick(s.random, 1, 1, 1, 2) }))
		s.post("%s", pick(s.random,
			fmt.Sprintf("fzn_lex_lesseq_int(%s, %s)", list(xs[:1]), list(xs[1:2])),
			fmt.Sprintf("fzn_value_precede_chain_int(%s, %s)", list(values), list(xs)),
			fmt.Sprintf("fzn_alldifferent_except(%s, {%d})", list(xs), s.value()),
			fmt.Sprintf("fzn_cumulative(%s, %s, %s, 2)", list(xs), spans, ones),
			fmt.Sprintf("fzn_global_cardinality_low_up(%s, %s, %s, %s)", list(xs), list(values),
				list(make([]int, len(values))), list(several(len(values), func() int { return pick(s.random, 2, 2, 2, 3) }))),
			fmt.Sprintf("leapfrog_bin_packing_load(%s, %s, %s, %d)",
				list(several(len(values), func() string { return s.newVar(s.domain(0, 3, 10), "var_is_introduced") })), list(xs), spans, values[0]),
		))
	default:
		qs := s.terms()
		coefs := s.nearlyEqual(len(qs))
		lo, hi := weightedBounds(coefs, qs)
		s.post("int_lin_%s(%s, %s, %d)", pick(s.random, "le", "le", "le", "le", "eq", "ne"), list(coefs), list(qs), s.between((2*lo+hi)/3, hi))
	}
}

func (s *sketch) chooseObjective() {
	qs := s.terms()
	if s.chance(20) {
		qs = append(qs, s.terms()...)
	}
	coefs := s.nearlyEqual(len(qs))
	lo, hi := weightedBounds(coefs, qs)
	if s.minimising = s.chance(50); s.chance(25) {
		lo, hi = s.between(lo, (lo+hi)/2), s.between((lo+hi+1)/2, hi)
	}
	s.objective = s.newVar(s.domain(lo, hi, 15), "output_var")
	tie := func(relation string, sign int64, annotation string) {
		var signed []int64
		for _, coef := range coefs {
			signed = append(signed, sign*coef)
		}
		s.post("int_lin_%s([%s, %d], [%s, %s], 0)%s", relation, join(signed), -sign, join(qs), s.objective, annotation)
	}
	binding := map[bool]int64{true: 1, false: -1}[s.minimising]
	switch s.IntN(10) {
	case 0, 1, 2:
		tie("le", binding, "")
	case 3:
		tie("le", pick(s.random, binding, -binding), "")
		s.post("int_le(%s)", join(s.some([]quantity{s.xs[0], {name: s.objective}}, 2)))
	case 4:
		tie("eq", -1, "")
	default:
		tie("eq", 1, " :: defines_var("+s.objective+")")
	}
}

// declareSwaps declares, where the solutions bear it out, that of two decisions
// the first had better be the greater; or throughout, the lesser.
func (s *sketch) declareSwaps(solutions []assignment) {
	objective := parse(s.flatZinc()).Solve.Objective
	cost := func(values assignment) int64 {
		return objective.Value(values) * map[bool]int64{true: 1, false: -1}[s.minimising]
	}
	decisions := func(values assignment) []int64 { return slices.Clone(values[probe+1:][:len(s.xs)]) }
	least := map[string]int64{}
	for _, values := range solutions {
		key := list(decisions(values))
		if known, found := least[key]; !found || cost(values) < known {
			least[key] = cost(values)
		}
	}
	var declarations []string
	descending := s.chance(50)
	for k := range len(s.xs) - 1 {
		i, j := k, k+1
		if descending {
			i, j = j, i
		}
		if slices.ContainsFunc(solutions, func(values assignment) bool {
			image := decisions(values)
			image[i], image[j] = image[j], image[i]
			after, found := least[list(image)]
			return image[j] < image[i] && (!found || after > cost(values))
		}) {
			continue
		}
		x, y := s.xs[i], s.xs[j]
		declarations = append(declarations, fmt.Sprintf(`leapfrog_dominated_if(%s, leapfrog_reassign([%s, %s], [%[3]s, %[2]s]), "")`,
			s.function("bool", "int_lt_reif(%s, %s, @)", x, y), x, y))
	}
	s.annotations = append(s.annotations, fmt.Sprintf(" :: leapfrog_dominance(%s, %s)", list(s.xs), list(declarations)))
}
