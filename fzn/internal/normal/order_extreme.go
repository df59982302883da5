package normal

// A makespan, or the end of a job in a flow shop, is only bounded by inequalities. Yet it
// is no decision: a few constraints push it up, and all others, with the objective, would
// rather have it low. So it may as well be the least that the few allow. This is the dual
// reasoning of presolve (Achterberg, 2007), with bounds that depend on other variables.
// The result of an if-then-else is such a variable too, with an equation for each branch.

import "slices"

// A Rule is a constraint that bounds a variable: a Linear that fits, or an Element of a Carrier,
// which keeps its result above the lower bound of the cell that it writes.
type Rule struct {
	Constraint int32
	// Clause, unless it is NoClause, is the one other constraint on the enforcer. The rule then applies where
	// its other literals are false, and otherwise where it is enforced.
	Clause int32
}

// NoClause stands where a rule has none.
const NoClause = -1

// longestScan is the most operands that are searched for one variable.
const longestScan = 64

type extremes struct {
	steps    map[Var]*pendingStep
	waiters  map[Var][]*pendingStep // by a variable that their rules read
	ready    []*pendingStep
	claimed  []bool // by constraint: it is part of a rule
	verdicts [][2]verdict
	outlets  map[int32]outlet
}

type pendingStep struct {
	Step
	waiting int
}

// A verdict is what a variable's constraints say to its moving one way.
type verdict uint8

const (
	unasked verdict = iota
	opposed
	tolerated
	bounded // by a rule
)

// findExtremes gives rules to all the variables that can have them. The objective has the first
// claim on a constraint, and then those that its rules read, which so learn which way they are wanted.
func (o *orderer) findExtremes(open []Var) {
	o.extremes = extremes{
		steps: map[Var]*pendingStep{}, waiters: map[Var][]*pendingStep{}, outlets: map[int32]outlet{},
		claimed: make([]bool, len(o.Constraints)), verdicts: make([][2]verdict, o.NumVars()),
	}
	for i, c := range o.Needed() {
		if v := c.Enforcer.Var(); v != NoVar && !c.Reified && o.traits[v]&moved == 0 && o.welcomed(i) {
			o.traits[v] |= derived
		}
	}
	asked := make([]bool, o.NumVars())
	for _, first := range slices.Concat(slices.Collect(varsOf([]Ref{o.Objective()})), open) {
		for queue := []Var{first}; len(queue) > 0; queue = queue[1:] {
			v := queue[0]
			if asked[v] || o.known[v] || o.IsBool(v) || o.traits[v]&(moved|arranged|derived) != 0 {
				continue
			}
			asked[v] = true
			if step, found := o.extremeStep(v); found {
				queue = append(queue, o.await(step)...)
			}
		}
	}
}

// welcomed reports whether all else would rather have constraint i enforced.
func (o *orderer) welcomed(i int32) bool {
	enforcer := o.Constraints[i].Enforcer.Ref()
	return o.tolerates(enforcer.Var(), enforcer.Sign(), i)
}

func (o *orderer) extremeStep(v Var) (Step, bool) {
	for _, form := range [...]Form{Least, Greatest} {
		if rules, all := o.rulesOf(v, form.Direction()); all && !o.harmsCost(v, form.Direction()) {
			return Step{Var: v, Form: form, Rules: rules}, true
		}
	}
	rules := o.branchesOf(v)
	return Step{Var: v, Form: Least, Rules: rules}, rules != nil
}

// Direction returns the way that a variable goes until a rule stops it: -1 for Least and 1 for Greatest.
func (f Form) Direction() int64 { return 2*int64(f-Least) - 1 }

// rulesOf returns the rules that stop v going one way, and whether nothing else minds.
func (o *orderer) rulesOf(v Var, way int64) (rules []Rule, all bool) {
	all = true
	for _, i := range o.uses.Of(v) {
		switch verdict, rule := o.judge(v, way, i); {
		case verdict == bounded && !o.claimed[i] && (rule.Clause == NoClause || !o.claimed[rule.Clause]):
			rules = append(rules, rule)
		case verdict != tolerated:
			all = false
		}
	}
	return rules, all
}

