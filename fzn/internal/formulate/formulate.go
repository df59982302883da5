// Package formulate writes a model in normal form as an integer linear programme that relaxes it:
// every solution of the model gives the columns integer values that satisfy the rows. Constraints
// that have no useful rows, or whose rows would overflow, are left out. It knows nothing of the engine.
package formulate

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// Meaning is how a column follows from its variable.
type Meaning uint8

// The meanings. All but the first give 0 or 1.
const (
	Itself  Meaning = iota
	Equals          // the variable is Value
	AtLeast         // the variable is at least Value
	Hidden          // there is no variable: it stands for a tuple of a table, say
)

// A Column is an unknown of a Programme.
type Column struct {
	Value   int64
	Var     normal.Var
	Meaning Meaning
}

// A Programme is a linear relaxation. Threads share it, and only read it.
type Programme struct {
	Columns []Column
	Box     exact.Box
	Rows    []exact.Row
	Tours   []exact.Tour
	// The model's cost is at least Offset plus the sum of Objective.
	Objective []exact.Term
	Offset    int64
}

// The limits on encodings. None bears on whether an answer is right.
const (
	mostValues   = 1 << 11 // of a variable that gets a column for each
	mostLiterals = 1 << 19 // that one constraint may ask for
	mostTerms    = 1 << 23 // in all rows; later constraints are left out
	// Comparisons of two variables, value by value, may multiply the terms by this, and add these.
	comparisonGrowth, comparisonTerms = 4, 20_000
	mostTuples                        = 1 << 10 // of a table that gets a column for each
	mostMembers                       = 64      // of a set that is written as a sum of its values
	mostUses                          = 3       // constraints on a looked-up value that is written out in each
	mostTangents                      = 16      // under a square
	mostSubstitution                  = 4       // levels of sums within the objective that are opened up
	termsPerChunk                     = 1 << 12
)

// Build returns the relaxation of a presolved model, or nil once stopped has begun to return true.
func Build(m *normal.Model, stopped func() bool) *Programme {
	b := &builder{
		m: m, uses: m.Uses(), vars: make([]variable, m.NumVars()), done: make([]bool, len(m.Constraints)),
		literals: map[Column]exact.Lit{}, limit: mostTerms,
	}
	// Each stage settles what the next looks up: which variables have columns, and which values.
	b.sweep(stopped, b.noteMultiple, b.adoptLiteral, b.shareInverse, b.defineLookup, b.relax)
	b.limit = min(b.limit, comparisonGrowth*b.size+comparisonTerms)
	b.sweep(stopped, b.noteDifference)
	b.coverDifferences(stopped)
	b.sweep(stopped, b.compareValues)
	objective := b.begin().ref(1, m.Cost())
	if row, ok := objective.Row(nil, 0, 0); ok {
		b.Objective, b.Offset = row.Terms, -row.Hi
	} else {
		b.Offset = -exact.Largest
	}
	for v := range b.vars {
		if !stopped() {
			b.link(normal.Var(v))
		}
	}
	if stopped() {
		return nil
	}
	b.openObjective()
	return &b.Programme
}

type builder struct {
	Programme
	m           *normal.Model
	uses        normal.Uses
	vars        []variable
	done        []bool // by constraint: a stage has said all that it means
	literals    map[Column]exact.Lit
	differences differences

	sum     sum
	lits    []exact.Lit  // scratch
	storage []exact.Term // the free end of the current chunk
	size    int          // the terms of all rows
	limit   int          // on those
}

// sweep shows each stage the constraints that none has finished with.
func (b *builder) sweep(stopped func() bool, stages ...func(*normal.Constraint) (done bool)) {
	for _, stage := range stages {
		for i, c := range b.m.Needed() {
			if b.size >= b.limit || stopped() {
				return
			}
			b.done[i] = b.done[i] || stage(c)
		}
	}
}

func (b *builder) newColumn(c Column, lo, hi int64) int32 {
	b.Columns, b.Box.Lo, b.Box.Hi = append(b.Columns, c), append(b.Box.Lo, lo), append(b.Box.Hi, hi)
	return int32(len(b.Columns) - 1)
}

