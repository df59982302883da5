// Package scan splits a stream of FlatZinc text into tokens, without allocating.
package scan

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode"
	"unicode/utf8"
)

const (
	// MaxTokenBytes bounds one name, number or string.
	MaxTokenBytes = 1 << 24

	// readSize is also how much text is scanned between looks at the context.
	readSize = 1 << 16
)

// A CharacterError reports a character that starts no FlatZinc token.
type CharacterError byte

func (e CharacterError) Error() string { return fmt.Sprintf("unexpected character %q", rune(e)) }

// A Scanner holds the current token of its input; Next moves on.
type Scanner struct {
	Kind         Kind
	Line, Column int     // where the token starts; columns count characters
	Int          int64   // the value of an Int
	Float        float64 // the value of a Float
	Err          error   // the cause of an Invalid, after which the scanner stays put

	source     io.Reader // nil once exhausted
	buf        []byte    // a window on the input
	start, end int       // the current token is buf[start:end]
	line       int
	lineStart  int    // buf[i] is in column i - lineStart + 1
	unquoted   []byte // the value of a String
}

// New returns a scanner at the first token of r. Once ctx ends, the scanner
// soon fails with the error of ctx.
func New(ctx context.Context, r io.Reader) *Scanner {
	s := &Scanner{Line: 1, Column: 1, line: 1}
	var err error
	if s.source, err = decode(interruptible{ctx, r}); err != nil {
		s.failToRead(err)
	}
	s.Next()
	return s
}

// Text returns the token as written. It is valid until Next.
func (s *Scanner) Text() []byte { return s.buf[s.start:s.end] }

// Unquoted returns the value of a String, in UTF-8. It is valid until Next.
func (s *Scanner) Unquoted() []byte { return s.unquoted }

// Next moves to the next token.
func (s *Scanner) Next() {
	if s.Err != nil {
		return
	}
	s.start = s.end
	c := s.at(0)
	if c <= ' ' || c == '%' || c == '/' || c >= utf8.RuneSelf {
		c = s.skipBlanks()
	}
	s.Line, s.Column = s.line, s.start-s.lineStart+1
	kind, length := s.token(c)
	s.Kind, s.end = kind, s.start+length
	if s.Err != nil {
		s.Kind = Invalid
	}
}

// token recognises the token that starts with c.
func (s *Scanner) token(c byte) (kind Kind, length int) {
	switch c {
	case ',':
		return Comma, 1
	case ';':
		return Semicolon, 1
	case '=':
		return Equals, 1
	case '(':
		return LeftParen, 1
	case ')':
		return RightParen, 1
	case '[':
		return LeftBracket, 1
	case ']':
		return RightBracket, 1
	case '{':
		return LeftBrace, 1
	case '}':
		return RightBrace, 1
	case '|':
		return Bar, 1
	case '<':
		if s.at(1) == '>' {
			return Absent, 2
		}
	case ':':
		if s.at(1) == ':' {
			return DoubleColon, 2
		}
		return Colon, 1
	case '.':
		if s.at(1) == '.' {
			return DotDot, 2
		}
	case '-', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		return s.number()
	case '"':
		return String, s.string()
	case '\'':
		return Name, s.quoted('\'', "name")
	}
	if s.exhausted(0) {
		return End, 0
	}
	if length = s.word(0); length == 0 {
		s.fail(CharacterError(c))
	}
	return Name, length
}

// word returns the offset at which the name characters from offset i end.
func (s *Scanner) word(i int) int {
	from := i
	var seen byte
	for more := true; more; more = s.start+i == len(s.buf) && s.fill() {
		for _, c := range s.buf[s.start+i:] {
			if nameBytes[c] == '.' {
				break
			}
			seen |= c
			i++
		}
	}
	if seen >= utf8.RuneSelf {
		if blank := bytes.IndexFunc(s.buf[s.start+from:s.start+i], isBlank); blank >= 0 {
			i = from + blank
		}
		s.countCharacters(i)
	}
	return i
}

