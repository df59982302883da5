// Package mznlib holds Leapfrog's MiniZinc library: the redefinitions, the fzn_* overrides and
// dominance.mzn. One library serves MiniZinc 2.6.4 to 2.10.0.
package mznlib

import (
	"embed"
	"io/fs"
)

// A subfolder of the library needs a pattern of its own here; TestFilesHoldsTheLibrary says when.
//
//go:embed *.mzn experimental/on_restart/*.mzn
var files embed.FS

// Files returns the library, laid out as MiniZinc expects a solver's mznlib folder.
func Files() fs.FS { return files }
