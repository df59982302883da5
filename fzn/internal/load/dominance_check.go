package load

import (
	"context"
	"fmt"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/unbounded"
)

// checkedRange is the largest magnitude that an unbounded variable has where
// the check starts a move. Nearer its artificial bound, a valid move could overstep it.
const checkedRange = unbounded.WideRadius >> 10

// DominanceCheck is a model posted for a check of its declarations.
type DominanceCheck struct {
	Warnings []string // each one line, with its place

	loader  *loader
	problem search.Problem
	groups  []dominance.Group
}

// DominanceReport is the outcome of a check, in the model's words.
type DominanceReport struct {
	Refuted bool
	Summary string   // one line
	Details []string // a line each
}

// ForDominanceCheck posts a model with its conditions defined and not enforced. It fails as Load does.
// With detect, the check covers the detected declarations too.
func ForDominanceCheck(ctx context.Context, model *fzn.Model, detect bool) (*DominanceCheck, error) {
	l, err := newLoader(ctx, model, nil)
	if err != nil {
		return nil, err
	}
	k := &DominanceCheck{loader: l, problem: search.Problem{Engine: l.engine}}
	if !l.engine.Inconsistent() {
		l.assignRoles(dominance.Jump)
		l.detect(detect)
		l.createVariables(needed)
		l.postConstraints(needed)
		l.describeSearch(&k.problem, false)
		l.engine.SetAuxiliary(true)
		l.createVariables(observing)
		l.postConstraints(observing)
		detected := l.detectedGroups(dominance.Jump)
		for _, group := range detected {
			group.Definitions.Post()
		}
		l.engine.SetAuxiliary(false)
		k.groups = append(l.dominanceGroups(dominance.Jump), detected...)
	}
	if l.err != nil {
		return nil, l.err
	}
	k.Warnings = l.warnings
	return k, nil
}

// Run looks for a counter-example until it has one, has tried everything or ctx ends. Call it once.
func (k *DominanceCheck) Run(ctx context.Context, seed uint64) DominanceReport {
	report := k.examine(ctx, seed)
	if !report.Refuted {
		report.Details = append(report.Details, k.loader.unexamined()...)
	}
	return report
}

func (k *DominanceCheck) examine(ctx context.Context, seed uint64) DominanceReport {
	l, declarations := k.loader, 0
	for _, g := range l.solve.groups {
		declarations += len(g.declarations)
	}
	if declarations == 0 && len(l.detected.Declarations) == 0 {
		return DominanceReport{Summary: "nothing to check: with this data the model has no dominated_if"}
	}
	options := dominance.CheckOptions{Seed: seed}
	if !l.engine.Inconsistent() {
		options.Scope = l.checkScope()
	}
	verdict := dominance.Check(ctx, k.problem, options, k.groups...)
	if len(l.detected.Declarations) > 0 {
		return l.reportWithDetected(verdict, declarations)
	}
	return l.report(verdict, declarations)
}

func (l *loader) report(verdict dominance.Verdict, declarations int) DominanceReport {
	if verdict.Refutation != nil {
		return l.reportRefutation(verdict.Refutation)
	}
	return l.reportProgress(verdict, declarations)
}

func (l *loader) checkScope() (scope []core.Atom) {
	for id, v := range l.views {
		c := &l.classes[id]
		if v.root != fzn.VarID(id) || !c.created || c.binary() {
			continue
		}
		if l.clipped(v.root) && magnitude(c.bounds) > checkedRange {
			x := core.IntVar(c.handle)
			scope = append(scope, x.AtLeast(-checkedRange), x.AtMost(checkedRange))
		}
	}
	return scope
}

func (l *loader) reportProgress(v dominance.Verdict, declarations int) DominanceReport {
	var r DominanceReport
	tried := fmt.Sprintf("%s and %s", counted(v.Solutions, "solution"), counted(v.Moves, "move"))
	unexercised := "Not exercised, as no solution tried meets the condition"
	switch {
	case v.Exhaustive && v.Solutions == 0 && !v.Scoped:
		return DominanceReport{Summary: "nothing to check: with this data the model has no solution"}
	case v.Exhaustive && v.Scoped:
		r.Summary = "no counter-example among " + tried
		r.Details = []string{fmt.Sprintf("The check was exhaustive as far as the variables without bounds lie within ±%d.", checkedRange)}
	case v.Exhaustive:
		r.Summary = "the dominated_if declarations are valid for this data"
		if declarations == 0 {
			r.Summary = "the detected declarations are valid for this data"
		}
		r.Details = []string{fmt.Sprintf("The check was exhaustive: %s.", tried)}
		unexercised = "Not exercised, as no solution meets the condition"
	default:
		r.Summary = "no counter-example so far"
		r.Details = []string{fmt.Sprintf("The check was stopped after %s, so this is no proof.", tried)}
	}
	if declarations == 0 {
		r.Summary = "the model has no dominated_if to check; " + r.Summary
	} else {
		r.Details = append(r.Details, fmt.Sprintf("Declarations exercised: %d of %d.", declarations-len(v.Unexercised), declarations))
	}
	const shown = 5
	if len(v.Unexercised) > 0 {
		r.Details = append(r.Details, unexercised+":")
	}
	for _, ref := range v.Unexercised[:min(len(v.Unexercised), shown)] {
		r.Details = append(r.Details, "  "+l.describeDeclaration(ref))
	}
	if more := len(v.Unexercised) - shown; more > 0 {
		r.Details = append(r.Details, fmt.Sprintf("  and %d more", more))
	}
	return r
}

