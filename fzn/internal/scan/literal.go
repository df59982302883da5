package scan

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

func isDigit(c byte) bool { return c-'0' <= 9 }

// number scans a token that starts with a digit or a minus sign.
func (s *Scanner) number() (kind Kind, length int) {
	first, sign := 0, int64(1)
	if s.at(0) == '-' {
		first, sign = 1, -1
	}
	var value int64
	i := first
	c := s.at(i)
	for ; isDigit(c); c = s.at(i) {
		value = 10*value + int64(c-'0')
		i++
	}
	const safeDigits = 18 // so many cannot overflow
	fraction := c == '.' && isDigit(s.at(i+1))
	if i == first || i-first > safeDigits || fraction || nameBytes[c] != '.' {
		return s.rareNumber(first)
	}
	s.Int = sign * value
	return Int, i
}

// rareNumber scans any number but a short decimal integer. Its sign, if any, ends at offset first.
func (s *Scanner) rareNumber(first int) (kind Kind, length int) {
	length = s.word(first)
	if s.at(length) == '.' && isDigit(s.at(length+1)) {
		length = s.word(length + 1)
	}
	hex := s.at(first+1)|0x20 == 'x'
	if c := s.at(length); (c == '+' || c == '-') && s.at(length-1)|0x20 == 'e' && !hex {
		length = s.word(length + 1)
	}
	text := string(s.buf[s.start:][:length])
	sign, digits := text[:first], text[first:]
	if digits == "infinity" {
		s.Float = math.Inf(-1)
		return Float, length
	}
	if digits == "" || !isDigit(digits[0]) {
		s.fail(CharacterError('-'))
		return Invalid, 0
	}
	kind, err := s.convert(sign, digits)
	if errors.Is(err, strconv.ErrRange) {
		s.fail(fmt.Errorf("the number %s does not fit in 64 bits", Excerpt(text)))
	} else if err != nil {
		s.fail(fmt.Errorf("malformed number %s", Excerpt(text)))
	}
	return kind, length
}

func (s *Scanner) convert(sign, digits string) (kind Kind, err error) {
	switch {
	case strings.HasPrefix(digits, "0x"), strings.HasPrefix(digits, "0X"):
		s.Int, err = strconv.ParseInt(sign+digits[2:], 16, 64)
	case strings.HasPrefix(digits, "0o"):
		s.Int, err = strconv.ParseInt(sign+digits[2:], 8, 64)
	case strings.ContainsAny(digits, ".eE") && !strings.Contains(digits, "_"):
		s.Float, err = strconv.ParseFloat(sign+digits, 64)
		return Float, err
	default:
		s.Int, err = strconv.ParseInt(sign+digits, 10, 64)
	}
	return Int, err
}

// quoted returns the length of a token that runs to the next unescaped quote.
func (s *Scanner) quoted(quote byte, what string) int {
	escaped := false
	for i := 1; ; i++ {
		c := s.at(i)
		if c == '\n' || c == '\r' || c == 0 && s.exhausted(i) {
			s.fail(fmt.Errorf("this %s has no closing quote", what))
			return 0
		}
		if c == quote && !escaped {
			s.countCharacters(i + 1)
			return i + 1
		}
		escaped = c == '\\' && !escaped
	}
}

// string scans a string literal and returns its length.
func (s *Scanner) string() int {
	length := s.quoted('"', "string")
	if length == 0 {
		return 0
	}
	s.unquoted = s.unquoted[:0]
	for rest := s.buf[s.start+1 : s.start+length-1]; len(rest) > 0; {
		c, size := rest[0], 1
		if c == '\\' {
			c, size = unescape(rest)
		}
		s.unquoted = append(s.unquoted, c)
		rest = rest[size:]
	}
	if !utf8.Valid(s.unquoted) {
		s.unquoted = fromLatin1(s.unquoted)
	}
	return length
}

// unescape decodes the escape at the start of text. An unknown one, as in a
// Windows path, stands for itself.
func unescape(text []byte) (c byte, size int) {
	if i := strings.IndexByte(`ntr"'\`, text[1]); i >= 0 {
		return "\n\t\r\"'\\"[i], 2
	}
	if len(text) >= 4 {
		digits, base := text[1:4], 8
		if text[1] == 'x' {
			digits, base = text[2:4], 16
		}
		if value, err := strconv.ParseUint(string(digits), base, 8); err == nil {
			return byte(value), 4
		}
	}
	return '\\', 1
}

func fromLatin1(text []byte) []byte {
	var decoded []byte
	for _, c := range text {
		decoded = utf8.AppendRune(decoded, rune(c))
	}
	return decoded
}

// Excerpt quotes a piece of input for a one-line message, cutting it short if it is long.
func Excerpt[T string | []byte](text T) string {
	const longest = 80
	if len(text) > longest {
		return strconv.Quote(string(text[:longest]) + "...")
	}
	return strconv.Quote(string(text))
}
