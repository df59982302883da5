package relax

// One engine's copy of the programme. It is made from the shared one, and made again whenever the root
// has fixed a good share of its columns: they drop out, and with them rows and big Ms that were only theirs.

import (
	"math/bits"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/formulate"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

type programme struct {
	pool
	lp        solver
	charged   simplex.Stats // of lp, so far
	objective *row          // Σ costs * columns - cost <= Hi; nil in a satisfaction problem
	tours     []exact.Tour
	// ownCost is the column that is the whole objective, or exact.NoColumn. The simplex
	// is not told when its lower bound rises, as that would hide every other.
	ownCost    int32
	ownCostMin int64

	x          []float64 // the latest solution, within the bounds that it had
	inequality inequality
	pseudo     []pseudoCost // by column

	rootBasis simplex.Basis
	rootX     []float64 // nil until the root has been solved
	rootLimit int64     // the upper bound on the cost at the time
}

// build makes the first copy, and reports whether it was left to finish.
func (r *Relaxation) build() bool {
	p := r.plan
	p.once.Do(func() { p.programme = formulate.Build(p.model, r.e.Interrupted) })
	shared := p.programme
	if shared == nil {
		return false
	}
	c := &columns{}
	for j, col := range shared.Columns {
		c.add(bind(r.instance, col), shared.Box.Lo[j], shared.Box.Hi[j])
	}
	draft := &programme{tours: shared.Tours, pseudo: make([]pseudoCost, len(shared.Columns))}
	if r.optimising() {
		terms := append(slices.Clip(shared.Objective), exact.Term{Coef: -1, Col: int32(len(shared.Columns))})
		draft.objective = &row{Row: exact.Row{Terms: terms, Lo: exact.NoLo, Hi: -shared.Offset}}
		c.add(column{kind: units, x: r.costVar, unit: 1}, r.e.RootMin(r.costVar), r.e.RootMax(r.costVar))
	} else {
		c.add(column{kind: hidden}, 0, 0)
	}
	for _, given := range shared.Rows {
		r.e.Spend(buildTicks * len(given.Terms))
		draft.out = append(draft.out, &row{Row: given})
	}
	c.read(r.e, func(int, int64, int64) {})
	r.e.Spend(p.model.Size())
	return r.copyProgramme(c, draft)
}

// shrink copies the programme again if that would drop enough of it. Call it at the root, with the bounds read.
func (r *Relaxation) shrink() bool {
	fixed := 0
	for j := range r.cost() {
		if r.root.Lo[j] == r.root.Hi[j] {
			fixed++
		}
	}
	return float64(fixed-r.keptFixed) > shrinkShare*float64(r.cost()) && r.copyProgramme(r.columns, r.programme)
}

// copyProgramme puts in place the part of a programme that the root leaves open, unless it is interrupted.
func (r *Relaxation) copyProgramme(old *columns, from *programme) bool {
	c, p := &columns{}, &programme{lp: r.newSolver(), ownCost: exact.NoColumn}
	places := slices.Repeat([]int32{exact.NoColumn}, len(old.all))
	place := func(j int32) int32 {
		if places[j] == exact.NoColumn {
			places[j] = int32(len(c.all))
			c.add(old.all[j], old.root.Lo[j], old.root.Hi[j])
			p.pseudo = append(p.pseudo, from.pseudo[j])
		}
		return places[j]
	}
	for j := range old.cost() {
		if old.root.Lo[j] != old.root.Hi[j] {
			place(j)
		}
	}
	open := len(c.all)
	renumbered := func(given exact.Row, isCut bool) *row {
		for i, t := range given.Terms {
			given.Terms[i].Col = place(t.Col) // a fixed column stays only where folding it in would overflow
		}
		return newRow(given, c.root, isCut)
	}
	var starting []*row
	for i, given := range slices.Concat(from.in, from.out) {
		if p.work += int64(20 + 8*len(given.Terms)); r.e.Interrupted() {
			return false
		}
		copied := exact.Row{Terms: slices.Clone(given.Terms), Lo: given.Lo, Hi: given.Hi}
		if !copied.Simplify(old.root) || !scaleDown(&copied, old.root) {
			continue
		}
		if !given.isCut {
			p.modelTerms += len(copied.Terms)
		}
		if i < len(from.in) || copied.Lo == copied.Hi || len(from.in) == 0 && len(from.out) <= smallProgramme {
			starting = append(starting, renumbered(copied, given.isCut))
		} else {
			p.out = append(p.out, renumbered(copied, given.isCut))
		}
	}
	for _, tour := range from.tours {
		p.tours = append(p.tours, openArcs(tour, old.root, place))
	}
	if from.objective != nil {
		terms := from.objective.Terms
		sum := exact.Row{Terms: slices.Clone(terms[:len(terms)-1]), Lo: exact.NoLo, Hi: from.objective.Hi}
		sum.Fold(old.root)
		p.objective = renumbered(sum, false)
	}
	r.keptFixed = len(c.all) - open
	c.add(old.all[old.cost()], old.root.Lo[old.cost()], old.root.Hi[old.cost()])
	if p.objective != nil {
		p.countInUnits(c)
	}
	p.loadColumns(c)
	for _, row := range starting {
		if p.enter(p.lp, row); r.e.Interrupted() {
			return false
		}
	}
	p.lp.SetInterrupt(r.e.Interrupted)
	r.programme, r.columns, r.outdated, r.solved = p, c, true, false
	r.charge()
	return true
}

// countInUnits divides the objective by the common divisor of its costs, so that its bounds round to what it can be.
func (p *programme) countInUnits(c *columns) {
	var d int64
	for _, t := range p.objective.Terms {
		d = exact.GCD(t.Coef, d)
	}
	if d <= 1 {
		return
	}
	// Σ terms <= cost + Hi, so Σ terms/d <= ⌊(cost + rest) / d⌋ + whole.
	var g exact.Guard
	whole, rest := exact.FloorDiv(p.objective.Hi, d)
	j := c.cost()
	cost := c.all[j]
	cost.offset, cost.unit = g.AddMul(cost.offset, -rest, cost.unit), g.Mul(cost.unit, d)
	if g.Overflowed {
		return
	}
	c.all[j], p.objective.Hi = cost, whole
	for _, bounds := range [...][]int64{c.root.Lo, c.root.Hi, c.floor.Lo, c.floor.Hi, c.now.Lo, c.now.Hi} {
		bounds[j], _ = exact.FloorDiv(bounds[j]+rest, d)
	}
	for i := range p.objective.Terms {
		p.objective.Terms[i].Coef /= d
	}
}

// loadColumns gives the simplex its columns and costs, and completes the objective's row with the cost.
func (p *programme) loadColumns(c *columns) {
	costs := make([]float64, c.cost())
	if p.objective != nil {
		sum := p.objective.Row
		for _, t := range sum.Terms {
			costs[t.Col] = float64(t.Coef)
		}
		if len(sum.Terms) == 1 && c.all[sum.Terms[0].Col].kind == integer {
			p.ownCost, p.ownCostMin = sum.Terms[0].Col, c.root.Least(sum.Terms[0])
		}
		sum.Terms = append(sum.Terms, exact.Term{Coef: -1, Col: c.cost()})
		p.objective = newRow(sum, c.root, false)
	}
	for j, cost := range costs {
		p.lp.AddColumn(float64(c.root.Lo[j]), float64(c.root.Hi[j]), cost)
	}
	p.x, p.inequality.coefs = make([]float64, len(costs)), make([]int64, len(c.all))
}

func openArcs(tour exact.Tour, root exact.Box, place func(int32) int32) exact.Tour {
	open := exact.Tour{Nodes: tour.Nodes}
	for _, a := range tour.Arcs {
		switch {
		case a.Col == exact.NoColumn:
		case root.Lo[a.Col] == root.Hi[a.Col]:
			a.Lit = exact.Constant((root.Lo[a.Col] == 1) != a.Negated)
		default:
			a.Col = place(a.Col)
		}
		if a.Lit != exact.Constant(false) {
			open.Arcs = append(open.Arcs, a)
		}
	}
	return open
}

// scaleDown rounds a row whose coefficients are all huge, which would leave its multiplier no digits. It fails on overflow.
func scaleDown(r *exact.Row, box exact.Box) bool {
	shift := bits.Len64(uint64(r.Heaviest())) - coarseBits
	for _, t := range r.Terms {
		shift = min(shift, bits.Len64(uint64(exact.Abs(t.Coef)))-coarseDigits)
	}
	return shift <= 0 || r.Coarsen(1<<shift, box, nil)
}

// setBounds tells the simplex those of a column.
func (p *programme) setBounds(j int, lo, hi int64) {
	switch {
	case int32(j) != p.ownCost:
	case p.objective.Terms[0].Coef > 0:
		lo = p.ownCostMin
	default:
		hi = p.ownCostMin
	}
	p.lp.SetBounds(j, float64(lo), float64(hi))
}

// charge puts the work done since it was last called on the engine's ticks.
func (r *Relaxation) charge() {
	now := r.lp.Stats()
	r.work += r.separator.Work
	r.e.Spend(int(now.Ticks - r.charged.Ticks + r.work/workPerTick))
	r.stats.Iterations += now.Iterations - r.charged.Iterations
	r.charged, r.work, r.separator.Work = now, r.work%workPerTick, 0
}
