package globals

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// edgeFinder reasons on sets of tasks that cannot overlap: overload checking,
// edge finding and detectable precedences, each in O(n log n), after Vilím,
// "Global constraints in scheduling" (2007). It is redundant, and cuts each task
// down to its least duration. It raises earliest starts; a second one, for which
// time runs backwards, lowers latest ends.
type edgeFinder struct {
	tasks    []edgeTask
	backward bool

	// Each rule has to earn its own runs.
	edges, detections energyThrottle
	running           *energyThrottle
	allowance         allowance

	byStart, byEnd, byEarliestEnd, byLatestStart []indexed
	tree                                         thetaTree // leaf k is byStart[k]
	atoms                                        []core.Atom
}

// edgeTask is a task with the window that it had when the run began.
type edgeTask struct {
	Task
	from, to, work int64 // work is zero for a task to ignore
	present        bool
	leaf           int32
}

func postEdgeFinder(e *core.Engine, tasks []Task) {
	const fewestTasks = 3 // on two, it finds no more than their order does
	if len(tasks) < fewestTasks || !energyFits(e, tasks, 1) {
		return
	}
	times := make([]indexed, len(tasks))
	for i := range times {
		times[i].index = int32(i)
	}
	for _, backward := range [...]bool{false, true} {
		p := &edgeFinder{
			backward: backward, tree: newThetaTree(len(tasks)), allowance: newAllowance(e, len(tasks)),
			edges: newEnergyThrottle(), detections: newEnergyThrottle(),
			byStart: slices.Clone(times), byEnd: slices.Clone(times),
			byEarliestEnd: slices.Clone(times), byLatestStart: slices.Clone(times),
		}
		id := e.Add(p, core.Expensive)
		for _, t := range tasks {
			p.tasks = append(p.tasks, edgeTask{Task: t})
			t.watch(e, id)
		}
	}
}

func (p *edgeFinder) Satisfied(a core.Assignment) bool {
	for i, s := range p.tasks {
		time := a.Value(s.Start)
		for j, t := range p.tasks {
			if i != j && s.runsAt(a, time) && t.runsAt(a, time) {
				return false
			}
		}
	}
	return true
}

func (p *edgeFinder) Propagate(e *core.Engine) bool {
	if !p.allowance.affords(e, 12*len(p.tasks)) {
		return true
	}
	edges, detections := p.edges.admits(e), p.detections.admits(e)
	if edges || detections {
		p.refresh(e)
	}
	return (!edges || p.findEdges(e)) && (!detections || p.detectPrecedences(e))
}

func (p *edgeFinder) refresh(e *core.Engine) {
	for i := range p.tasks {
		t := &p.tasks[i]
		t.work, t.present = e.Min(t.Duration), e.IsTrue(t.Present)
		t.from, t.to = e.Min(t.Start), e.Max(t.Start)+t.work
		if p.backward {
			t.from, t.to = -t.to, -t.from
		}
		if e.IsFalse(t.Present) {
			t.work = 0
		}
	}
	p.sort(p.byStart, func(t *edgeTask) int64 { return t.from })
	for leaf, start := range p.byStart {
		p.tasks[start.index].leaf = int32(leaf)
	}
}

func (p *edgeFinder) sort(times []indexed, key func(*edgeTask) int64) {
	for k := range times {
		times[k].value = key(&p.tasks[times[k].index])
	}
	resort(times)
}

// findEdges visits the deadlines from last to first. The white tasks must end by
// the deadline; a grey one that does not fit in with them comes after them all.
func (p *edgeFinder) findEdges(e *core.Engine) bool {
	p.running = &p.edges
	e.Spend(12 * len(p.tasks))
	p.sort(p.byEnd, func(t *edgeTask) int64 { return t.to })
	p.tree.clear()
	for i := range p.tasks {
		switch t := &p.tasks[i]; {
		case t.work == 0:
		case t.present:
			p.tree.leaves()[t.leaf] = whiteThetaLeaf(t.from, t.work)
		default:
			p.tree.leaves()[t.leaf] = greyThetaLeaf(t.from, t.work)
		}
	}
	p.tree.rebuild()
	root := p.tree.root()
	for k := len(p.byEnd) - 1; k >= 0; k-- {
		t := &p.tasks[p.byEnd[k].index]
		if t.work == 0 || !t.present {
			continue
		}
		if root.end > t.to {
			first := p.tree.critical(1)
			p.atoms = p.atoms[:0]
			p.confine(first, first, root.end-1)
			p.running.reward()
			return e.Fail(e.Because(p.atoms...))
		}
		for root.greyEnd > t.to {
			grey, first := p.tree.greyCritical()
			if !p.placeLast(e, &p.tasks[p.byStart[grey].index], first) {
				return false
			}
			p.tree.set(grey, emptyThetaLeaf())
		}
		p.tree.set(t.leaf, greyThetaLeaf(t.from, t.work))
	}
	return true
}

