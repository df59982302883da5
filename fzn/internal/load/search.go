package load

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// phase is an int_search, bool_search or set_search or, with hints, a warm_start.
type phase struct {
	vars      []fzn.Expr
	hints     []fzn.Expr
	warmStart bool
	selection search.Selection
	choice    search.Choice
	sets      [][]int64 // as in search.Phase
}

// readAnnotation reads one solve annotation. Warm starts go to the given list.
func (l *loader) readAnnotation(a annotation, warmStarts *[]phase) {
	s := &l.solve
	switch a.name {
	case "seq_search":
		for _, step := range a.annotations(0) {
			l.readAnnotation(l.annotation(step), &s.phases)
		}
	case "int_search", "bool_search":
		s.phases = append(s.phases, a.phase(1))
	case "leapfrog_set_search":
		s.phases = append(s.phases, a.setPhase())
	case "warm_start_array":
		for _, start := range a.annotations(0) {
			l.readAnnotation(l.annotation(start), warmStarts)
		}
	case "warm_start":
		// An optional value may be absent, and floats may be left when their variables are not.
		anything := func(fzn.Expr) bool { return true }
		*warmStarts = append(*warmStarts, phase{vars: a.array(0, "variables", anything), hints: a.array(1, "values", anything), warmStart: true})
	case "restart_none":
		s.restarts = search.Restarts{}
	case "restart_constant":
		s.restarts = search.Restarts{Kind: search.RestartConstant, Scale: a.integer(0)}
	case "restart_linear":
		s.restarts = search.Restarts{Kind: search.RestartLinear, Scale: a.integer(0)}
	case "restart_luby":
		s.restarts = search.Restarts{Kind: search.RestartLuby, Scale: a.integer(0)}
	case "restart_geometric":
		base := a.arg(0, "a number", func(x fzn.Expr) bool { return x.Kind() == fzn.KindFloat || x.Kind() == fzn.KindInt })
		s.restarts = search.Restarts{Kind: search.RestartGeometric, Base: base.Float(), Scale: a.integer(1)}
	case "relax_and_reconstruct":
		s.relaxed, s.keepPercent = a.variables(0), int(min(max(a.integer(1), 0), 100))
	case "leapfrog_dominance":
		s.groups = append(s.groups, a.declarationGroup())
	case "float_search", "set_search": // the model has no such variables, so these have only constants
	case "empty_annotation", "leapfrog_move": // readGuardedMoves has the latter
	default:
		a.warn()
	}
}

// phase reads a search over the first argument, whose strategy begins at argument i.
func (a annotation) phase(i int) phase {
	p := phase{vars: a.variables(0), selection: a.nested(i).selection(), choice: a.nested(i + 1).choice()}
	if len(a.args) > i+2 {
		if exploration := a.nested(i + 2); exploration.name != "complete" {
			exploration.warn()
		}
	}
	return p
}

// setPhase reads leapfrog_set_search(members, universes, selection, choice, exploration).
func (a annotation) setPhase() phase {
	p := a.phase(2)
	left := len(a.array(0, "Booleans", func(x fzn.Expr) bool { return x.Type() == fzn.TypeBool }))
	for _, universe := range a.array(1, "sets", func(x fzn.Expr) bool { return x.Kind() == fzn.KindSet }) {
		var elements []int64
		for _, r := range a.model.Set(universe) {
			for v := r.Lo; v <= r.Hi && left >= 0; v++ {
				elements, left = append(elements, v), left-1
			}
		}
		p.sets = append(p.sets, elements)
	}
	if left != 0 {
		a.failf("set_search: the sets must have one element for each of the %d Booleans", len(p.vars))
	}
	return p
}

// descending reports whether the phase tries high values first. In a set, an element that is in has the value 1.
func (p phase) descending() bool {
	if p.sets != nil {
		return p.choice < search.OutMin
	}
	return p.choice == search.InMax || p.choice == search.InReverseSplit || p.choice == search.OutMin
}

func (a annotation) warn() { a.warnUnknown(a.name, a.model.Solve.Pos) }

func (a annotation) selection() search.Selection {
	selection, known := map[string]search.Selection{
		"input_order": search.InputOrder, "first_fail": search.FirstFail, "anti_first_fail": search.AntiFirstFail,
		"smallest": search.Smallest, "largest": search.Largest, "occurrence": search.Occurrence,
		"most_constrained": search.MostConstrained, "max_regret": search.MaxRegret,
		"dom_w_deg": search.DomWDeg, "impact": search.Impact,
	}[a.name]
	if !known {
		a.warn()
	}
	return selection
}

func (a annotation) choice() search.Choice {
	choice, known := map[string]search.Choice{
		"indomain": search.InMin, "indomain_min": search.InMin, "indomain_max": search.InMax,
		"indomain_middle": search.InMiddle, "indomain_median": search.InMedian, "indomain_random": search.InRandom,
		"indomain_split": search.InSplit, "indomain_reverse_split": search.InReverseSplit,
		"indomain_split_random": search.InSplitRandom, "indomain_interval": search.InInterval,
		"outdomain_min": search.OutMin, "outdomain_max": search.OutMax,
		"outdomain_median": search.OutMedian, "outdomain_random": search.OutRandom,
	}[a.name]
	if !known {
		a.warn()
	}
	return choice
}

// describeSearch fills in the goal and the strategy.
func (l *loader) describeSearch(p *search.Problem, enumerate bool) {
	s := &l.solve
	switch l.model.Solve.Goal {
	case fzn.Minimize:
		p.Goal, p.Objective = search.Minimise, l.intVar(s.objective[0])
	case fzn.Maximize:
		p.Goal, p.Objective = search.Maximise, l.intVar(s.objective[0])
	default:
		if enumerate {
			p.Distinct = l.outputVars()
		}
	}
	if p.Goal != search.Satisfy {
		p.Sum, p.Decisions = l.objectiveSum(p.Goal), l.decisionVars()
	}
	for _, ph := range append(s.warmStarts, s.phases...) {
		if ph.warmStart {
			p.Phases = append(p.Phases, search.Phase{Hints: l.hints(ph)})
		} else {
			p.Phases = append(p.Phases, search.Phase{Vars: l.intVars(ph.vars), Select: ph.selection, Choose: ph.choice, Sets: ph.sets})
		}
	}
	p.Restarts = s.restarts
	p.Relax = search.Relaxation{Vars: l.intVars(s.relaxed), KeepPercent: s.keepPercent}
}

func (l *loader) hints(p phase) []core.Atom {
	var hints []core.Atom
	for i, value := range p.hints[:min(len(p.hints), len(p.vars))] {
		if x := p.vars[i]; x.Kind() == fzn.KindVar && isInteger(value) && value.Kind() != fzn.KindVar && holdable(l.bounds(value)) {
			hints = append(hints, l.intVar(x).Is(value.Int()))
		}
	}
	return hints
}

// outputVars returns one variable for each class that a solution prints.
func (l *loader) outputVars() []core.IntVar {
	var vars []core.IntVar
	listed := map[fzn.VarID]bool{}
	for _, output := range l.model.Outputs {
		l.eachVar(output.Elems, func(id fzn.VarID) {
			if v := l.views[id]; !listed[v.root] {
				listed[v.root] = true
				x, _ := l.offsetVar(v)
				vars = append(vars, x)
			}
		})
	}
	return vars
}
