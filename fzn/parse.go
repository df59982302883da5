package fzn

import (
	"context"
	"io"
	"math"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/grammar"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/scan"
)

// Parse reads a FlatZinc file from r, one item at a time. The name appears in
// errors. If ctx ends first, Parse returns the error of ctx; every other error
// is an *Error.
func Parse(ctx context.Context, name string, r io.Reader) (*Model, error) {
	p := &parser{
		model:      &Model{File: name},
		in:         scan.New(ctx, r),
		grammar:    grammar.NewParser(),
		predicates: map[string]PredicateID{},
		atoms:      map[string]Expr{},
		unknown:    map[string]bool{},
	}
	p.symbols.init(p.model)
	opensWithBrace := p.in.Kind == scan.LeftBrace
	if err := p.file(); err != nil {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		return nil, p.withAdvice(err, opensWithBrace)
	}
	return p.model, nil
}

// A parser builds a Model. It takes each item through three steps: fold reads
// its tokens and expressions, the grammar gives them their roles, and declare,
// constrain or solve adds the item to the model.
type parser struct {
	model   *Model
	in      *scan.Scanner
	grammar *grammar.Parser

	symbols    symbolTable
	predicates map[string]PredicateID
	atoms      map[string]Expr // the names of annotations, as calls without arguments
	unknown    map[string]bool // the names in model.UnknownAnnotations
	solved     bool            // the solve item has been read

	// The current item.
	shape  grammar.Shape
	tokens []token
	names  []byte // the text of its names
	notes  notes

	stack   []Expr  // elements of the lists that are still open
	ranges  []Range // of the set that is being read
	depth   int     // how many lists are open
	discard bool    // the expression is read for its syntax only, and not stored
}

// A token is a token of the item grammar.
type token struct {
	value    Expr // of a Value or List; the arguments of a Call
	pos      Pos
	from, to int // the text of a Name, or the name of a Call, is names[from:to]
}

func (p *parser) token(slot grammar.Slot) *token { return &p.tokens[slot-1] }
func (p *parser) name(t *token) []byte           { return p.names[t.from:t.to] }

// pos returns the place of the scanner's token.
func (p *parser) pos() Pos {
	return Pos{Line: int32(min(p.in.Line, math.MaxInt32)), Column: int32(min(p.in.Column, math.MaxInt32))}
}

func (p *parser) file() error {
	items := 0
	for ; p.in.Kind != scan.End; items++ {
		if items == maxItems {
			return p.model.Errorf(p.pos(), "the file has more items than the limit of %d", maxItems)
		}
		if err := p.item(); err != nil {
			return err
		}
	}
	switch {
	case items == 0:
		return p.model.Errorf(p.pos(), "the file has no items; FlatZinc needs at least a solve item")
	case !p.solved:
		return p.model.Errorf(p.pos(), "the file ends without a solve item; it may be truncated")
	}
	return nil
}

func (p *parser) item() error {
	if err := p.fold(); err != nil {
		return p.earliest(err)
	}
	item := p.grammar.Parse(p.shape)
	switch start := p.tokens[0].pos; {
	case item == nil:
		return p.misplaced(p.grammar.ValidPrefix(p.shape))
	case p.solved && item.Solve != nil:
		return p.model.Errorf(start, "a second solve item; the first is on line %d", p.model.Solve.Pos.Line)
	case p.solved:
		return p.model.Errorf(start, "an item after the solve item on line %d, which must come last", p.model.Solve.Pos.Line)
	case item.Constraint != nil && p.token(item.Constraint.Call).value.Kind() == KindCall:
		return p.liftMove(p.token(item.Constraint.Call))
	case item.Constraint != nil:
		p.constrain(item.Constraint)
	case item.Declaration != nil:
		return p.declare(item.Declaration)
	case item.Solve != nil:
		return p.solve(item.Solve)
	}
	return nil
}

