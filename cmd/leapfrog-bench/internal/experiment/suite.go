package experiment

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

// A Suite is a tab-separated list of instances, whose first line names the columns.
type Suite struct {
	List  string
	Root  string   // where the list's paths start
	Tiers []string // if there are any, only instances of these tiers are run
	Names []string // if there are any, only instances whose name contains one
}

// Tasks reads the list.
func (s Suite) Tasks() ([]Task, error) {
	text, err := os.ReadFile(s.List)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(strings.ReplaceAll(string(text), "\r\n", "\n"), "\n")
	header := strings.Split(lines[0], "\t")
	for _, column := range []string{"tier", "model", "data", "kind", "known"} {
		if !slices.Contains(header, column) {
			return nil, fmt.Errorf("%s:1: there is no column %q", s.List, column)
		}
	}
	var tasks []Task
	for i, line := range lines[1:] {
		if strings.TrimSpace(line) == "" {
			continue
		}
		if tasks, err = s.appendRow(tasks, header, strings.Split(line, "\t")); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", s.List, i+2, err)
		}
	}
	for _, tier := range s.Tiers {
		if !slices.ContainsFunc(tasks, func(t Task) bool { return t.Group == tier }) {
			return nil, fmt.Errorf("%s: no instance of the tier %q is chosen", s.List, tier)
		}
	}
	for _, part := range s.Names {
		if !slices.ContainsFunc(tasks, func(t Task) bool { return strings.Contains(t.Name, part) }) {
			return nil, fmt.Errorf("%s: no instance with %q in its name is chosen", s.List, part)
		}
	}
	if len(tasks) == 0 {
		return nil, fmt.Errorf("%s: there are no instances", s.List)
	}
	return tasks, nil
}

// appendRow checks a row, and appends its task if the filters choose it.
func (s Suite) appendRow(tasks []Task, header, fields []string) ([]Task, error) {
	if len(fields) != len(header) {
		return nil, fmt.Errorf("there are %d fields, but %d columns", len(fields), len(header))
	}
	field := func(column string) string { return fields[slices.Index(header, column)] }
	if err := oneOf("kind", []string{field("kind")}, string(result.Minimize), string(result.Maximize), string(result.Satisfy)); err != nil {
		return nil, err
	}
	known, err := result.ParseKnown(field("known"))
	if err != nil {
		return nil, err
	}
	in := result.Instance{Name: field("model"), Group: field("tier"), Goal: result.Goal(field("kind")), Known: known}
	if in.Goal == result.Satisfy && known.HasObjective() {
		return nil, fmt.Errorf("the kind sat has no objective, so %s cannot be known", known)
	}
	data := ""
	if file := field("data"); file != "" && file != "-" {
		in.Name, data = file, s.resolve(file)
	}
	in.Name = strings.TrimSuffix(in.Name, path.Ext(in.Name))
	if len(s.Tiers) > 0 && !slices.Contains(s.Tiers, in.Group) ||
		len(s.Names) > 0 && !slices.ContainsFunc(s.Names, func(part string) bool { return strings.Contains(in.Name, part) }) {
		return tasks, nil
	}
	if slices.ContainsFunc(tasks, func(t Task) bool { return t.Name == in.Name }) {
		in.Name += " with " + field("model")
	}
	source, err := sourceOf(s.resolve(field("model")), data)
	return append(tasks, Task{in, source}), err
}

func (s Suite) resolve(file string) string {
	if filepath.IsAbs(file) {
		return file
	}
	return filepath.Join(s.Root, file)
}
