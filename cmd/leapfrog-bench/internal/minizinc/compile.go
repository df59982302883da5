package minizinc

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/leapfrog-solver/leapfrog/share"
)

// A Library is the dominance.mzn that a model is compiled with.
type Library int

// The libraries.
const (
	Native   Library = iota // the solver's own
	Ignoring                // drops the declarations
	Breaking                // posts every condition false
)

//go:embed ignore.mzn
var ignoringLibrary string

// A Source is what gets compiled.
type Source struct {
	Model string
	Args  []string // data files and compiler flags
}

// Compile flattens the source for this solver, in a folder of its own that the caller removes.
func (s *Solver) Compile(ctx context.Context, source Source, library Library, folder string) (*FlatZinc, error) {
	source, err := library.apply(source, folder)
	if err != nil {
		return nil, err
	}
	raw := filepath.Join(folder, "compiled.fzn")
	cmd := s.driverCommand(ctx, slices.Concat(
		[]string{"--solver", s.selector, "--json-stream", "--compile", "--no-output-ozn", "--fzn", raw, "--model", source.Model},
		source.Args)...)
	var stderr tail
	cmd.Stderr = &stderr
	if messages, err := cmd.Output(); err != nil {
		return nil, fmt.Errorf("cannot compile: %s", oneLine(compileError(messages, string(stderr.text), err)))
	}
	return exposeObjective(raw, filepath.Join(folder, "model.fzn"))
}

// apply writes the library into the folder and returns the source that uses it.
func (l Library) apply(source Source, folder string) (Source, error) {
	if l == Native {
		return source, nil
	}
	source.Args = append([]string{"-I", folder}, source.Args...)
	path := filepath.Join(folder, "dominance.mzn")
	if l == Breaking {
		return source, os.WriteFile(path, []byte(share.PortableLibrary()), 0o666)
	}
	model, err := os.ReadFile(source.Model)
	if err != nil {
		return source, err
	}
	if plain := undeclare(string(model)); plain != string(model) {
		plain = anchorIncludes(plain, source.Model)
		source.Model = filepath.Join(folder, "undeclared-"+filepath.Base(source.Model))
		if err := os.WriteFile(source.Model, []byte(plain), 0o666); err != nil {
			return source, err
		}
	}
	return source, os.WriteFile(path, []byte(ignoringLibrary), 0o666)
}

// compileError finds the cause of a failure in the driver's JSON stream, or else on its stderr.
func compileError(messages []byte, stderr string, exit error) string {
	for line := range bytes.Lines(messages) {
		var m struct {
			Type, What, Message string
			Location            struct {
				Filename  string
				FirstLine int
			}
		}
		if json.Unmarshal(line, &m) != nil || m.Type != "error" {
			continue
		}
		if at := m.Location; at.Filename != "" {
			return fmt.Sprintf("%s:%d: %s: %s", filepath.Base(at.Filename), at.FirstLine, m.What, m.Message)
		}
		return m.What + ": " + m.Message
	}
	return fmt.Sprintf("%v: %s", exit, stderr)
}
