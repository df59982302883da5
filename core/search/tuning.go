package search

import "github.com/leapfrog-solver/leapfrog/core/internal/haste"

// The tuned constants of search. None bears on whether an answer is right.
const (
	// Branching.
	mostEncodedValues = 32      // the largest domain that gets a literal for each value only because search tries values
	mostListedValues  = 1 << 12 // the longest walk along a domain; past it, a choice settles for what the bounds suggest
	chainConflicts    = 10      // what completing a solution that the guide jumped towards may cost
	mostTies          = 16      // jumps in a row to a solution that is no better, in a search that may widen

	// Restarts.
	lubyScale         = 100 / haste.Conflicts  // the conflicts between the closest restarts
	fixedOrderStretch = 2                      // times as many for a fixed order, which gains nothing from a restart
	rephaseConflicts  = 1000 / haste.Conflicts // without a better solution, between changes of the values that activity tries

	// Vivification.
	vivifyShare                  = 0.1                            // of the ticks, at most
	vivifyConflicts, vivifyTicks = 500 / haste.Conflicts, 1 << 20 // between two turns, and in one

	// Strides (aggressive bounding of the objective).
	easyConflicts = 30 // the most that a solution may take and still count as easy
	strideGrowth  = 2  // after an easy solution
	strideRetreat = 4  // after a stride that found none
	// Under an annotation, strides wait for this many easy solutions, and until as many more are to be feared.
	crawlSolutions, crawlAhead = 100, 1000
	strideConflicts            = 1000 / haste.Conflicts // what one of them may cost before the annotation goes on without it

	obedientTicks   = 3e6 // that the phases have to themselves before search widens: about a tenth of a second
	revisitingTicks = 4e5 // the same under Revisit, where the phases never have search to themselves

	proverShare = 0.2 // of the ticks under OnRestart, for the search with its variables free

	// Detours from an annotation.
	detourAfter      = 256 // the nogoods of a crawl that call for one, and the most conflicts that it takes
	scoringConflicts = 64  // those that score atoms before it

	// Each tactic's claim on the ticks, after progress and long after.
	modelMost, modelLeast                 = 1, 0.1
	neighbourhoodMost, neighbourhoodLeast = 3, 0.1
	revisitMost, revisitLeast             = 3, 0.05 // neighbourhoods beside the model's own search
	improverMost, improverLeast           = 4, 1.5  // neighbourhoods in a team, where others see to the proof
	coresMost, coresLeast                 = 1, 0.02
	basePatience                          = 3e6 / haste.Ticks // the idle ticks that cut a claim to a quarter: about a tenth of a second,
	patienceShare                         = 1.0 / 8           // plus this share of the run until the last progress

	// Neighbourhoods.
	leastConflicts, mostConflicts     = 25, 200 // in an episode, which is short while that finds solutions
	failuresPerConflict               = 10      // and grows by a conflict with every so many that do not
	leastFreed, firstFreed, mostFreed = 0.005, 0.3, 0.95
	firstResize, leastResize          = 0.5, 0.05 // the share by which a try changes what is freed
	shapeMemory                       = 0.97      // what each try leaves of a shape's record,
	shapeRecord                       = 30        // which so holds about this many tries
	shapePrior                        = 0.3       // the solutions that any shape is credited with
	leastLooseValues                  = 31        // the smallest domain that calls for loose shapes

	// Cores.
	coreConflicts, coreTicks     = 300, 1 << 20 // either ends a run
	narrowConflicts              = 30           // after which an episode gives way, if cores are pending
	shrinkConflicts, shrinkTicks = 3, 1 << 16   // to try a core without one member, and to shrink it in all
	corePace                     = 0.02         // the share of the gap that a run must close to count as progress
	mostPending                  = 1000         // cores that wait for their variables

	// Teams.
	mostSharedGlue     = 4
	mostWaitingAtoms   = 1 << 20               // in the post of a worker that is slow to take it
	checkInTicks       = 1 << 17 / haste.Ticks // between check-ins, for a searcher at the floor
	forcedCheckInTicks = 1 << 25 / haste.Ticks // before one that never restarts goes there for it
)
