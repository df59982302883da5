package moves

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// cones evaluates a few variables on demand, from the definitions that lead to them.
type cones struct {
	model       *normal.Model
	definitions []int32 // by variable: its constraint, or undefined
	values      []int64
	visits      []int32 // by variable: the last search to meet it
	searches    int32
}

const undefined = -1

func newCones(m *normal.Model) *cones {
	n := m.NumVars()
	return &cones{model: m, definitions: slices.Repeat([]int32{undefined}, n), values: make([]int64, n), visits: make([]int32, n)}
}

// cone returns the definitions that some variables depend on, each after those that it uses.
func (c *cones) cone(results []normal.Var) (cone []normal.Definition) {
	c.searches++
	var visit func(v normal.Var)
	visit = func(v normal.Var) {
		if v == normal.NoVar || c.visits[v] == c.searches || c.definitions[v] == undefined {
			return
		}
		c.visits[v] = c.searches
		for u := range c.model.Vars(&c.model.Constraints[c.definitions[v]]) {
			visit(u)
		}
		cone = append(cone, normal.Definition{Var: v, Constraint: c.definitions[v]})
	}
	for _, v := range results {
		visit(v)
	}
	return cone
}

func (c *cones) evaluate(cone []normal.Definition) {
	for _, d := range cone {
		c.model.Evaluate(d, c.values)
	}
}