// nameBytes has a dot for each byte that cannot be part of a name.
const nameBytes = "................................" +
	"................0123456789......" +
	".ABCDEFGHIJKLMNOPQRSTUVWXYZ...._" +
	".abcdefghijklmnopqrstuvwxyz....." +
	"++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++" +
	"++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++"

// countCharacters keeps later columns right after a token of the given length
// that may hold characters of several bytes.
func (s *Scanner) countCharacters(length int) {
	s.lineStart += length - utf8.RuneCount(s.buf[s.start:][:length])
}

// skipBlanks passes white space and comments, and returns the byte after them.
func (s *Scanner) skipBlanks() byte {
	for {
		switch c := s.at(0); {
		case c == ' ' || c == '\t' || c == '\f':
			s.start++
		case c == '\n' || c == '\r':
			s.skipByte()
		case c == '%':
			for c != '\n' && c != '\r' && !s.exhausted(0) {
				s.start++
				c = s.at(0)
			}
		case c == '/' && s.at(1) == '*':
			s.skipBlockComment()
		case c < utf8.RuneSelf || !s.skipWideBlank():
			return c
		}
	}
}

// isBlank accepts what text gains, unseen, when it is pasted from a web page or
// joined from several files: no-break and other spaces, and byte-order marks.
func isBlank(c rune) bool { return unicode.IsSpace(c) || c == '\u200b' || c == '\ufeff' }

// skipWideBlank passes a blank of several bytes if one comes next, and reports whether it did.
func (s *Scanner) skipWideBlank() bool {
	c, size := utf8.DecodeRune([]byte{s.at(0), s.at(1), s.at(2)})
	if !isBlank(c) {
		return false
	}
	s.countCharacters(size)
	s.start += size
	return true
}

func (s *Scanner) skipBlockComment() {
	line := s.line
	s.start += len("/*")
	for s.at(0) != '*' || s.at(1) != '/' {
		if s.exhausted(0) {
			s.fail(fmt.Errorf("the comment that starts on line %d never ends", line))
			return
		}
		s.skipByte()
	}
	s.start += len("*/")
}

// skipByte passes one byte and counts lines, which end in LF, CRLF or CR.
func (s *Scanner) skipByte() {
	c := s.buf[s.start]
	s.start++
	if c == '\n' || c == '\r' && s.at(0) != '\n' {
		s.line++
		s.lineStart = s.start
	}
}

// at returns the byte at offset i from the token's start, or 0 past the input.
func (s *Scanner) at(i int) byte {
	if i += s.start; i < len(s.buf) {
		return s.buf[i]
	}
	return s.beyond(i)
}

// beyond reads on until it can return what was buf[i] before the window moved.
func (s *Scanner) beyond(i int) byte {
	if i -= s.start; s.exhausted(i) {
		return 0
	}
	return s.buf[s.start+i]
}

// exhausted reports whether offset i from the token's start is past the input.
func (s *Scanner) exhausted(i int) bool {
	for s.start+i >= len(s.buf) {
		if !s.fill() {
			return true
		}
	}
	return false
}

// fill reads more input, keeping the current token, and reports whether there was any.
func (s *Scanner) fill() bool {
	if s.source == nil {
		return false
	}
	if len(s.buf)-s.start > MaxTokenBytes {
		s.fail(fmt.Errorf("a name, number or string is longer than the limit of %d bytes", MaxTokenBytes))
		return false
	}
	if len(s.buf) == cap(s.buf) {
		s.buf = slices.Grow(s.buf[:copy(s.buf, s.buf[s.start:])], readSize)
		s.lineStart -= s.start
		s.start = 0
	}
	free := s.buf[len(s.buf):cap(s.buf)]
	n, err := io.ReadAtLeast(s.source, free[:min(len(free), readSize)], 1)
	s.buf = s.buf[:len(s.buf)+n]
	if errors.Is(err, io.EOF) {
		s.source = nil
	} else if err != nil {
		s.failToRead(err)
	}
	return n > 0
}

func (s *Scanner) failToRead(err error) { s.fail(fmt.Errorf("cannot read the file: %w", err)) }

// fail records the first fault and stops reading.
func (s *Scanner) fail(err error) {
	if s.Err == nil {
		s.Err = err
	}
	s.source = nil
}
