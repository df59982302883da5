package fzn

// Limits on a file, far above what real models need. The scanner adds one on
// the length of a name or string, scan.MaxTokenBytes.
const (
	maxNesting     = 10_000      // of arrays and annotations
	maxArrayLength = 100_000_000 // also of sets and argument lists; twice this must fit the 28 bits of an Expr
	maxItems       = 1 << 30     // and as many variables
	maxItemTokens  = 1 << 12     // an expression counts as one, so only a predicate item comes near
)
