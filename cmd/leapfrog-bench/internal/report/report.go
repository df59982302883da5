// Package report writes a benchmark's figures as Markdown.
package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

// The commands that make benchmarks.
const (
	Compare = "compare"
	Table1  = "table1"
	Table2  = "table2"
	Suite   = "suite"
)

// Markdown returns the report of the command that made the benchmark.
func Markdown(b *result.Benchmark) (string, error) {
	var d document
	var versions []string
	for _, c := range b.Contestants {
		if !slices.Contains(versions, c.Version) {
			versions = append(versions, c.Version)
		}
	}
	d.paragraph("Times are in seconds, with a limit of %g. Solvers: %s.", b.Limit.Seconds(), text(strings.Join(versions, ", ")))
	switch b.Command {
	case Compare:
		d.comparison(b)
	case Table1:
		d.measures("Problem", groupBy(b.Complete(), group), b)
		d.standingOfAuto(b)
		d.worthOfDeclaring(b)
	case Table2:
		d.measures("Problem and search", groupBy(b.Complete(), group), b)
	case Suite:
		d.suite(b)
	default:
		return "", fmt.Errorf("the results are of an unknown command %q", b.Command)
	}
	if missing := len(b.Instances) - len(b.Complete()); missing > 0 {
		d.paragraph("%d of %d instances lack a run, and are left out of every mean.", missing, len(b.Instances))
	}
	if faults := b.Faults(); len(faults) > 0 {
		for i, fault := range faults {
			faults[i] = "- " + text(fault)
		}
		d.paragraph("Errors and contradictions:\n\n%s", strings.Join(faults, "\n"))
	}
	return d.String(), nil
}

// A batch is instances that are measured together.
type batch struct {
	name      string
	instances []result.Instance
}

func group(in result.Instance) string   { return in.Group }
func problem(in result.Instance) string { return in.Problem }

// groupBy keeps the order of first appearance.
func groupBy(instances []result.Instance, key func(result.Instance) string) []batch {
	var batches []batch
	for _, in := range instances {
		at := slices.IndexFunc(batches, func(b batch) bool { return b.name == key(in) })
		if at < 0 {
			at, batches = len(batches), append(batches, batch{name: key(in)})
		}
		batches[at].instances = append(batches[at].instances, in)
	}
	return batches
}
