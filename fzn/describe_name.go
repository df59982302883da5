package fzn

import (
	"bytes"
	"strconv"
	"strings"
)

// The compiler calls most variables X_INTRODUCED_n_, which tells a modeller
// nothing. But the file still says which array holds one, what it equals and
// which constraint defines it, and those lead back to the model's own names.

const introducedPrefix = "X_INTRODUCED_"

// A namedArray is an array that the modeller declared.
type namedArray struct{ name, value Expr }

// An origin is what the file says about where a variable comes from. The
// indexes count from 1, and 0 stands for none.
type origin struct {
	output  int32 // into Model.Outputs, or else
	array   int32 // into Model.arrays
	elem    int32 // its place there, from 0
	alias   int32 // a named variable that is declared equal to it
	definer int32 // the constraint that defines it
}

// UserName returns what the modeller knows a variable by, in at most a line.
// That is the first of these that the file allows:
//
//	x[3], grid[1,2]   its place in an output array
//	total             its own name, or that of a variable declared equal to it
//	x[3]              its place in another array, counting from 1, row by row
//	the objective
//	(x * y), a[i]     the expression that defines it, with _ for nameless parts
//	X_INTRODUCED_3_   its FlatZinc identifier
func (m *Model) UserName(id VarID) string {
	if name := m.givenName(id); name != "" {
		return name
	}
	if m.Solve.Objective == m.VarExpr(id) {
		return "the objective"
	}
	t := tracer{Model: m}
	if text := t.variable(id, 0); t.foundName {
		return excerpt(text)
	}
	return excerpt(m.VarName(id))
}

// IsNamed reports whether the modeller gave a variable a name, alone or in an
// array. A message that may choose among variables prefers those.
func (m *Model) IsNamed(id VarID) bool {
	o := m.origin(id)
	return o.output != 0 || o.array != 0 || o.alias != 0 || !m.isIntroduced(m.Var(id).name)
}

func (m *Model) isIntroduced(name Expr) bool {
	return bytes.HasPrefix(m.bytes(name), []byte(introducedPrefix))
}

// givenName returns "" for a variable that is not named.
func (m *Model) givenName(id VarID) string {
	switch o := m.origin(id); {
	case o.output != 0:
		return m.Outputs[o.output-1].cellName(int64(o.elem))
	case !m.isIntroduced(m.Var(id).name):
		return excerpt(m.VarName(id))
	case o.array != 0:
		return excerpt(m.Text(m.arrays[o.array-1].name)) + "[" + strconv.Itoa(int(o.elem)+1) + "]"
	case o.alias != 0:
		return m.givenName(VarID(o.alias - 1))
	default:
		return ""
	}
}

// cellName names element i of an output, counting from 0 in row-major order.
func (out Output) cellName(i int64) string {
	if out.IndexSets == nil {
		return excerpt(out.Name)
	}
	indexes := make([]string, len(out.IndexSets))
	for d := len(indexes) - 1; d >= 0; d-- {
		set := out.IndexSets[d]
		size := set.Hi - set.Lo + 1
		indexes[d] = strconv.FormatInt(set.Lo+i%size, 10)
		i /= size
	}
	return excerpt(out.Name) + "[" + excerpt(strings.Join(indexes, ",")) + "]"
}

func (m *Model) origin(id VarID) origin {
	m.traceOrigins.Do(m.findOrigins)
	return m.origins[id]
}

func (m *Model) findOrigins() {
	m.origins = make([]origin, m.NumVars())
	place := func(elems []Expr, within origin) {
		for i, e := range elems {
			if e.Kind() == KindVar && m.origins[e.Var()] == (origin{}) {
				within.elem = int32(i)
				m.origins[e.Var()] = within
			}
		}
	}
	for i, out := range m.Outputs {
		if !strings.HasPrefix(out.Name, introducedPrefix) {
			place(out.Elems, origin{output: int32(i + 1)})
		}
	}
	for i, array := range m.arrays {
		place(m.Elems(array.value), origin{array: int32(i + 1)})
	}
	// A variable is assigned only earlier ones, so a name passes down a whole chain in one sweep.
	for id := VarID(m.NumVars()) - 1; id >= 0; id-- {
		v, o := m.Var(id), m.origins[id]
		if o.output != 0 || o.array != 0 || !m.isIntroduced(v.name) {
			o.alias = int32(id + 1)
		}
		if v.Value.Kind() == KindVar && o.alias != 0 {
			m.origins[v.Value.Var()].alias = o.alias
		}
	}
	for i := range m.NumConstraints() {
		if id := m.Constraint(i).Defines; id != NoVar {
			m.origins[id].definer = int32(i + 1)
		}
	}
}
