package moves

// This file finds the scheduling problem in a model: tasks, the resources that they claim, and their precedences.
// It need not find all of it. The evaluator judges each schedule by the whole model.

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/evaluate"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

type project struct {
	model       *normal.Model
	starts      []normal.Ref // by task: its decision
	domains     []fzn.Set    // by task
	taskOf      []int32      // by variable: the task that it moves in step with, or absent
	capacities  []normal.Ref // by resource
	claims      [][]claim    // by task
	standing    []claim      // those that no task moves
	precedences []precedence // which form no cycle
	// The precedences of each task, by their numbers.
	entering, leaving [][]int32
}

// A claim is a task of a Cumulative or a Disjunctive.
type claim struct {
	resource                         int32
	start, duration, demand, present normal.Ref
}

// A precedence is an inequality that gains slack as one task starts later, and loses it as another does.
type precedence struct {
	before, after int32
	constraint    *normal.Constraint
}

// newProject returns the project whose tasks start at free decisions, or nil if there is none.
func newProject(n *evaluate.Network, free func(normal.Ref) bool) *project {
	p := &project{model: n.Model}
	var claims []claim
	for _, c := range p.model.Needed() {
		if c.Kind == normal.Cumulative || c.Kind == normal.Disjunctive {
			claims = p.appendResource(claims, c)
		}
	}
	if len(claims) == 0 {
		return nil
	}
	p.taskOf = slices.Repeat([]int32{absent}, p.model.NumVars())
	for _, c := range claims {
		if c.start.Sign() > 0 && free(c.start) {
			p.addTask(c.start.Var())
		}
	}
	p.addMilestones(free)
	if len(p.starts) < 2 {
		return nil
	}
	p.addFollowers(n.Order.Steps)
	p.claims = make([][]claim, len(p.starts))
	for _, c := range claims {
		if c.start.IsConstant() || c.start.Sign() < 0 || p.taskOf[c.start.Var()] == absent {
			p.standing = append(p.standing, c)
		} else {
			task := p.taskOf[c.start.Var()]
			p.claims[task] = append(p.claims[task], c)
		}
	}
	p.addPrecedences()
	return p
}

// modest reports whether sums of such operands cannot overflow.
func (p *project) modest(refs ...normal.Ref) bool {
	span := spanOf(p.model, refs)
	return -longestTime <= span.Lo && span.Hi <= longestTime
}

func (p *project) appendResource(claims []claim, c *normal.Constraint) []claim {
	if !p.modest(p.model.Args(c)...) {
		return claims
	}
	t := p.model.Tasks(c)
	if c.Kind == normal.Disjunctive {
		t.Capacity = normal.Constant(1)
		t.Demands = slices.Repeat([]normal.Ref{t.Capacity}, len(t.Starts))
	}
	for i, start := range t.Starts {
		if t.Demands[i] != normal.Constant(0) {
			claims = append(claims, claim{int32(len(p.capacities)), start, t.Durations[i], t.Demands[i], t.Present[i]})
		}
	}
	p.capacities = append(p.capacities, t.Capacity)
	return claims
}

func (p *project) addTask(v normal.Var) {
	if p.taskOf[v] == absent && p.modest(v.Ref()) {
		p.taskOf[v], p.starts = int32(len(p.starts)), append(p.starts, v.Ref())
		p.domains = append(p.domains, p.model.Domain(v))
	}
}

func isInequality(c *normal.Constraint) bool {
	return c.Kind == normal.Linear && c.Enforced() && c.Range.Lo == normal.NoBound
}

// addMilestones adds the tasks that claim nothing, but come before or after others.
func (p *project) addMilestones(free func(normal.Ref) bool) {
	m, uses := p.model, p.model.Uses()
	for task := 0; task < len(p.starts); task++ {
		for _, i := range uses.Of(p.starts[task].Var()) {
			if c := &m.Constraints[i]; isInequality(c) && c.Arity() == 2 && m.Terms(c)[0].Coef == -m.Terms(c)[1].Coef {
				for _, t := range m.Terms(c) {
					if free(t.Var.Ref()) {
						p.addTask(t.Var)
					}
				}
			}
		}
	}
}

// addFollowers finds the variables that move in step with a task, as its end does.
func (p *project) addFollowers(steps []normal.Step) {
	for _, step := range steps {
		if step.Form != normal.Solved {
			continue
		}
		c := &p.model.Constraints[step.Source]
		if !c.Enforced() || !c.IsEquation() || !p.modest(step.Var.Ref()) {
			continue
		}
		if timed := p.timedTerms(c); len(timed) == 1 && timed[0].Coef == -p.model.Coef(c, step.Var) {
			p.taskOf[step.Var] = p.taskOf[timed[0].Var]
		}
	}
}

func (p *project) timedTerms(c *normal.Constraint) (timed []normal.Term) {
	for _, t := range p.model.Terms(c) {
		if p.taskOf[t.Var] != absent {
			timed = append(timed, t)
		}
	}
	return timed
}

// addPrecedences leaves out those that let the later task start first, such as a limit on a delay, and any that closes a cycle.
func (p *project) addPrecedences() {
	found := make([][]precedence, len(p.starts))
	for _, c := range p.model.Needed() {
		if !isInequality(c) {
			continue
		}
		timed := p.timedTerms(c)
		if len(timed) != 2 || timed[0].Coef*timed[1].Coef != -1 || c.Range.Hi > 0 && c.Arity() == 2 || c.Range.Hi < -longestTime {
			continue
		}
		if timed[0].Coef < 0 {
			slices.Reverse(timed)
		}
		before := p.taskOf[timed[0].Var]
		found[before] = append(found[before], precedence{before, p.taskOf[timed[1].Var], c})
	}
	p.entering, p.leaving = make([][]int32, len(found)), make([][]int32, len(found))
	entered, left := make([]bool, len(found)), make([]bool, len(found))
	var visit func(task int32)
	visit = func(task int32) {
		if entered[task] {
			return
		}
		entered[task] = true
		for _, e := range found[task] {
			if visit(e.after); left[e.after] {
				number := int32(len(p.precedences))
				p.precedences = append(p.precedences, e)
				p.leaving[task], p.entering[e.after] = append(p.leaving[task], number), append(p.entering[e.after], number)
			}
		}
		left[task] = true
	}
	for task := range int32(len(found)) {
		visit(task)
	}
}

// lag returns how much later than the first task of a precedence the second must start, all else being as it is.
func (p *project) lag(e precedence, values []int64) int64 {
	lag := p.starts[e.after].Value(values) - p.starts[e.before].Value(values) - e.constraint.Range.Hi
	for _, t := range p.model.Terms(e.constraint) {
		lag += t.Coef * values[t.Var]
	}
	return max(-longestTime, min(lag, longestTime))
}
