package normal

import (
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// A Restriction is the values of one of the Args for which a function is defined.
type Restriction struct {
	Arg     int
	Allowed fzn.Set
}

// Restrictions lists those of a function. A Power may be undefined within them: see Image.
func (m *Model) Restrictions(c *Constraint) []Restriction {
	switch c.Kind {
	case Quotient, Remainder:
		return []Restriction{{2, fzn.Set{{Lo: math.MinInt64, Hi: -1}, {Lo: 1, Hi: math.MaxInt64}}}}
	case Element:
		l := m.Lookup(c)
		return []Restriction{{1, places(l.Rows)}, {2, places(l.Columns)}}
	}
	return nil
}

func places(n int) fzn.Set {
	if n == 0 {
		return nil
	}
	return fzn.Set{{Lo: 0, Hi: int64(n - 1)}}
}

// Image returns a range that holds every result of a function, where bounds
// gives those of its inputs. It fails if within its restrictions the function
// may be undefined or have a result that is not holdable.
func (m *Model) Image(c *Constraint, bounds func(Ref) fzn.Range) (image fzn.Range, ok bool) {
	inputs := m.Args(c)[1:]
	switch c.Kind {
	case Product:
		return productRange(bounds(inputs[0]), bounds(inputs[1]))
	case Quotient:
		return quotientRange(bounds(inputs[0]), bounds(inputs[1])), true
	case Remainder:
		x, most := bounds(inputs[0]), max(0, magnitude(bounds(inputs[1]))-1)
		return fzn.Range{Lo: max(min(0, x.Lo), -most), Hi: min(max(0, x.Hi), most)}, true
	case Power:
		return powerRange(bounds(inputs[0]), bounds(inputs[1]))
	case Abs:
		x := bounds(inputs[0])
		return fzn.Range{Lo: max(0, x.Lo, -x.Hi), Hi: magnitude(x)}, true
	case Maximum:
		image = Exactly(-core.MaxValue)
		for _, x := range inputs {
			image = fzn.Range{Lo: max(image.Lo, bounds(x).Lo), Hi: max(image.Hi, bounds(x).Hi)}
		}
		return image, len(inputs) > 0
	case Element:
		image = fzn.Range{Lo: core.MaxValue, Hi: -core.MaxValue}
		m.eachCell(c, bounds, func(cell fzn.Range) bool {
			image = fzn.Range{Lo: min(image.Lo, cell.Lo), Hi: max(image.Hi, cell.Hi)}
			return true
		})
		return image, image.Lo <= image.Hi
	case Counting:
		return fzn.Range{Hi: int64(len(inputs) - 1)}, true
	case NValue:
		return fzn.Range{Lo: int64(min(1, len(inputs))), Hi: int64(len(inputs))}, true
	default:
		return fzn.Range{Hi: int64(len(inputs) - 1)}, len(inputs) > 0
	}
}

// eachCell visits the bounds of the cells that an Element can reach, and reports whether visit accepted all.
func (m *Model) eachCell(c *Constraint, bounds func(Ref) fzn.Range, visit func(fzn.Range) bool) bool {
	l := m.Lookup(c)
	rows, columns := bounds(l.Row), bounds(l.Column)
	for row := max(rows.Lo, 0); row <= min(rows.Hi, int64(l.Rows-1)); row++ {
		for column := max(columns.Lo, 0); column <= min(columns.Hi, int64(l.Columns-1)); column++ {
			if !visit(bounds(l.Cell(row, column))) {
				return false
			}
		}
	}
	return true
}

func magnitude(r fzn.Range) int64 { return max(-r.Lo, r.Hi) }

func productRange(x, y fzn.Range) (fzn.Range, bool) {
	a, b, c, d := x.Lo*y.Lo, x.Lo*y.Hi, x.Hi*y.Lo, x.Hi*y.Hi
	_, ok := multiply(magnitude(x), magnitude(y))
	return fzn.Range{Lo: min(a, b, c, d), Hi: max(a, b, c, d)}, ok
}

func quotientRange(x, y fzn.Range) fzn.Range {
	if y.Lo > 0 {
		return fzn.Range{Lo: min(x.Lo/y.Lo, x.Lo/y.Hi), Hi: max(x.Hi/y.Lo, x.Hi/y.Hi)}
	}
	return fzn.Range{Lo: -magnitude(x), Hi: magnitude(x)}
}

func powerRange(base, exponent fzn.Range) (fzn.Range, bool) {
	if exponent.Lo < 0 && base.Lo <= 0 && 0 <= base.Hi {
		return fzn.Range{}, false // may divide by zero
	}
	most, ok := power(max(1, magnitude(base)), max(0, exponent.Hi))
	if base.Lo >= 0 {
		return fzn.Range{Hi: most}, ok
	}
	return fzn.Range{Lo: -most, Hi: most}, ok
}

// Compute returns the result of a function under an assignment, which is indexed by
// Var. It fails if that is undefined or not holdable. Only NValue allocates.
func (m *Model) Compute(c *Constraint, values []int64) (result int64, ok bool) {
	inputs := m.Args(c)[1:]
	input := func(i int) int64 { return inputs[i].Value(values) }
	switch c.Kind {
	case Product:
		return multiply(input(0), input(1))
	case Quotient, Remainder:
		if input(1) == 0 {
			return 0, false
		}
		if c.Kind == Quotient {
			return input(0) / input(1), true
		}
		return input(0) % input(1), true
	case Power:
		return power(input(0), input(1))
	case Abs:
		return max(input(0), -input(0)), true
	case Maximum:
		result = math.MinInt64
		for i := range inputs {
			result = max(result, input(i))
		}
		return result, len(inputs) > 0
	case Element:
		l, row, column := m.Lookup(c), input(0), input(1)
		if row < 0 || row >= int64(l.Rows) || column < 0 || column >= int64(l.Columns) {
			return 0, false
		}
		return l.Cell(row, column).Value(values), true
	case Counting:
		for _, x := range inputs[1:] {
			if x.Value(values) == input(0) {
				result++
			}
		}
		return result, true
	case NValue:
		taken := make([]int64, len(inputs))
		for i := range inputs {
			taken[i] = input(i)
		}
		return Count(SetOf(taken)), true
	default:
		return int64(max(0, slices.IndexFunc(inputs, func(x Ref) bool { return x.Value(values) == 1 }))), len(inputs) > 0
	}
}

func power(base, exponent int64) (result int64, ok bool) {
	switch {
	case exponent == 0 || base == 1 || base == -1 && exponent%2 == 0:
		return 1, true
	case base == -1:
		return -1, true
	case base == 0 || exponent < 0:
		return 0, base != 0 || exponent > 0
	}
	for result, ok = 1, true; exponent > 0 && ok; exponent-- {
		result, ok = multiply(result, base)
	}
	return result, ok
}
