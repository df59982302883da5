package load

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// operands are the Args of a function. Where it is not enforced, some have stand-ins.
type operands struct {
	*Instance
	refs     []normal.Ref
	standIns map[int]core.IntVar
}

func (o operands) at(i int) core.IntVar {
	if x, found := o.standIns[i]; found {
		return x
	}
	return o.Var(o.refs[i])
}

// index returns an operand as a variable, and the value of that which picks the first element.
func (o operands) index(i int) (x core.IntVar, first int64) {
	if _, replaced := o.standIns[i]; replaced || o.refs[i].IsConstant() {
		return o.at(i), 0
	}
	x, offset := o.View(o.refs[i])
	return x, -offset
}

func (in *Instance) postFunction(c *normal.Constraint, o operands) {
	switch e := in.Engine; c.Kind {
	case normal.Product:
		globals.Times(e, o.at(1), o.at(2), o.at(0))
	case normal.Quotient:
		globals.Divide(e, o.at(1), o.at(2), o.at(0))
	case normal.Remainder:
		globals.Modulo(e, o.at(1), o.at(2), o.at(0))
	case normal.Power:
		globals.Power(e, o.at(1), o.at(2), o.at(0))
	case normal.Abs:
		globals.Abs(e, o.at(1), o.at(0))
	case normal.Maximum:
		if o.standIns == nil {
			vars := in.shiftedBounds(o.refs)
			globals.Maximum(e, vars[0], vars[1:])
		} else {
			globals.Maximum(e, o.at(0), in.Vars(o.refs[1:]))
		}
	case normal.Element:
		in.postElement(in.Model.Lookup(c), o)
	case normal.Counting:
		globals.Count(e, in.Vars(o.refs[2:]), o.at(1), o.at(0))
	case normal.NValue:
		globals.NValue(e, o.at(0), in.Vars(o.refs[1:]))
	case normal.FirstTrue:
		index, first := o.index(0)
		globals.BoolArgMaximum(e, index, first, in.bools(o.refs[1:]))
	}
}

// matrixKey lets the look-ups in one constant matrix share its tables.
type matrixKey struct {
	first   *int64
	columns int
}

func (in *Instance) postElement(l normal.Lookup, o operands) {
	e := in.Engine
	column, firstColumn := o.index(2)
	if l.Row.IsConstant() {
		from := l.Row.Offset * int64(l.Columns)
		switch isBool := func(r normal.Ref) bool { return normal.Covers(fzn.Set{{Hi: 1}}, in.Model.Bounds(r)) }; {
		case len(l.Values) > 0:
			globals.ConstantElement(e, column, firstColumn, l.Values[from:][:l.Columns], o.at(0))
		case o.standIns == nil && isBool(l.Result) && !slices.ContainsFunc(l.Cells, func(r normal.Ref) bool { return !isBool(r) }):
			globals.BoolElement(e, column, firstColumn, in.bools(l.Cells[from:][:l.Columns]), in.Bool(l.Result.Lit()))
		case o.standIns == nil:
			vars, _ := in.shiftedVars(append([]normal.Ref{l.Result}, l.Cells[from:][:l.Columns]...))
			globals.Element(e, column, firstColumn, vars[1:], vars[0])
		default:
			globals.Element(e, column, firstColumn, in.Vars(l.Cells[from:][:l.Columns]), o.at(0))
		}
		return
	}
	row, firstRow := o.index(1)
	if len(l.Values) == 0 {
		globals.Element2D(e, row, column, firstRow, firstColumn, l.Columns, in.Vars(l.Cells), o.at(0))
		return
	}
	key := matrixKey{&l.Values[0], l.Columns}
	if in.matrices[key] == nil {
		in.matrices[key] = globals.NewMatrix(l.Columns, l.Values)
	}
	globals.ConstantElement2D(e, row, column, firstRow, firstColumn, in.matrices[key], o.at(0))
}

// implyFunction applies the function to stand-ins, which equal the arguments where
// those are allowed, and lets the guard speak of the outcome.
func (in *Instance) implyFunction(c *normal.Constraint, guard core.Bool, negated bool) {
	e, m := in.Engine, in.Model
	o := operands{in, m.Args(c), map[int]core.IntVar{}}
	var parts []core.Bool // the constraint holds when all these do
	for _, r := range m.Restrictions(c) {
		arg := o.refs[r.Arg]
		allowed := r.Allowed.Intersect(m.Values(arg))
		if len(allowed) == 0 {
			e.AddClause(guard.Not(), constantBool(negated))
			return
		}
		standIn := in.newInt(allowed)
		valid := in.reifyEqual(arg, standIn)
		in.implyMember(arg, allowed, valid.Not(), true)
		e.AddClause(valid, e.BoolOf(standIn.Is(allowed[0].Lo)))
		o.standIns[r.Arg], parts = standIn, append(parts, valid)
	}
	image, known := m.Image(c, m.Bounds)
	if !known {
		in.err = m.Errorf(c, "cannot be reified, as its result may be undefined or past ±%d: narrow the domains", int64(core.MaxValue))
		return
	}
	o.standIns[0] = e.NewInt(image.Lo, image.Hi)
	parts = append(parts, in.reifyEqual(o.refs[0], o.standIns[0]))
	in.postFunction(c, o)
	someFails := []core.Bool{guard.Not()}
	for _, part := range parts {
		if someFails = append(someFails, part.Not()); !negated {
			e.AddClause(guard.Not(), part)
		}
	}
	if negated {
		e.AddClause(someFails...)
	}
}

func (in *Instance) reifyEqual(r normal.Ref, y core.IntVar) core.Bool {
	x, offset := in.View(r)
	b, terms := in.Engine.NewBool(), []core.Term{{Coef: 1, Var: y}, {Coef: -1, Var: x}}
	globals.LinearEqual(in.Engine, b, terms, offset)
	globals.LinearNotEqual(in.Engine, b.Not(), terms, offset)
	return b
}
