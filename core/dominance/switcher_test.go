package dominance

import (
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// toll is a propagator that only costs ticks.
type toll struct {
	ticks int
	taken int64
	then  func()
}

func (t *toll) attach(e *core.Engine, vars []core.IntVar) {
	id := e.Add(t, core.Instant)
	for _, x := range vars {
		e.Watch(id, x, core.OnFix)
	}
}

func (t *toll) Propagate(e *core.Engine) bool {
	e.Spend(t.ticks)
	if t.taken += int64(t.ticks); t.then != nil {
		t.then()
	}
	return true
}

func (t *toll) Satisfied(core.Assignment) bool { return true }

// idle is Lazy definitions of a condition that never holds, and costs a toll to follow.
type idle struct {
	toll
	e          *core.Engine
	x          []core.IntVar
	declaredAt int64
	posted     bool
}

func (d *idle) Cost() int64                        { return leastSpell }
func (d *idle) Forget()                            {}
func (d *idle) Holds(int) bool                     { return false }
func (d *idle) Image(int, int) int64               { return 0 }
func (d *idle) Apply(int) ([]core.IntVar, []int64) { return nil, nil }

func (d *idle) Declare(into []Declaration) {
	d.declaredAt, into[0].Condition = d.e.Ticks(), d.e.NewBool()
}

func (d *idle) Post() bool {
	if !d.posted {
		d.posted = true
		d.attach(d.e, d.x)
	}
	return true
}

// spy is a tactic that improves solutions, and notes what it finds in force.
type spy struct {
	e               *core.Engine
	turns, hindered int
}

func (s *spy) Ready(*search.Turn) bool { return true }

func (s *spy) Take(*search.Turn) bool {
	s.e.Spend(leastSpell / 4)
	s.turns, s.hindered = s.turns+1, s.hindered+s.e.Floor()
	return false
}

// pigeons searches in vain for a while, with conditions whose toll is so many times that of the model.
func pigeons(t *testing.T, dearness int) (*idle, *spy, *switcher) {
	const birds, budget = 16, 1500 * leastSpell
	e := core.New()
	var x []core.IntVar
	for i := range birds {
		x = append(x, e.NewInt(1, birds))
		for _, y := range x[:i] {
			globals.LinearNotEqual(e, core.True, []core.Term{{Coef: 1, Var: x[i]}, {Coef: -1, Var: y}}, 0)
		}
	}
	holes := e.NewInt(1, birds)
	for _, bird := range x {
		globals.LinearAtMost(e, core.True, []core.Term{{Coef: 1, Var: bird}, {Coef: -1, Var: holes}}, 0)
	}
	model := &toll{ticks: leastSpell / 64, then: func() {
		if e.Ticks() > budget {
			e.Interrupt()
		}
	}}
	model.attach(e, x)
	conditions, improver := &idle{toll: toll{ticks: dearness * model.ticks}, e: e, x: x}, &spy{e: e}
	p := search.Problem{Engine: e, Goal: search.Minimise, Objective: holes, Tactics: []search.Claim{{Tactic: improver, Most: 0.2, Least: 0.2}}}
	g := Apply(&p, Auto, Group{Decisions: x, Declarations: make([]Declaration, 1), Definitions: conditions})
	if search.Solve(t.Context(), p, search.Options{}).Complete {
		t.Fatal("the search is too short to tell")
	}
	return conditions, improver, g.switcher
}

func TestAutoDropsConditionsThatDoNotEarnTheirCost(t *testing.T) {
	conditions, _, _ := pigeons(t, 20)
	if conditions.declaredAt < leastSpell {
		t.Errorf("the conditions were loaded at tick %d", conditions.declaredAt)
	}
	if all := conditions.e.Ticks(); conditions.taken == 0 || conditions.taken > all/10 {
		t.Errorf("the conditions took %d of %d ticks", conditions.taken, all)
	}
}

func TestAutoBreaksForTheProofAlone(t *testing.T) {
	_, improver, s := pigeons(t, 0)
	if broken, plain := s.records[breaking].ticks, s.records[inspecting].ticks; broken < 2*plain {
		t.Errorf("free conditions were broken for %g ticks, and inspected for %g", broken, plain)
	}
	if improver.turns < 100 || improver.hindered > 0 {
		t.Errorf("the conditions were broken in %d of an improver's %d turns", improver.hindered, improver.turns)
	}
}
