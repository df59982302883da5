package normal

// Routing models pass a time or a load along a tour, by looking an array up at a successor or
// a predecessor. As constraints these form a cycle, which the tour cuts at its depot. In
// time[i] >= time[previous[i]] + 5 the lookup reads, and is a step like any other, but for
// coming early. In time[next[i]] >= time[i] + 5 it is better seen as writing the cell.

import "slices"

// A Carrier is some Elements, by their indices, that look up one array at places that all
// differ. Each writes its result to the cell that it selects. A cell that none selects is at its least.
type Carrier []int32

type lookups struct {
	byIndex map[Var][]*lookupGroup
	byCell  map[Var][]*lookupGroup // and by result
	grouped []bool                 // by constraint
	indexed []*lookupGroup         // those whose indexes have just become known
}

// A lookupGroup is the Elements on one array whose indexes belong to one arrangement.
type lookupGroup struct {
	elements []int32
	cells    []Var
	waiting  int // indexes
	taken    bool
}

// Choices returns the cells that the column of an Element selects from, if its row is fixed.
func (m *Model) Choices(c *Constraint) []Ref {
	l := m.Lookup(c)
	if row := l.Row.Offset; len(l.Cells) > 0 && l.Row.IsConstant() && 0 <= row && row < int64(l.Rows) {
		return l.Cells[int(row)*l.Columns:][:l.Columns]
	}
	return nil
}

func (o *orderer) findLookups(arrangements []arrangement) {
	o.lookups = lookups{byIndex: map[Var][]*lookupGroup{}, byCell: map[Var][]*lookupGroup{}, grouped: make([]bool, len(o.Constraints))}
	for _, a := range arrangements {
		byCell := map[Var]*lookupGroup{}
		for v := range varsOf(a.refs) {
			for _, i := range o.uses.Of(v) {
				c := &o.Constraints[i]
				if c.Kind != Element || !c.Enforced() || o.grouped[i] || o.Lookup(c).Column.Var() != v {
					continue
				}
				if g := o.groupOf(c, byCell); g != nil {
					o.grouped[i], g.elements, g.waiting = true, append(g.elements, i), g.waiting+1
					o.byIndex[v] = append(o.byIndex[v], g)
					o.byCell[o.Args(c)[0].Var()] = append(o.byCell[o.Args(c)[0].Var()], g)
				}
			}
		}
	}
}

// groupOf returns the group that has some cell of an Element, or a new one, or nil if no cell is a variable.
func (o *orderer) groupOf(c *Constraint, byCell map[Var]*lookupGroup) (g *lookupGroup) {
	for v := range varsOf(o.Choices(c)) {
		if g = byCell[v]; g != nil {
			break
		}
	}
	if g != nil && len(g.elements) > 2 { // a few are enough to cover the cells that presolve takes out of one
		return g
	}
	for v := range varsOf(o.Choices(c)) {
		if g == nil {
			g = &lookupGroup{}
		}
		if byCell[v] == nil {
			byCell[v], g.cells, o.byCell[v] = g, append(g.cells, v), append(o.byCell[v], g)
		}
	}
	return g
}

func (o *orderer) tellLookups(v Var) {
	if o.traits[v]&arranged == 0 {
		return
	}
	for _, g := range o.byIndex[v] {
		if g.waiting--; g.waiting == 0 {
			o.indexed = append(o.indexed, g)
		}
	}
}

// carry makes a carrier of a group whose indexes are known, if there is one that writes.
func (o *orderer) carry() bool {
	for len(o.indexed) > 0 {
		g := o.indexed[0]
		o.indexed = o.indexed[1:]
		cells := slices.DeleteFunc(slices.Clone(g.cells), func(v Var) bool { return o.known[v] || o.computed(v) })
		if 2*len(cells) <= len(g.cells) || 2*len(g.elements) < len(cells) || !slices.ContainsFunc(g.elements, o.writes) {
			continue
		}
		for _, i := range g.elements {
			o.used[i] = true
		}
		for _, v := range cells {
			o.record(Step{Var: v, Form: Carried, Source: int32(len(o.Carriers))})
		}
		g.taken, o.Carriers = true, append(o.Carriers, g.elements)
		for _, i := range g.elements {
			o.freeResult(i)
		}
		return true
	}
	return false
}

// computed reports whether v is the result of something other than a lookup at an arranged index.
func (o *orderer) computed(v Var) bool {
	return o.traits[v]&derived != 0 && slices.ContainsFunc(o.uses.Of(v), func(i int32) bool {
		c := &o.Constraints[i]
		return !o.grouped[i] && o.isResult(c, v)
	})
}

// writes reports whether the result of an Element gets its value from elsewhere.
func (o *orderer) writes(element int32) bool {
	result := o.Args(&o.Constraints[element])[0]
	v := result.Var()
	return v == NoVar || o.known[v] || slices.ContainsFunc(o.uses.Of(v), func(i int32) bool {
		verdict, _ := o.judge(v, -result.Sign(), i)
		c := &o.Constraints[i]
		return verdict == bounded && c.Arity() > 1 || i != element && o.unknown[i] == 1 && (o.solvable(c, v) || c.Kind.IsFunction() && o.Args(c)[0].Var() == v)
	})
}

// freeResult lets the result of an Element that writes be defined by its other constraints.
func (o *orderer) freeResult(element int32) {
	result := o.Args(&o.Constraints[element])[0]
	v := result.Var()
	if v == NoVar || o.known[v] {
		return
	}
	step := Step{Var: v, Form: Least, Rules: []Rule{{element, NoClause}}}
	o.traits[v] &^= derived
	defined := result.Sign() < 0
	for _, i := range o.uses.Of(v) {
		c := &o.Constraints[i]
		if verdict, rule := o.judge(v, -1, i); verdict == bounded && !o.pushesLater(v, c) {
			step.Rules = append(step.Rules, rule)
		} else if !o.used[i] && o.isResult(c, v) {
			o.traits[v] |= derived
			defined = true
		}
	}
	if !defined && len(step.Rules) > 1 {
		o.await(step)
	}
	for _, i := range o.uses.Of(v) {
		o.tryToDefine(i)
	}
}

// pushesLater reports whether c is an equation that has been made a rule of a later result, which reads v.
func (o *orderer) pushesLater(v Var, c *Constraint) bool {
	return c.Range.Lo != NoBound && slices.ContainsFunc(o.Terms(c), func(t Term) bool {
		pending := o.steps[t.Var]
		return t.Var != v && !o.known[t.Var] && pending != nil &&
			slices.ContainsFunc(pending.Rules, func(r Rule) bool { return &o.Constraints[r.Constraint] == c })
	})
}

// gather lets the Elements that read v define their results at once, if the cells follow from those in turn.
func (o *orderer) gather(v Var) bool {
	for _, g := range o.byCell[v] {
		if g.taken || g.waiting > 0 || !slices.ContainsFunc(g.cells, o.follows) {
			continue
		}
		g.taken = true
		for _, i := range g.elements {
			if result := o.Args(&o.Constraints[i])[0].Var(); result != NoVar && !o.known[result] {
				o.record(Step{Var: result, Source: i})
			}
		}
		return true
	}
	return false
}

// follows reports whether v is unknown, and may yet get a step.
func (o *orderer) follows(v Var) bool {
	return !o.known[v] && (o.traits[v]&(derived|extreme) != 0 || slices.ContainsFunc(o.uses.Of(v), func(i int32) bool {
		return o.Constraints[i].Arity() <= 4 && o.solvable(&o.Constraints[i], v)
	}))
}
