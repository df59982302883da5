package randmodel

// A row is a predicate, with a way to draw its arguments.
type row struct {
	name       string
	shape      shape
	controlled bool // a Boolean follows the arguments of the shape
	global     bool
}

// A shape adds well-formed arguments to a draft. They need satisfy the predicate only fairly often.
type shape func(*draft)

type rows []row

// newRows lists every predicate that the solver takes. A test of the loader holds it to that.
func newRows() rows {
	var r rows
	r.addComparisons("int_", false)
	r.addComparisons("bool_", true)
	r.addLogic()
	r.addArithmetic()
	r.addElements()
	r.addPermutations()
	r.addScheduling()
	r.addCounting()
	r.addOrdering()
	r.addExtensional()
	r.addGraphs()
	r.addMachines()
	return r
}

// relation adds a predicate with its _reif and _imp forms.
func (r *rows) relation(name string, s shape) {
	*r = append(*r, row{name: name, shape: s},
		row{name: name + "_reif", shape: s, controlled: true}, row{name: name + "_imp", shape: s, controlled: true})
}

func (r *rows) addComparisons(prefix string, boolean bool) {
	for _, suffix := range []string{"eq", "ne", "le", "lt", "ge", "gt"} {
		r.relation(prefix+suffix, func(d *draft) { d.scalar(boolean); d.scalar(boolean) })
		r.relation(prefix+"lin_"+suffix, linear(boolean))
	}
	// As MiniZinc defines a variable by a sum.
	*r = append(*r, row{name: "int_lin_eq", global: true, shape: func(d *draft) {
		n := 1 + d.length()
		weights, xs := append(d.values(n-1, -3, 3), pick[int64](d.random, -1, -1, 1, 2)), d.values(n, -2, 3)
		d.parInts(weights)
		d.varInts(xs)
		d.result, d.resultElem = 1, n-1
		d.parInt(plantedSum(weights, literals(xs, false)))
	}})
}

func linear(boolean bool) shape {
	return func(d *draft) {
		n := d.length()
		weights := d.values(n, -3, 3)
		if n > 0 && d.chance(10) {
			weights[0] *= pick[int64](d.random, 7, 1000, 1<<31)
		}
		d.parInts(weights)
		d.array(n, boolean)
		if right := plantedSum(weights, d.args[1].terms) + d.between(-1, 1); d.chance(70) {
			d.parInt(right)
		} else {
			d.varInt(right)
			d.defines()
		}
	}
}

func (r *rows) addLogic() {
	connective := func(name string, s shape) {
		r.relation(name, s)
		*r = append(*r, row{name: name, shape: s, controlled: true})
	}
	pair := func(d *draft) { d.varBool(); d.varBool() }
	for _, name := range []string{"and", "or", "xor"} {
		connective("bool_"+name, pair)
		connective("array_bool_"+name, func(d *draft) { d.varBools(d.length()) })
	}
	r.relation("bool_not", pair)
	r.relation("bool2int", func(d *draft) { d.varBool(); d.varInt(d.between(0, 1)); d.defines() })
	r.relation("bool_clause", func(d *draft) { d.varBools(d.IntN(4)); d.varBools(d.IntN(4)) })
	r.relation("set_in", func(d *draft) { d.scalar(false); d.parSet(-3, 4) })
}

func (r *rows) addArithmetic() {
	for _, name := range []string{"plus", "times", "div", "mod", "pow", "pow_fixed", "min", "max"} {
		r.relation("int_"+name, func(d *draft) {
			x, y := d.between(-4, 5), d.small()
			d.varInt(x)
			d.varInt(y)
			d.varInt(pick(d.random, x, y, x+y, x*y, x*x, d.between(-1, 1)))
			d.defines()
		})
	}
	r.relation("int_abs", func(d *draft) { d.varInt(d.between(-3, 3)); d.varInt(d.between(0, 3)); d.defines() })
	for _, name := range []string{"array_int_minimum", "array_int_maximum"} {
		r.relation(name, func(d *draft) { d.scalar(false); d.defines(); d.array(d.length(), false) })
	}
}

func (r *rows) addElements() {
	element := func(variable, boolean bool) shape {
		return func(d *draft) {
			n := d.length()
			d.varInt(d.between(0, int64(n)+1))
			d.array(n, boolean)
			d.args[1].variable = variable
			d.scalar(boolean)
			d.defines()
		}
	}
	r.relation("array_int_element", element(false, false))
	r.relation("array_bool_element", element(false, true))
	r.relation("array_var_int_element", element(true, false))
	r.relation("array_var_bool_element", element(true, true))
	r.relation("leapfrog_element2d", func(d *draft) {
		height, width, firstRow, firstCol := d.between(0, 3), d.between(1, 3), d.firstIndex(), d.firstIndex()
		d.varInt(firstRow + d.between(0, height))
		d.varInt(firstCol + d.between(0, width-1))
		d.parInt(firstRow)
		d.parInt(firstCol)
		d.parInt(width)
		d.varInts(d.values(int(height*width), 0, 2))
		d.args[5].variable = d.chance(50)
		d.varInt(d.between(0, 2))
		d.defines()
	})
}