func (b *builder) newHidden() exact.Lit {
	return exact.Lit{Col: b.newColumn(Column{Var: normal.NoVar, Meaning: Hidden}, 0, 1)}
}

// relax adds the rows of a constraint.
func (b *builder) relax(c *normal.Constraint) bool {
	switch {
	case c.Kind == normal.Linear:
		b.linear(c)
	case c.Kind == normal.NotEqual:
		b.unequal(c, b.lit(c.Enforcer))
	case c.Kind == normal.Member:
		b.member(c)
	case c.Kind.IsLogic():
		b.logic(c)
	case !c.Enforced():
	case c.Kind.IsFunction():
		b.function(c)
	default:
		b.global(c)
	}
	return false
}

// A sum is the row in the making. It tracks its range by operand, which is tighter than by column.
type sum struct {
	exact.Sum
	b           *builder
	least, most int64
	span        exact.Guard
}

// begin starts a row. Only one can be under way.
func (b *builder) begin() *sum {
	s := &b.sum
	s.Reset()
	s.b, s.least, s.most, s.span = b, 0, 0, exact.Guard{}
	return s
}

func (s *sum) widen(coef, lo, hi int64) {
	lo, hi = s.span.Mul(coef, lo), s.span.Mul(coef, hi)
	s.least, s.most = s.span.Add(s.least, min(lo, hi)), s.span.Add(s.most, max(lo, hi))
}

func (s *sum) lit(coef int64, l exact.Lit) *sum {
	if s.AddLit(coef, l); l.Col != exact.NoColumn {
		s.widen(coef, 0, 1)
	} else if l.Negated {
		s.widen(coef, 1, 1)
	}
	return s
}

func (s *sum) constant(value int64) *sum { return s.lit(value, exact.Constant(true)) }

func (s *sum) is(coef int64, r normal.Ref, value int64) *sum { return s.lit(coef, s.b.is(r, value)) }

func (s *sum) ref(coef int64, r normal.Ref) *sum {
	b, bounds := s.b, s.b.m.Bounds(r)
	if s.widen(coef, bounds.Lo, bounds.Hi); bounds.Lo == bounds.Hi {
		s.Constant = s.AddMul(s.Constant, coef, bounds.Lo)
		return s
	}
	s.Constant, coef = s.AddMul(s.Constant, coef, r.Offset), coef*r.Sign()
	if d := b.vars[r.Var()].definition; d != nil {
		s.AddTerms(coef, d.Terms)
		s.Constant = s.AddMul(s.Constant, coef, -d.Hi)
	} else {
		s.AddLit(coef, b.column(r.Var()))
	}
	return s
}

func (s *sum) terms(sign int64, terms []normal.Term) *sum {
	for _, t := range terms {
		s.ref(sign*t.Coef, t.Var.Ref())
	}
	return s
}

// within ends the row.
func (s *sum) within(lo, hi int64) {
	b := s.b
	if n := len(s.Terms()); cap(b.storage) < n {
		b.storage = make([]exact.Term, 0, max(n, termsPerChunk))
	}
	if row, ok := s.Row(b.storage, lo, hi); ok && row.Simplify(b.Box) {
		b.storage, b.size = b.storage[len(row.Terms):len(row.Terms)], b.size+len(row.Terms)
		row.Terms = slices.Clip(row.Terms)
		b.Rows = append(b.Rows, row)
	}
}

func (s *sum) atMost(hi int64)     { s.within(exact.NoLo, hi) }
func (s *sum) atLeast(lo int64)    { s.within(lo, exact.NoHi) }
func (s *sum) exactly(value int64) { s.within(value, value) }

// atMostIf ends the row as guard -> sum <= hi, with the least big M that the bounds allow.
func (s *sum) atMostIf(guard exact.Lit, hi int64) {
	switch {
	case guard == exact.Constant(true):
		s.atMost(hi)
	case guard != exact.Constant(false) && !s.span.Overflowed && s.most > hi:
		most := s.most
		s.lit(s.Add(most, -hi), guard).atMost(most)
	}
}