// placeLast handles a task that, with the white ones from a leaf on, cannot end before the root's greyEnd.
func (p *edgeFinder) placeLast(e *core.Engine, t *edgeTask, first int32) bool {
	end, deadline := p.tree.root().end, p.tree.root().greyEnd-1
	overloads := !t.present && t.to <= deadline
	if !overloads && !p.moves(e, t, end) || !p.affordsReason(e) {
		return true
	}
	p.atoms = append(p.atoms[:0], p.startsFrom(t, p.byStart[first].value))
	if overloads {
		p.confine(first, first, deadline)
		return p.exclude(e, t, deadline)
	}
	// The end of the white tasks is past t's start, so those that make it are among the confined.
	p.confine(first, p.tree.critical(1), deadline)
	return p.delay(e, t, end)
}

// affordsReason charges for an inference, whose reason may name every task.
func (p *edgeFinder) affordsReason(e *core.Engine) bool {
	return p.allowance.affords(e, 2*len(p.tasks))
}

// confine adds that the white tasks from leaf first on lie between that leaf's
// start and a deadline, and that those from leaf second on start no sooner than it does.
func (p *edgeFinder) confine(first, second int32, deadline int64) {
	from := p.byStart[first].value
	for leaf := min(first, second); int(leaf) < len(p.byStart); leaf++ {
		if leaf == second {
			from = p.byStart[second].value
		}
		if p.tree.leaves()[leaf].work > 0 {
			p.addWindow(&p.tasks[p.byStart[leaf].index], from, deadline)
		}
	}
}

// detectPrecedences starts each task after all those that must start before it can end.
func (p *edgeFinder) detectPrecedences(e *core.Engine) bool {
	p.running = &p.detections
	e.Spend(12 * len(p.tasks))
	p.sort(p.byEarliestEnd, func(t *edgeTask) int64 { return t.from + t.work })
	p.sort(p.byLatestStart, func(t *edgeTask) int64 { return t.to - t.work })
	p.tree.clear()
	waiting := p.byLatestStart
	for _, end := range p.byEarliestEnd {
		for ; len(waiting) > 0 && waiting[0].value < end.value; waiting = waiting[1:] {
			if t := &p.tasks[waiting[0].index]; t.present && t.work > 0 {
				p.tree.set(t.leaf, whiteThetaLeaf(t.from, t.work))
			}
		}
		t := &p.tasks[end.index]
		if t.work == 0 || !p.moves(e, t, p.tree.root().end) {
			continue
		}
		own := p.tree.leaves()[t.leaf]
		p.tree.set(t.leaf, emptyThetaLeaf())
		if p.moves(e, t, p.tree.root().end) && p.affordsReason(e) && !p.followWhite(e, t) {
			return false
		}
		p.tree.set(t.leaf, own)
	}
	return true
}

// followWhite starts a task after the white ones, none of which can start after its earliest end.
func (p *edgeFinder) followWhite(e *core.Engine, t *edgeTask) bool {
	first := p.tree.critical(1)
	p.atoms = append(p.atoms[:0], p.startsFrom(t, t.from))
	for leaf := int(first); leaf < len(p.byStart); leaf++ {
		if work := p.tree.leaves()[leaf].work; work > 0 {
			p.addWindow(&p.tasks[p.byStart[leaf].index], p.byStart[first].value, t.from+t.work-1+work)
		}
	}
	return p.delay(e, t, p.tree.root().end)
}

// moves reports whether anything follows if t, when present, starts at time or later.
func (p *edgeFinder) moves(e *core.Engine, t *edgeTask, time int64) bool {
	if t.present {
		return time > t.from && !e.Holds(p.startsFrom(t, time))
	}
	return time+t.work > t.to && !e.IsFalse(t.Present)
}

// delay concludes from the atoms that t, when present, starts at time or later.
func (p *edgeFinder) delay(e *core.Engine, t *edgeTask, time int64) bool {
	if !t.present {
		return p.exclude(e, t, time+t.work-1)
	}
	p.running.reward()
	p.atoms = append(p.atoms, t.Duration.AtLeast(t.work), t.Present.Atom())
	return e.Set(p.startsFrom(t, time), p.reason(e))
}

// exclude rules t absent, for the atoms say that it cannot end by a deadline that it has.
func (p *edgeFinder) exclude(e *core.Engine, t *edgeTask, deadline int64) bool {
	p.running.reward()
	p.atoms = append(p.atoms, t.Duration.AtLeast(t.work), p.endsBy(t, deadline))
	return e.SetTrue(t.Present.Not(), p.reason(e))
}

// reason keeps the atoms, except at the root, where they need no mention and no allowance limits them.
func (p *edgeFinder) reason(e *core.Engine) core.Reason {
	if e.Level() == 0 {
		return e.Because()
	}
	return e.Because(p.atoms...)
}

func (p *edgeFinder) addWindow(t *edgeTask, from, to int64) {
	p.atoms = append(p.atoms, p.startsFrom(t, from), p.endsBy(t, to), t.Duration.AtLeast(t.work), t.Present.Atom())
}

func (p *edgeFinder) startsFrom(t *edgeTask, time int64) core.Atom {
	if p.backward {
		return t.Start.AtMost(-time - t.work)
	}
	return t.Start.AtLeast(time)
}

func (p *edgeFinder) endsBy(t *edgeTask, time int64) core.Atom {
	return p.startsFrom(t, time-t.work+1).Not()
}
