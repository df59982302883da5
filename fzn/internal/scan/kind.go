package scan

// Kind is the class of a token.
type Kind uint8

// The kinds of token. A Scanner returns keywords as Name, because only the top
// level of an item has any: see Keyword.
const (
	Invalid Kind = iota // Scanner.Err says why
	End
	Int
	Float
	String

	// The kinds from Name on are the alphabet of the item grammar. The four
	// after Name are phrases of several tokens, which a Scanner never returns.
	Name
	Value       // a literal, a set or an array access
	List        // [...]
	Call        // name(...)
	Annotations // :: a :: b(...)

	Colon
	DoubleColon
	Semicolon
	Comma
	Equals
	DotDot
	LeftParen
	RightParen
	LeftBracket
	RightBracket
	LeftBrace
	RightBrace
	Bar
	Absent

	KeyArray
	KeyBool
	KeyConstraint
	KeyFloat
	KeyInt
	KeyMaximize
	KeyMinimize
	KeyOf
	KeyPredicate
	KeySatisfy
	KeySet
	KeySolve
	KeyVar

	NumKinds
)

// String returns the spelling of a keyword or punctuation mark, and the name of any other kind.
func (k Kind) String() string {
	return [NumKinds]string{
		"Invalid", "End", "Int", "Float", "String", "Name", "Value", "List", "Call", "Annotations",
		":", "::", ";", ",", "=", "..", "(", ")", "[", "]", "{", "}", "|", "<>",
		"array", "bool", "constraint", "float", "int", "maximize", "minimize", "of",
		"predicate", "satisfy", "set", "solve", "var",
	}[k]
}

// Keyword returns the kind of a word at the top level of an item: a keyword,
// Value for the words that are literals, or else Name.
func Keyword(word []byte) Kind {
	switch string(word) {
	case "array":
		return KeyArray
	case "bool":
		return KeyBool
	case "constraint":
		return KeyConstraint
	case "float":
		return KeyFloat
	case "int":
		return KeyInt
	case "maximize":
		return KeyMaximize
	case "minimize":
		return KeyMinimize
	case "of":
		return KeyOf
	case "predicate":
		return KeyPredicate
	case "satisfy":
		return KeySatisfy
	case "set":
		return KeySet
	case "solve":
		return KeySolve
	case "var":
		return KeyVar
	case "true", "false", "infinity":
		return Value
	default:
		return Name
	}
}
