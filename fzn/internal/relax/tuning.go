package relax

import "github.com/leapfrog-solver/leapfrog/fzn/internal/formulate"

// The tuned constants of the relaxation. None bears on whether an answer is right.
const (
	// Numbers.
	integrality  = 1e-6 // a value this near an integer counts as one
	feasibility  = 1e-6 // the distance by which a row must be violated to enter
	coarseBits   = 30   // rows with larger coefficients are scaled down towards this,
	coarseDigits = 20   // for as long as the least keeps so many bits
	workPerTick  = 12   // terms visited

	// The pool of rows.
	smallProgramme = 200  // rows, which then all start in the simplex
	leastEntering  = 100  // rows that may enter at once, or as many as are in
	slackAge       = 12   // solves for which a row stays while it is slack
	leastLeaving   = 8    // rows that are worth a factorisation
	cutAge         = 2000 // scans for which a cut is kept without being violated
	pooledTerms    = 3    // times the model's terms that cuts may have outside the simplex,
	leastPooled    = 20_000
	shrinkShare    = 0.2 // of the columns that must be fixed for the programme to be rebuilt

	// Cuts.
	mostRounds                         = 60
	stalledRounds                      = 3
	leastProgress                      = 0.003         // of what cuts have gained so far, for a round not to count as stalled
	leastCuts, mostCuts, columnsPerCut = 100, 1000, 16 // that a round may add
	mostGomory                         = 50
	roundWork                          = 40 // times the programme's terms, for each separator,
	leastWork                          = 200_000
	mostWork                           = 20_000_000
	leastFraction                      = 0.01 // of a column whose tableau row is rounded
	nodeRounds                         = 4    // of subtour cuts below the root

	// Solving at a node.
	mostSolves = 6       // for one decision
	sliceTicks = 1 << 20 // after which a solve pauses

	// Branching.
	reliability     = 2  // observations in each direction that make a pseudo-cost trusted
	mostTrials      = 12 // candidates that strong branching tries at a node,
	mostFutile      = 4  // and in a row without a better one
	trialIterations = 25
	trialShare      = 1.0 // of the other iterations that trials may take,
	firstTrials     = 2000
	upwardBias      = 0.2 // the value from which a literal is tried true first

	// The tree.
	stretchTicks     = 1 << 19
	stretchGrowth    = 32  // and this part of the tree's ticks so far
	retraceShare     = 5   // times what retracing the last stretch took, that a stretch may take
	firstRestart     = 200 // conflicts; each later wait is twice as long
	firstTargetShare = 8   // the first target is at most this part of the way up the gap,
	firstTargetGain  = 100 // and this part of what the bound has gained

	// Heuristics.
	diveConflicts       = 8
	roundingConflicts   = 30
	heuristicTicks      = 1 << 20 // that a heuristic may take,
	heuristicGrowth     = 8       // and this part of the relaxation's so far
	neighbourConflicts  = 40
	heuristicMost       = 0.5 // of the branching's ticks, after success,
	heuristicLeast      = 0.1 // and long after
	firstHeuristics     = 3   // runs before the tree begins
	diveEvery           = 3   // of the runs, once there is a solution
	diveNoise           = 0.2
	wideLast            = 10 // added to the rating of a column that is not binary
	choiceShare         = 10 // one column in so many must be a literal for RINS to keep only those
	leastKeep, keepStep = 0.3, 0.1

	// Ticks.
	claim        = 1000 // for the scheduler, so that it is the share below that binds
	loadTicks    = 20   // that reading a model takes for each term, and that count as the others'
	buildTicks   = 12   // that building takes for each term
	savedTicks   = 48   // that must be in hand for each, so that it can also be solved
	firstGrant   = 5e4
	mostTerms    = 3e6 // of a model that is relaxed unasked, as each costs a thread some 100 bytes
	quietTicks   = 4e6 // before the relaxation joins a search that gives it no turns
	fullProgress = 0.2 // the part of the gap whose closing restores a faded share

	// What makes a model plain: its tight terms outweigh the loose ones, and the operands with no rows, so many times.
	looseWeight, missingWeight = 4, 40

	// The share of the ticks, where all the other tactics together have 1.
	leastShare, mostShare = 0.02, 8
	mostLag               = 0.03    // the part of the gap by which its bound may trail the best and still count as leading
	weakPatience          = 1. / 32 // what is left of its patience to a leading bound that closes little of the gap
	refutedWorth          = 10      // times the square of the part of its solves that refute a node
)

// terms say what share a kind of model gets.
type terms struct {
	trial, trialPatience float64 // the share at first, and the idle ticks that halve it
	// While its bound is the best, the share grows from leading to best as that closes from some to most of the gap.
	leading, best, some, most float64
	patience                  float64
}

func termsFor(s formulate.Survey, optimising bool) terms {
	switch {
	case !optimising && madeOfSums(s):
		return terms{trial: 0.5, trialPatience: 1e6}
	case !optimising: // enough to see that there are more pigeons than holes, which learning never does
		return terms{trial: 0.1, trialPatience: 2e5}
	case isPlain(s):
		t := terms{trial: 0.3, trialPatience: 2e6 + 20*float64(s.Sums), leading: 1, best: mostShare, some: 0.5, most: 0.9, patience: 4e8}
		if madeOfSums(s) {
			t.trial = 1.5
		}
		return t
	case s.Missing == 0:
		return terms{leading: leastShare, best: 4, some: 0.8, most: 0.95, patience: 1e8}
	}
	return terms{leading: leastShare, best: 3, some: 0.85, most: 0.99, patience: 4e7}
}
