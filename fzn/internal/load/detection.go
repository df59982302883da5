package load

import (
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/detect"
)

// Detected returns the number of declarations that were derived from the model.
func (in *Instance) Detected() int { return len(in.loader.detected.Declarations) }

// detect analyses the model, if asked to. It comes after assignRoles and before
// posting absorbs any constraint, where every mode but Off sees the same
// model: twins must agree on the declarations.
func (l *loader) detect(asked bool) {
	if !asked || l.model.Solve.Goal == fzn.Satisfy || !l.hasOwnBounds() {
		return
	}
	p := detect.Problem{Model: l.model, Domain: l.domain, Alias: l.alias}
	l.eachConstraint(needed, func(i int) { p.Constraints = append(p.Constraints, i) })
	if l.err != nil {
		return // the list may be cut short
	}
	for id, v := range l.views {
		if v.root == fzn.VarID(id) && l.classes[id].role == needed {
			p.Roots = append(p.Roots, v.root)
		}
	}
	for _, phase := range l.solve.phases {
		descending := phase.descending()
		l.eachVar(phase.vars, func(id fzn.VarID) { p.Search = append(p.Search, detect.Branch{Var: id, Descending: descending}) })
	}
	for _, group := range l.solve.groups {
		for _, d := range group.declarations {
			p.Declared = append(p.Declared, l.model.Elems(d.move[0]))
		}
	}
	l.detected = detect.Analyse(p)
}

func (l *loader) alias(id fzn.VarID) detect.Alias {
	v := l.views[id]
	return detect.Alias{Root: v.root, Sign: v.apply(1) - v.offset, Offset: v.offset}
}

// hasOwnBounds reports whether no variable but the objective has a range that the model did not give it.
// Detection keeps an optimum within that range, which is all that the search of a region is asked for.
func (l *loader) hasOwnBounds() bool {
	if l.region == nil {
		return true
	}
	objective := l.solve.objective[0]
	for id := range l.region.Bounds {
		if l.clipped(id) && (objective.Kind() != fzn.KindVar || l.classOf(id) != l.classOf(objective.Var())) {
			return false
		}
	}
	return len(l.region.Ignored) == 0
}
