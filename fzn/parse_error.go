package fzn

import (
	"errors"
	"path/filepath"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/scan"
)

const (
	mznAdvice  = "if this is a MiniZinc model, run it with: minizinc --solver leapfrog MODEL.mzn"
	jsonAdvice = "this looks like JSON, but only FlatZinc text is read; make that with: minizinc -c --solver leapfrog MODEL.mzn"
)

// unexpected reports that the scanner's token is not the one wanted.
func (p *parser) unexpected(wanted string) error {
	switch p.in.Kind {
	case scan.Invalid:
		if c, ok := errors.AsType[scan.CharacterError](p.in.Err); ok && strings.ContainsRune(`+-*/\<>!^`, rune(c)) {
			return p.model.Errorf(p.pos(), "%v; %s", c, mznAdvice)
		}
		return p.model.Errorf(p.pos(), "%v", p.in.Err)
	case scan.End:
		return p.model.Errorf(p.pos(), "the file ends in the middle of an item (expected %s); it may be truncated", wanted)
	default:
		return p.model.Errorf(p.pos(), "expected %s, found %s", wanted, scan.Excerpt(p.in.Text()))
	}
}

// earliest returns the first fault of an item whose folding stopped at err. A
// token out of place comes first: after a lost semicolon, say, err is only a consequence.
func (p *parser) earliest(err error) error {
	if valid := p.grammar.ValidPrefix(p.shape); valid < len(p.shape) {
		return p.misplaced(valid)
	}
	return err
}

// misplaced reports that the grammar has no place for token i of the item.
func (p *parser) misplaced(i int) error {
	t, kind := &p.tokens[i], scan.Kind(p.shape[i])
	found := describeKind(kind)
	if t.from < t.to {
		found = scan.Excerpt(p.name(t))
	} else if t.value.Kind() != KindNone {
		found = p.model.Format(t.value)
	}
	cause := "expected " + p.expected(i) + ", found " + found
	if kind == scan.Name {
		cause += "; " + mznAdvice // include, enum, output, or a name as a domain
	}
	return p.model.Errorf(t.pos, "%s", cause)
}

// expected lists what may follow the first n tokens of the item.
func (p *parser) expected(n int) string {
	if n == 0 {
		return "a declaration, a constraint or a solve item"
	}
	var options []string
	for _, kind := range p.grammar.Expected(p.shape[:n]) {
		options = append(options, describeKind(kind))
	}
	if last := len(options) - 1; last > 0 {
		return strings.Join(options[:last], ", ") + " or " + options[last]
	}
	return strings.Join(options, "")
}

func describeKind(kind scan.Kind) string {
	switch kind {
	case scan.Name:
		return "a name"
	case scan.Value:
		return "a literal"
	case scan.List:
		return "a list in brackets"
	case scan.Call:
		return "a call such as int_le(x, y)"
	case scan.Annotations:
		return "an annotation"
	default:
		return scan.Excerpt(kind.String())
	}
}

// withAdvice tells the user what to do if the file seems not to be FlatZinc text at all.
func (p *parser) withAdvice(err error, opensWithBrace bool) error {
	fault, ok := errors.AsType[*Error](err)
	switch {
	case !ok:
	case opensWithBrace && p.depth > 0 && len(p.shape) == 1:
		fault.Cause = jsonAdvice
	case strings.EqualFold(filepath.Ext(fault.File), ".mzn") && !strings.HasSuffix(fault.Cause, mznAdvice):
		fault.Cause += "; " + mznAdvice
	}
	return err
}

// describe names a value and its type.
func (p *parser) describe(e Expr) string {
	switch {
	case e.Kind() == KindVar:
		return "the var " + e.Type().String() + " " + scan.Excerpt(p.model.VarName(e.Var()))
	case e.Type() != TypeNone:
		return "the " + e.Type().String() + " " + p.model.Format(e)
	default:
		return p.model.Format(e)
	}
}

func (p *parser) describeType(d *declaration) string {
	switch {
	case d.isVar:
		return "var " + d.typ.String()
	case d.typ == TypeInt && d.domain.Kind() == KindSet:
		return p.model.Format(d.domain)
	default:
		return d.typ.String()
	}
}
