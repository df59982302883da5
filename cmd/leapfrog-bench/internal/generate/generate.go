// Package generate makes seeded, satisfiable data for the example models.
package generate

import (
	"fmt"
	"strconv"
	"strings"
)

// A Problem is one of the example models, with the means to make data for it.
type Problem struct {
	Name  string
	Tiny  string   // a size that takes a moment to solve
	Sizes []string // the paper's sizes, rising

	least, most int // the range of each number in a size
	write       func(d *dzn, r *random, size []int)
}

// Problems lists the problems in the order of the paper's Table 1.
func Problems() []Problem {
	return []Problem{
		{"photo", "7", []string{"16", "18", "20", "22", "24"}, 2, 1000, photo},
		{"knapsack", "15", []string{"100", "150", "200", "250", "300"}, 1, 10000, knapsack},
		{"nurse", "1", []string{"14", "21", "28", "35", "42"}, 1, 1000, nurse},
		{"rcpsp", "8", []string{"120"}, 2 * terminals, 300, rcpsp},
		{"talent", "6", []string{"16", "18", "20", "22", "24"}, 4, 1000, talent},
		{"steelmill", "6", []string{"40", "45", "50", "55", "60"}, 2, 1000, steelMill},
		{"pcboard", "3-3", []string{"6-8", "6-9", "7-9", "7-10", "8-10"}, 2, 100, pcBoard},
	}
}

// Find returns the problem of that name.
func Find(name string) (Problem, error) {
	var names []string
	for _, p := range Problems() {
		if p.Name == name {
			return p, nil
		}
		names = append(names, p.Name)
	}
	return Problem{}, fmt.Errorf("unknown problem %q: choose from %s", name, strings.Join(names, ", "))
}

// Data returns the text of a data file. It depends on the problem, size and seed alone.
func (p Problem) Data(size string, seed uint64) (string, error) {
	numbers, ok := p.parseSize(size)
	if !ok {
		return "", fmt.Errorf("%s has no size %q: write it like %s, with numbers from %d to %d",
			p.Name, size, p.Sizes[0], p.least, p.most)
	}
	var d dzn
	fmt.Fprintf(&d.Builder, "%% leapfrog-bench generate %s %s --seed %d\n", p.Name, size, seed)
	p.write(&d, newRandom(p.Name+"-"+size, seed), numbers)
	return d.String(), nil
}

func (p Problem) parseSize(size string) (numbers []int, ok bool) {
	for word := range strings.SplitSeq(size, "-") {
		n, err := strconv.Atoi(word)
		if err != nil || n < p.least || n > p.most || word != strconv.Itoa(n) {
			return nil, false
		}
		numbers = append(numbers, n)
	}
	return numbers, len(numbers) == 1+strings.Count(p.Tiny, "-")
}
