package run_test

import (
	"context"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"runtime/metrics"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/randmodel"
	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

// FuzzSolve holds that any short text is either refused with its place, or loaded and searched
// with no fault, no wrong solution, no step that cannot be stopped and no huge allocation.
func FuzzSolve(f *testing.F) {
	const (
		longestText = 1 << 13
		mostBytes   = 1 << 30
		searchTime  = 20 * time.Millisecond
		hang        = 8 * time.Second // the fuzzer gives up at 10, and says less
	)
	addSeeds(f)
	path := filepath.Join(f.TempDir(), "fuzz.fzn")
	f.Fuzz(func(t *testing.T, text string, flags uint8, edits []byte) {
		text = withEdgeValues(text[:min(len(text), longestText)], edits)
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		options := run.Options{
			Dominance: dominance.Modes()[flags&3], AllSolutions: flags&4 != 0, FreeSearch: flags&8 != 0,
			Verify: true, Statistics: true, Grace: hang,
		}
		ctx, cancel := context.WithTimeout(t.Context(), searchTime)
		defer cancel()
		start, before := time.Now(), allocated()
		err := run.Solve(ctx, path, options, io.Discard, io.Discard)
		if _, placed := errors.AsType[*fzn.Error](err); err != nil && (!placed || strings.HasPrefix(err.Error(), "internal fault")) {
			t.Fatalf("%v\n%s", err, text)
		}
		if bytes := allocated() - before; bytes > mostBytes || time.Since(start) >= hang {
			t.Fatalf("allocated %d MB, and ran for %v\n%s", bytes>>20, time.Since(start), text)
		}
	})
}

// withEdgeValues replaces an integer of the text for each pair of edits. Most changes
// of a byte end in the parser, where these reach the loader and the propagators.
func withEdgeValues(text string, edits []byte) string {
	edges := []int64{0, 1, 2, 64, 100_000, 1 << 27, 1 << 31, 1 << 32, 1e12, 1 << 61, core.MaxValue, math.MaxInt64}
	integer := regexp.MustCompile(`-?\b\d+\b`)
	const mostEdits = 6
	for edits = edits[:min(len(edits), 2*mostEdits)]; len(edits) >= 2; edits = edits[2:] {
		places := integer.FindAllStringIndex(text, -1)
		if len(places) == 0 {
			break
		}
		place, value := places[int(edits[0])%len(places)], edges[int(edits[1]/2)%len(edges)]
		if edits[1]%2 == 1 {
			value = -value
		}
		text = text[:place[0]] + strconv.FormatInt(value, 10) + text[place[1]:]
	}
	return text
}

func addSeeds(f *testing.F) {
	for seed := range uint64(randmodel.Covering) {
		f.Add(randmodel.Generate(seed, randmodel.Options{Dominance: seed%3 == 0, Tries: seed%7 == 0}).FlatZinc, uint8(seed), []byte{uint8(seed * 7), uint8(seed)})
	}
	cases, err := filepath.Glob("../../cmd/fzn-leapfrog/testdata/cases/*.fzn")
	if err != nil || len(cases) == 0 {
		f.Fatalf("no cases: %v", err)
	}
	for i, path := range cases {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text), uint8(i), []byte{})
	}
}

func allocated() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
