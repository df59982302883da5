package normal

import (
	"cmp"
	"iter"
	"slices"
)

// An Order says which of the open variables follow from which. If the decisions
// have the values of some solution, the steps lead to one that is no worse, but
// for rare uses of a Carrier. The result of a step may be undefined, or outside
// the domain of its variable: some constraint then does not hold.
type Order struct {
	// Decisions are those that follow from no others, by number.
	Decisions []Var
	// Steps come each after those that it uses, except round a recurrence
	// such as time[next[i]] = time[i] + 5, where only the decisions tell the order.
	Steps    []Step
	Carriers []Carrier
}

// A Step gives a variable its value.
type Step struct {
	Var  Var
	Form Form
	// Source is the index of a constraint if the form is Solved, and of a Carrier if it is Carried.
	Source int32
	Rules  []Rule // of Least and Greatest
}

// Form is how a variable follows from others.
type Form uint8

// The forms.
const (
	Solved   Form = iota // one constraint leaves it one value, or is enforced by it and so makes it true where it can be
	Least                // it is as small as its domain and its rules allow, which suits all else
	Greatest             // likewise, as great
	Carried              // it is a cell that an Element writes
)

// Order works that out for a presolved model, by forward chaining: a constraint
// defines its result once all its other variables are known. The results are
//
//   - the enforcer of a reified constraint, or of one that all else would rather have enforced;
//   - that of a function, and a column of a table that the other columns determine;
//   - the counts of a Cardinality, the loads of a BinPacking and either half of an Inverse;
//   - a variable of an equation, with the coefficient 1 or -1, that the compiler names, or
//     that is not Boolean and has no other definition.
//
// Where chaining stops, it goes on with a variable whose rules are known, or else with
// a carrier, or else takes the likeliest decision among the unknown variables as one.
func (m *Model) Order() Order {
	n := m.NumVars()
	o := orderer{
		Model: m, uses: m.Uses(), unknown: make([]int32, len(m.Constraints)), used: make([]bool, len(m.Constraints)),
		known: make([]bool, n), traits: make([]traits, n), functional: map[tableColumn]bool{},
	}
	var open []Var
	for v := range Var(n) {
		if o.known[v] = !m.Open(v); m.Open(v) {
			open = append(open, v)
			for _, i := range o.uses.Of(v) {
				o.unknown[i]++
			}
		}
	}
	o.rate()
	arrangements := o.arrangements()
	o.findExtremes(open)
	o.findLookups(arrangements)

	slices.SortStableFunc(open, func(v, w Var) int {
		return cmp.Or(cmp.Compare(o.standing(v), o.standing(w)), cmp.Compare(m.Range(v).Hi-m.Range(v).Lo, m.Range(w).Hi-m.Range(w).Lo))
	})
	o.decideAll(slices.Values(open), moved)
	for _, wanted := range [...]traits{searched, 0} {
		for _, a := range arrangements {
			if a.traits&wanted == wanted {
				o.decideAll(varsOf(a.refs), 0)
			}
		}
		for _, v := range open {
			if wanted == 0 || o.standing(v) == 0 {
				o.decide(v)
			}
		}
	}
	slices.Sort(o.Decisions)
	return o.Order
}

// traits are what bears on whether a variable is a decision.
type traits uint8

const (
	searched  traits = 1 << iota // an annotation names it
	moved                        // a declared move sets it
	arranged                     // a global arranges it
	optimised                    // it is the objective
	derived                      // it is the result of some constraint, and only such a one may define it
	extreme                      // it has rules
)

type orderer struct {
	*Model
	Order
	uses       Uses
	unknown    []int32 // by constraint: how many of its variables are
	used       []bool  // by constraint: it is a definition
	known      []bool
	traits     []traits
	fresh      []Var // known, but not yet to their constraints
	functional map[tableColumn]bool

	extremes
	lookups
}

// standing is how unlikely a variable is to be a decision.
func (o *orderer) standing(v Var) (rank int) {
	t := o.traits[v]
	for i, unlikely := range [...]bool{t&searched == 0, t&extreme != 0, t&optimised != 0, t&derived != 0} {
		if unlikely {
			rank |= 1 << i
		}
	}
	return rank
}

