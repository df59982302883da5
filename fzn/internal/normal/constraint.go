package normal

import (
	"iter"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// Kind is what a constraint says. The comments name the methods of Model that return its parts.
type Kind uint8

// The relations, which can be enforced or reified.
const (
	Removed   Kind = iota // nothing
	Linear                // the sum of Terms is in Range
	NotEqual              // the sum of Terms is not Range.Lo; never reified
	Member                // Args[0] is in Set
	Clause                // some of Lits holds
	AtMostOne             // at most one of Lits holds; always enforced
	Parity                // an odd number of Lits hold
)

// The functions, where Args[0] is the result and the other Args are the inputs.
// One that is undefined on its inputs does not hold.
const (
	Product   Kind = iota + Parity + 1
	Quotient       // rounded towards zero
	Remainder      // with the sign of the dividend
	Power          // with a negative exponent, 1 div that power
	Abs
	Maximum
	Element   // see Lookup
	Counting  // how many of Args[2:] equal Args[1]
	NValue    // how many different values the inputs have
	FirstTrue // the place of the first input that is 1, or 0 if none is; always enforced
)

// The other globals, which are always enforced.
const (
	AllDifferent Kind = iota + FirstTrue + 1 // no two Args are equal, unless they are in Set
	Inverse                                  // each of the Halves is the inverse permutation of the other
	Circuit                                  // Args are successors that form one cycle through all
	Subcircuit                               // likewise, through all that are not their own successors
	Cardinality                              // Ints[i] occurs first[i] times in second, of the Halves
	BinPacking                               // item j weighs Ints[j] and is in bin second[j], and bin i holds first[i], of the Halves
	Cumulative                               // see Tasks
	Disjunctive                              // see Tasks; Strict keeps even those of no duration out of others
	Diffn                                    // see Boxes; Strict likewise
	Table                                    // Args are one of the rows, end to end, of Ints
	Regular                                  // see Automaton
	Lex                                      // the first of the Halves is lexicographically at most the second; Strict, less
	ValuePrecede                             // in Args each of Ints comes first after the one before it
	SeqPrecede                               // likewise for 1, 2, 3 and so on
	Subgraph                                 // see Graph
	Run                                      // see Machine

	Kinds // their number
)

// IsFunction reports whether Args[0] is a function of the other Args.
func (k Kind) IsFunction() bool { return Product <= k && k <= FirstTrue }

// IsSum reports whether the constraint has Terms.
func (k Kind) IsSum() bool { return k == Linear || k == NotEqual }

// IsLogic reports whether the constraint has Lits. All that are neither sums nor logic have Args.
func (k Kind) IsLogic() bool { return Clause <= k && k <= Parity }

// A Constraint says Enforcer -> what its Kind says or, if Reified, Enforcer <-> that.
type Constraint struct {
	// Range of a sum has holdable ends, but for a Lo of NoBound. A reified one is
	// a point or has no lower bound.
	Range    fzn.Range
	Enforcer Lit
	Defines  Var   // the compiler's hint, or NoVar
	Source   int32 // the index of the constraint in Model.Source that it comes from, or NoSource

	operands span  // of Model.terms, lits or refs, as the kind says
	data     span  // of Model.ints or ranges
	split    int32 // the length of the first half, or the columns of a table

	Kind        Kind
	Reified     bool
	Strict      bool
	Unread      bool // it is in Model.Unread, and no part of what search must satisfy
	Consistency fzn.Consistency
}

// NoSource marks a constraint that comes from a declaration, or from presolve.
const NoSource = -1

// Enforced reports whether what the Kind says must hold in any case.
func (c *Constraint) Enforced() bool { return c.Enforcer == True }

// IsEquation reports whether c is a sum with one value.
func (c *Constraint) IsEquation() bool { return c.Kind == Linear && c.Range.Lo == c.Range.Hi }

// Needed yields the constraints that search must satisfy, with their indices.
func (m *Model) Needed() iter.Seq2[int32, *Constraint] {
	return func(yield func(int32, *Constraint) bool) {
		for i := 0; i < len(m.Constraints); i++ {
			if c := &m.Constraints[i]; c.Kind != Removed && !c.Unread && !yield(int32(i), c) {
				return
			}
		}
	}
}

// Add appends a constraint that is enforced and has no operands yet. Earlier pointers to constraints go stale.
func (m *Model) Add(kind Kind, source int32) *Constraint {
	m.Constraints = append(m.Constraints, Constraint{Kind: kind, Defines: NoVar, Source: source})
	return &m.Constraints[len(m.Constraints)-1]
}

// Terms returns those of a sum, by variable. See SetSum.
func (m *Model) Terms(c *Constraint) []Term { return within(m.terms, c.operands) }

// Lits returns the literals of a clause or its kin.
func (m *Model) Lits(c *Constraint) []Lit { return within(m.lits, c.operands) }

// Args returns the operands of a Member, a function or a global.
func (m *Model) Args(c *Constraint) []Ref { return within(m.refs, c.operands) }

// Halves returns the two arrays that the Args of some kinds consist of.
func (m *Model) Halves(c *Constraint) (first, second []Ref) {
	args := m.Args(c)
	return args[:c.split], args[c.split:]
}

// Ints returns the constants of the kinds that have some. Constraints may share them.
func (m *Model) Ints(c *Constraint) []int64 { return within(m.ints, c.data) }

// Set returns that of a Member or an AllDifferent.
func (m *Model) Set(c *Constraint) fzn.Set { return within(m.ranges, c.data) }

// SetLits makes c logic of some kind.
func (m *Model) SetLits(c *Constraint, kind Kind, lits []Lit) {
	if !c.Kind.IsLogic() {
		c.operands = span{}
	}
	c.Kind = kind
	store(&m.lits, &c.operands, lits)
}

// SetArgs gives c a kind that has Args. It keeps its Ints or its Set.
func (m *Model) SetArgs(c *Constraint, kind Kind, args []Ref) {
	if c.Kind.IsSum() || c.Kind.IsLogic() {
		c.operands = span{}
	}
	c.Kind = kind
	store(&m.refs, &c.operands, args)
}

// SetMember makes c say that x is in a set.
func (m *Model) SetMember(c *Constraint, x Ref, set fzn.Set) {
	m.SetArgs(c, Member, []Ref{x})
	c.data = span{}
	store(&m.ranges, &c.data, set)
}

// Vars yields the variables of c, the enforcer's last. One may come more than once.
func (m *Model) Vars(c *Constraint) iter.Seq[Var] {
	return func(yield func(Var) bool) {
		for i := range c.operands.length {
			var v Var
			switch at := c.operands.start + i; {
			case c.Kind.IsSum():
				v = m.terms[at].Var
			case c.Kind.IsLogic():
				v = m.lits[at].Var()
			default:
				v = m.refs[at].Var()
			}
			if v != NoVar && !yield(v) {
				return
			}
		}
		if v := c.Enforcer.Var(); v != NoVar {
			yield(v)
		}
	}
}

// Arity returns the number of operands of c.
func (c *Constraint) Arity() int { return int(c.operands.length) }

// Refresh resolves the operands of c, so that it mentions no Merged variable, and folds in the fixed ones.
func (m *Model) Refresh(c *Constraint, scratch *Sum) {
	if c.Enforcer = m.ResolveLit(c.Enforcer); c.Defines != NoVar {
		c.Defines = m.Resolve(c.Defines.Ref()).Var()
	}
	switch {
	case c.Kind.IsSum():
		for _, t := range m.Terms(c) {
			if m.Role(t.Var) == Merged || m.Fixed(t.Var) {
				*scratch = (*scratch)[:0]
				for _, t := range m.Terms(c) {
					scratch.Add(t.Coef, m.Resolve(t.Var.Ref()))
				}
				m.SetSum(c, c.Kind, *scratch, c.Range)
				return
			}
		}
	case c.Kind.IsLogic():
		for i, l := range m.Lits(c) {
			m.Lits(c)[i] = m.ResolveLit(l)
		}
	default:
		for i, r := range m.Args(c) {
			m.Args(c)[i] = m.Resolve(r)
		}
	}
}