// branchesOf returns the equations of an if-then-else whose result is v, or nil. They are
// two with opposite conditions, or any number on a variable that the compiler has made.
func (o *orderer) branchesOf(v Var) []Rule {
	rules, _ := o.rulesOf(v, -1)
	rules = slices.DeleteFunc(rules, func(r Rule) bool { return !o.Constraints[r.Constraint].IsEquation() })
	if origin := o.Origin(v); len(rules) > 1 && origin >= 0 && o.Source.Var(origin).Introduced && o.traits[v]&searched == 0 && !o.Source.IsNamed(origin) {
		return rules
	}
	byCondition := map[Lit]Rule{}
	for _, r := range rules {
		if guards := o.Guards(r); len(guards) == 1 {
			if other, found := byCondition[guards[0].Not()]; found {
				return []Rule{other, r}
			}
			byCondition[guards[0]] = r
		}
	}
	return nil
}

// decode gives v a step if for each of its values some known Boolean says whether it has that,
// as in the channel (order[k] = i) <-> (position[i] = k).
func (o *orderer) decode(v Var) bool {
	var rules []Rule
	for _, i := range o.uses.Of(v) {
		c := &o.Constraints[i]
		if b := c.Enforcer.Var(); c.Reified && c.IsEquation() && c.Arity() == 1 && b != NoVar && o.known[b] && o.solves(c, v) {
			rules = append(rules, Rule{i, NoClause})
		}
	}
	if int64(len(rules)) < Count(o.Domain(v)) {
		return false
	}
	values := make([]int64, len(rules))
	for k, r := range rules {
		c := &o.Constraints[r.Constraint]
		values[k] = c.Range.Lo * o.Coef(c, v)
	}
	if Count(SetOf(values).Intersect(o.Domain(v))) < Count(o.Domain(v)) {
		return false
	}
	o.record(Step{Var: v, Form: Least, Rules: rules})
	return true
}

// Guards returns the literals that all hold where a rule applies.
func (m *Model) Guards(r Rule) (guards []Lit) {
	c := &m.Constraints[r.Constraint]
	switch {
	case r.Clause != NoClause:
		for _, l := range m.Lits(&m.Constraints[r.Clause]) {
			if l != c.Enforcer {
				guards = append(guards, l.Not())
			}
		}
	case !c.Enforced():
		guards = append(guards, c.Enforcer)
	}
	return guards
}

// await claims the rules of a step, which is taken once the variables that they read are known. It returns those.
func (o *orderer) await(step Step) (inputs []Var) {
	for _, r := range step.Rules {
		c := &o.Constraints[r.Constraint]
		if o.claimed[r.Constraint] = true; r.Clause != NoClause {
			o.claimed[r.Clause] = true
		}
		if c.Kind == Linear {
			for _, t := range o.Terms(c) {
				inputs = append(inputs, t.Var)
			}
		}
		for _, l := range o.Guards(r) {
			inputs = append(inputs, l.Var())
		}
	}
	inputs = slices.DeleteFunc(inputs, func(u Var) bool { return u == step.Var || u == NoVar || o.known[u] })
	pending := &pendingStep{step, len(inputs)}
	o.steps[step.Var] = pending
	o.traits[step.Var] |= extreme
	for _, u := range inputs {
		o.waiters[u] = append(o.waiters[u], pending)
	}
	if len(inputs) == 0 {
		o.ready = append(o.ready, pending)
	}
	return inputs
}

func (o *orderer) tellRules(v Var) {
	for _, pending := range o.waiters[v] {
		if pending.waiting--; pending.waiting == 0 {
			o.ready = append(o.ready, pending)
		}
	}
}

// takeExtreme takes a step whose rules are known, if there is one.
func (o *orderer) takeExtreme() bool {
	for len(o.ready) > 0 {
		pending := o.ready[0]
		if o.ready = o.ready[1:]; !o.known[pending.Var] && o.steps[pending.Var] == pending {
			o.record(pending.Step)
			return true
		}
	}
	return false
}