func (o *orderer) mark(refs []Ref, t traits) {
	for v := range varsOf(refs) {
		o.traits[v] |= t
	}
}

func (o *orderer) rate() {
	for _, xs := range slices.Concat(o.Annotations.Branched(), o.Annotations.Decisions()) {
		o.mark(o.Refs(xs), searched)
	}
	for _, xs := range o.Annotations.Tried() {
		o.mark(o.Refs(xs), moved)
	}
	o.mark([]Ref{o.Objective()}, optimised)
	for _, c := range o.Needed() {
		if AllDifferent <= c.Kind && c.Kind <= Subcircuit {
			o.mark(o.Args(c), arranged)
		}
	}
	for _, c := range o.Needed() {
		for v := range o.results(c) {
			if o.traits[v]&(moved|arranged) == 0 || c.Defines == v {
				o.traits[v] |= derived
			}
		}
	}
}

// An arrangement is an array that a global keeps all different.
type arrangement struct {
	refs   []Ref
	traits traits // of any variable of the global
	rank   float64
}

// arrangements returns tours first, and then the arrays that the model reads most.
func (o *orderer) arrangements() (all []arrangement) {
	for _, c := range o.Needed() {
		if c.Kind < AllDifferent || c.Kind > Subcircuit {
			continue
		}
		arrays, t := [][]Ref{o.Args(c)}, traits(0)
		if c.Kind == Inverse {
			f, g := o.Halves(c)
			arrays = [][]Ref{f, g}
		}
		for v := range o.Vars(c) {
			t |= o.traits[v]
		}
		for _, refs := range arrays {
			a := arrangement{refs: refs, traits: t}
			for v := range varsOf(refs) {
				a.rank += float64(len(o.uses.Of(v))) / float64(len(refs))
			}
			if c.Kind >= Circuit {
				a.rank += float64(len(o.Constraints))
			}
			all = append(all, a)
		}
	}
	slices.SortStableFunc(all, func(a, b arrangement) int { return cmp.Compare(b.rank, a.rank) })
	return all
}

// results yields the variables that c gives a value by its very form.
func (o *orderer) results(c *Constraint) iter.Seq[Var] {
	var results []Ref
	switch {
	case c.Reified:
		results = []Ref{c.Enforcer.Ref()}
	case !c.Enforced():
	case c.Kind.IsFunction():
		results = o.Args(c)[:1]
	case c.Kind == Cardinality || c.Kind == BinPacking:
		results, _ = o.Halves(c)
	case c.Defines != NoVar && o.solvable(c, c.Defines):
		results = []Ref{c.Defines.Ref()}
	}
	return varsOf(results)
}

func (o *orderer) isResult(c *Constraint, v Var) bool {
	for result := range o.results(c) {
		if result == v {
			return true
		}
	}
	return false
}

func varsOf(refs []Ref) iter.Seq[Var] {
	return func(yield func(Var) bool) {
		for _, r := range refs {
			if !r.IsConstant() && !yield(r.Var()) {
				return
			}
		}
	}
}

func (o *orderer) solvable(c *Constraint, v Var) bool {
	return c.IsEquation() && c.Enforced() && o.solves(c, v)
}

// solves reports whether a sum that fits has v with the coefficient 1 or -1.
func (o *orderer) solves(c *Constraint, v Var) bool {
	return max(o.Coef(c, v), -o.Coef(c, v)) == 1 && o.Fits(c)
}

// decideAll takes as decisions, all at once, those of some variables that have some traits and can be.
func (o *orderer) decideAll(vars iter.Seq[Var], wanted traits) {
	for v := range vars {
		if !o.known[v] && o.traits[v]&(wanted|derived) == wanted && !o.decode(v) {
			o.Decisions = append(o.Decisions, v)
			o.learn(v)
		}
	}
	o.chain()
}

// decide takes v as a decision, unless it is known or a recurrence gives it.
func (o *orderer) decide(v Var) {
	if !o.known[v] && (o.decode(v) || o.gather(v)) {
		o.chain()
	}
	if !o.known[v] {
		o.Decisions = append(o.Decisions, v)
		o.learn(v)
		o.chain()
	}
}