// fold reads an item up to its semicolon, making one token of each expression.
func (p *parser) fold() error {
	p.shape, p.tokens, p.names = p.shape[:0], p.tokens[:0], p.names[:0]
	p.notes = notes{defines: NoVar}
	for len(p.shape) < maxItemTokens {
		t := token{pos: p.pos()}
		kind, err := p.foldToken(&t)
		if kind != scan.Invalid {
			p.shape, p.tokens = append(p.shape, byte(kind)), append(p.tokens, t)
		}
		if err != nil || kind == scan.Semicolon {
			return err
		}
	}
	return p.model.Errorf(p.tokens[0].pos, "the item has more parts than the limit of %d", maxItemTokens)
}

// foldToken reads one token of the item grammar. It returns the kind even of a
// faulty expression, and Invalid only where no token starts.
func (p *parser) foldToken(t *token) (kind scan.Kind, err error) {
	if kind = p.in.Kind; kind == scan.Name {
		kind = scan.Keyword(p.in.Text())
	}
	switch kind {
	case scan.Invalid, scan.End:
		return scan.Invalid, p.unexpected(p.expected(len(p.shape)))
	case scan.Name:
		return p.foldName(t)
	case scan.DoubleColon:
		return scan.Annotations, p.annotations()
	case scan.Value, scan.Int, scan.Float, scan.String, scan.LeftBrace:
		t.value, err = p.expr(plain)
		return scan.Value, err
	case scan.LeftBracket:
		if p.atArrayElements() {
			t.value, err = p.arrayElements()
			return scan.List, err
		}
		if !p.inItem(scan.KeyPredicate) {
			t.value, err = p.expr(plain)
			return scan.List, err
		}
	}
	p.in.Next()
	return kind, nil
}

// foldName reads a name, a call or an array access.
func (p *parser) foldName(t *token) (kind scan.Kind, err error) {
	t.from = len(p.names)
	p.names = append(p.names, p.in.Text()...)
	t.to = len(p.names)
	p.in.Next()
	switch {
	case p.inItem(scan.KeyPredicate):
	case p.in.Kind == scan.LeftParen && string(p.name(t)) == guardedMove:
		t.value, err = p.call(p.atom(p.name(t)))
		return scan.Call, err
	case p.in.Kind == scan.LeftParen:
		t.value, err = p.list(KindArray, len(p.stack), scan.RightParen, plain)
		return scan.Call, err
	case p.in.Kind == scan.LeftBracket:
		t.value, err = p.reference(p.name(t), t.pos)
		return scan.Value, err
	}
	return scan.Name, nil
}

// inItem reports whether the current item starts with the given keyword.
func (p *parser) inItem(keyword scan.Kind) bool {
	return len(p.shape) > 0 && p.shape[0] == byte(keyword)
}

// value returns what the Name, Value or List in slot stands for.
func (p *parser) value(slot grammar.Slot) (Expr, error) {
	t := p.token(slot)
	if t.value.Kind() != KindNone {
		return t.value, nil
	}
	return p.resolve(p.name(t), t.pos)
}

func (p *parser) constrain(item *grammar.Constraint) {
	call := p.token(item.Call)
	id, known := p.predicates[string(p.name(call))]
	if !known {
		name := string(p.name(call))
		id = PredicateID(len(p.model.Predicates))
		p.predicates[name] = id
		p.model.Predicates = append(p.model.Predicates, name)
	}
	p.model.constraints.Append(Constraint{
		args: call.value, name: p.notes.name, Pos: call.pos,
		Predicate: id, Defines: p.notes.defines, Consistency: p.notes.consistency,
	})
}

func (p *parser) solve(item *grammar.Solve) (err error) {
	p.solved = true
	solve := &p.model.Solve
	solve.Pos = p.tokens[0].pos
	if item.Satisfy {
		return nil
	}
	solve.Goal = Minimize
	if item.Maximize {
		solve.Goal = Maximize
	}
	if solve.Objective, err = p.value(item.Objective); err != nil {
		return err
	}
	if t := solve.Objective.Type(); t != TypeInt && t != TypeFloat {
		return p.model.Errorf(p.token(item.Objective).pos, "the objective must be an int or a float, not %s", p.describe(solve.Objective))
	}
	return nil
}
