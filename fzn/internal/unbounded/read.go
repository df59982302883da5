package unbounded

import (
	"slices"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// A reader turns a well-typed model into rules.
type reader struct {
	*store
	model *fzn.Model
	forms map[string]form
}

// A form reads a predicate that takes arity arguments, not counting a control.
type form struct {
	arity int
	read  func(args []fzn.Expr) rule
}

func readModel(s *store, m *fzn.Model) {
	r := &reader{store: s, model: m, forms: map[string]form{}}
	r.addComparisons()
	r.addLogic()
	r.addFunctions()
	for id := range fzn.VarID(m.NumVars()) {
		switch domain, bounded := m.Domain(id); {
		case m.Var(id).Type == fzn.TypeBool:
			s.newVar(1, 0)
		case !bounded:
			s.newVar(infinite, infinite)
		case len(domain) == 0:
			s.newVar(0, 0)
			s.failed = true
		default:
			s.newVar(domain[len(domain)-1].Hi, negate(domain[0].Lo))
		}
	}
	for id := range fzn.VarID(m.NumVars()) {
		if value := m.Var(id).Value; value.Kind() != fzn.KindNone {
			s.derived[id] = true
			r.require(unitSum(equal, 0, sideOf(id), r.side(value).neg()))
		}
	}
	for i := 0; i < m.NumConstraints() && (i%1024 != 0 || s.ctx.Err() == nil); i++ {
		r.readConstraint(m.Constraint(i))
	}
}

func (r *reader) require(u rule) {
	u.control = r.constant(1)
	r.markResult(&u)
	r.add(u)
}

func (r *reader) readConstraint(c *fzn.Constraint) {
	name, args := r.model.PredicateName(c), r.model.Args(c)
	name, half := strings.CutSuffix(name, "_imp")
	f, known := r.forms[strings.TrimSuffix(name, "_reif")]
	if c.Defines != fzn.NoVar {
		r.derived[c.Defines] = true
	}
	switch {
	case known && len(args) == f.arity:
		r.require(f.read(args))
	case known && len(args) == f.arity+1:
		u := f.read(args)
		u.control, u.half = r.side(args[f.arity]), half
		r.add(u)
	default:
		r.require(rule{kind: opaque, args: r.sides(args...)})
		r.confineGlobal(r.model.PredicateName(c), args)
	}
}

// markResult notes the result of a function, or the total of a scaled sum, as derived.
func (s *store) markResult(r *rule) {
	if r.kind.function() {
		s.derived[r.args[0].id()] = true
	}
	if r.kind != equal {
		return
	}
	scaled := false
	for i, x := range r.args {
		scaled = scaled || r.coefs[i] > 1 && s.eitherOpen(x)
	}
	for i, x := range r.args {
		if scaled && r.coefs[i] == 1 {
			s.derived[x.id()] = true
		}
	}
}

func (r *reader) side(x fzn.Expr) side {
	if x.Kind() == fzn.KindVar {
		return sideOf(x.Var())
	}
	return r.constant(x.Int())
}

// sides returns the integers and Booleans among some expressions and in their arrays.
func (r *reader) sides(exprs ...fzn.Expr) []side {
	var xs []side
	for _, x := range exprs {
		elems := []fzn.Expr{x}
		if x.Kind() == fzn.KindArray {
			elems = r.model.Elems(x)
		}
		xs = slices.Grow(xs, len(elems))
		for _, elem := range elems {
			if isInteger(elem) {
				xs = append(xs, r.side(elem))
			}
		}
	}
	return xs
}

func isInteger(x fzn.Expr) bool { return x.Type() == fzn.TypeInt || x.Type() == fzn.TypeBool }

func negated(xs []side) []side {
	for i := range xs {
		xs[i] = xs[i].neg()
	}
	return xs
}

func unitSum(k kind, constant int64, xs ...side) rule {
	return rule{kind: k, constant: constant, args: xs, coefs: slices.Repeat([]int64{1}, len(xs))}
}

// addTerm adds coef * x to a sum. A coefficient too large to reason with makes the rule opaque.
func (r *rule) addTerm(coef int64, x side) {
	if abs(coef) == infinite {
		r.kind = opaque
	}
	if coef < 0 {
		x = x.neg()
	}
	if coef != 0 {
		r.args, r.coefs = append(r.args, x), append(r.coefs, abs(coef))
	}
}

func (r *reader) addComparisons() {
	for suffix, c := range map[string]struct {
		kind     kind
		sign     side
		constant int64
	}{
		"eq": {equal, forwards, 0}, "ne": {unequal, forwards, 0},
		"le": {atMost, forwards, 0}, "lt": {atMost, forwards, -1},
		"ge": {atMost, backwards, 0}, "gt": {atMost, backwards, -1},
	} {
		for _, prefix := range []string{"int_", "bool_"} {
			r.forms[prefix+suffix] = form{2, func(a []fzn.Expr) rule {
				return unitSum(c.kind, c.constant, r.side(a[0])^c.sign, r.side(a[1]).neg()^c.sign)
			}}
			r.forms[prefix+"lin_"+suffix] = form{3, func(a []fzn.Expr) rule {
				coefs, terms := r.model.Elems(a[0]), r.model.Elems(a[1])
				u := rule{kind: c.kind, constant: c.constant, args: make([]side, 0, len(terms)+1), coefs: make([]int64, 0, len(terms)+1)}
				for i, x := range terms {
					u.addTerm(coefs[i].Int(), r.side(x)^c.sign)
				}
				u.addTerm(-1, r.side(a[2])^c.sign)
				return u
			}}
		}
	}
	r.forms["int_plus"] = form{3, func(a []fzn.Expr) rule {
		return unitSum(equal, 0, r.side(a[0]), r.side(a[1]), r.side(a[2]).neg())
	}}
	r.forms["set_in"] = form{2, func(a []fzn.Expr) rule {
		set := r.model.Set(a[1])
		if len(set) > 0 && (set[0].Lo <= lowest || set[len(set)-1].Hi >= -lowest) { // its ends would read as infinite
			return rule{kind: opaque, args: r.sides(a[0])}
		}
		return rule{kind: member, args: r.sides(a[0]), set: set}
	}}
	r.forms["fzn_all_different_int"] = form{1, func(a []fzn.Expr) rule { return rule{kind: distinct, args: r.sides(a[0])} }}
}

// addLogic reads connectives as sums of zeros and ones.
func (r *reader) addLogic() {
	r.forms["bool2int"], r.forms["bool_not"], r.forms["bool_xor"] = r.forms["bool_eq"], r.forms["bool_ne"], r.forms["bool_ne"]
	for prefix, arity := range map[string]int{"bool_": 2, "array_bool_": 1} {
		r.forms[prefix+"or"] = form{arity, func(a []fzn.Expr) rule { return unitSum(atMost, -1, negated(r.sides(a[:arity]...))...) }}
		r.forms[prefix+"and"] = form{arity, func(a []fzn.Expr) rule {
			xs := negated(r.sides(a[:arity]...))
			return unitSum(atMost, -int64(len(xs)), xs...)
		}}
	}
	r.forms["bool_clause"] = form{2, func(a []fzn.Expr) rule {
		negative := r.sides(a[1])
		return unitSum(atMost, int64(len(negative))-1, append(negated(r.sides(a[0])), negative...)...)
	}}
}

func (r *reader) addFunctions() {
	// function reads the arguments at the given places, the result first.
	function := func(name string, k kind, sign side, places ...int) {
		r.forms[name] = form{slices.Max(places) + 1, func(a []fzn.Expr) rule {
			u := rule{kind: k}
			for _, place := range places {
				u.args = append(u.args, r.sides(a[place])...)
			}
			if sign == backwards {
				negated(u.args)
			}
			return u
		}}
	}
	function("int_times", product, forwards, 2, 0, 1)
	function("int_div", quotient, forwards, 2, 0, 1)
	function("int_mod", remainder, forwards, 2, 0, 1)
	function("int_pow", power, forwards, 2, 0, 1)
	function("int_pow_fixed", power, forwards, 2, 0, 1)
	function("int_max", maximum, forwards, 2, 0, 1)
	function("int_min", maximum, backwards, 2, 0, 1)
	function("array_int_maximum", maximum, forwards, 0, 1)
	function("array_int_minimum", maximum, backwards, 0, 1)
	for _, array := range []string{"int", "bool", "var_int", "var_bool"} {
		function("array_"+array+"_element", element, forwards, 2, 0, 1)
	}
	r.forms["int_abs"] = form{2, func(a []fzn.Expr) rule {
		x := r.side(a[0])
		return rule{kind: maximum, args: []side{r.side(a[1]), x, x.neg(), r.constant(0)}}
	}}
}
