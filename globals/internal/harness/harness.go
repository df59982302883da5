// Package harness tests a constraint against its plain definition, in the
// manner of Gecode's test suite. For each of many small random instances it
// lists the solutions by brute force, has the engine list them under a random
// search order, and compares. In the checked build it also holds every
// explanation and every nogood against those solutions.
package harness

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime/debug"
	"slices"
	"strconv"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
)

const (
	defaultInstances = 400
	mostAssignments  = 6000 // larger instances are redrawn
	dives            = 12
)

// Definition says whether an assignment satisfies the constraint under test.
type Definition func(a core.Assignment) bool

// Constraint draws arguments from in, posts the constraint on in.Engine, and
// returns its definition.
type Constraint func(in *Inputs) Definition

// Test checks a constraint on a fixed series of random instances. The
// environment variable HARNESS_INSTANCES asks for more of them.
func Test(t *testing.T, constraint Constraint) {
	t.Helper()
	TestSome(t, defaultInstances, constraint)
}

// TestSome is Test with a given number of instances, for those that take long.
func TestSome(t *testing.T, instances int, constraint Constraint) {
	t.Helper()
	if n, err := strconv.Atoi(os.Getenv("HARNESS_INSTANCES")); err == nil {
		instances = n
	}
	satisfiable := 0
	for seed, tested := uint64(0), 0; tested < instances; seed++ {
		if seed > 20*uint64(instances) {
			t.Fatalf("most instances have more than %d assignments", mostAssignments)
		}
		r := draw(seed, constraint)
		if r.assignments() > mostAssignments {
			continue
		}
		tested++
		if err := r.check(); err != nil {
			t.Fatalf("seed %d, variables %v over %v: %v", seed, r.vars, r.domains, err)
		}
		satisfiable += min(1, len(r.expected))
	}
	if satisfiable < instances/10 {
		t.Fatalf("only %d of %d instances have a solution, which tests little", satisfiable, instances)
	}
}

// run is one instance under test.
type run struct {
	*Inputs
	definition Definition
	expected   [][]int64  // by brute force: values of Inputs.vars
	found      []snapshot // by the engine, in order
	claims     []claim
}

// claim is an explanation or nogood. It may rest on earlier solutions having
// been forbidden, so it only has to hold for the later ones.
type claim struct {
	premises   []core.Atom
	conclusion core.Atom
	after      int
}

func draw(seed uint64, constraint Constraint) *run {
	in := &Inputs{Engine: core.New(), Rand: rand.New(rand.NewPCG(seed, 1))}
	r := &run{Inputs: in, definition: constraint(in)}
	// Side clauses make several variables change between two runs of a propagator.
	for n := in.Rand.IntN(6) - 2; n > 0 && len(in.vars) > 0; n-- {
		p, q, main := in.atom(), in.atom(), r.definition
		in.Engine.AddClause(in.Engine.BoolOf(p), in.Engine.BoolOf(q))
		in.entangled = true
		r.definition = func(a core.Assignment) bool {
			return (p.Allows(a.Value(p.Var())) || q.Allows(a.Value(q.Var()))) && main(a)
		}
	}
	return r
}

func (r *run) assignments() int {
	count := 1
	for _, domain := range r.domains {
		count = min(count*len(domain), mostAssignments+1)
	}
	return count
}

func (r *run) check() (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v\n%s", cause, debug.Stack())
		}
	}()
	r.bruteForce(takeSnapshot(r.Engine), nil)
	r.Engine.Audit(func(premises []core.Atom, conclusion core.Atom) {
		r.claims = append(r.claims, claim{slices.Clone(premises), conclusion, len(r.found)})
	})
	if err := r.search(); err != nil {
		return err
	}
	if len(r.found) < len(r.expected) {
		return fmt.Errorf("found %d of %d solutions, missing %v", len(r.found), len(r.expected), r.missing())
	}
	return r.checkClaims()
}

