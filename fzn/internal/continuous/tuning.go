package continuous

// What users are promised. A row's tolerances are in units of its largest coefficient of a continuous variable.
const (
	DefaultGap = 1e-6  // relative to the objective, or to 1 if that is smaller
	LeastGap   = 1e-9  // finer levels would drown in rounding errors
	Infinite   = 1e300 // a bound this far out is none

	strictMargin, strictShare         = 1e-6, 1e-12      // a strict row stays this far from its end, plus this share of the end
	feasibility, feasibilityShare     = 1e-7, 1e-13      // a solution misses a row by this at most, plus this share of its terms
	tidyDigits, tidyShare, tidyToZero = 12, 1e-14, 1e-12 // a value this near to a decimal of so many digits, or to zero, becomes that
)

// The tuned constants. None bears on whether an answer is right.
const (
	boundRounds   = 8    // of propagation, for the bounds that rows imply
	largestBigM   = 1e6  // a guarded row with a larger one gets no linear relaxation
	borrowedTerms = 5000 // of the integer model's own sums, at least
	borrowedShare = 4    // and this many for each of the system's
	tinyCoef      = 1e-6 // a count with none larger is scaled

	cutRounds      = 30
	leastViolation = 1e-4 // of a cut, relative to its coefficient of the Boolean

	integrality     = 1e-6
	claim           = 16  // of the tactic on the ticks, where search by activity has 1
	leastClaim      = 2   // once it has long gone without progress
	firstConflicts  = 200 // of its first episode
	episodeGrowth   = 1.3
	reliability     = 2 // measurements of a column before its pseudo-costs are trusted
	mostTrials      = 8 // at a node
	trialIterations = 40

	rationalTicks = 20 // of one operation on fractions
)
