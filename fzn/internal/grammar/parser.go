package grammar

import (
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/scan"
)

// A Shape is the kinds of an item's tokens, one scan.Kind to a byte.
type Shape []byte

// A Parser parses shapes and remembers the results.
type Parser struct {
	grammar *participle.Parser[Item]
	parsed  map[string]*Item
}

// NewParser returns a Parser.
func NewParser() *Parser {
	return &Parser{
		// Without lookahead the parser never backtracks, so it stops at the first wrong token.
		grammar: participle.MustBuild[Item](participle.Lexer(shapeDefinition{}), participle.UseLookahead(0)),
		parsed:  map[string]*Item{},
	}
}

// Parse returns the tree of an item, which callers share, or nil if shape is not an item.
func (p *Parser) Parse(shape Shape) *Item {
	item, known := p.parsed[string(shape)]
	if !known {
		var err error
		if item, err = p.grammar.ParseBytes("", shape); err != nil {
			return nil
		}
		p.parsed[string(shape)] = item
	}
	return item
}

// ValidPrefix returns how many of the first tokens of shape could start an item.
func (p *Parser) ValidPrefix(shape Shape) int {
	_, err := p.grammar.ParseBytes("", shape)
	if fault, ok := errors.AsType[participle.Error](err); ok {
		return fault.Position().Offset
	}
	return len(shape)
}

// Expected returns the kinds of token that can follow a valid prefix.
func (p *Parser) Expected(prefix Shape) []scan.Kind {
	var kinds []scan.Kind
	for kind := scan.Name; kind < scan.NumKinds; kind++ {
		if p.ValidPrefix(append(slices.Clip(prefix), byte(kind))) > len(prefix) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// shapeDefinition is the lexer.Definition whose input is a Shape.
type shapeDefinition struct{}

func (shapeDefinition) Symbols() map[string]lexer.TokenType {
	symbols := map[string]lexer.TokenType{"EOF": lexer.EOF}
	for kind := scan.Name; kind <= scan.Annotations; kind++ {
		symbols[kind.String()] = lexer.TokenType(kind)
	}
	return symbols
}

func (shapeDefinition) Lex(_ string, r io.Reader) (lexer.Lexer, error) {
	shape, err := io.ReadAll(r)
	return &shapeLexer{shape: shape}, err
}

type shapeLexer struct {
	shape Shape
	next  int
}

// Next spells keywords and punctuation, which the grammar matches by value. The
// value of any other token is its Slot, which the grammar captures.
func (l *shapeLexer) Next() (lexer.Token, error) {
	pos := lexer.Position{Offset: l.next}
	if l.next == len(l.shape) {
		return lexer.EOFToken(pos), nil
	}
	kind := scan.Kind(l.shape[l.next])
	l.next++
	value := kind.String()
	if kind <= scan.Annotations {
		value = strconv.Itoa(l.next)
	}
	return lexer.Token{Type: lexer.TokenType(kind), Value: value, Pos: pos}, nil
}
