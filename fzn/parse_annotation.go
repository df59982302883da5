package fzn

import (
	"bytes"
	"strconv"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/scan"
)

// notes is what the annotations of a declaration or constraint have said.
type notes struct {
	outputVar, introduced, defined bool
	outputArray                    Expr // the index sets
	outputPos                      Pos  // of output_var or output_array

	defines     VarID
	consistency Consistency
	name        Expr
}

// annotations reads a run of annotations. The solve item keeps all of its own;
// other items keep only notes.
func (p *parser) annotations() error {
	for p.in.Kind == scan.DoubleColon {
		if p.in.Next(); p.in.Kind != scan.Name {
			return p.unexpected("an annotation")
		}
		read := p.note
		if p.inItem(scan.KeySolve) {
			read = p.solveAnnotation
		}
		if err := read(); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) solveAnnotation() (err error) {
	e := p.atom(p.in.Text())
	if p.in.Next(); p.in.Kind == scan.LeftParen {
		e, err = p.call(e)
	}
	p.model.Solve.Annotations = append(p.model.Solve.Annotations, e)
	return err
}

// atom returns the annotation of the given name that has no arguments.
func (p *parser) atom(name []byte) Expr {
	e, known := p.atoms[string(name)]
	if !known {
		e = storedExpr(KindCall, &p.model.exprs, []Expr{p.storeText(name)})
		p.atoms[string(name)] = e
	}
	return e
}

// call reads the arguments of the annotation that atom names.
func (p *parser) call(atom Expr) (Expr, error) {
	p.stack = append(p.stack, p.model.exprs.Slice(atom.ref(), 1)[0])
	return p.list(KindCall, len(p.stack)-1, scan.RightParen, inAnnotation)
}

// unshaped returns the elements of a call such as array1d(0..1, [x, y]), which
// is how MiniZinc writes an array with other index sets inside an annotation.
func (p *parser) unshaped(call Expr) Expr {
	parts := p.model.exprs.Slice(call.ref(), call.length())
	dimensions := len(parts) - 2
	if dimensions < 1 || parts[len(parts)-1].Kind() != KindArray || parts[1].Kind() != KindSet {
		return call
	}
	if p.model.Text(parts[0]) != "array"+strconv.Itoa(dimensions)+"d" {
		return call
	}
	return parts[len(parts)-1]
}

// note reads one annotation of a declaration or constraint into p.notes.
func (p *parser) note() (err error) {
	n := &p.notes
	switch name := p.in.Text(); string(name) {
	case "var_is_introduced":
		n.introduced = true
	case "is_defined_var":
		n.defined = true
	case "output_var":
		n.outputVar, n.outputPos = true, p.pos()
	case "domain", "domain_propagation":
		n.consistency = ConsistencyDomain
	case "bounds", "bounds_propagation", "boundsZ", "boundsR", "boundsD":
		n.consistency = ConsistencyBounds
	case "value_propagation":
		n.consistency = ConsistencyValue
	case "defines_var":
		e, err := p.noteArgument(false)
		if e.Kind() == KindVar {
			n.defines = e.Var()
		}
		return err
	case "mzn_constraint_name":
		n.name, err = p.noteArgument(false)
		return err
	case "output_array":
		n.outputPos = p.pos()
		if n.outputArray, err = p.noteArgument(false); err == nil && n.outputArray.Kind() != KindArray {
			err = p.model.Errorf(n.outputPos, "output_array takes a list of index sets, as in output_array([1..3])")
		}
		return err
	default:
		if !isInertStandardAnnotation(name) && !p.unknown[string(name)] && !p.inItem(scan.KeyPredicate) {
			p.unknown[string(name)] = true
			p.model.UnknownAnnotations = append(p.model.UnknownAnnotations, Mention{string(name), p.pos()})
		}
	}
	_, err = p.noteArgument(true)
	return err
}

// noteArgument reads an annotation from its name on, and returns its argument if it has just one.
func (p *parser) noteArgument(discard bool) (argument Expr, err error) {
	if p.in.Next(); p.in.Kind != scan.LeftParen {
		return Expr{}, nil
	}
	base := len(p.stack)
	p.discard = discard
	if err = p.push(scan.RightParen, inAnnotation); len(p.stack) == base+1 {
		argument = p.stack[base]
	}
	p.stack, p.discard = p.stack[:base], false
	return argument, err
}

// isInertStandardAnnotation reports whether MiniZinc defines the annotation for
// its own use, so that a solver may ignore it in silence.
func isInertStandardAnnotation(name []byte) bool {
	switch string(name) {
	case "ctx_pos", "ctx_neg", "ctx_mix", "ctx_root",
		"add_to_output", "annotated_expression", "array_check_form", "cache_result", "computed_domain",
		"constraint_name", "doc_comment", "domain_change_constraint", "empty_annotation",
		"expression_name", "expression_name_dbg", "is_reverse_map", "maybe_partial",
		"no_cse", "no_output", "output", "output_only",
		"promise_commutative", "promise_ctx_antitone", "promise_ctx_monotone", "promise_total":
		return true
	default:
		return bytes.HasPrefix(name, []byte("mzn_"))
	}
}
