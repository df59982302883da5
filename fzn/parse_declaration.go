package fzn

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/grammar"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/scan"
)

// A declaration is the left-hand side of a declaration item.
type declaration struct {
	name   []byte
	pos    Pos
	isVar  bool
	typ    Type
	domain Expr
}

func (p *parser) declare(item *grammar.Declaration) error {
	d, err := p.leftHandSide(item)
	if err != nil {
		return err
	}
	var value Expr
	if item.Value != 0 {
		if value, err = p.value(item.Value); err != nil {
			return err
		}
	}
	name := p.storeText(d.name)
	if item.IndexSet != 0 {
		err = p.declareArray(&d, p.token(item.IndexSet), value)
		if !p.model.isIntroduced(name) {
			p.model.arrays = append(p.model.arrays, namedArray{name, value})
		}
	} else {
		value, err = p.declareScalar(&d, name, value)
	}
	if err == nil && !p.symbols.define(name, value) {
		return p.declarationErrorf(&d, "is declared twice")
	}
	return err
}

func (p *parser) declarationErrorf(d *declaration, format string, args ...any) error {
	return p.model.Errorf(d.pos, "%s %s", scan.Excerpt(d.name), fmt.Sprintf(format, args...))
}

func (p *parser) leftHandSide(item *grammar.Declaration) (declaration, error) {
	name := p.token(item.Name)
	d := declaration{name: p.name(name), pos: name.pos, isVar: item.Type.Var, typ: TypeInt}
	switch {
	case item.Type.Bool:
		d.typ = TypeBool
	case item.Type.Float:
		d.typ = TypeFloat
	case item.Type.Set:
		d.typ = TypeSet
	}
	if item.Type.Domain == 0 {
		return d, nil
	}
	domain := p.token(item.Type.Domain)
	if d.domain = domain.value; d.domain.Kind() == KindFloatSet && d.typ == TypeInt {
		d.typ = TypeFloat
	} else if d.domain.Kind() != KindSet {
		return d, p.model.Errorf(domain.pos, "expected a range or a set of integers as the domain, found %s", p.describe(d.domain))
	}
	return d, nil
}

// declareScalar declares a parameter or variable, and returns what its name stands for.
func (p *parser) declareScalar(d *declaration, name, value Expr) (Expr, error) {
	switch assigned := value.Kind() != KindNone; {
	case p.notes.outputArray.Kind() != KindNone:
		return Expr{}, p.model.Errorf(p.notes.outputPos, "output_array on %s, which is not an array", scan.Excerpt(d.name))
	case !assigned && !d.isVar:
		return Expr{}, p.declarationErrorf(d, "is a parameter without a value; %s", mznAdvice)
	case assigned && !p.fits(d, value):
		return Expr{}, p.declarationErrorf(d, "is declared %s but is given %s", p.describeType(d), p.describe(value))
	}
	if d.isVar {
		value = p.addVar(Var{
			Domain: d.domain, Value: value, name: name, Pos: d.pos, Type: d.typ,
			Introduced: p.notes.introduced, Defined: p.notes.defined,
		})
	}
	if p.notes.outputVar {
		p.addOutput(d, nil, []Expr{value})
	}
	return value, nil
}

func (p *parser) addVar(v Var) Expr { return p.model.VarExpr(VarID(p.model.vars.Append(v))) }

// fits reports whether value may be assigned to d, or to an element of it. A
// variable outside its domain is no fault of the file: the model has no solution.
func (p *parser) fits(d *declaration, value Expr) bool {
	switch {
	case !d.isVar && value.Kind() == KindVar:
		return false
	case d.typ == TypeFloat && value.Kind() == KindInt:
		return true
	case !d.isVar && d.typ == TypeInt && d.domain.Kind() == KindSet:
		return p.surelyWithin(value, d.domain)
	default:
		return value.Type() == d.typ
	}
}

// surelyWithin reports whether a quick look shows e to be an integer in domain.
func (p *parser) surelyWithin(e, domain Expr) bool {
	allowed := p.model.Set(domain)
	if e.Kind() == KindInt {
		return allowed.Contains(e.Int())
	}
	if e.Type() != TypeInt || len(allowed) != 1 {
		return false
	}
	values, _ := p.model.Domain(e.Var())
	return len(values) > 0 && allowed[0].Lo <= values[0].Lo && values[len(values)-1].Hi <= allowed[0].Hi
}

