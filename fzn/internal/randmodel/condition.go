package randmodel

import (
	"fmt"
	"slices"
)

// A condition holds when all the comparisons of one of its cubes do.
type (
	condition []cube
	cube      []comparison
)

// comparison is left = right, left != right or left <= right.
type comparison struct {
	operator    string
	left, right term
}

func (c comparison) holds(s assignment) bool {
	left, right := c.left.in(s), c.right.in(s)
	return c.operator == "eq" && left == right || c.operator == "ne" && left != right || c.operator == "le" && left <= right
}

func (c condition) holds(s assignment) bool {
	return slices.ContainsFunc(c, func(all cube) bool {
		return !slices.ContainsFunc(all, func(one comparison) bool { return !one.holds(s) })
	})
}

// fitCondition returns a condition that holds in some of inside and in none of outside.
// It is a table of assignments, or else a few short cubes, which can hold before the decisions are fixed.
func (d *declarer) fitCondition(inside, outside []assignment) (c condition) {
	if len(inside) <= 20 && d.chance(20) {
		for _, s := range inside {
			var row cube
			for _, x := range d.decisions {
				row = append(row, comparison{"eq", x, literal(x.in(s), x.boolean)})
			}
			c = append(c, row)
		}
		return c
	}
	return several(1+d.IntN(3), func() cube { return d.separate(pick(d.random, inside...), outside) })
}

// separate returns a cube that holds in s and in none of outside.
func (d *declarer) separate(s assignment, outside []assignment) (all cube) {
	for outside = slices.Clone(outside); len(outside) > 0; {
		x, y := pick(d.random, d.decisions...), pick(d.random, d.decisions...)
		if x.boolean != y.boolean || d.chance(50) {
			y = literal(x.in(pick(d.random, s, outside[0])), x.boolean)
		}
		if d.chance(50) {
			x, y = y, x
		}
		if one := (comparison{pick(d.random, "eq", "ne", "le", "le"), x, y}); one.holds(s) && !one.holds(outside[0]) {
			all = append(all, one)
			outside = slices.DeleteFunc(outside, func(other assignment) bool { return !one.holds(other) })
		}
	}
	return all
}

// define adds a Boolean that is true when the condition holds.
func (d *declarer) define(c condition) term {
	var cubes []term
	for _, all := range c {
		var parts []term
		for _, one := range all {
			kind := "int"
			if one.left.boolean {
				kind = "bool"
			}
			parts = append(parts, d.definition(true, 0, 1, fmt.Sprintf("%s_%s_reif(%v, %v, %%v)", kind, one.operator, one.left, one.right)))
		}
		cubes = append(cubes, d.junction("and", parts))
	}
	return d.junction("or", cubes)
}

func (d *declarer) junction(operator string, parts []term) term {
	if len(parts) == 1 {
		return parts[0]
	}
	return d.definition(true, 0, 1, fmt.Sprintf("array_bool_%s(%s, %%v)", operator, list(parts)))
}
