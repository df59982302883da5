package presolve

// The tuned constants of presolve. None bears on whether an answer is right.
const (
	// The budget counts operands visited. It is some sweeps over a small model, and fewer over a large one.
	sweepsOfSmall, sweepsOfLarge = 100, 4
	mostOfSmall                  = 1 << 21
	mostRounds                   = 4

	mostCellsScanned = 256 // of an element, for the bounds of its result
	leastClique      = 4   // smaller ones stay clauses
	mostInlined      = 100 // differences in one all_different
)
