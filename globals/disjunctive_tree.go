package globals

import (
	"math"
	"math/bits"
)

// thetaTree is Vilím's Θ-Λ tree. Its leaves are tasks by earliest start: white,
// grey or left out. The root knows when the white tasks can all have ended, and
// how late one grey task can make that.
type thetaTree struct {
	nodes []thetaNode // a heap from index 1; the second half are leaves
}

type thetaNode struct {
	work, end         int64
	greyWork, greyEnd int64 // with at most one grey task
}

// thetaNever is the end of no tasks. Adding all the work to it leaves it before every time.
const thetaNever = math.MinInt64 / 2

func emptyThetaLeaf() thetaNode { return thetaNode{0, thetaNever, 0, thetaNever} }

func whiteThetaLeaf(start, work int64) thetaNode {
	return thetaNode{work, start + work, work, start + work}
}

func greyThetaLeaf(start, work int64) thetaNode { return thetaNode{0, thetaNever, work, start + work} }

func newThetaTree(leaves int) thetaTree {
	return thetaTree{make([]thetaNode, 2<<bits.Len(uint(leaves-1)))}
}

func (t thetaTree) root() *thetaNode    { return &t.nodes[1] }
func (t thetaTree) leaves() []thetaNode { return t.nodes[len(t.nodes)/2:] }

func (t thetaTree) clear() {
	for i := range t.nodes {
		t.nodes[i] = emptyThetaLeaf()
	}
}

// rebuild follows changes made directly to the leaves.
func (t thetaTree) rebuild() {
	for i := len(t.nodes)/2 - 1; i > 0; i-- {
		t.join(i)
	}
}

func (t thetaTree) set(leaf int32, node thetaNode) {
	i := len(t.nodes)/2 + int(leaf)
	t.nodes[i] = node
	for i /= 2; i > 0; i /= 2 {
		t.join(i)
	}
}

func (t thetaTree) join(i int) {
	n, left, right := &t.nodes[i], &t.nodes[2*i], &t.nodes[2*i+1]
	n.work = left.work + right.work
	n.end = max(left.end+right.work, right.end)
	n.greyWork = max(left.greyWork+right.work, left.work+right.greyWork)
	n.greyEnd = max(left.greyEnd+right.work, left.end+right.greyWork, right.greyEnd)
}

// critical returns the last leaf of the subtree at node i from which its white
// tasks, back to back, reach its end.
func (t thetaTree) critical(i int) int32 {
	for i < len(t.nodes)/2 {
		if i *= 2; t.nodes[i+1].end == t.nodes[i/2].end {
			i++
		}
	}
	return int32(i - len(t.nodes)/2)
}

// greyCritical returns the grey leaf behind the root's greyEnd, which is later
// than its end, and the leaf from which that end is reached.
func (t thetaTree) greyCritical() (grey, first int32) {
	i := 1
	for i < len(t.nodes)/2 {
		switch left, right := &t.nodes[2*i], &t.nodes[2*i+1]; t.nodes[i].greyEnd {
		case right.greyEnd:
			i = 2*i + 1
		case left.end + right.greyWork:
			return t.heaviestGrey(2*i + 1), t.critical(2 * i)
		default:
			i *= 2
		}
	}
	grey = int32(i - len(t.nodes)/2)
	return grey, grey
}

func (t thetaTree) heaviestGrey(i int) int32 {
	for i < len(t.nodes)/2 {
		if i *= 2; t.nodes[i].work+t.nodes[i+1].greyWork == t.nodes[i/2].greyWork {
			i++
		}
	}
	return int32(i - len(t.nodes)/2)
}
