package check

import "math"

func addArithmetic(t table) {
	for name, operation := range map[string]func(x, y int64) (int64, bool){
		"int_times":     multiply,
		"int_div":       divide,
		"int_mod":       remainder,
		"int_pow":       power,
		"int_pow_fixed": power,
		"int_min":       func(x, y int64) (int64, bool) { return min(x, y), true },
		"int_max":       func(x, y int64) (int64, bool) { return max(x, y), true },
	} {
		t.function(name, params{varInt, varInt, varInt}, 2, func(a call) (int64, bool) {
			return operation(a.int(0), a.int(1))
		})
	}
	t.function("int_abs", params{varInt, varInt}, 1, func(a call) (int64, bool) {
		x := a.int(0)
		return max(x, -x), x != math.MinInt64
	})
	t.function("bool2int", params{varBool, varInt}, 1, func(a call) (int64, bool) { return a.int(0), true })
	t.function("array_int_minimum", params{varInt, varInts}, 0, func(a call) (int64, bool) {
		least, _ := extremes(a.array(1))
		return least, a.array(1).len() > 0
	})
	t.function("array_int_maximum", params{varInt, varInts}, 0, func(a call) (int64, bool) {
		_, greatest := extremes(a.array(1))
		return greatest, a.array(1).len() > 0
	})
}

// divide truncates toward zero.
func divide(x, y int64) (int64, bool) {
	if y == 0 || x == math.MinInt64 && y == -1 {
		return 0, false
	}
	return x / y, true
}

// remainder has the sign of x.
func remainder(x, y int64) (int64, bool) {
	if y == 0 {
		return 0, false
	}
	return x % y, true
}

// power returns x^y, which for a negative y is 1 div x^-y.
func power(x, y int64) (int64, bool) {
	switch {
	case y == 0 || x == 1 || x == -1 && y%2 == 0:
		return 1, true
	case x == -1:
		return -1, true
	case x == 0:
		return 0, y > 0
	case y < 0:
		return 0, true
	}
	result, ok := int64(1), true
	for ; y > 0 && ok; y-- { // |x| >= 2, so this overflows within 64 rounds
		result, ok = multiply(result, x)
	}
	return result, ok
}

func extremes(xs array) (least, greatest int64) {
	least, greatest = math.MaxInt64, math.MinInt64
	for i := range xs.len() {
		least, greatest = min(least, xs.at(i)), max(greatest, xs.at(i))
	}
	return least, greatest
}
