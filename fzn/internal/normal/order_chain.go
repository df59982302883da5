package normal

// This file is the forward chaining of Order. Each constraint counts its unknown
// variables, so that it is looked at only when it may have become a definition.

import (
	"encoding/binary"
	"slices"
)

func (o *orderer) learn(v Var) { o.known[v], o.fresh = true, append(o.fresh, v) }

func (o *orderer) record(step Step) {
	if step.Form == Solved {
		o.used[step.Source] = true
	}
	o.Steps = append(o.Steps, step)
	o.learn(step.Var)
}

// chain makes known all that follows from the fresh variables.
func (o *orderer) chain() {
	for more := true; more; more = o.takeExtreme() || o.carry() {
		for next := 0; next < len(o.fresh); next++ {
			v := o.fresh[next]
			for _, i := range o.uses.Of(v) {
				o.unknown[i]--
				o.tryToDefine(i)
			}
			o.tellRules(v)
			o.tellLookups(v)
		}
		o.fresh = o.fresh[:0]
	}
}

func (o *orderer) tryToDefine(i int32) {
	switch c := &o.Constraints[i]; {
	case o.unknown[i] == 0 || o.used[i]:
	case c.Kind == Cardinality || c.Kind == BinPacking || c.Kind == Inverse:
		first, second := o.Halves(c)
		if int(o.unknown[i]) <= max(len(first), len(second)) && !o.define(i, first, second) && c.Kind == Inverse {
			o.define(i, second, first)
		}
	case o.unknown[i] == 1:
		o.defineLast(i)
	}
}

// define makes constraint i that of all the unknown results, if there is one and its inputs are known.
func (o *orderer) define(i int32, results, inputs []Ref) bool {
	for _, x := range slices.Backward(inputs) { // the last is likeliest to be unknown
		if !x.IsConstant() && !o.known[x.Var()] {
			return false
		}
	}
	for v := range varsOf(results) {
		if !o.known[v] {
			o.record(Step{Var: v, Source: i})
		}
	}
	return o.used[i]
}

// defineLast makes constraint i the definition of its last unknown variable, if it can be.
func (o *orderer) defineLast(i int32) {
	c, last, mentions := &o.Constraints[i], NoVar, 0
	for v := range o.Vars(c) {
		if !o.known[v] {
			last, mentions = v, mentions+1
		}
	}
	if mentions == 1 && o.canDefine(i, last) {
		o.record(Step{Var: last, Source: i})
	}
}

func (o *orderer) canDefine(i int32, v Var) bool {
	c := &o.Constraints[i]
	if o.traits[v]&derived != 0 {
		return c.Enforcer.Var() == v && (c.Reified || o.welcomed(i)) || o.isResult(c, v)
	}
	if o.traits[v]&arranged != 0 {
		return false
	}
	if c.Kind == Table {
		return o.determines(c, slices.IndexFunc(o.Args(c), func(r Ref) bool { return r.Var() == v }))
	}
	return !o.IsBool(v) && o.solvable(c, v)
}

// A tableColumn names one column of the rows that some tables share.
type tableColumn struct {
	rows          span
	arity, column int
}

// determines reports whether no two rows of a table differ in just one column.
func (o *orderer) determines(c *Constraint, column int) bool {
	key := tableColumn{c.data, c.Arity(), column}
	functional, found := o.functional[key]
	if found {
		return functional
	}
	results, inputs := map[string]int64{}, []byte{}
	for row := range slices.Chunk(o.Ints(c), c.Arity()) {
		inputs = inputs[:0]
		for j, cell := range row {
			if j != column {
				inputs = binary.AppendVarint(inputs, cell)
			}
		}
		if result, seen := results[string(inputs)]; seen && result != row[column] {
			o.functional[key] = false
			return false
		}
		results[string(inputs)] = row[column]
	}
	o.functional[key] = true
	return true
}