func (r *run) bruteForce(s snapshot, values []int64) {
	i := len(values)
	if i == len(r.vars) {
		if r.definition(s) {
			r.expected = append(r.expected, slices.Clone(values))
		}
		return
	}
	for _, v := range r.domains[i] {
		s.set(r.vars[i], v)
		r.bruteForce(s, append(values, v))
	}
}

// search first dives a few times without forbidding what it finds, so that
// those explanations answer to every solution, and then lists the solutions.
func (r *run) search() error {
	e := r.Engine
	for dive := 0; ; {
		if e.Propagate() == core.Conflict {
			if !e.Learn() {
				return nil
			}
			continue
		}
		if r.domainConsistent && !r.entangled && len(r.found) == 0 {
			if err := r.checkSupports(); err != nil {
				return err
			}
		}
		if decision, open := r.choose(); open {
			if !r.decide(decision) {
				return nil
			}
			continue
		}
		s := takeSnapshot(e)
		values := s.values(r.vars)
		if _, valid := slices.BinarySearchFunc(r.expected, values, slices.Compare); !valid {
			return fmt.Errorf("%v is not a solution", values)
		}
		if dive++; dive <= dives {
			e.Backtrack(r.Rand.IntN(e.Level()+1) / 2)
			continue
		}
		if r.found = append(r.found, s); len(r.found) > len(r.expected) {
			return errors.New("a solution came twice")
		}
		var atoms []core.Atom
		for i, x := range r.vars {
			atoms = append(atoms, x.Is(values[i]))
		}
		if !e.Forbid(atoms) {
			return nil
		}
	}
}

// decide mostly announces a decision first, as search does. It returns false if no solution is left.
func (r *run) decide(a core.Atom) bool {
	e := r.Engine
	if e.Statistics().Decisions%4 != 3 && e.Announce(a) && e.Propagate() == core.Conflict {
		return e.Learn()
	}
	if !e.Holds(a) && !e.Holds(a.Not()) {
		e.Decide(a)
	}
	return true
}

func (r *run) choose() (core.Atom, bool) {
	e := r.Engine
	for slices.ContainsFunc(r.vars, func(x core.IntVar) bool { return !e.Fixed(x) }) {
		if a := r.atom(); !e.Holds(a) && !e.Holds(a.Not()) {
			return a, true
		}
	}
	return e.Unfixed()
}

func (r *run) checkSupports() error {
	e := r.Engine
	supported := map[core.Atom]bool{}
	for _, values := range r.expected {
		alive := true
		for i, x := range r.vars {
			alive = alive && e.Has(x, values[i])
		}
		for i := 0; alive && i < len(values); i++ {
			supported[r.vars[i].Is(values[i])] = true
		}
	}
	for _, x := range r.vars {
		for v := range e.Values(x) {
			if !supported[x.Is(v)] {
				return fmt.Errorf("%v has no support at level %d", x.Is(v), e.Level())
			}
		}
	}
	return nil
}

func (r *run) missing() []int64 {
	for _, values := range r.expected {
		if !slices.ContainsFunc(r.found, func(s snapshot) bool { return slices.Equal(s.values(r.vars), values) }) {
			return values
		}
	}
	return nil
}

// checkClaims runs once the solutions found are known to be those of the
// definition. Unlike brute force they also give values to a constraint's own variables.
func (r *run) checkClaims() error {
	seen := map[string]bool{}
	for _, c := range r.claims {
		key := c.key()
		if seen[key] {
			continue
		}
		seen[key] = true
		for _, s := range r.found[c.after:] {
			if !s.holds(c.conclusion) && !slices.ContainsFunc(c.premises, func(a core.Atom) bool { return !s.holds(a) }) {
				return fmt.Errorf("%v does not follow from %v: see %v", c.conclusion, c.premises, s.values(r.vars))
			}
		}
	}
	return nil
}

func (c claim) key() string {
	var key []byte
	for _, a := range append(slices.Clip(c.premises), c.conclusion) {
		key = append(key, byte(a.Relation()))
		key = binary.AppendVarint(binary.AppendVarint(key, int64(a.Var())), a.Value())
	}
	return string(key)
}
