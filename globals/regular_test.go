package globals_test

import (
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func TestRegular(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		lo, states, symbols := in.Offset(), in.Int(1, 5), in.Int(2, 4)
		xs := in.Vars(int(9-symbols), lo, lo+symbols-1)
		m := globals.Automaton{Start: in.Int(1, states)}
		for s := range symbols {
			m.Symbols = append(m.Symbols, lo+s)
		}
		for range states {
			m.Accepting = append(m.Accepting, in.Rand.IntN(3) > 0)
			for range symbols {
				m.Next = append(m.Next, in.Int(0, states))
			}
		}
		in.PromiseDomainConsistency()
		globals.Regular(in.Engine, xs, m)
		return func(a core.Assignment) bool {
			state := m.Start
			for _, x := range xs {
				s := slices.Index(m.Symbols, a.Value(x))
				if s < 0 {
					return false
				}
				if state = m.Next[(state-1)*symbols+int64(s)]; state == 0 {
					return false
				}
			}
			return m.Accepting[state-1]
		}
	})
}
