package fzn

import "slices"

// A Draft is a model in the making that restates another. It keeps the variables' numbers, names and
// places, so messages about it still point into the file, and every Expr of the original holds in it.
type Draft struct {
	*Model
	predicates map[string]PredicateID
}

// Restate returns a draft of m that has only the constraints that keep accepts. m stays as it is.
func (m *Model) Restate(keep func(*Constraint) bool) *Draft {
	d := &Draft{predicates: map[string]PredicateID{}, Model: &Model{
		File: m.File, Predicates: slices.Clip(m.Predicates), Outputs: slices.Clone(m.Outputs), Solve: m.Solve,
		UnknownAnnotations: m.UnknownAnnotations, arrays: m.arrays,
		exprs: m.exprs.Fork(), ranges: m.ranges.Fork(), text: m.text.Fork(),
	}}
	for id := range m.NumVars() {
		d.vars.Append(*m.vars.At(id))
	}
	for i := range m.NumConstraints() {
		if c := m.Constraint(i); keep(c) {
			d.constraints.Append(*c)
		}
	}
	return d
}

// AddVar adds a variable. It has a name if v is a copy of one that has.
func (d *Draft) AddVar(v Var) Expr { return d.VarExpr(VarID(d.vars.Append(v))) }

// AddConstraint adds a call of a predicate, with the place and name of another constraint.
func (d *Draft) AddConstraint(like *Constraint, defines VarID, predicate string, args ...Expr) {
	id, known := d.predicates[predicate]
	if !known {
		id = PredicateID(len(d.Predicates))
		d.predicates[predicate], d.Predicates = id, append(d.Predicates, predicate)
	}
	d.constraints.Append(Constraint{args: d.ArrayExpr(args), name: like.name, Pos: like.Pos, Predicate: id, Defines: defines})
}

// ArrayExpr returns an array with a copy of elems.
func (d *Draft) ArrayExpr(elems []Expr) Expr { return storedExpr(KindArray, &d.exprs, elems) }

// SetExpr returns a set literal.
func (d *Draft) SetExpr(s Set) Expr { return storedExpr(KindSet, &d.ranges, s) }

// CallExpr returns an annotation.
func (d *Draft) CallExpr(name string, args ...Expr) Expr {
	return storedExpr(KindCall, &d.exprs, append([]Expr{storedExpr(KindString, &d.text, []byte(name))}, args...))
}