func counted(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

func (l *loader) reportRefutation(r *dominance.Refutation) DominanceReport {
	first := r.Steps[0]
	report := DominanceReport{Refuted: true, Summary: l.describeDeclaration(first.Ref)}
	section := func(title string, lines ...string) {
		report.Details = append(report.Details, title)
		for _, line := range lines {
			report.Details = append(report.Details, "  "+line)
		}
	}
	objective := func(value int64) string {
		if l.model.Solve.Goal == fzn.Satisfy {
			return ""
		}
		return fmt.Sprintf(", with objective %d", value)
	}
	section("The condition holds in this solution"+objective(r.Before)+":", l.describeValues(first.Ref, first.From)...)
	for i, step := range r.Steps {
		if i > 0 {
			section("There " + l.describeDeclaration(step.Ref) + " applies.")
		}
		section("The move "+l.describeChanges(step)+", which gives:", l.describeValues(step.Ref, step.To)...)
	}
	switch {
	case r.Fault == dominance.NoSolution:
		report.Summary += " turns a solution into a non-solution"
		section("That is not a solution" + l.blame(first) + ".")
	case r.Fault == dominance.Worse:
		report.Summary += fmt.Sprintf(" worsens the objective from %d to %d", r.Before, r.After)
		section(fmt.Sprintf("There the objective is %d at best, which is worse.", r.After))
	case len(r.Steps) == 1:
		report.Summary += " leads from a solution to itself"
		section("That is the same solution. The condition must be false where the move changes nothing.")
	default:
		report.Summary += fmt.Sprintf(" starts a cycle of %d equally good solutions", len(r.Steps))
		section("That is the first solution again, so all of these would be removed. Break the tie by one fixed order.")
	}
	return report
}

// blame says what the image of a step violates, as the end of a sentence; "" if it cannot tell.
func (l *loader) blame(step dominance.Step) string {
	xs, values := l.stepVariables(step.Ref), slices.Concat(step.To.Moved, step.To.Decisions)
	given := map[fzn.Expr]int64{}
	for i, x := range xs {
		earlier, twice := given[x]
		switch domain := l.values(x); {
		case x.Kind() != fzn.KindVar && values[i] != x.Int():
			return fmt.Sprintf(": the move gives %d to a variable that the model fixes to %d", values[i], x.Int())
		case !domain.Contains(values[i]):
			return fmt.Sprintf(": %s cannot be %d", l.model.Format(x), values[i])
		case twice && earlier != values[i]:
			return fmt.Sprintf(": %s cannot be both %d and %d", l.model.Format(x), earlier, values[i])
		}
		given[x] = values[i]
	}
	fresh, err := newLoader(l.ctx, l.model, l.region)
	if err != nil {
		return ""
	}
	c := fresh.firstViolated(xs, values)
	if c == nil {
		return ""
	}
	return ": it breaks " + l.describeConstraint(c)
}

// firstViolated gives some variables their values, and posts the constraints
// one by one until propagation fails. Definitions go first, as they are seldom to blame.
func (l *loader) firstViolated(xs []fzn.Expr, values []int64) (violated *fzn.Constraint) {
	e := l.engine
	defer context.AfterFunc(l.ctx, e.Interrupt)()
	l.assignRoles(dominance.Jump)
	for i, x := range xs {
		e.Require(l.intVar(x).Is(values[i]))
	}
	if e.Propagate() != core.Fixpoint {
		return nil
	}
	for _, definitions := range []bool{true, false} {
		l.eachConstraint(needed, func(i int) {
			if c := l.call(i); definitions == (c.constraint.Defines != fzn.NoVar) {
				if l.rows[i].post(c); e.Propagate() == core.Conflict {
					violated = c.constraint
				}
			}
		})
	}
	return violated
}
