package fzn

import (
	"slices"
	"strings"
)

// deepestDefinition is how many definitions within each other a message spells out. It also ends a cycle of them.
const deepestDefinition = 3

// A tracer writes a nameless variable as the expression that the compiler made it for.
type tracer struct {
	*Model
	foundName bool // the text so far has one of the modeller's names
}

func (t *tracer) variable(id VarID, depth int) string {
	if name := t.givenName(id); name != "" {
		t.foundName = true
		return name
	}
	switch definer, value := t.origin(id).definer, t.Var(id).Value; {
	case depth >= deepestDefinition:
		return "_"
	case value.Kind() == KindVar:
		return t.variable(value.Var(), depth+1)
	case definer != 0:
		return t.definition(t.Constraint(int(definer-1)), depth+1)
	default:
		return "_"
	}
}

func (t *tracer) expr(e Expr, depth int) string {
	switch e.Kind() {
	case KindVar:
		return t.variable(e.Var(), depth)
	case KindArray:
		if i := slices.IndexFunc(t.arrays, func(a namedArray) bool { return a.value == e }); i >= 0 {
			t.foundName = true
			return excerpt(t.Text(t.arrays[i].name))
		}
		return "[" + t.list(t.Elems(e), depth+1) + "]"
	default:
		return t.Format(e)
	}
}

func (t *tracer) list(elems []Expr, depth int) string {
	return abridge(len(elems), depth, func(i int) string { return t.expr(elems[i], depth) })
}

// definition writes the value that c gives to the variable that it defines.
// Nothing has checked the arguments of c, so any that look odd make a plain call.
func (t *tracer) definition(c *Constraint, depth int) string {
	result, args := t.VarExpr(c.Defines), t.Args(c)
	name := strings.TrimSuffix(strings.TrimSuffix(t.PredicateName(c), "_reif"), "_imp")
	_, operation, _ := strings.Cut(name, "_")
	relation, isLinear := strings.CutPrefix(operation, "lin_")
	isSum := isLinear && len(args) >= 3 && len(t.Elems(args[0])) == len(t.Elems(args[1]))
	isLast := len(args) > 0 && args[len(args)-1] == result
	switch symbol := operatorSymbol(relation); {
	case isSum && len(args) == 3 && relation == "eq":
		return t.solvedSum(args, result, depth)
	case isSum && len(args) == 4 && isLast && symbol != "":
		return "(" + t.sum(t.Elems(args[0]), t.Elems(args[1]), Expr{}, 1, depth) + " " + symbol + " " + t.expr(args[2], depth) + ")"
	case !isLinear && len(args) == 3 && isLast && symbol != "":
		return "(" + t.expr(args[0], depth) + " " + symbol + " " + t.expr(args[1], depth) + ")"
	case len(args) == 3 && isLast && strings.HasSuffix(name, "_element"):
		return t.expr(args[1], depth) + "[" + t.expr(args[0], depth) + "]"
	case len(args) == 7 && isLast && name == "leapfrog_element2d":
		return t.expr(args[5], depth) + "[" + t.list(args[:2], depth) + "]"
	default:
		inputs := slices.DeleteFunc(slices.Clone(args), func(e Expr) bool { return e == result })
		return excerpt(name) + "(" + t.list(inputs, depth) + ")"
	}
}

// solvedSum writes a linear equation as the value of one of its variables.
func (t *tracer) solvedSum(args []Expr, result Expr, depth int) string {
	coefs, terms := t.Elems(args[0]), t.Elems(args[1])
	at := slices.Index(terms, result)
	if at < 0 {
		return "_"
	}
	sign, divisor := 1.0, coefs[at]
	if divisor.Float() > 0 {
		sign = -1
	}
	text := t.sum(coefs, terms, result, sign, depth)
	if constant := args[2]; constant.Float() != 0 {
		text += signSymbol(-sign*constant.Float()) + t.magnitude(constant)
	}
	if size := t.magnitude(divisor); size != "1" {
		text = "(" + text + ") / " + size
	}
	return "(" + text + ")"
}

// sum writes sign times the first few terms of a sum, but for the one to skip.
func (t *tracer) sum(coefs, terms []Expr, skip Expr, sign float64, depth int) string {
	const mostTerms = 4
	var text strings.Builder
	for i, written := 0, 0; i < len(terms); i++ {
		if terms[i] == skip {
			continue
		}
		if written++; written > mostTerms {
			text.WriteString(" + ...")
			break
		}
		if symbol := signSymbol(sign * coefs[i].Float()); written > 1 {
			text.WriteString(symbol)
		} else {
			text.WriteString(strings.Trim(symbol, " +"))
		}
		if size := t.magnitude(coefs[i]); size != "1" {
			text.WriteString(size + "*")
		}
		text.WriteString(t.expr(terms[i], depth))
	}
	return text.String()
}

func (t *tracer) magnitude(number Expr) string {
	if number.Kind() != KindInt && number.Kind() != KindFloat {
		return "_"
	}
	return strings.TrimSuffix(strings.TrimPrefix(t.Format(number), "-"), ".0")
}

func signSymbol(value float64) string {
	if value < 0 {
		return " - "
	}
	return " + "
}

// operatorSymbol returns MiniZinc's operator for the end of a name such as int_times, or "".
func operatorSymbol(operation string) string {
	return map[string]string{
		"plus": "+", "times": "*", "div": "div", "mod": "mod", "pow": "^",
		"eq": "=", "ne": "!=", "le": "<=", "lt": "<", "in": "in", "and": `/\`, "or": `\/`, "xor": "xor",
	}[operation]
}
