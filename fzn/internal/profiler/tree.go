package profiler

import (
	"fmt"
	"strings"

	"github.com/leapfrog-solver/leapfrog/core"
)

// The viewer wants a tree whose nodes say how many children they have, so each decision gets two. The left one
// follows the decision. The right one is where search goes on if it comes back to just before it, by a backjump
// or a jump; if it comes back to an earlier place, that one is skipped. Any other return to the root is a restart.

// A Tree follows the search of one engine at a time. It implements core.Tracer.
type Tree struct {
	wire
	engine *core.Engine
	name   func(core.Atom) string

	path    []fork // the decisions in force
	current node   // is sent once its fate is known
	turn    string // the label for where the coming backtrack leads
}

// A fork is a node at which search decided, and its level before it did.
type fork struct {
	node  int32
	level int
}

// Connect starts an execution, with a number and a title, in the viewer that listens on a port of
// this machine. If the viewer goes away later, the tree calls lost once, and takes itself off the engine.
func Connect(port, execution int, title string, lost func(error)) (*Tree, error) {
	connection, err := dial(port)
	if err != nil {
		return nil, err
	}
	t := &Tree{current: root()}
	t.wire = wire{connection: connection, lost: func(err error) {
		if t.engine != nil {
			t.engine.SetTracer(nil)
		}
		lost(err)
	}}
	t.start(execution, title)
	return t, nil
}

func root() node { return node{parent: none, place: none, status: skipped} }

// Follow traces an engine from its root, with name to put its atoms in words. Any earlier engine's tree ends.
func (t *Tree) Follow(e *core.Engine, name func(core.Atom) string) {
	if t.engine != nil {
		t.beginAgain()
	}
	if t.engine, t.name = e, name; t.connection != nil {
		e.SetTracer(t)
	}
}

// Close ends the execution.
func (t *Tree) Close() {
	t.leave(0)
	t.done()
}

// Deciding makes the current node a fork.
func (t *Tree) Deciding(a core.Atom) {
	if t.current.status != skipped { // a solution that was not left by backtracking
		t.beginAgain()
	}
	t.current.status = branch
	at := t.node(t.current)
	t.path = append(t.path, fork{at, t.engine.Level()})
	t.current, t.turn = node{parent: at, status: skipped, label: t.name(a)}, ""
}

// Learning gives the current node its nogood.
func (t *Tree) Learning(clause []core.Atom) {
	words := make([]string, len(clause))
	for i, a := range clause {
		words[i] = t.name(a)
	}
	t.Failed()
	if t.current.nogood = strings.Join(words, ` \/ `); t.turn == "" {
		t.turn = words[0]
	}
}

// Jumping labels the node that search goes to next.
func (t *Tree) Jumping(reason string) { t.turn = "jump: " + reason }

// Backtracking moves to the right of a fork, or to a new root.
func (t *Tree) Backtracking(to int) {
	kept := len(t.path)
	for kept > 0 && t.path[kept-1].level >= to {
		kept--
	}
	switch {
	case kept == len(t.path):
	case kept == 0 && t.turn == "":
		t.beginAgain()
	default:
		t.leave(kept + 1)
		t.current, t.path = node{parent: t.path[kept].node, place: 1, status: skipped, label: t.turn}, t.path[:kept]
	}
	t.turn = ""
}

// Failed says that there is no further solution at the current node.
func (t *Tree) Failed() {
	if t.current.status != solved {
		t.current.status = failed
	}
}

// Solved says that the current node is a solution, whose objective counts if optimising.
func (t *Tree) Solved(objective int64, optimising bool) {
	if t.current.status == solved {
		t.beginAgain()
	}
	if t.current.status = solved; optimising {
		t.current.info = fmt.Sprintf(`{"objective": %d}`, objective)
	}
}

// leave sends the current node, and skips the right of all but so many forks.
func (t *Tree) leave(kept int) {
	t.node(t.current)
	for ; len(t.path) > kept; t.path = t.path[:len(t.path)-1] {
		t.node(node{parent: t.path[len(t.path)-1].node, place: 1, status: skipped})
	}
}

func (t *Tree) beginAgain() {
	t.leave(0)
	t.restart()
	t.current = root()
}
