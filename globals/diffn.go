package globals

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// Rectangle has its least corner at (X, Y).
type Rectangle struct{ X, Y, Width, Height core.IntVar }

func (r Rectangle) across() Task { return Task{Start: r.X, Duration: r.Width} }
func (r Rectangle) upward() Task { return Task{Start: r.Y, Duration: r.Height} }

// Diffn posts that, of any two rectangles, one is to the left of the other or
// below it. That goes for those of zero width or height too.
//
// Up to 256 rectangles, each pair has a Boolean for each of its four relative
// positions. Along each axis the rectangles are also tasks that share
// the extent of the other axis.
func Diffn(e *core.Engine, rectangles []Rectangle) { postDiffn(e, rectangles, true) }

// DiffnNonstrict is Diffn, but a rectangle of zero width or height may lie anywhere.
func DiffnNonstrict(e *core.Engine, rectangles []Rectangle) { postDiffn(e, rectangles, false) }

func postDiffn(e *core.Engine, rectangles []Rectangle, strict bool) {
	across, upward := make([]Task, len(rectangles)), make([]Task, len(rectangles))
	for i, r := range rectangles {
		across[i], upward[i] = r.across(), r.upward()
	}
	if a := newAllowance(e, len(rectangles)); a.limited {
		postSeparation(e, rectangles, strict, a)
	} else {
		order := &taskOrder{}
		for i, r := range rectangles {
			for _, earlier := range rectangles[:i] {
				separateRectangles(e, order, earlier, r, strict)
			}
		}
		order.post(e)
	}
	negative := func(r Rectangle) bool { return e.Min(r.Width) < 0 || e.Min(r.Height) < 0 }
	if len(rectangles) > 2 && !slices.ContainsFunc(rectangles, negative) {
		postProjection(e, across, upward)
		postProjection(e, upward, across)
	}
}

func separateRectangles(e *core.Engine, order *taskOrder, a, b Rectangle, strict bool) {
	axes := [...][2]Task{{a.across(), b.across()}, {a.upward(), b.upward()}}
	var ways []core.Bool
	for _, pair := range axes {
		if taskArcOf(pair[0], pair[1]).certain(e) || taskArcOf(pair[1], pair[0]).certain(e) {
			return
		}
		if !strict {
			ways = append(ways, e.BoolOf(pair[0].Duration.Is(0)), e.BoolOf(pair[1].Duration.Is(0)))
		}
	}
	if slices.ContainsFunc(ways, e.IsTrue) {
		return
	}
	for _, pair := range axes {
		before, after := order.choices(e, pair[0], pair[1])
		ways = append(ways, before, after)
	}
	e.AddClause(ways...)
}

// postProjection posts that the rectangles which a line cuts fit on that line.
func postProjection(e *core.Engine, along, beside []Task) {
	low, high := int64(core.MaxValue), int64(-core.MaxValue)
	demands := make([]core.IntVar, len(beside))
	for i, t := range beside {
		low, high = min(low, e.Min(t.Start)), max(high, e.Max(t.Start)+e.Max(t.Duration))
		demands[i] = t.Duration
	}
	if high > low+core.MaxValue {
		return
	}
	if r := newResource(e, along, demands, e.Constant(high-low)); r.contended(e) {
		postEnergyCheck(e, postTimetable(e, r))
		postEdgeFinder(e, r.clashing(e))
	}
}
