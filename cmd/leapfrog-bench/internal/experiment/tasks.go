package experiment

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/generate"
	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/minizinc"
	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
	"github.com/leapfrog-solver/leapfrog/share"
)

// Files returns a task for each data file, or one for the model if there are none. Each definition is
// MiniZinc data for all of them.
func Files(model string, data, definitions []string) ([]Task, error) {
	if len(data) == 0 {
		data = []string{""}
	}
	var tasks []Task
	for i, file := range data {
		source, err := sourceOf(model, file)
		if err != nil {
			return nil, err
		}
		if slices.Contains(data[:i], file) {
			return nil, fmt.Errorf("%s is given twice", file)
		}
		for _, definition := range definitions {
			source.Args = append(source.Args, "-D", definition+" ") // the driver takes an empty word for a file
		}
		name := cmp.Or(file, model)
		if !slices.ContainsFunc(data, func(other string) bool { return other != file && stem(other) == stem(file) }) {
			name = stem(name)
		}
		tasks = append(tasks, Task{result.Instance{Name: name, Group: name}, source})
	}
	return tasks, nil
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// sourceOf checks that the model and the data, unless that is empty, are there to be read.
func sourceOf(model, data string) (minizinc.Source, error) {
	source := minizinc.Source{Model: model}
	if filepath.Ext(model) != ".mzn" {
		return source, fmt.Errorf("%s: a model's name must end in .mzn", model)
	}
	if _, err := os.Stat(model); err != nil || data == "" {
		return source, err
	}
	if ext := filepath.Ext(data); ext != ".dzn" && ext != ".json" {
		return source, fmt.Errorf("%s: a data file's name must end in .dzn or .json", data)
	}
	source.Args = []string{"--data", data}
	_, err := os.Stat(data)
	return source, err
}

// A Sample chooses generated instances.
type Sample struct {
	Problems  []string // all of them if empty
	Sizes     []string // tiny, small, middle, large, all, a size such as 20, or one with its problem: photo-20
	Instances int      // of each size
	FirstSeed uint64
}

// Generate writes the sample's models and data into the folder.
func (s Sample) Generate(folder string) ([]Task, error) {
	problems, err := s.problems()
	if err != nil {
		return nil, err
	}
	var tasks []Task
	for _, p := range problems {
		model := filepath.Join(folder, p.Name+".mzn")
		text, err := share.ExampleModel(p.Name)
		if err != nil {
			return nil, err
		}
		if err := os.WriteFile(model, text, 0o666); err != nil {
			return nil, err
		}
		for _, size := range s.sizesOf(p) {
			for i := range s.Instances {
				task, err := generated(p, size, s.FirstSeed+uint64(i), model)
				if err != nil {
					return nil, err
				}
				tasks = append(tasks, task)
			}
		}
	}
	return tasks, nil
}

func generated(p generate.Problem, size string, seed uint64, model string) (Task, error) {
	text, err := p.Data(size, seed)
	if err != nil {
		return Task{}, err
	}
	group := p.Name + "-" + size
	data := filepath.Join(filepath.Dir(model), fmt.Sprintf("%s-%d.dzn", group, seed))
	return Task{
		result.Instance{Name: fmt.Sprintf("%s seed %d", group, seed), Group: group, Problem: p.Name,
			Known: result.Known{Claim: result.KnownSat}},
		minizinc.Source{Model: model, Args: []string{"--data", data}},
	}, os.WriteFile(data, []byte(text), 0o666)
}

func (s Sample) problems() ([]generate.Problem, error) {
	var names []string
	for _, name := range s.Problems {
		if _, err := generate.Find(name); err != nil {
			return nil, err
		}
	}
	problems := slices.DeleteFunc(generate.Problems(), func(p generate.Problem) bool {
		return len(s.Problems) > 0 && !slices.Contains(s.Problems, p.Name)
	})
	for _, p := range problems {
		names = append(names, p.Name)
	}
	for _, size := range s.Sizes {
		if name := problemOf(size); name != "" && !slices.Contains(names, name) {
			return nil, fmt.Errorf("the size %s is for none of the problems %s", size, strings.Join(names, ", "))
		}
	}
	return problems, nil
}

// problemOf returns the problem that a size such as photo-20 begins with, if it begins with one.
func problemOf(size string) string {
	if name, _, ok := strings.Cut(size, "-"); ok && strings.Trim(name, "0123456789") != "" {
		return name
	}
	return ""
}

func (s Sample) sizesOf(p generate.Problem) []string {
	named := map[string][]string{
		"tiny": {p.Tiny}, "small": p.Sizes[:1], "middle": {p.Sizes[len(p.Sizes)/2]},
		"large": p.Sizes[len(p.Sizes)-1:], "all": p.Sizes,
	}
	var sizes []string
	for _, word := range s.Sizes {
		chosen := named[word]
		if name := problemOf(word); chosen == nil && (name == "" || name == p.Name) {
			chosen = []string{strings.TrimPrefix(word, p.Name+"-")}
		}
		for _, size := range chosen {
			if !slices.Contains(sizes, size) {
				sizes = append(sizes, size)
			}
		}
	}
	return sizes
}

// UnderEachSearch repeats Photo tasks under the three searches of the paper's Table 2.
func UnderEachSearch(tasks []Task) []Task {
	searches := []struct{ name, value string }{{"in-order", "InOrder"}, {"greedy", "Greedy"}, {"first-fail", "FirstFail"}}
	var all []Task
	for _, task := range tasks {
		for _, search := range searches {
			t := task
			t.Name, t.Group = t.Name+" "+search.name, t.Group+" "+search.name
			t.source.Args = slices.Concat(t.source.Args, []string{"-D", "search=" + search.value + ";"})
			all = append(all, t)
		}
	}
	return all
}
