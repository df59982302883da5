package simplex

// Tolerances, in the scaled programme.
const (
	primalTolerance   = 1e-7  // a bound may be violated by this much
	relativeTolerance = 1e-13 // and by this share of the numbers involved
	dualTolerance     = 1e-7  // a reduced cost may have the wrong sign by this much
	pivotTolerance    = 1e-7  // the least pivot of a ratio test
	lastResortPivot   = 1e-11 // the least pivot when the alternative is a doubtful proof
	pivotMismatch     = 1e-7  // the relative gap between a pivot by row and by column that discredits the factors
	noise             = 1e-11 // multipliers and shifts below this are rounding errors
	tiny              = 1e-14 // entries below this are dropped from vectors and factors
	farBound          = 1e8   // a variable with no reason to be at a bound this far away rests at zero
	maxDrift          = 1e6   // after steps of this total length, values are computed afresh before they are believed
)

// Factorisation.
const (
	pivotThreshold    = 0.1     // a pivot is at least this share of the largest entry in its column
	singularTolerance = 1e-11   // a column with no larger entry depends on the others
	markowitzSearch   = 4       // rows and columns examined for a pivot
	denseKernel       = 0.4     // the density at which elimination moves to a full matrix
	minDenseKernel    = 16      // unless it has fewer rows than this
	largeKernel       = 1 << 17 // entries at which the lists of a kernel outgrow the cache
	denseLargeKernel  = 0.1     // and the density that is then enough
	denseVector       = 0.2     // solves whose results are this dense do not track nonzeros
	minUpdates        = 20      // updates between factorisations
	maxUpdates        = 400
)

// Pivoting.
const (
	minWeight       = 1e-6 // the least edge weight
	weightSlack     = 4    // a row whose weight was too small by this factor must compete again
	weightEffort    = 10   // the cost of new weights, at most, in factorisations
	stablePivot     = 0.1  // a long step is shortened until its pivot is this share of the best passed
	perturbation    = 5e-7 // relative to the cost
	stallPivots     = 25   // degenerate pivots in a solve before costs are perturbed
	longStallPivots = 200  // and in a row, before they are perturbed again
	cutoffInterval  = 8    // pivots between checks of a cutoff that only the shifted costs reach
	maxRounds       = 20   // alternations of the dual and the primal method
	setback         = 5    // pivots that make up for one refused
	maxSetbacks     = 500  // a solve fails when it is this far behind
	pivotsPerLine   = 200  // a solve fails after this many pivots for each row and column
)

// Scaling.
const (
	scalingPasses = 4
	wellScaled    = 16      // columns are left alone if no row's coefficients differ by more than this factor
	badlyScaled   = 1 << 12 // a row that brings in a new column and spans this factor asks for new scales
	maxScale      = 1 << 20 // of a column, either way
	maxCost       = 1 << 20 // the largest scaled cost
)

// Accounting.
const (
	workPerTick = 20
	pollWork    = 1 << 16
	pivotWork   = 200 // the fixed cost of a pivot
)
