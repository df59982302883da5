package globals_test

import (
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

// loopsBesideOneCycle counts the nodes that follow themselves, if the others form at most one cycle.
func loopsBesideOneCycle(a core.Assignment, successors []core.IntVar, first int64) (loops int, ok bool) {
	seen, cycles := make([]bool, len(successors)), 0
	for start := range int64(len(successors)) {
		length := 0
		node := start
		for ; !seen[node]; length++ {
			seen[node] = true
			if node = a.Value(successors[node]) - first; node < 0 || node >= int64(len(seen)) {
				return 0, false
			}
		}
		switch {
		case node != start:
			return 0, false
		case length == 1:
			loops++
		case length > 1:
			cycles++
		}
	}
	return loops, cycles <= 1
}

// sparseSuccessors draws a graph around two permutations, one of them a cycle,
// so that AllDifferent alone decides little.
func sparseSuccessors(in *harness.Inputs, first int64, loops bool) []core.IntVar {
	n := int(in.Int(6, 8))
	cycle, other := in.Rand.Perm(n), in.Rand.Perm(n)
	successors := make([]core.IntVar, n)
	for k, node := range cycle {
		values := []int64{first + int64(cycle[(k+1)%n]), first + int64(other[node]), first + int64(cycle[(k+n-1)%n])}
		if in.Int(0, 1) == 0 {
			values = append(values, first+in.Int(0, int64(n-1)))
		}
		if loops && in.Int(0, 2) > 0 {
			values = append(values, first+int64(node))
		}
		successors[node] = in.In(values...)
	}
	return successors
}

func TestCircuit(t *testing.T) {
	for name, post := range map[string]func(*core.Engine, []core.IntVar, int64){"whole": globals.Circuit, "sub": globals.Subcircuit} {
		for _, shape := range []string{"dense", "sparse"} {
			t.Run(name+"/"+shape, func(t *testing.T) {
				harness.Test(t, func(in *harness.Inputs) harness.Definition {
					first := in.Offset()
					var successors []core.IntVar
					if shape == "dense" {
						successors = in.Vars(5, first, first+4)
					} else {
						successors = sparseSuccessors(in, first, name == "sub")
					}
					post(in.Engine, successors, first)
					return func(a core.Assignment) bool {
						loops, ok := loopsBesideOneCycle(a, successors, first)
						return ok && (loops == 0 || name == "sub")
					}
				})
			})
		}
	}
}

func TestCircuitKeepsAChainOpen(t *testing.T) {
	e := core.New()
	all := []int64{0, 1, 2, 3, 4, 5}
	successors := varsAmong(e, []int64{1}, []int64{2}, all, all, all, all)
	globals.Circuit(e, successors, 0)
	if e.Propagate() != core.Fixpoint || e.Has(successors[2], 0) {
		t.Error("0, 1, 2 may close")
	}
}

func TestCircuitNeedsAConnectedGraph(t *testing.T) {
	left, right := []int64{0, 1, 2}, []int64{3, 4, 5}
	e := core.New()
	globals.Circuit(e, varsAmong(e, left, left, left, right, right, right), 0)
	if e.Propagate() != core.Conflict {
		t.Error("a circuit may span two triangles")
	}
	e = core.New()
	successors := varsAmong(e, []int64{1, 2}, left, left, right, right, right)
	globals.Subcircuit(e, successors, 0)
	if e.Propagate() != core.Fixpoint || !e.Holds(successors[4].Is(4)) {
		t.Error("a subcircuit may visit the other triangle")
	}
}

func TestCircuitNeedsAWayBack(t *testing.T) {
	e := core.New()
	left, right := []int64{0, 1, 2, 3, 4}, []int64{4, 5, 6}
	globals.Circuit(e, varsAmong(e, left, left, left, left, right, right, right), 0)
	if e.Propagate() != core.Conflict {
		t.Error("a circuit may enter a triangle that has no way out")
	}
}
