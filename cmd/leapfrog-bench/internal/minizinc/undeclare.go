package minizinc

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// undeclare cuts each ":: dominance(...)" out of a model's text, keeping the lines where they were.
//
// The ignoring library alone is not fair to a solver. The compiler flattens a condition before the
// library can drop it, and keeps some of what that made: four constraints in five of a Photo model.
// The library is still needed for the include, and for declarations that are made elsewhere.
func undeclare(model string) string {
	// Comments, strings and quoted names are tokens so that brackets inside them do not count.
	tokens := regexp.MustCompile(`%[^\n]*|(?s:/\*.*?\*/)|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|::\s*dominance\s*\(|[()]`)
	var plain strings.Builder
	copied, start, depth := 0, 0, 0
	for _, at := range tokens.FindAllStringIndex(model, -1) {
		switch first := model[at[0]]; {
		case first == ':' && depth == 0:
			start, depth = at[0], 1
		case (first == '(' || first == ':') && depth > 0:
			depth++
		case first == ')' && depth > 0:
			if depth--; depth == 0 {
				plain.WriteString(model[copied:start] + " ")
				plain.WriteString(strings.Repeat("\n", strings.Count(model[start:at[1]], "\n")))
				copied = at[1]
			}
		}
	}
	return plain.String() + model[copied:]
}

// anchorIncludes gives the full path of each included file that lies beside the model, so that the text
// compiles from another folder. Adding the model's folder with -I would not do: a knapsack.mzn there
// would then take the place of the standard library's.
func anchorIncludes(text, modelPath string) string {
	include := regexp.MustCompile(`\binclude\s*"([^"\n]*)"`)
	return include.ReplaceAllStringFunc(text, func(item string) string {
		name := include.FindStringSubmatch(item)[1]
		path, err := filepath.Abs(filepath.Join(filepath.Dir(modelPath), name))
		if _, missing := os.Stat(path); err != nil || missing != nil || name == "dominance.mzn" || sameFile(path, modelPath) {
			return item
		}
		return "include " + strconv.Quote(filepath.ToSlash(path))
	})
}
