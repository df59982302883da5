package normal

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/annotations"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/check"
)

// Read vets a FlatZinc model and restates it. If ctx ends first it returns the
// error of ctx; every other error is a *fzn.Error.
func Read(ctx context.Context, source *fzn.Model) (*Model, error) {
	if err := refuseSets(source); err != nil {
		return nil, err
	}
	r := &reader{Model: &Model{Source: source, Goal: source.Solve.Goal}, shared: map[fzn.Expr]span{}}
	entries, err := r.findEntries()
	if err != nil {
		return nil, err
	}
	// The checker knows every predicate's argument types, so entries can trust them.
	if r.checker, err = check.New(source); err != nil {
		return nil, err
	}
	if r.Annotations, err = annotations.Read(source); err != nil {
		return nil, err
	}
	r.declareVariables()
	for i, e := range entries {
		if i%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if r.readConstraint(i, e); r.err != nil {
			return nil, r.err
		}
	}
	return r.Model, nil
}

func refuseSets(m *fzn.Model) error {
	worst := fzn.NoVar
	for id := range fzn.VarID(m.NumVars()) {
		// Name a variable that the modeller will recognise, if there is one.
		if v := m.Var(id); v.Type == fzn.TypeSet && (worst == fzn.NoVar || m.IsNamed(id) && !m.IsNamed(worst)) {
			worst = id
		}
	}
	if worst == fzn.NoVar {
		return nil
	}
	return m.Errorf(m.Var(worst).Pos, "%s is a set variable: compile the model with --solver leapfrog, which turns sets into Booleans", m.UserName(worst))
}

// A table has an entry for each predicate that the solver takes.
type table map[signature]*entry

type signature struct {
	name  string
	arity int
}

// An entry restates calls of a predicate.
type entry struct {
	// read adds the constraints, with the help of the reader's accessors.
	read    func(*reader)
	control control
}

// control is what the last argument of a call does.
type control uint8

const (
	uncontrolled control = iota
	implies              // _imp
	reifies              // _reif
)

func newTable() table {
	t := table{}
	addComparisons(t)
	addLogic(t)
	addFunctions(t)
	addGlobals(t)
	addOnRestart(t)
	addGraphs(t)
	addMachines(t)
	return t
}

// global adds a predicate that is only ever called as it stands.
func (t table) global(name string, arity int, read func(*reader)) {
	t[signature{name, arity}] = &entry{read: read}
}

// relation adds a predicate with its _imp and _reif forms.
func (t table) relation(name string, arity int, read func(*reader)) {
	t.global(name, arity, read)
	t[signature{name + "_imp", arity + 1}] = &entry{read, implies}
	t[signature{name + "_reif", arity + 1}] = &entry{read, reifies}
}

func (t table) find(name string, arity int) (*entry, error) {
	if e := t[signature{name, arity}]; e != nil {
		return e, nil
	}
	var arities []string
	for s := range t {
		if s.name == name {
			arities = append(arities, fmt.Sprint(s.arity))
		}
	}
	if len(arities) == 0 {
		return nil, errors.New("unknown predicate; was the model compiled with --solver leapfrog?")
	}
	slices.Sort(arities)
	return nil, fmt.Errorf("takes %s arguments, not %d", strings.Join(arities, " or "), arity)
}

// A reader builds a Model, one call at a time.
type reader struct {
	*Model
	shared map[fzn.Expr]span // where each array of constants is stored
	err    error

	index    int32
	call     *fzn.Constraint
	args     []fzn.Expr // without the one that controls the call
	enforcer Lit
	reified  bool

	sum     Sum
	scratch []Lit
}

func (r *reader) findEntries() ([]*entry, error) {
	source, known := r.Source, newTable()
	latest := make([]struct {
		entry *entry
		arity int
	}, len(source.Predicates))
	entries := make([]*entry, source.NumConstraints())
	for i := range entries {
		c := source.Constraint(i)
		cached, arity := &latest[c.Predicate], len(source.Args(c))
		if cached.entry == nil || cached.arity != arity {
			var err error
			if cached.entry, err = known.find(source.PredicateName(c), arity); err != nil {
				return nil, source.ConstraintErrorf(c, "%v", err)
			}
			cached.arity = arity
		}
		entries[i] = cached.entry
	}
	return entries, nil
}

