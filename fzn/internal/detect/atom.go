package detect

import (
	"encoding/binary"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

type atomID int32

// atom is a variable, or a total function of forms that is not linear. The
// constructors below simplify and normalise, and make each function only once,
// so most expressions that mean the same are the same form.
type atom struct {
	op     operator
	args   []form
	params []int64
	bounds fzn.Range
	domain fzn.Set // of a variable
	name   alias   // how the model's variables give its value; the sign is 0 if they do not
	price  int     // of its value where it has no name: see algebra.price
}

type operator uint8

const (
	opVariable   operator = iota
	opAtMostZero          // 1 if so, else 0
	opIsZero              // likewise
	opProduct
	opMaximum
	opElement    // an index from 1, taken as the nearest that exists, and then the cells
	opDistinct   // the number of different values
	opSymmetric  // the truth of a constraint of the kind params[0], on tuples of params[1] arguments in any order
	opRelabelled // a variable with the values params[0] and params[1] exchanged
)

func truthRange() fzn.Range { return fzn.Range{Lo: 0, Hi: 1} }

func truth(holds bool) form {
	if holds {
		return constant(1)
	}
	return constant(0)
}

func (a *algebra) newVariable(root normal.Var, domain fzn.Set) atomID {
	bounds := fzn.Range{Lo: a.checked(domain[0].Lo), Hi: a.checked(domain[len(domain)-1].Hi)}
	a.atoms = append(a.atoms, atom{bounds: bounds, domain: domain, name: alias{root: root, sign: 1}})
	return atomID(len(a.atoms) - 1)
}

func (a *algebra) intern(op operator, bounds fzn.Range, params []int64, args ...form) form {
	const lookupWork = 8
	key := binary.AppendUvarint(append(a.key[:0], byte(op)), uint64(len(params)))
	for _, p := range params {
		key = binary.AppendVarint(key, p)
	}
	for _, f := range args {
		key = f.appendKey(key)
	}
	a.key, a.work = key, a.work+lookupWork+len(args)
	id, known := a.interned[string(key)]
	if !known {
		id = atomID(len(a.atoms))
		a.interned[string(key)] = id
		price := priceless
		if op == opAtMostZero || op == opIsZero {
			price = a.price(args[0])
		}
		a.atoms = append(a.atoms, atom{op: op, args: slices.Clone(args), params: params, bounds: bounds, price: price})
	}
	return single(id)
}

// priceless is the price of what tests cannot express.
const priceless = 1 << 20

// price returns the number of terms in the tests that it takes to compare f with zero.
func (a *algebra) price(f form) (price int) {
	for _, t := range f.terms {
		if price++; a.atoms[t.atom].name.sign == 0 {
			price = min(price+a.atoms[t.atom].price, priceless)
		}
	}
	return price
}

// apply returns the function of an atom on other arguments, which it may reorder.
func (a *algebra) apply(id atomID, args []form) form {
	switch at := a.atoms[id]; at.op {
	case opAtMostZero:
		return a.atMostZero(args[0])
	case opIsZero:
		return a.isZero(args[0])
	case opProduct:
		return a.product(args[0], args[1])
	case opMaximum:
		return a.maximum(args)
	case opElement:
		return a.element(args[0], args[1:])
	case opDistinct:
		return a.distinct(args)
	default:
		return a.symmetric(at.params, args)
	}
}

func (a *algebra) atMostZero(f form) form {
	f, _ = reduced(f)
	switch r := a.bounds(f); {
	case r.Hi <= 0 || r.Lo > 0:
		return truth(r.Hi <= 0)
	case r == truthRange():
		return a.not(f)
	case f.terms[0].coef < 0:
		return a.not(a.intern(opAtMostZero, truthRange(), nil, a.not(f)))
	default:
		return a.intern(opAtMostZero, truthRange(), nil, f)
	}
}

func (a *algebra) isZero(f form) form {
	f, exact := reduced(f)
	if !f.isConstant() && f.terms[0].coef < 0 {
		f = a.scaled(-1, f)
	}
	switch r := a.bounds(f); {
	case !exact || r.Lo > 0 || r.Hi < 0:
		return truth(false)
	case r.Lo == r.Hi:
		return truth(true)
	case r == truthRange():
		return a.not(f)
	case r.Hi == r.Lo+1:
		return a.shifted(f, 1)
	}
	first := a.atoms[f.terms[0].atom]
	switch {
	case len(f.terms) == 1 && first.op == opVariable && !first.domain.Contains(-f.constant):
		return truth(false)
	case len(f.terms) == 1 && first.op == opRelabelled:
		return a.isZero(a.shifted(first.args[0], -exchanged(-f.constant, first.params)))
	case len(f.terms) == 2 && f.constant == 0 && f.terms[0].coef == -f.terms[1].coef:
		if xs, ok := a.unlabelled([]form{single(f.terms[0].atom), single(f.terms[1].atom)}); ok {
			return a.isZero(a.minus(xs[0], xs[1]))
		}
	}
	return a.intern(opIsZero, truthRange(), nil, f)
}

func (a *algebra) equals(f form, value int64) form { return a.isZero(a.shifted(f, -a.checked(value))) }

// member returns the truth of f being in a set.
func (a *algebra) member(f form, set fzn.Set) form {
	var inside []form
	for _, r := range set.Intersect(fzn.Set{a.bounds(f)}) {
		if r.Lo == r.Hi {
			inside = append(inside, a.equals(f, r.Lo))
		} else {
			inside = append(inside, a.minus(a.atMostZero(a.shifted(f, -r.Hi)), a.atMostZero(a.shifted(f, 1-r.Lo))))
		}
	}
	return a.atMostZero(a.not(a.sumOf(inside)))
}

func (a *algebra) product(f, g form) form {
	if compareForms(f, g) > 0 {
		f, g = g, f
	}
	switch {
	case f.isConstant():
		return a.scaled(f.constant, g)
	case g.isConstant():
		return a.scaled(g.constant, f)
	}
	r, s := a.bounds(f), a.bounds(g)
	bounds := hull(a.addRange(point(0), r.Lo, s), a.addRange(point(0), r.Hi, s))
	if sameForm(f, g) {
		bounds.Lo = max(bounds.Lo, 0)
	}
	return a.intern(opProduct, bounds, nil, f, g)
}

// maximum takes at least one form.
func (a *algebra) maximum(fs []form) form {
	slices.SortFunc(fs, compareForms)
	fs = slices.CompactFunc(fs, sameForm)
	floor, bounds := fs[0], a.bounds(fs[0]) // floor has the greatest lower bound
	for _, f := range fs[1:] {
		r := a.bounds(f)
		if bounds.Hi = max(bounds.Hi, r.Hi); r.Lo > bounds.Lo {
			floor, bounds.Lo = f, r.Lo
		}
	}
	fs = slices.DeleteFunc(fs, func(f form) bool { return !sameForm(f, floor) && a.bounds(f).Hi <= bounds.Lo })
	if len(fs) == 1 {
		return floor
	}
	if len(fs) == 2 && sameForm(fs[0], a.scaled(-1, fs[1])) { // an absolute value
		bounds.Lo = max(bounds.Lo, 0)
	}
	return a.intern(opMaximum, bounds, nil, fs...)
}

// element takes at least one cell.
func (a *algebra) element(index form, cells []form) form {
	r, n := a.bounds(index), int64(len(cells))
	reach := cells[min(max(r.Lo, 1), n)-1 : min(max(r.Hi, 1), n)]
	switch {
	case len(reach) == 1:
		return reach[0]
	case len(reach) == 2 && r.Hi == r.Lo+1 && reach[0].isConstant() && reach[1].isConstant():
		return a.plus(reach[0], reach[1].constant-reach[0].constant, a.shifted(index, -r.Lo))
	case len(index.terms) == 1 && index.terms[0].coef == 1 && 1 <= r.Lo && r.Hi <= n:
		if x := a.atoms[index.terms[0].atom]; x.op == opRelabelled {
			i, j := x.params[0]+index.constant-1, x.params[1]+index.constant-1
			cells = slices.Clone(cells)
			cells[i], cells[j] = cells[j], cells[i]
			return a.element(a.shifted(x.args[0], index.constant), cells)
		}
	}
	bounds := a.bounds(reach[0])
	for _, cell := range reach[1:] {
		bounds = hull(bounds, a.bounds(cell))
	}
	return a.intern(opElement, bounds, nil, append([]form{index}, cells...)...)
}

func (a *algebra) distinct(fs []form) form {
	if xs, ok := a.unlabelled(fs); ok {
		fs = xs
	}
	slices.SortFunc(fs, compareForms)
	if len(fs) <= 1 {
		return constant(int64(len(fs)))
	}
	return a.intern(opDistinct, fzn.Range{Lo: 1, Hi: int64(len(fs))}, nil, fs...)
}

func (a *algebra) symmetric(params []int64, args []form) form {
	tuples := slices.Collect(slices.Chunk(args, int(params[1])))
	slices.SortFunc(tuples, func(p, q []form) int { return slices.CompareFunc(p, q, compareForms) })
	return a.intern(opSymmetric, truthRange(), params, slices.Concat(tuples...)...)
}

// relabelled returns a variable with two values of its domain exchanged.
func (a *algebra) relabelled(x atomID, v, w int64) form {
	if domain := a.atoms[x].domain; size(domain) > 2 {
		return a.intern(opRelabelled, a.atoms[x].bounds, []int64{v, w}, single(x))
	}
	return a.minus(constant(v+w), single(x))
}

func exchanged(value int64, pair []int64) int64 {
	if value == pair[0] || value == pair[1] {
		return pair[0] + pair[1] - value
	}
	return value
}

// unlabelled undoes an exchange of values on all of some forms, which keeps
// equal ones equal and others apart. It fails unless each is a constant or a
// variable under that exchange.
func (a *algebra) unlabelled(fs []form) ([]form, bool) {
	var pair []int64
	for _, f := range fs {
		if f.isConstant() {
			continue
		}
		x := &a.atoms[f.terms[0].atom]
		if x.op != opRelabelled || !sameForm(f, single(f.terms[0].atom)) || pair != nil && !slices.Equal(pair, x.params) {
			return nil, false
		}
		pair = x.params
	}
	if pair == nil {
		return nil, false
	}
	xs := make([]form, len(fs))
	for i, f := range fs {
		if f.isConstant() {
			xs[i] = constant(exchanged(f.constant, pair))
		} else {
			xs[i] = a.atoms[f.terms[0].atom].args[0]
		}
	}
	return xs, true
}

// size returns the number of values in a set, or largest if there are more.
func size(set fzn.Set) (n int64) {
	for _, r := range set {
		n = min(n+r.Hi-r.Lo+1, largest)
	}
	return n
}
