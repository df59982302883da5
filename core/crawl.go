package core

// Search can creep too. If it fixes a wide variable before the choices that
// close a cycle, each conflict rules out one value, and the next value fails
// alike. The sign is a run of nogoods that each nudge one bound a little further.

const (
	crawlLength = 32      // the nudges after which a conflict gets all its literals; see literalToBump
	crawlSteps  = 1 << 12 // a nudge is a step that the domain has room for so many of
)

// crawl follows the bounds that nogoods undo.
type crawl struct {
	runs   map[IntVar]nudges // of wide variables
	latest int               // the length of the run that the last nogood belongs to
}

type nudges struct {
	bound  int64 // the last one undone
	length int
}

// noteCrawl looks at the event that the nogood just found undoes.
func (e *Engine) noteCrawl() {
	at := e.analysis.nogood[0]
	ev, x, need := &e.trail[at], IntVar(e.trail[at].subject), e.analysis.need[at]
	if e.crawl.latest = 0; ev.flags&isBound == 0 {
		return
	}
	longest := (e.RootMax(x) - e.RootMin(x)) / crawlSteps
	if longest == 0 {
		return
	}
	if e.crawl.runs == nil {
		e.crawl.runs = map[IntVar]nudges{}
	}
	run := e.crawl.runs[x]
	if step := run.bound - need; 0 < step && step <= longest {
		e.crawl.latest = run.length + 1
	}
	e.crawl.runs[x] = nudges{need, e.crawl.latest}
}

// Crawled returns how many times running the bound that the last nogood moved has moved by very little.
func (e *Engine) Crawled() int { return e.crawl.latest }
