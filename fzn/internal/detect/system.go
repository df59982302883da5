package detect

import (
	"cmp"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// system is a model in terms of its decisions.
type system struct {
	model *normal.Model
	algebra
	declared  bool // the model has declarations of its own
	rows      []row
	opaque    []form   // the arguments of constraints that are not understood
	decisions []atomID // by rank, once prepared
	places    []place  // by atom of the model; those that proofs make come later
}

// The cost is kept as the first row, as a move must not raise it either.
const (
	costRow = iota
	firstRow
)

// row is a form that is at most zero in every solution.
type row struct {
	form
	brief form // if not constant, equal to the row and quicker to test
}

// place is where an atom occurs, and for a decision its part in the order.
type place struct {
	parents []atomID
	uses    []use
	pinned  bool

	load      int64 // its weight in the load
	rank      int
	direction int64 // 1 if lesser values come first, else -1
}

type use struct {
	row  int
	coef int64
}

// strict reports whether moves must improve the objective.
func (s *system) strict() bool { return s.declared }

func (s *system) prepare() {
	s.places = make([]place, len(s.atoms))
	for _, f := range s.opaque {
		for _, t := range f.terms {
			s.places[t.atom].pinned = true
		}
	}
	for id := len(s.atoms) - 1; id >= 0; id-- {
		for _, arg := range s.atoms[id].args {
			for _, t := range arg.terms {
				p := &s.places[t.atom]
				p.parents, p.pinned = append(p.parents, atomID(id)), p.pinned || s.places[id].pinned
			}
		}
	}
	s.untieObjective()
	for i, w := range s.rows {
		for _, t := range w.terms {
			p := &s.places[t.atom]
			p.uses = append(p.uses, use{i, t.coef})
			// Of two equally good solutions, the one that leaves more room in the sums is likelier to dominate.
			if i != costRow && len(w.terms) > 2 && w.brief.isConstant() {
				p.load = s.checked(p.load + t.coef)
			}
		}
	}
	s.rankDecisions()
}

// untieObjective handles an objective that occurs only in one row, which keeps
// it from being better than a form. That form becomes the cost: a move that
// does not raise it is good with the objective left as it is.
func (s *system) untieObjective() {
	cost := s.rows[costRow].form
	if len(cost.terms) != 1 {
		return
	}
	objective, sign := cost.terms[0].atom, cost.terms[0].coef
	if p := s.places[objective]; s.atoms[objective].op != opVariable || p.pinned || len(p.parents) > 0 || max(sign, -sign) != 1 {
		return
	}
	var ties []int
	for i := firstRow; i < len(s.rows); i++ {
		if s.rows[i].coefOf(objective) != 0 {
			ties = append(ties, i)
		}
	}
	if len(ties) != 1 || s.rows[ties[0]].coefOf(objective) != -sign {
		return
	}
	floor, worth := s.plus(s.rows[ties[0]].form, sign, single(objective)), s.scaled(sign, single(objective))
	if s.strict() && (len(s.atoms[objective].domain) > 1 || s.bounds(worth).Lo > s.bounds(floor).Lo) {
		return // its domain may keep the objective from following the form down
	}
	s.rows[costRow].form = floor
	s.rows = slices.Delete(s.rows, ties[0], ties[0]+1)
	s.decisions = slices.DeleteFunc(s.decisions, func(x atomID) bool { return x == objective })
}

// rankDecisions puts those that the model searches on first, and the rest as they were declared.
// Ties are so broken as the model branches, and the declarations do not work against its search.
func (s *system) rankDecisions() {
	byRoot := make(map[normal.Var]*place, len(s.decisions))
	for _, x := range s.decisions {
		p := &s.places[x]
		p.rank, p.direction, byRoot[s.rootOf(x)] = max(0, int(s.model.Origin(s.rootOf(x)))), 1, p
	}
	rank := -1
	for _, phase := range slices.Backward(s.model.Annotations.Phases) {
		for _, x := range slices.Backward(s.model.Refs(phase.Vars)) {
			if p := byRoot[x.Var()]; p != nil {
				if p.rank, p.direction, rank = rank, x.Sign(), rank-1; phase.Descending() {
					p.direction = -x.Sign()
				}
			}
		}
	}
	slices.SortStableFunc(s.decisions, func(x, y atomID) int { return cmp.Compare(s.places[x].rank, s.places[y].rank) })
}

func (s *system) rootOf(x atomID) normal.Var { return s.atoms[x].name.root }
