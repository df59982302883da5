package exact

// A Sum is a linear expression in the making. Adding a term takes constant time, whatever the number of columns.
type Sum struct {
	Guard
	Constant int64

	terms  []Term
	places []int32 // by column: one more than its index in terms
}

// Reset makes s zero.
func (s *Sum) Reset() {
	for _, t := range s.terms {
		s.places[t.Col] = 0
	}
	s.Guard, s.Constant, s.terms = Guard{}, 0, s.terms[:0]
}

// AddTerm adds a multiple of a column.
func (s *Sum) AddTerm(coef int64, col int32) {
	for int(col) >= len(s.places) {
		s.places = append(s.places, 0)
	}
	if s.places[col] == 0 {
		s.terms = append(s.terms, Term{0, col})
		s.places[col] = int32(len(s.terms))
	}
	t := &s.terms[s.places[col]-1]
	t.Coef = s.Add(t.Coef, coef)
}

// AddTerms adds a multiple of some terms.
func (s *Sum) AddTerms(factor int64, terms []Term) {
	for _, t := range terms {
		s.AddTerm(s.Mul(factor, t.Coef), t.Col)
	}
}

// AddLit adds a multiple of a Lit.
func (s *Sum) AddLit(coef int64, l Lit) {
	if l.Negated {
		s.Constant, coef = s.Add(s.Constant, coef), -coef
	}
	if l.Col != NoColumn {
		s.AddTerm(coef, l.Col)
	}
}

// Coef returns the coefficient of a column.
func (s *Sum) Coef(col int32) int64 {
	if int(col) >= len(s.places) || s.places[col] == 0 {
		return 0
	}
	return s.terms[s.places[col]-1].Coef
}

// Terms returns those added so far, one for each column. Some may have cancelled to zero.
func (s *Sum) Terms() []Term { return s.terms }

// Row returns the row that keeps s within a range, with its terms appended to storage. It fails after an overflow.
func (s *Sum) Row(storage []Term, lo, hi int64) (r Row, ok bool) {
	for _, t := range s.terms {
		if t.Coef != 0 {
			storage = append(storage, t)
		}
	}
	if lo != NoLo {
		lo = s.Add(lo, -s.Constant)
	}
	if hi != NoHi {
		hi = s.Add(hi, -s.Constant)
	}
	return Row{storage, lo, hi}, !s.Overflowed
}
