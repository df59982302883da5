package globals_test

import (
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func TestCumulative(t *testing.T) {
	testCumulative(t, func(*harness.Inputs) cumulativePoster { return globals.Cumulative })
}

func TestLargeCumulative(t *testing.T) {
	testCumulative(t, func(in *harness.Inputs) cumulativePoster {
		return func(e *core.Engine, tasks []globals.Task, demands []core.IntVar, capacity core.IntVar) {
			globals.LargeCumulative(e, tasks, demands, capacity, allowanceLeft(in))
		}
	})
}

type cumulativePoster func(*core.Engine, []globals.Task, []core.IntVar, core.IntVar)

func testCumulative(t *testing.T, poster func(*harness.Inputs) cumulativePoster) {
	for _, shape := range taskShapes() {
		t.Run(shape.name, func(t *testing.T) {
			harness.Test(t, func(in *harness.Inputs) harness.Definition {
				tasks, demands := shape.drawAll(in)
				capacity := in.In(in.Int(-1, 2), 3, []int64{2, 4, 4, core.MaxValue}[in.Int(0, 3)])
				poster(in)(in.Engine, tasks, demands, capacity)
				return func(a core.Assignment) bool {
					for _, starter := range tasks {
						room, time := a.Value(capacity), a.Value(starter.Start)
						for i, task := range tasks {
							if start := a.Value(task.Start); a.IsTrue(task.Present) && start <= time && time < start+a.Value(task.Duration) {
								room -= a.Value(demands[i])
							}
							if room < 0 {
								return false
							}
						}
					}
					return true
				}
			})
		})
	}
}

func TestCumulativePrunes(t *testing.T) {
	const unit = 1_000_000_000_000
	e := core.New()
	block := rigidTask(e, 10*unit, 10*unit, 10*unit)
	late, early := rigidTask(e, 10*unit, 30*unit, 1), rigidTask(e, 0, 19*unit, 2)
	thin := rigidTask(e, 11*unit, 12*unit, 1)
	short := globals.Task{Start: e.NewInt(3*unit, 5*unit), Duration: e.NewInt(1, 30*unit)}
	absent := rigidTask(e, 12*unit, 15*unit, 1)
	absent.Present = e.NewBool()
	three, demand, capacity := e.Constant(3), e.NewInt(0, 9), e.NewInt(0, 7)
	globals.Cumulative(e, []globals.Task{block, late, early, thin, short, absent},
		[]core.IntVar{e.Constant(5), three, three, demand, three, three}, capacity)
	expectScheduled(t, e, late.Start.AtLeast(20*unit), early.Start.AtMost(10*unit-2), demand.AtMost(2),
		short.Duration.AtMost(7*unit), absent.Present.Not().Atom(), capacity.AtLeast(5))
}

func TestCumulativeRaisesCapacityByEnergy(t *testing.T) {
	e := core.New()
	var tasks []globals.Task
	for range 7 {
		tasks = append(tasks, rigidTask(e, 0, 4, 2))
	}
	capacity := e.NewInt(0, 20)
	globals.Cumulative(e, tasks, slices.Repeat([]core.IntVar{e.Constant(2)}, len(tasks)), capacity)
	expectScheduled(t, e, capacity.AtLeast(5))
}
