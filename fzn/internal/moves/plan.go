package moves

import (
	"slices"
	"sync"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/annotations"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/evaluate"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// A Plan is the moves of a presolved model. Threads share it. It is worked out
// when first needed, so that a search that ends soon never pays for it.
type Plan struct {
	model     *normal.Model
	size      int  // of the part that is walked on
	declares  bool // the model has a family or a try_move
	derives   bool
	favoured  bool  // it has a dominated_if, so its author has found that moves lead to better solutions
	dueAt     int64 // the tick from which search has paid for deriving
	catalogue func() *catalogue
}

// catalogue is what a Plan comes to. It has no families if the model cannot be evaluated.
type catalogue struct {
	*evaluate.Network
	families []*family
	handles  [][]handle // by variable
	tries    []try
	// kept are the variables that the engine is told: the decisions, and those that propagation leaves open.
	kept     []normal.Var
	arranged []*array // those whose global the moves keep true
	project  *project // or nil
	work     int64    // that it took
}

// A handle is where a family has a variable.
type handle struct{ family, array, at int32 }

// NewPlan returns the moves that a model declares and, if asked, those that can be derived; nil if there can be none.
func NewPlan(m *normal.Model, derive bool) *Plan {
	p := &Plan{model: m, size: m.NeededSize(), declares: m.Goal != fzn.Satisfy && len(m.Annotations.Tried()) > 0}
	p.derives = derive && p.size <= largestDerived
	if !p.declares && !p.derives && len(m.Annotations.Families()) == 0 {
		return nil
	}
	p.dueAt = firstTicks + setUpFactor*compileWork*int64(p.size)/workPerTick
	if p.favoured = m.Goal != fzn.Satisfy && m.Annotations.Declarations() > 0; p.favoured {
		p.dueAt /= declaredHaste
	}
	p.catalogue = sync.OnceValue(p.compile)
	return p
}

// TakesTries reports whether the walk tries the model's try_move, as it does if their decisions determine the rest.
func (p *Plan) TakesTries() bool { return p != nil && p.declares && len(p.catalogue().tries) > 0 }

// families counts the families, declared and derived.
func (p *Plan) families() (n int) {
	for _, f := range p.catalogue().families {
		if f.kind != repairs && f.kind != tries {
			n++
		}
	}
	return n
}

func (p *Plan) compile() *catalogue {
	m := p.model
	c := &catalogue{Network: evaluate.New(m), work: compileWork * int64(p.size)}
	if c.Network == nil {
		return c
	}
	d := &deriver{catalogue: c, costs: newCosts(c.Network), taken: make([]bool, m.NumVars())}
	for _, f := range m.Annotations.Families() {
		d.declare(f)
	}
	if m.Goal != fzn.Satisfy {
		if c.tries = newTries(c.Network); len(c.tries) > 0 {
			c.families = append(c.families, &family{kind: tries, declared: true})
		}
	}
	d.findArranged()
	if p.derives {
		d.derive()
	}
	c.work += d.costs.work
	c.index()
	return c
}

// declare adds a family of the model's own.
func (d *deriver) declare(f annotations.Family) {
	a := &array{refs: d.Model.Refs(f.Vars), width: f.Width, columns: f.Columns}
	if !slices.ContainsFunc(a.refs, d.decides) {
		return
	}
	if f.Kind >= annotations.TwoOpt {
		for i, r := range a.refs {
			a.refs[i] = r.Plus(-f.First)
		}
		a.shape, a.arcs = subcircuit, d.costs.ofSuccessors(a.refs)
	}
	d.families = append(d.families, &family{kind(f.Kind), true, []*array{a}})
	d.take(a.refs)
}

func (c *catalogue) decides(r normal.Ref) bool { return c.IsDecision(r.Var()) }

func (c *catalogue) index() {
	c.handles = make([][]handle, c.Model.NumVars())
	for i, f := range c.families {
		for j, a := range f.arrays {
			for at, r := range a.refs {
				if c.decides(r) {
					c.handles[r.Var()] = append(c.handles[r.Var()], handle{int32(i), int32(j), int32(at)})
				}
			}
		}
	}
	c.kept = slices.Clone(c.Order.Decisions)
	for _, step := range c.Order.Steps {
		if step.Form != normal.Solved || !c.Model.Constraints[step.Source].Enforced() && !c.Model.Constraints[step.Source].Reified {
			c.kept = append(c.kept, step.Var)
		}
	}
}
