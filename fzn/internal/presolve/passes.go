package presolve

func (p *presolver) runPasses() {}