func (r *reader) declareVariables() {
	source := r.Source
	r.vars = make([]variable, 0, source.NumVars()+source.NumVars()/16)
	r.Constraints = make([]Constraint, 0, source.NumConstraints()+source.NumConstraints()/16)
	r.terms = make([]Term, 0, 3*source.NumConstraints())
	for id := range fzn.VarID(source.NumVars()) {
		v := r.NewVar(fzn.Range{Lo: 0, Hi: 1}, id)
		switch domain, bounded := source.Domain(id); {
		case source.Var(id).Type == fzn.TypeBool:
		case !bounded:
			r.vars[v].bounds[0], r.vars[v].endless = everything(), true
		case len(domain) == 0:
			r.Infeasible = true
		default:
			r.setDomain(v, domain)
		}
	}
	for id := range fzn.VarID(source.NumVars()) {
		if value := source.Var(id).Value; value.Kind() != fzn.KindNone {
			c := r.Add(Linear, NoSource)
			c.Defines = Var(id)
			r.SetSum(c, Linear, Sum{{1, Var(id).Ref()}, {-1, operand(value)}}, Exactly(0))
		}
	}
}

func (r *reader) readConstraint(i int, e *entry) {
	r.index, r.call = int32(i), r.Source.Constraint(i)
	r.args, r.enforcer, r.reified = r.Source.Args(r.call), True, e.control == reifies
	if last := len(r.args) - 1; e.control != uncontrolled {
		r.args, r.enforcer = r.args[:last], operand(r.args[last]).Lit()
	}
	r.reified = r.reified && r.enforcer != True
	e.read(r)
}

// add appends the constraint that the call stands for.
func (r *reader) add(kind Kind) *Constraint {
	c := r.Add(kind, r.index)
	c.Enforcer, c.Reified, c.Defines, c.Consistency = r.enforcer, r.reified, Var(r.call.Defines), r.call.Consistency
	return c
}

// addArgs appends that constraint, with some arrays end to end as its Args.
func (r *reader) addArgs(kind Kind, arrays ...[]Ref) *Constraint {
	c := r.add(kind)
	c.operands.start, c.split = int32(len(r.refs)), int32(len(arrays[0]))
	for _, array := range arrays {
		r.refs = append(roomFor(r.refs, len(array)), array...)
	}
	c.operands.length = int32(len(r.refs)) - c.operands.start
	return c
}

// The accessors take the position of an argument.

func (r *reader) elems(i int) []fzn.Expr { return r.Source.Elems(r.args[i]) }
func (r *reader) set(i int) fzn.Set      { return r.Source.Set(r.args[i]) }
func (r *reader) ref(i int) Ref          { return r.held(r.args[i]) }

// array returns the operands in an array, or the one that is not.
func (r *reader) array(i int) []Ref {
	if r.args[i].Kind() != fzn.KindArray {
		return []Ref{r.ref(i)}
	}
	refs := make([]Ref, len(r.elems(i)))
	for j, x := range r.elems(i) {
		refs[j] = r.held(x)
	}
	return refs
}

// held returns an operand that the engine will have to hold.
func (r *reader) held(x fzn.Expr) Ref {
	ref := operand(x)
	if holdable(ref.Offset) {
		return ref
	}
	if r.err == nil {
		r.err = r.Source.ConstraintErrorf(r.call, "%d is past ±%d, the largest value that Leapfrog can hold", ref.Offset, int64(core.MaxValue))
	}
	return Ref{}
}

// constants stores an array of constants, once.
func (r *reader) constants(i int) span {
	s, known := r.shared[r.args[i]]
	if !known {
		s = span{int32(len(r.ints)), int32(len(r.elems(i)))}
		for _, x := range r.elems(i) {
			r.ints = append(r.ints, x.Int())
		}
		r.shared[r.args[i]] = s
	}
	return s
}

// LargestOffset keeps the sum of the offsets along any chain of views in range.
const LargestOffset = 1 << 30

// indexes returns the operands of argument i, which count from first, as counting from zero.
func (r *reader) indexes(i int, first Ref) []Ref {
	refs := r.array(i)
	for j, x := range refs {
		if refs[j] = x.Plus(-first.Offset); max(first.Offset, -first.Offset) <= LargestOffset && holdable(refs[j].Offset) {
			continue
		}
		// No array is long enough for the bounds to matter.
		refs[j] = r.NewVar(fzn.Range{Lo: -1, Hi: LargestOffset}, fzn.NoVar).Ref()
		r.indexFarAway(refs[j], x, first)
	}
	return refs
}

// indexFarAway makes index = x - first where that is one of its values, and else -1.
func (r *reader) indexFarAway(index, x, first Ref) {
	near := r.NewVar(fzn.Range{Lo: 0, Hi: 1}, fzn.NoVar).Lit()
	c := r.Add(Member, r.index)
	r.SetMember(c, x, fzn.Set{{Lo: first.Offset, Hi: first.Offset + LargestOffset}})
	c.Enforcer, c.Reified = near, true
	c = r.Add(Linear, r.index)
	r.SetSum(c, Linear, Sum{{1, index}, {-1, x}, {1, first}}, Exactly(0))
	c.Enforcer = near
	c = r.Add(Linear, r.index)
	r.SetSum(c, Linear, Sum{{1, index}}, Exactly(-1))
	c.Enforcer = near.Not()
}
