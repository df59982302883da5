package globals_test

import (
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func TestInverse(t *testing.T)                    { testInverse(t, globals.Inverse) }
func TestLargeInverse(t *testing.T)               { testInverse(t, globals.LargeInverse) }
func TestInverseConfinedToPreimages(t *testing.T) { testInverse(t, globals.ConfinedInverse) }

func testInverse(t *testing.T, post func(*core.Engine, []core.IntVar, int64, []core.IntVar, int64)) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		fFirst, gFirst := in.Offset(), in.Offset()
		f, g := in.Vars(3, gFirst, gFirst+2), in.Vars(3, fFirst, fFirst+2)
		if in.Int(0, 3) == 0 {
			f = in.Vars(4, fFirst, fFirst+3)
			g, gFirst = f, fFirst
		}
		post(in.Engine, f, fFirst, g, gFirst)
		undoes := func(a core.Assignment, f []core.IntVar, fFirst int64, g []core.IntVar, gFirst int64) bool {
			for i, x := range f {
				if j := a.Value(x) - gFirst; j < 0 || j >= int64(len(g)) || a.Value(g[j]) != fFirst+int64(i) {
					return false
				}
			}
			return true
		}
		return func(a core.Assignment) bool {
			return undoes(a, f, fFirst, g, gFirst) && undoes(a, g, gFirst, f, fFirst)
		}
	})
}
