package dominance_test

import (
	"context"
	"fmt"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// A knapsack, with the declaration that item 0 should never be packed in place of item 3,
// which is lighter and worth more.
func Example() {
	weights, profits := []int64{5, 4, 6, 3}, []int64{10, 40, 30, 50}

	e := core.New()
	profit := e.NewInt(0, 130)
	var packed []core.IntVar
	load, balance := []core.Term{}, []core.Term{{Coef: -1, Var: profit}}
	for i := range weights {
		x := e.NewInt(0, 1)
		packed = append(packed, x)
		load = append(load, core.Term{Coef: weights[i], Var: x})
		balance = append(balance, core.Term{Coef: profits[i], Var: x})
	}
	globals.LinearAtMost(e, core.True, load, 10)
	globals.LinearEqual(e, core.True, balance, 0)

	// worse holds just if packed[0] > packed[3]; the move exchanges the two.
	worse := e.NewBool()
	difference := []core.Term{{Coef: 1, Var: packed[0]}, {Coef: -1, Var: packed[3]}}
	globals.LinearAbove(e, worse, difference, 0)
	globals.LinearAtMost(e, worse.Not(), difference, 0)
	exchange := dominance.Reassign([]core.IntVar{packed[0], packed[3]}, []core.IntVar{packed[3], packed[0]})

	problem := search.Problem{Engine: e, Goal: search.Maximise, Objective: profit}
	dominance.Apply(&problem, dominance.Jump, dominance.Group{
		Decisions:    packed,
		Declarations: []dominance.Declaration{{Condition: worse, Move: exchange}},
	})

	best := make([]int64, len(packed))
	result := search.Solve(context.Background(), problem, search.Options{OnSolution: func() bool {
		for i, x := range packed {
			best[i] = e.Min(x)
		}
		return true
	}})
	fmt.Println("packed:", best, "profit:", result.Objective, "optimal:", result.Complete)
	// Output: packed: [0 1 0 1] profit: 90 optimal: true
}
