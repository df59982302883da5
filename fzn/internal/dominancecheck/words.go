package dominancecheck

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/annotations"
)

// mostListed is how many variables a line of a message spells out.
const mostListed = 8

func (k *Check) words() annotations.Words { return annotations.Words{Source: k.source} }

func (k *Check) declarationAt(ref dominance.Ref) annotations.Declaration {
	return k.solve.Groups[ref.Group].Declarations[ref.Declaration]
}

// stepVariables returns the variables of a move, and then the decisions of its group.
func (k *Check) stepVariables(ref dominance.Ref) []fzn.Expr {
	return slices.Concat(k.declarationAt(ref).Vars, k.solve.Groups[ref.Group].Decisions)
}

// describeDeclaration leaves out which dominance annotation it is in, as the compiler reorders those.
func (k *Check) describeDeclaration(ref dominance.Ref) string {
	d := k.declarationAt(ref)
	if d.Name != "" {
		return fmt.Sprintf("declaration %.80q", d.Name)
	}
	return fmt.Sprintf("declaration %d (%s)", ref.Declaration+1, k.words().Move(d.Move))
}

func (k *Check) describeConstraint(c *fzn.Constraint) string {
	var args []string
	for _, arg := range k.source.Args(c) {
		args = append(args, k.words().Operand(arg))
	}
	call := fmt.Sprintf("%s(%s)", k.source.PredicateName(c), strings.Join(args, ", "))
	if name := k.source.ConstraintName(c); name != "" {
		return fmt.Sprintf("the constraint %.80q, %s", name, call)
	}
	return call
}

func describeValue(t fzn.Type, value int64) string {
	if t == fzn.TypeBool && (value == 0 || value == 1) {
		return fmt.Sprint(value == 1)
	}
	return fmt.Sprint(value)
}

// describeChanges completes "The move ...".
func (k *Check) describeChanges(step dominance.Step) string {
	var changes []string
	for i, x := range k.declarationAt(step.Ref).Vars {
		if to := step.To.Moved[i]; to != step.From.Moved[i] {
			name := k.source.Format(x)
			if x.Kind() != fzn.KindVar {
				name = "a variable fixed at " + name
			}
			changes = append(changes, name+" to "+describeValue(x.Type(), to))
		}
	}
	switch {
	case len(changes) == 0:
		return "changes nothing"
	case len(changes) > mostListed:
		return fmt.Sprintf("changes %d variables", len(changes))
	default:
		return "sets " + strings.Join(changes, ", ")
	}
}

// describeValues writes the variables of a step: whole arrays where it can, and the rest one by one.
func (k *Check) describeValues(ref dominance.Ref, v dominance.Values) (lines []string) {
	xs, known := k.stepVariables(ref), map[fzn.Expr]int64{}
	for i, value := range slices.Concat(v.Moved, v.Decisions) {
		if xs[i].Kind() == fzn.KindVar {
			known[xs[i]] = value
		}
	}
	written := map[fzn.Expr]bool{}
	isUnwritten := func(x fzn.Expr) bool { return x.Kind() == fzn.KindVar && !written[x] }
	isUnknown := func(x fzn.Expr) bool { _, found := known[x]; return x.Kind() == fzn.KindVar && !found }
	for _, out := range k.source.Outputs {
		if out.IndexSets == nil || !slices.ContainsFunc(out.Elems, isUnwritten) || slices.ContainsFunc(out.Elems, isUnknown) {
			continue
		}
		cells := make([]string, len(out.Elems))
		for i, x := range out.Elems {
			value, found := known[x]
			if !found {
				value = x.Int()
			}
			cells[i], written[x] = describeValue(out.Type, value), true
		}
		lines = append(lines, describeArray(out, cells)...)
	}
	var rest []string
	for _, x := range slices.Concat(xs[len(v.Moved):], xs[:len(v.Moved)]) {
		if isUnwritten(x) {
			rest, written[x] = append(rest, k.source.Format(x)+" = "+describeValue(x.Type(), known[x])), true
		}
	}
	for some := range slices.Chunk(rest, mostListed) {
		lines = append(lines, strings.Join(some, ", "))
	}
	return lines
}

// describeArray gives each row of a matrix a line.
func describeArray(out fzn.Output, cells []string) (lines []string) {
	if len(out.IndexSets) != 2 {
		return []string{fmt.Sprintf("%s = [%s]", out.Name, strings.Join(cells, ", "))}
	}
	lead := out.Name + " = [| "
	for row := range slices.Chunk(cells, int(out.IndexSets[1].Hi-out.IndexSets[1].Lo+1)) {
		lines = append(lines, lead+strings.Join(row, ", "))
		lead = strings.Repeat(" ", len(lead)-2) + "| "
	}
	lines[len(lines)-1] += " |]"
	return lines
}
