// Package presolve rewrites a model in normal form into one that is quicker to
// solve. It is a list of passes, one to a file, which run in rounds for as long as
// they find something and a budget of work lasts.
//
// Every solution of the result is one of the source, once normal.Model.Verify has
// filled in the variables that were merged or set aside. Unless a pass says that
// it removes solutions, the converse holds too.
package presolve

import (
	"context"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// Options say what presolve may do.
type Options struct {
	// Off leaves only what the rest of the solver relies on: merging views, and setting unread definitions aside.
	Off bool
	// KeepSolutions turns off the passes that remove solutions, although they keep an optimal one.
	KeepSolutions bool
	// Jumps says that the decisions of dominance annotations must stay in the model.
	Jumps bool
}

// Run presolves m in place. All its variables must be holdable. It returns the error of ctx, if that ends first.
func Run(ctx context.Context, m *normal.Model, options Options) (Report, error) {
	p := &presolver{Model: m, Options: options, ctx: ctx, report: Report{Before: sizeOf(m)}}
	steps := []func(){p.confineAllIndexes, p.stakeClaims, p.mergeViews, p.tidy, p.setAsideUnread}
	if !options.Off {
		steps = append(steps, p.runPasses, p.setAsideUnread)
	}
	for _, step := range append(steps, p.finish) {
		if !m.Infeasible && ctx.Err() == nil {
			step()
		}
	}
	if !m.Infeasible {
		p.report.After = sizeOf(m)
	}
	return p.report, ctx.Err()
}

type presolver struct {
	*normal.Model
	Options
	ctx    context.Context
	report Report
	claims []claim // by variable

	work    int // what is left of the budget
	changes int // so far, of any kind

	sum  normal.Sum // scratch
	lits []normal.Lit
}

// update brings a constraint up to date with the variables.
func (p *presolver) update(c *normal.Constraint) {
	if p.Infeasible {
		return // and the variables need make no sense
	}
	was := c.Enforced()
	if p.Refresh(c, &p.sum); c.Enforced() && !was {
		c.Reified = false
		p.confineIndexes(c)
	}
}

// tidy restores what package normal promises of a presolved model, and what each pass expects.
func (p *presolver) tidy() {
	for before := -1; before != p.changes && !p.Infeasible; {
		before = p.changes
		p.rebase()
		for _, c := range p.Needed() {
			p.update(c)
		}
	}
}

// eachVar visits the variables, as they resolve now, among some expressions of the source.
func (p *presolver) eachVar(arrays [][]fzn.Expr, visit func(normal.Var)) {
	for _, xs := range arrays {
		for _, x := range xs {
			if x.Kind() == fzn.KindVar {
				if v := p.Ref(x).Var(); v != normal.NoVar {
					visit(v)
				}
			}
		}
	}
}

// finish leaves the model so that reading it writes nothing.
func (p *presolver) finish() {
	for _, d := range p.Unread {
		p.Refresh(&p.Constraints[d.Constraint], &p.sum)
	}
	for v := range normal.Var(p.NumVars()) {
		p.Resolve(v.Ref())
	}
}
