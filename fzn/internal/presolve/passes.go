package presolve

// A pass finds the needed constraints up to date with the variables, and need not leave them so.
type pass struct {
	run func(*presolver)
	// removesSolutions says that it keeps an optimal solution, or some solution, but not all.
	removesSolutions bool
	once             bool
}

func passes() []pass {
	return []pass{
		{run: (*presolver).simplifyAll},
		{run: (*presolver).tightenBounds},
		{run: (*presolver).simplifyAll},
		{run: (*presolver).mergeDuplicates},
		{run: (*presolver).mergeEquivalentLiterals},
		{run: (*presolver).fixUnlocked, removesSolutions: true},
		{run: (*presolver).inlineDifferences, once: true},
		{run: (*presolver).recogniseConditionals, once: true},
		{run: (*presolver).enforceDirectly, once: true},
	}
}

func (p *presolver) runPasses() {
	p.work = min(sweepsOfSmall*p.Size(), mostOfSmall+sweepsOfLarge*p.Size())
	for round, before := 0, -1; round < mostRounds && p.changes > before; round++ {
		before = p.changes
		for _, pass := range passes() {
			if (round == 0 || !pass.once) && (!pass.removesSolutions || !p.KeepSolutions) {
				p.runPass(pass.run)
			}
		}
	}
	p.runPass((*presolver).findCliques)
}

func (p *presolver) runPass(run func(*presolver)) {
	if before := p.changes; p.spend(p.Size()) {
		if run(p); p.changes > before {
			p.tidy()
		}
	}
}

// spend charges some work, and reports whether presolve may go on.
func (p *presolver) spend(work int) bool {
	const checkEvery = 1 << 16
	if p.work -= work; p.work/checkEvery != (p.work+work)/checkEvery && p.ctx.Err() != nil {
		p.work = 0
	}
	return p.work > 0 && !p.Infeasible
}
