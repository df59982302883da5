package assemble

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/annotations"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

func (p *Plan) optimising() bool { return p.Model.Goal != fzn.Satisfy }

// describeSearch fills in the goal and the strategy.
func (p *Plan) describeSearch(s *Solver) {
	m, problem := p.Model, &s.Problem
	switch {
	case p.optimising():
		if problem.Goal = search.Minimise; m.Goal == fzn.Maximize {
			problem.Goal = search.Maximise
		}
		problem.Objective, problem.Sum.Constant = s.Var(m.Objective()), p.objective.constant
		for _, t := range p.objective.terms {
			problem.Sum.Terms = append(problem.Sum.Terms, core.Term{Coef: t.Coef, Var: s.Int(t.Var)})
		}
		problem.Decisions = s.views(p.decisions)
	case p.options.Enumerate:
		var printed []normal.Ref
		for _, output := range m.Source.Outputs {
			printed = append(printed, m.Refs(output.Elems)...)
		}
		problem.Distinct = s.views(distinct(m, printed))
	}
	for _, phase := range slices.Concat(m.Annotations.WarmStarts, m.Annotations.Phases) {
		problem.Phases = append(problem.Phases, s.phase(phase))
	}
	if hints := p.smallValues(s); len(hints) > 0 {
		problem.Phases = append(problem.Phases, search.Phase{Hints: hints})
	}
	problem.Restarts, problem.OnRestart = m.Annotations.Restarts, s.onRestart()
	problem.Relax = search.Relaxation{Vars: s.Vars(m.Refs(m.Annotations.Relaxed)), KeepPercent: m.Annotations.KeepPercent}
}

// views returns variables that differ from some operands by an offset at most.
func (s *Solver) views(refs []normal.Ref) []core.IntVar {
	vars := make([]core.IntVar, len(refs))
	for i, r := range refs {
		vars[i], _ = s.View(r)
	}
	return vars
}

// distinct keeps the first operand on each open variable.
func distinct(m *normal.Model, refs []normal.Ref) []normal.Ref {
	listed := make([]bool, m.NumVars())
	return slices.DeleteFunc(refs, func(r normal.Ref) bool {
		if r.IsConstant() || !m.Open(r.Var()) || listed[r.Var()] {
			return true
		}
		listed[r.Var()] = true
		return false
	})
}

func (s *Solver) phase(p annotations.Phase) search.Phase {
	m := s.Model
	if p.Searches != nil {
		searches := make([][]search.Phase, len(p.Searches))
		for i, phases := range p.Searches {
			for _, inner := range phases {
				searches[i] = append(searches[i], s.phase(inner))
			}
		}
		return search.Phase{Vars: s.Vars(m.Refs(p.Delegates)), Select: p.Selection, Searches: searches}
	}
	if !p.WarmStart {
		return search.Phase{Vars: s.Vars(m.Refs(p.Vars)), Select: p.Selection, Choose: p.Choice, Sets: p.Sets}
	}
	var hints []core.Atom
	for i, value := range p.Hints[:min(len(p.Hints), len(p.Vars))] {
		if x := p.Vars[i]; x.Kind() == fzn.KindVar && annotations.IsInteger(value) && value.Kind() != fzn.KindVar && normal.Holdable(normal.Exactly(value.Int())) {
			hints = append(hints, s.Var(m.Ref(x)).Is(value.Int()))
		}
	}
	return search.Phase{Hints: hints}
}

// smallValues keeps search from starting at a lower bound that nobody chose. It
// returns hints to stay at or above 0, else -1, -3, -7 and so on.
func (p *Plan) smallValues(s *Solver) (hints []core.Atom) {
	if p.options.Region == nil {
		return nil
	}
	for _, v := range p.options.Region.Free {
		r := p.Model.Resolve(v.Ref())
		if r.IsConstant() || !p.Model.Open(r.Var()) || p.Model.IsBool(r.Var()) {
			continue
		}
		x, offset := s.View(r)
		bounds := p.Model.Bounds(r)
		top := min(bounds.Hi, 0)
		for depth := int64(0); top-depth > bounds.Lo; depth = 2*depth + 1 {
			hints = append(hints, x.AtLeast(top-depth-offset))
		}
	}
	return hints
}

// decisions returns the variables that the rest seem to follow from: those
// that the annotations name or, failing that, those that nothing defines.
func decisions(m *normal.Model) []normal.Ref {
	var refs []normal.Ref
	enough := func() bool {
		refs = distinct(m, slices.DeleteFunc(refs, func(r normal.Ref) bool { return r.Var() == m.Objective().Var() }))
		return len(refs) > 1
	}
	for _, phase := range m.Annotations.Phases {
		refs = append(refs, m.Refs(phase.Vars)...)
	}
	if enough() {
		return refs
	}
	undefined := m.Order().Decisions
	for id := range fzn.VarID(m.Source.NumVars()) {
		r := m.Ref(m.Source.VarExpr(id))
		if _, found := slices.BinarySearch(undefined, r.Var()); found && !m.Source.Var(id).Introduced {
			refs = append(refs, r)
		}
	}
	if !enough() {
		for _, v := range undefined {
			refs = append(refs, v.Ref())
		}
		enough()
	}
	return refs
}
