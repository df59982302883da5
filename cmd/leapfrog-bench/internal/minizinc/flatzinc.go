package minizinc

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

// FlatZinc is a compiled instance whose solutions show their objective.
type FlatZinc struct {
	Goal result.Goal

	path      string
	objective string // the variable's name, or empty if the objective is a constant
	constant  int64
}

// exposeObjective copies the compiler's FlatZinc, making the objective an output variable. The file is
// streamed: on Linux a child's peak memory starts from its parent's.
func exposeObjective(from, to string) (*FlatZinc, error) {
	in, err := os.Open(from)
	if err != nil {
		return nil, err
	}
	defer in.Close() //nolint:errcheck // only read
	f := &FlatZinc{path: from}
	if err := f.readGoal(in); err != nil || f.objective == "" {
		return f, err
	}
	out, err := os.Create(to)
	if err != nil {
		return nil, err
	}
	f.path = to
	w := bufio.NewWriter(out)
	return f, errors.Join(f.copyMarked(w, bufio.NewReader(in)), w.Flush(), out.Close())
}

// readGoal reads the end of the solve item, which the compiler writes last.
func (f *FlatZinc) readGoal(in *os.File) error {
	info, err := in.Stat()
	if err != nil {
		return err
	}
	end := make([]byte, min(info.Size(), 4096))
	if _, err := in.ReadAt(end, info.Size()-int64(len(end))); err != nil {
		return err
	}
	match := regexp.MustCompile(`\b(?:satisfy|(min|max)imize\s+([^\s;]+))\s*;\s*$`).FindStringSubmatch(string(end))
	switch {
	case match == nil:
		return errors.New("the compiler's output does not end in a FlatZinc solve item")
	case match[1] == "":
		f.Goal = result.Satisfy
	default:
		f.Goal = result.Goal(match[1])
		if f.constant, err = strconv.ParseInt(match[2], 10, 64); err != nil {
			f.objective = match[2]
		}
	}
	return nil
}

// copyMarked relies on the compiler's layout: an item to a line.
func (f *FlatZinc) copyMarked(w io.Writer, r *bufio.Reader) error {
	declaration := regexp.MustCompile(`^([^:]*:\s*` + regexp.QuoteMeta(f.objective) + `)\b([^=;]*)(?:=\s*(-?\d+)\s*;)?`)
	for found := false; !found; {
		line, err := r.ReadString('\n')
		if err != nil {
			return fmt.Errorf("cannot find the objective %s in the FlatZinc: %w", f.objective, err)
		}
		if strings.Contains(line, f.objective) {
			match := declaration.FindStringSubmatch(line)
			found = match != nil
			if found && match[3] != "" {
				f.objective = ""
				f.constant, err = strconv.ParseInt(match[3], 10, 64)
			} else if found && !strings.Contains(match[2], "output_var") {
				line = match[1] + " :: output_var" + line[len(match[1]):]
			}
		}
		if _, failed := io.WriteString(w, line); err != nil || failed != nil {
			return errors.Join(err, failed)
		}
	}
	_, err := io.Copy(w, r)
	return err
}
