package annotations

import (
	"strings"

	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// A Phase is an int_search, bool_search or set_search or, with hints, a warm_start.
type Phase struct {
	Vars      []fzn.Expr
	Hints     []fzn.Expr
	WarmStart bool
	Selection search.Selection
	Choice    search.Choice
	Sets      [][]int64 // as in search.Phase

	// A priority_search has one of Searches for each of Delegates. Its Vars are those of all its searches.
	Delegates []fzn.Expr
	Searches  [][]Phase
}

// read reads one solve annotation. Warm starts go to the given list.
func (a annotation) read(warmStarts *[]Phase) {
	s := a.Solve
	s.RestartsGiven = s.RestartsGiven || strings.HasPrefix(a.name, "restart_")
	switch a.name {
	case "seq_search":
		for _, step := range a.annotations(0) {
			a.annotation(step).read(&s.Phases)
		}
	case "int_search", "bool_search":
		s.Phases = append(s.Phases, a.phase(1))
	case "leapfrog_set_search":
		s.Phases = append(s.Phases, a.setPhase())
	case "warm_start_array":
		for _, start := range a.annotations(0) {
			a.annotation(start).read(warmStarts)
		}
	case "warm_start":
		// An optional value may be absent, and floats may be left when their variables are not.
		anything := func(fzn.Expr) bool { return true }
		*warmStarts = append(*warmStarts, Phase{Vars: a.array(0, "variables", anything), Hints: a.array(1, "values", anything), WarmStart: true})
	case "restart_none":
		s.Restarts = search.Restarts{}
	case "restart_constant":
		s.Restarts = search.Restarts{Kind: search.RestartConstant, Scale: a.integer(0)}
	case "restart_linear":
		s.Restarts = search.Restarts{Kind: search.RestartLinear, Scale: a.integer(0)}
	case "restart_luby":
		s.Restarts = search.Restarts{Kind: search.RestartLuby, Scale: a.integer(0)}
	case "restart_geometric":
		base := a.arg(0, "a number", func(x fzn.Expr) bool { return x.Kind() == fzn.KindFloat || x.Kind() == fzn.KindInt })
		s.Restarts = search.Restarts{Kind: search.RestartGeometric, Base: base.Float(), Scale: a.integer(1)}
	case "relax_and_reconstruct":
		s.Relaxed, s.KeepPercent = a.variables(0), int(min(max(a.integer(1), 0), 100))
		if len(a.args) > 2 { // Gecode's, with a solution to start from
			*warmStarts = append(*warmStarts, Phase{Vars: s.Relaxed, Hints: a.variables(2), WarmStart: true})
		}
	case "leapfrog_dominance":
		s.Groups = append(s.Groups, a.group())
	case "float_search", "set_search": // these have only constants, or would have been restated
	case "empty_annotation", "leapfrog_move": // findGuardedMoves has the latter
	default:
		if !a.readForeign() {
			a.warn()
		}
	}
}

// phase reads a search over the first argument, whose strategy begins at argument i.
func (a annotation) phase(i int) Phase {
	p := Phase{Vars: a.variables(0), Selection: a.nested(i).selection(), Choice: a.nested(i + 1).choice()}
	a.vetExploration(i + 2)
	return p
}

func (a annotation) vetExploration(i int) {
	if len(a.args) > i && a.nested(i).name != "complete" {
		a.nested(i).warn()
	}
}

// setPhase reads leapfrog_set_search(members, universes, selection, choice, exploration).
func (a annotation) setPhase() Phase {
	p := a.phase(2)
	left := len(a.array(0, "Booleans", func(x fzn.Expr) bool { return x.Type() == fzn.TypeBool }))
	for _, universe := range a.array(1, "sets", func(x fzn.Expr) bool { return x.Kind() == fzn.KindSet }) {
		var elements []int64
		for _, r := range a.model.Set(universe) {
			for v := r.Lo; v <= r.Hi && left >= 0; v++ {
				elements, left = append(elements, v), left-1
			}
		}
		p.Sets = append(p.Sets, elements)
	}
	if left != 0 {
		a.failf("set_search: the sets must have one element for each of the %d Booleans", len(p.Vars))
	}
	return p
}

// Descending reports whether the phase tries high values first. In a set, an element that is in has the value 1.
func (p Phase) Descending() bool {
	if p.Sets != nil {
		return p.Choice < search.OutMin
	}
	return p.Choice == search.InMax || p.Choice == search.InReverseSplit || p.Choice == search.OutMin
}

func (a annotation) warn() { a.warnIgnored(a.name, a.model.Solve.Pos) }

func (a annotation) selection() search.Selection {
	selection, known := map[string]search.Selection{
		"input_order": search.InputOrder, "first_fail": search.FirstFail, "anti_first_fail": search.AntiFirstFail,
		"smallest": search.Smallest, "largest": search.Largest, "occurrence": search.Occurrence,
		"most_constrained": search.MostConstrained, "max_regret": search.MaxRegret,
		"dom_w_deg": search.DomWDeg, "impact": search.Impact,
		// Chuffed's.
		"random_order": search.RandomOrder, "smallest_largest": search.SmallestLargest, "largest_smallest": search.LargestSmallest,
		// Gecode's. Conflicts stand in both for its failure counts and for its activity, which it later named action.
		"random":  search.RandomOrder,
		"afc_max": search.MostFailures, "activity_max": search.MostFailures, "action_max": search.MostFailures,
		"afc_min": search.FewestFailures, "activity_min": search.FewestFailures, "action_min": search.FewestFailures,
		"afc_size_max": search.DomWDeg, "activity_size_max": search.DomWDeg, "action_size_max": search.DomWDeg,
		"afc_size_min": search.AntiDomWDeg, "activity_size_min": search.AntiDomWDeg, "action_size_min": search.AntiDomWDeg,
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
