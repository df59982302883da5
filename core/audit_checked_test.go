//go:build checked

package core

import (
	"fmt"
	"strings"
	"testing"
)

// liar is x <= y, with a choice of reasons for raising y.
type liar struct {
	x, y    IntVar
	premise func(least int64) Atom
	lazily  bool
}

func (p *liar) Satisfied(a Assignment) bool { return a.Value(p.x) <= a.Value(p.y) }

func (p *liar) Propagate(e *Engine) bool {
	if p.lazily {
		return e.SetMin(p.y, e.Min(p.x), e.Lazy(0))
	}
	return e.SetMin(p.y, e.Min(p.x), e.Because(p.premise(e.Min(p.x))))
}

func (p *liar) Explain(why *Explanation, _ uint32) { why.Add(p.premise(why.Needed(p.y))) }

func TestCheckedBuildCatchesBadExplanations(t *testing.T) {
	for _, lazily := range []bool{false, true} {
		for slack, want := range map[int64]string{0: "<nil>", -1: "counter-example", 1: "did not hold"} {
			e := New()
			x, y := e.NewInt(0, 1000), e.NewInt(0, 1000)
			e.Watch(e.Add(&liar{x, y, func(least int64) Atom { return x.AtLeast(least + slack) }, lazily}, Instant), x, OnMin)
			got := func() (fault any) {
				defer func() { fault = recover() }()
				for v := int64(100); v < 110; v++ {
					decideAll(t, e, x.AtLeast(v))
				}
				return nil
			}()
			if !strings.Contains(fmt.Sprint(got), want) {
				t.Errorf("lazily %t, premise off by %d: got %v, want %s", lazily, slack, got, want)
			}
		}
	}
}

func TestCheckedBuildCatchesAClauseThatIsNotAsserting(t *testing.T) {
	e := New()
	p, q := e.NewBool(), e.NewBool()
	e.AddClause(p.Not(), q)
	decideAll(t, e, p.Atom())
	e.analysis.clause = []Bool{q.Not(), p.Not()}
	defer func() {
		if got := fmt.Sprint(recover()); !strings.Contains(got, "not asserting") {
			t.Errorf("got %s", got)
		}
	}()
	e.auditNogood()
}