func (p *parser) declareArray(d *declaration, indexSet *token, value Expr) error {
	length, err := p.arrayLength(indexSet)
	elems := p.model.Elems(value)
	switch {
	case err != nil:
		return err
	case value.Kind() == KindNone:
		return p.declarationErrorf(d, "is an array without a list of elements; %s", mznAdvice)
	case value.Kind() != KindArray:
		return p.declarationErrorf(d, "is declared an array but is given %s", p.describe(value))
	case len(elems) != length:
		return p.declarationErrorf(d, "is declared with %d elements but is given %d", length, len(elems))
	case p.notes.outputVar:
		return p.model.Errorf(p.notes.outputPos, "output_var on the array %s, which needs output_array", scan.Excerpt(d.name))
	}
	for i, e := range elems {
		if !p.fits(d, e) {
			return p.declarationErrorf(d, "is an array of %s but element %d is %s", p.describeType(d), i+1, p.describe(e))
		}
	}
	if d.isVar && d.domain.Kind() != KindNone {
		if err := p.restrictElements(d, elems); err != nil {
			return err
		}
	}
	if p.notes.outputArray.Kind() == KindNone {
		return nil
	}
	indexSets, err := p.outputShape(length)
	if err == nil {
		p.addOutput(d, indexSets, elems)
	}
	return err
}

// atArrayElements reports whether the item so far is "array [...] ... name ... =".
func (p *parser) atArrayElements() bool {
	return bytes.HasPrefix(p.shape, []byte{byte(scan.KeyArray), byte(scan.List)}) &&
		p.shape[len(p.shape)-1] == byte(scan.Equals) && slices.Contains(p.shape, byte(scan.Name))
}

// arrayElements reads the list of an array declaration, but no more of it than the index set has room for.
func (p *parser) arrayElements() (Expr, error) {
	length, err := p.arrayLength(&p.tokens[1])
	if err != nil {
		return Expr{}, err
	}
	base := len(p.stack)
	switch err := p.pushAtMost(length, scan.RightBracket, plain); {
	case errors.Is(err, errLongList):
		name := &p.tokens[slices.Index(p.shape, byte(scan.Name))]
		return Expr{}, p.declarationErrorf(&declaration{name: p.name(name), pos: name.pos}, "is declared with %d elements but is given more", length)
	case err != nil:
		return Expr{}, err
	}
	return p.pop(KindArray, base), nil
}

func (p *parser) arrayLength(indexSet *token) (int, error) {
	sets := p.model.Elems(indexSet.value)
	if len(sets) == 1 && sets[0].Kind() == KindSet {
		switch set := p.model.Set(sets[0]); {
		case len(set) == 0:
			return 0, nil
		case len(set) > 1 || set[0].Lo != 1:
		case set[0].Hi > maxArrayLength:
			return 0, p.model.Errorf(indexSet.pos, "the array is longer than the limit of %d elements", maxArrayLength)
		default:
			return int(set[0].Hi), nil
		}
	}
	return 0, p.model.Errorf(indexSet.pos, "an array's index set must be [1..n], not %s; %s", p.model.Format(indexSet.value), mznAdvice)
}

// restrictElements makes the domain in "array [1..n] of var 1..5" bind. Each
// element that might leave it is assigned to a new variable with that domain.
func (p *parser) restrictElements(d *declaration, elems []Expr) error {
	for i, e := range elems {
		if p.surelyWithin(e, d.domain) {
			continue
		}
		if p.model.NumVars() >= maxItems {
			return p.declarationErrorf(d, "takes the number of variables past the limit of %d", maxItems)
		}
		name := p.storeText(fmt.Appendf(nil, "%.80s[%d]", d.name, i+1))
		p.addVar(Var{Domain: d.domain, Value: e, name: name, Pos: d.pos, Type: d.typ, Introduced: true})
	}
	return nil
}

// outputShape returns the index sets of output_array, which must have room for exactly length elements.
func (p *parser) outputShape(length int) ([]Range, error) {
	var indexSets []Range
	size := 1.0 // exact up to any valid length, and beyond that it cannot wrap round
	for _, e := range p.model.Elems(p.notes.outputArray) {
		set := p.model.Set(e)
		switch {
		case e.Kind() != KindSet || len(set) > 1:
			return nil, p.model.Errorf(p.notes.outputPos, "an index set of output_array must be a range, not %s", p.describe(e))
		case len(set) == 0:
			indexSets, size = append(indexSets, Range{1, 0}), 0
		default:
			indexSets = append(indexSets, set[0])
			size = min(size*(float64(uint64(set[0].Hi-set[0].Lo))+1), maxArrayLength+1)
		}
	}
	if indexSets == nil || size != float64(length) {
		return nil, p.model.Errorf(p.notes.outputPos, "the index sets %s of output_array do not fit an array of %d elements",
			p.model.Format(p.notes.outputArray), length)
	}
	return indexSets, nil
}

func (p *parser) addOutput(d *declaration, indexSets []Range, elems []Expr) {
	for _, e := range elems {
		if e.Kind() == KindVar {
			p.model.Var(e.Var()).Output = true
		}
	}
	p.model.Outputs = append(p.model.Outputs, Output{Name: string(d.name), Type: d.typ, IndexSets: indexSets, Elems: elems})
}
