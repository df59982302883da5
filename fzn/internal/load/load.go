// Package load turns a FlatZinc model into a problem for search: it presolves
// the model, posts its constraints and reads its annotations.
package load

import (
	"context"
	"fmt"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/check"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/detect"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/unbounded"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// Options say how to load a model.
type Options struct {
	Dominance dominance.Mode
	// Detect adds the declarations that can be derived from an optimisation model.
	Detect bool
	// Enumerate prepares a satisfaction problem for more than one solution.
	Enumerate bool
	// Region bounds the variables that the engine cannot hold as declared. Without
	// one they get a wide range, and a complete search speaks only of that range.
	Region *unbounded.Region
	// Seed is for the random choices among the moves of try_move.
	Seed uint64
}

// Instance is a model posted on an engine of its own.
type Instance struct {
	Problem  search.Problem
	Guide    *dominance.Guide
	Climber  *dominance.Climber // nil unless there are moves to try
	Warnings []string           // each one line, with its place

	loader *loader
}

// loader is the state of one Load.
type loader struct {
	ctx     context.Context
	model   *fzn.Model
	checker *check.Checker
	engine  *core.Engine
	rows    []*predicate // by constraint; nil once presolve has absorbed it
	solve   solveItem
	region  *unbounded.Region
	trying  bool // the engine is the twin on which moves are tried

	views    []view                // by variable
	classes  []class               // by variable; only those of roots count
	domains  map[fzn.VarID]fzn.Set // where they differ from the declared ones
	zeroOne  fzn.Set
	unread   []check.Definition // the definitions that the model itself does not read, inputs last
	isUnread []bool             // by constraint
	detected detect.Result

	defined   bool // the constraints of the observing classes are posted
	evaluator evaluator

	shifted  map[view]core.IntVar
	matrices map[matrixKey]*globals.Matrix
	scratch  scratch
	posting  *fzn.Constraint
	warnings []string
	warned   map[string]bool // by annotation
	err      error           // the first that posting met
}

// newLoader vets and presolves a model.
func newLoader(ctx context.Context, model *fzn.Model, region *unbounded.Region) (*loader, error) {
	l := &loader{
		ctx: ctx, model: model, region: region, engine: core.New(), warned: map[string]bool{}, zeroOne: fzn.Set{{Lo: 0, Hi: 1}},
		domains: map[fzn.VarID]fzn.Set{}, shifted: map[view]core.IntVar{}, matrices: map[matrixKey]*globals.Matrix{},
	}
	for _, step := range []func() error{l.validate, l.readSolveItem, l.declareDomains, l.mergeAliases, l.warnOfTemporaries} {
		if err := step(); err != nil {
			return nil, err
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return l, nil
}

// Load posts a model. If ctx ends first it returns the error of ctx; every
// other error is a *fzn.Error.
func Load(ctx context.Context, model *fzn.Model, options Options) (*Instance, error) {
	l, err := newLoader(ctx, model, options.Region)
	if err != nil {
		return nil, err
	}
	in := &Instance{Problem: search.Problem{Engine: l.engine}, loader: l}
	var groups []dominance.Group
	if !l.engine.Inconsistent() {
		l.postModel(&in.Problem, options)
		groups = append(l.dominanceGroups(options.Dominance), l.detectedGroups(options.Dominance)...)
	}
	in.Guide = dominance.Apply(&in.Problem, options.Dominance, groups...)
	in.Problem.Revisit = options.Dominance == dominance.Auto && len(groups) > 0
	l.engine.SetAuxiliary(false)
	in.Warnings = l.warnings
	if l.err == nil && l.triesMoves(options.Dominance) {
		in.Climber, l.err = l.loadClimber(&in.Problem, options)
	}
	if l.err != nil {
		return nil, l.err
	}
	return in, nil
}

// postModel posts the model itself, and goes on to the auxiliary variables of its declarations.
func (l *loader) postModel(p *search.Problem, options Options) {
	l.assignRoles(options.Dominance)
	l.detect(options.Detect && options.Dominance != dominance.Off)
	l.createVariables(needed)
	l.postConstraints(needed)
	l.describeSearch(p, options.Enumerate)
	l.preferSmallValues(p)
	l.engine.SetAuxiliary(true)
	l.createVariables(observing)
}

// validate refuses what the solver cannot take, and finds each constraint's row.
// The checker knows every predicate's argument types, so rows can trust them.
func (l *loader) validate() (err error) {
	m := l.model
	if err := l.refuseOtherTypes(); err != nil {
		return err
	}
	known := newTable()
	latest := make([]struct {
		row   *predicate
		arity int
	}, len(m.Predicates))
	l.rows = make([]*predicate, m.NumConstraints())
	for i := range l.rows {
		c := m.Constraint(i)
		cached, arity := &latest[c.Predicate], len(m.Args(c))
		if cached.row == nil || cached.arity != arity {
			if cached.row, err = known.find(m.PredicateName(c), arity); err != nil {
				return m.ConstraintErrorf(c, "%v", err)
			}
			cached.arity = arity
		}
		l.rows[i] = cached.row
	}
	for _, unknown := range m.UnknownAnnotations {
		l.warnUnknown(unknown.Name, unknown.Pos)
	}
	l.checker, err = check.New(m)
	return err
}

func (l *loader) refuseOtherTypes() error {
	m := l.model
	worst := fzn.NoVar
	for id := range fzn.VarID(m.NumVars()) {
		// Name a variable that the modeller will recognise, if there is one.
		if v := m.Var(id); (v.Type == fzn.TypeFloat || v.Type == fzn.TypeSet) && (worst == fzn.NoVar || m.IsNamed(id) && !m.IsNamed(worst)) {
			worst = id
		}
	}
	switch {
	case worst == fzn.NoVar:
		return nil
	case m.Var(worst).Type == fzn.TypeFloat:
		return m.Errorf(m.Var(worst).Pos, "%s is a float variable, and Leapfrog solves only finite-domain models: scale it to an integer", m.UserName(worst))
	default:
		return m.Errorf(m.Var(worst).Pos, "%s is a set variable: compile the model with --solver leapfrog, which turns sets into Booleans", m.UserName(worst))
	}
}

func (l *loader) warnUnknown(annotation string, pos fzn.Pos) {
	if !l.warned[annotation] {
		l.warned[annotation] = true
		l.warnings = append(l.warnings, fmt.Sprint(l.model.Errorf(pos, "%s", ignoring(annotation))))
	}
}

func (l *loader) call(i int) call {
	c := l.model.Constraint(i)
	return call{loader: l, constraint: c, args: l.model.Args(c)}
}

// eachConstraint visits the constraints of a role that are still to be posted.
func (l *loader) eachConstraint(r role, visit func(i int)) {
	const checkEvery = 256
	count := 0
	step := func(i int) bool {
		if count++; count%checkEvery == 0 && l.err == nil {
			l.err = l.ctx.Err()
		}
		if l.rows[i] != nil {
			visit(i)
		}
		return l.err == nil && !l.engine.Inconsistent()
	}
	if l.err != nil || l.engine.Inconsistent() {
		return
	}
	if r == needed {
		for i := range l.rows {
			if !l.isUnread[i] && !step(i) {
				return
			}
		}
		return
	}
	for i := len(l.unread) - 1; i >= 0; i-- {
		if def := l.unread[i]; l.classOf(def.Var).role == r && !step(def.Constraint) {
			return
		}
	}
}

func (l *loader) postConstraints(r role) {
	l.eachConstraint(r, func(i int) {
		c := l.call(i)
		l.posting = c.constraint
		l.rows[i].post(c)
	})
	l.posting = nil
}

// scratch is memory that the loader reuses from one constraint to the next.
type scratch struct {
	path     []fzn.VarID
	operands []operand
	terms    []viewTerm
	sum      []core.Term
	clause   []core.Bool
}
