package load

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// call is one constraint, as its row sees it. The accessors take an argument's
// position, and can trust its type.
type call struct {
	*loader
	constraint *fzn.Constraint
	args       []fzn.Expr
	standIns   map[int]core.IntVar // for arguments of a reified function
}

// withoutControl returns the call without the Boolean that _reif or _imp adds.
func (c call) withoutControl() call {
	c.args = c.args[:len(c.args)-1]
	return c
}

func (c call) control() core.Bool { return c.boolean(c.args[len(c.args)-1]) }

func (c call) elems(i int) []fzn.Expr { return c.model.Elems(c.args[i]) }
func (c call) parInt(i int) int64     { return c.args[i].Int() }
func (c call) parSet(i int) fzn.Set   { return c.model.Set(c.args[i]) }

func (c call) parInts(i int) []int64 {
	values := make([]int64, len(c.elems(i)))
	for j, x := range c.elems(i) {
		values[j] = x.Int()
	}
	return values
}

// varInt also takes a Boolean, as 0 or 1.
func (c call) varInt(i int) core.IntVar {
	if x, found := c.standIns[i]; found {
		return x
	}
	return c.intVar(c.args[i])
}

// varInts also takes Booleans, as 0 or 1.
func (c call) varInts(i int) []core.IntVar { return c.intVars(c.elems(i)) }

func (c call) varBool(i int) core.Bool {
	if x, found := c.standIns[i]; found {
		return c.engine.BoolOf(x.AtLeast(1))
	}
	return c.boolean(c.args[i])
}

func (c call) varBools(i int) []core.Bool {
	bs := make([]core.Bool, len(c.elems(i)))
	for j, x := range c.elems(i) {
		bs[j] = c.boolean(x)
	}
	return bs
}

// varIndex returns an argument that indexes an array from first, as a variable
// and the value of that variable that picks the first element. An offset is free here.
func (c call) varIndex(i int, first int64) (core.IntVar, int64) {
	c.constant(first) // refuses an index set out of range
	_, replaced := c.standIns[i]
	if bounds := c.bounds(c.args[i]); replaced || bounds.Lo == bounds.Hi || max(first, -first) > largestOffset {
		return c.varInt(i), first
	}
	x, offset := c.offsetVar(c.views[c.args[i].Var()])
	return x, first - offset
}
