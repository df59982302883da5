package search

import "github.com/leapfrog-solver/leapfrog/core"

// exchange holds the nogoods that each worker has yet to take.
type exchange []nogoods

// nogoods is a list of nogoods, end to end.
type nogoods struct {
	atoms []core.Atom
	heads []nogoodHead
}

type nogoodHead struct{ size, glue int }

func (n *nogoods) add(nogood []core.Atom, glue int) {
	n.atoms, n.heads = append(n.atoms, nogood...), append(n.heads, nogoodHead{len(nogood), glue})
}

func (n *nogoods) clear() { n.atoms, n.heads = n.atoms[:0], n.heads[:0] }

// mailbox is a searcher's side of the exchange.
type mailbox struct {
	inbox       nogoods
	lastCheckIn int64 // in ticks
	lastShown   int64
}

func (s *searcher) openMailbox() {
	t := s.team
	if t.size == 1 {
		return
	}
	s.Engine.ExportNogoods(mostSharedGlue, func(nogood []core.Atom, glue int) {
		t.mutex.Lock()
		defer t.mutex.Unlock()
		for worker := range t.exchange {
			if worker != s.worker && len(t.exchange[worker].atoms) < mostWaitingAtoms {
				t.exchange[worker].add(nogood, glue)
			}
		}
	})
}

// checkIn, at a fixpoint, tells the team of the searcher's progress and takes
// what the others have found. It reports whether it moved the engine.
func (s *searcher) checkIn() bool {
	e, t, m := s.Engine, s.team, &s.mailbox
	atFloor := e.Level() == e.Floor()
	if atFloor {
		t.raiseBound(e.Min(s.cost))
	}
	if e.Ticks()-m.lastShown > forcedCheckInTicks {
		m.lastShown = e.Ticks()
		t.mutex.Lock()
		defer t.mutex.Unlock()
		t.showProgress(s, "")
		return false
	}
	if t.size == 1 {
		return false
	}
	waited, best := e.Ticks()-m.lastCheckIn, t.bestCost.Load()
	if behind := best <= e.Max(s.cost) && (!s.solved || best < s.bestCost); !behind && waited < forcedCheckInTicks && (!atFloor || waited < checkInTicks) {
		return false
	}
	m.lastCheckIn = e.Ticks()
	e.Backtrack(e.Floor())
	s.collectMail()
	if s.solved {
		e.Require(s.cost.AtMost(s.bestCost - 1))
	}
	e.Require(s.cost.AtLeast(t.bound.Load()))
	atoms := m.inbox.atoms
	for _, head := range m.inbox.heads {
		e.ImportNogood(atoms[:head.size], head.glue)
		atoms = atoms[head.size:]
	}
	return true
}

func (s *searcher) collectMail() {
	t, m := s.team, &s.mailbox
	t.mutex.Lock()
	defer t.mutex.Unlock()
	m.inbox.clear()
	m.inbox, t.exchange[s.worker] = t.exchange[s.worker], m.inbox
	if best := t.bestCost.Load(); t.goal != Satisfy && t.solutions > 0 && (!s.solved || best < s.bestCost) {
		s.best.Adopt(s.Engine, &t.best)
		s.bestCost, s.solved = best, true
		s.strategy.dropHints()
		if listener, listens := s.Guide.(Listener); listens {
			listener.Hear(&s.best)
		}
	}
}
