package randmodel

import "slices"

// A draft is the arguments of a constraint. They start as literals.
type draft struct {
	random
	args []argument
	// The argument that the others determine, or -1, and its place if that is an array.
	result, resultElem int
}

type argument struct {
	terms    []term
	variable bool // variables may replace the terms
	array    bool
	set      bool
}

func (a argument) String() string {
	switch {
	case a.array:
		return list(a.terms)
	case a.set:
		return "{" + join(a.terms) + "}"
	default:
		return a.terms[0].String()
	}
}

func (d *draft) call(name string) string { return name + "(" + join(d.args) + ")" }
func (d *draft) add(a argument)          { d.args = append(d.args, a) }

// defines marks the latest argument as the result.
func (d *draft) defines() { d.result, d.resultElem = len(d.args)-1, 0 }

func literals(values []int64, boolean bool) []term {
	terms := make([]term, len(values))
	for i, value := range values {
		terms[i] = literal(value, boolean)
	}
	return terms
}

// length returns a length for an array, now and then zero.
func (d *draft) length() int { return pick(d.random, 0, 1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 5) }

func (d *draft) small() int64      { return d.between(-2, 3) }
func (d *draft) firstIndex() int64 { return pick[int64](d.random, 1, 1, 0, -2, 3) }

func (d *draft) values(n int, lo, hi int64) []int64 {
	return several(n, func() int64 { return d.between(lo, hi) })
}

// permutation returns the n numbers from first on, in any order.
func (d *draft) permutation(n int, first int64) []int64 {
	values := make([]int64, n)
	for i, place := range d.Perm(n) {
		values[i] = first + int64(place)
	}
	return values
}

func (d *draft) parInt(value int64) { d.add(argument{terms: []term{literal(value, false)}}) }

func (d *draft) varInt(value int64) {
	d.add(argument{terms: []term{literal(value, false)}, variable: true})
}

func (d *draft) varBool() { d.add(argument{terms: literals(d.values(1, 0, 1), true), variable: true}) }

func (d *draft) parInts(values []int64) { d.add(argument{terms: literals(values, false), array: true}) }

func (d *draft) varInts(values []int64) {
	d.add(argument{terms: literals(values, false), array: true, variable: true})
}

func (d *draft) varBools(n int) {
	d.add(argument{terms: literals(d.values(n, 0, 1), true), array: true, variable: true})
}

// parSet adds a subset of lo..hi.
func (d *draft) parSet(lo, hi int64) {
	members := slices.DeleteFunc(interval(lo, hi), func(int64) bool { return d.chance(50) })
	d.add(argument{terms: literals(members, false), set: true})
}

// scalar adds a small variable of either type, and array adds n of them.
func (d *draft) scalar(boolean bool) {
	if boolean {
		d.varBool()
	} else {
		d.varInt(d.small())
	}
}

func (d *draft) array(n int, boolean bool) {
	if boolean {
		d.varBools(n)
	} else {
		d.varInts(d.values(n, -1, 3))
	}
}
