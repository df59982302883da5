package presolve

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// setAsideUnread peels off the definitions that the model does not read. A variable
// goes when its one remaining constraint gives it a value whatever the inputs are,
// for then that constraint rules nothing out. Its inputs may go next. The
// conditions and images of dominance declarations are among these.
func (p *presolver) setAsideUnread() {
	type usage struct {
		count       int32
		constraints int32 // their indices, combined by exclusive or
	}
	uses, read := make([]usage, p.NumVars()), p.readVariables()
	var candidates []normal.Var
	tally := func(i, by int32) {
		for v := range p.Vars(&p.Constraints[i]) {
			uses[v].count += by
			uses[v].constraints ^= i
			if by < 0 && uses[v].count == 1 {
				candidates = append(candidates, v)
			}
		}
	}
	for i := range p.Needed() {
		tally(i, 1)
	}
	for v, use := range uses {
		if use.count == 1 {
			candidates = append(candidates, normal.Var(v))
		}
	}
	slices.Reverse(p.Unread)
	for len(candidates) > 0 {
		v := candidates[len(candidates)-1]
		candidates = candidates[:len(candidates)-1]
		if read[v] || uses[v].count != 1 || p.Fixed(v) {
			continue
		}
		i := uses[v].constraints
		if c := &p.Constraints[i]; (!c.IsEquation() || c.Reified || c.Defines == v) && p.Total(c, v) {
			c.Unread, p.Unread = true, append(p.Unread, normal.Definition{Var: v, Constraint: i})
			p.SetUnread(v, true)
			p.did("unread definitions")
			tally(i, -1)
		}
	}
	slices.Reverse(p.Unread)
}

// searchedVariables marks those that search handles by name, the objective among them.
func (p *presolver) searchedVariables() []bool {
	arrays := append(p.Annotations.Searched(), []fzn.Expr{p.Source.Solve.Objective})
	if p.Jumps {
		arrays = append(arrays, p.Annotations.Decisions()...)
	}
	marks := make([]bool, p.NumVars())
	p.eachVar(arrays, func(v normal.Var) { marks[v] = true })
	return marks
}

// readVariables marks those that are searched or printed.
func (p *presolver) readVariables() []bool {
	marks := p.searchedVariables()
	for _, output := range p.Source.Outputs {
		p.eachVar([][]fzn.Expr{output.Elems}, func(v normal.Var) { marks[v] = true })
	}
	return marks
}
