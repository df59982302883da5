package moves

// The tuned constants of the walk. None bears on whether an answer is right. Work is in the units of evaluate.State.Work.
const (
	workPerTick = 16

	// Setting up.
	largestDerived  = 1 << 23 // the size of a model, past which no moves are derived
	compileWork     = 150     // for each unit of that size
	probeWork       = 15      // to evaluate one definition on demand
	mostProbeWork   = 1 << 28
	mostTabledNodes = 2000
	mostClasses     = 16      // of plain decisions, by their bounds
	firstTicks      = 1 << 19 // that search has to itself before derived moves begin,
	setUpFactor     = 16      // and so many times those of setting up
	declaredHaste   = 8       // a model with dominance declarations waits so many times less

	// Drawing moves.
	proposalWork, drawWork = 24, 4
	mostDraws              = 6  // in the hope of a move that changes something
	narrowDomain           = 32 // values, from which a change picks any
	neighbours             = 8  // of a node
	farMoves               = 12 // one move on a tour in so many ignores them
	trustRatio             = 16 // one estimate in so many may be wrong

	// Schedules.
	longestTime         = 1 << 40 // the greatest start, duration or demand, so that no sum of them overflows
	claimWork, stepWork = 24, 2   // to place a task on a resource, and to pass a step of its profile

	// Choosing among families.
	batchWork   = 1 << 11
	gainMemory  = 0.995 // what each batch leaves of a family's record
	leastFavour = 0.06  // a family's share of the work, where the best has 1

	// Annealing.
	stallMoves    = 20  // for each decision: so many without a gain end a descent
	runGrowth     = 1.5 // each run is so much longer than the last
	quenchShare   = 0.06
	samples       = 512   // of moves that lose, from which the temperatures are set
	coldestChance = 0.002 // that such a move is taken, at the end of a run

	// Weights.
	periodMoves              = 16        // between two looks at what is broken, and more in a large model
	weightGrowth, weightStep = 1.06, 0.2 // of a broken constraint
	weightDecay              = 0.985     // of all, at a look that finds none
	seekDecay                = 0.998     // of all, at each look before there is a solution
	leastWeight, mostWeight  = 1, 1e15

	// Sharing the ticks with search.
	turnWork               = 1 << 21 // a few milliseconds
	turnsPerConfirmation   = 5       // the least work in a turn, in units of what confirming a solution took
	shortestTurn           = 1 << 16
	longestTurn            = 4 * turnWork // as an interrupt loses what the turn has found
	mostShare, leastShare  = 12, 0.04
	mostSeekShare          = 1.5
	unsolvedShare          = 0.15    // the least, for an optimisation that has no solution
	patienceFactor         = 2       // times the work up to the last success: so much without one halves the share,
	patienceShare          = 0.01    // to which are added this share of the search so far,
	movesByPair            = 8       // and the work of so many moves for each pair of arranged decisions
	tiePatience            = 0.5     // what is left of that by a run that comes back to the best cost
	seekProgress           = 0.6     // of the fewest broken constraints: so few count as a success,
	seekPatience           = 0.5     // with this in the place of patienceFactor
	rateMemory             = 0.25    // the share of the run so far over which gains are compared
	rivalry, leastRivalled = 4, 0.04 // how much the gains of other tactics count against the walk's, and what they leave of its share
	confirmConflicts       = 30
)

// heats are the chances that a losing move is taken at the start of a run.
func heats() [4]float64 { return [...]float64{0.03, 0.1, 0.25, 0.015} }
