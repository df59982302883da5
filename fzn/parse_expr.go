package fzn

import (
	"errors"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/arena"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/scan"
)

// Expressions are nearly all of a file's text, so they are read by recursive
// descent, straight from the scanner into the model:
//
//	expr = number | set { "union" set } | "true" | "false" | string
//	     | name [ "[" int "]" ] | "[" exprs "]"
//	set  = number ".." number | "{" numbers "}"
//
// Annotations add calls, and what MiniZinc copies into them from the model:
//
//	     | name [ "(" exprs ")" ] | "[|" exprs { "|" exprs } "|]" | "<>"

// A dialect says where an expression stands.
type dialect bool

const (
	plain        dialect = false
	inAnnotation dialect = true
)

func (p *parser) expr(where dialect) (Expr, error) {
	switch p.in.Kind {
	case scan.Name:
		return p.named(where)
	case scan.Int, scan.Float, scan.LeftBrace:
		return p.numberOrSet()
	case scan.LeftBracket:
		return p.list(KindArray, len(p.stack), scan.RightBracket, where)
	case scan.String:
		var e Expr
		if !p.discard {
			e = p.storeText(p.in.Unquoted())
		}
		p.in.Next()
		return e, nil
	case scan.Absent:
		if where == inAnnotation {
			e := p.atom(p.in.Text())
			p.in.Next()
			return e, nil
		}
	}
	return Expr{}, p.unexpected("an expression")
}

// named reads an expression that starts with a name.
func (p *parser) named(where dialect) (Expr, error) {
	switch text := p.in.Text(); string(text) {
	case "true", "false":
		e := BoolExpr(text[0] == 't')
		p.in.Next()
		return e, nil
	case "infinity":
		return p.numberOrSet()
	}
	pos, from := p.pos(), len(p.names)
	p.names = append(p.names, p.in.Text()...)
	name := p.names[from:]
	p.names = p.names[:from] // name stays intact until the next name is read
	p.in.Next()

	switch call := p.in.Kind == scan.LeftParen; {
	case call && where == plain:
		return Expr{}, p.model.Errorf(pos, "%s is called inside an expression; %s", scan.Excerpt(name), mznAdvice)
	case call:
		e, err := p.call(p.atom(name))
		return p.unshaped(e), err
	case where == inAnnotation && p.in.Kind != scan.LeftBracket:
		if e, declared := p.symbols.lookup(name); declared {
			return e, nil
		}
		return p.atom(name), nil
	default:
		return p.reference(name, pos)
	}
}

func (p *parser) resolve(name []byte, pos Pos) (Expr, error) {
	e, declared := p.symbols.lookup(name)
	switch {
	case declared:
		return e, nil
	case p.in.Kind == scan.End && p.depth > 0:
		return Expr{}, p.unexpected("the rest of the list") // the name itself may be cut short
	default:
		return Expr{}, p.model.Errorf(pos, "undefined identifier %s", scan.Excerpt(name))
	}
}

// reference resolves a name that has been read, with the index that may follow it.
func (p *parser) reference(name []byte, pos Pos) (Expr, error) {
	e, err := p.resolve(name, pos)
	if err != nil || p.in.Kind != scan.LeftBracket {
		return e, err
	}
	if e.Kind() != KindArray {
		return Expr{}, p.model.Errorf(pos, "%s is not an array", scan.Excerpt(name))
	}
	p.in.Next()
	index := IntExpr(p.in.Int)
	if p.in.Kind == scan.Name {
		index, _ = p.symbols.lookup(p.in.Text())
	} else if p.in.Kind != scan.Int {
		index = Expr{}
	}
	if index.Kind() != KindInt {
		return Expr{}, p.unexpected("a constant index")
	}
	elems := p.model.Elems(e)
	if index.Int() < 1 || index.Int() > int64(len(elems)) {
		return Expr{}, p.model.Errorf(p.pos(), "index %d is outside the index set 1..%d of %s", index.Int(), len(elems), scan.Excerpt(name))
	}
	if p.in.Next(); p.in.Kind != scan.RightBracket {
		return Expr{}, p.unexpected(`"]"`)
	}
	p.in.Next()
	return elems[index.Int()-1], nil
}

// list reads a bracketed list, and stores it after whatever is on the stack from base up.
func (p *parser) list(kind Kind, base int, closer scan.Kind, where dialect) (Expr, error) {
	if err := p.push(closer, where); err != nil {
		return Expr{}, err
	}
	return p.pop(kind, base), nil
}

// push reads a bracketed list onto the stack.
func (p *parser) push(closer scan.Kind, where dialect) error {
	err := p.pushAtMost(maxArrayLength, closer, where)
	if errors.Is(err, errLongList) {
		return p.model.Errorf(p.pos(), "the list is longer than the limit of %d elements", maxArrayLength)
	}
	return err
}

var errLongList = errors.New("the list is too long")

// pushAtMost stops with errLongList at the first element that is one too many.
func (p *parser) pushAtMost(most int, closer scan.Kind, where dialect) error {
	if p.depth++; p.depth > maxNesting {
		return p.model.Errorf(p.pos(), "lists are nested deeper than the limit of %d", maxNesting)
	}
	p.in.Next()
	matrix := p.in.Kind == scan.Bar && where == inAnnotation // read as one flat array
	base := len(p.stack)
	var start backlog
	for n := 0; ; n++ {
		for matrix && p.in.Kind == scan.Bar {
			p.in.Next()
		}
		if p.in.Kind == closer {
			break
		}
		if n == most && p.in.Kind != scan.End && p.in.Kind != scan.Invalid {
			return errLongList
		}
		if len(p.stack)-base == backlogBlock {
			start.add(p.stack[base:])
			p.stack = p.stack[:base]
		}
		e, err := p.expr(where)
		if err != nil {
			return err
		}
		p.stack = append(p.stack, e)
		if p.in.Kind == scan.Comma {
			p.in.Next()
		} else if p.in.Kind != closer && (!matrix || p.in.Kind != scan.Bar) {
			return p.unexpected(`"," or ` + scan.Excerpt(closer.String()))
		}
	}
	if start.length > 0 {
		p.stack = start.insertInto(p.stack, base)
	}
	p.in.Next()
	p.depth--
	return nil
}

// pop moves the stack from base up into the model.
func (p *parser) pop(kind Kind, base int) Expr {
	elems := p.stack[base:]
	p.stack = p.stack[:base]
	if p.discard {
		return Expr{}
	}
	return storedExpr(kind, &p.model.exprs, elems)
}

func (p *parser) storeText(text []byte) Expr { return storedExpr(KindString, &p.model.text, text) }

func storedExpr[T any](kind Kind, slab *arena.Slab[T], values []T) Expr {
	ref := slab.Add(values)
	return Expr{head: uint32(len(values))<<kindBits | uint32(kind), lo: ref.Chunk, hi: ref.Offset}
}
