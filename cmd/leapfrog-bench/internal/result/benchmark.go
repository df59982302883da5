package result

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
)

// A Benchmark is everything that one command measured.
type Benchmark struct {
	Command     string       `json:"command"`
	Limit       Millis       `json:"limitMs"`
	Contestants []Contestant `json:"contestants"`
	Instances   []Instance   `json:"instances"`
}

// Save writes the benchmark as JSON.
func (b *Benchmark) Save(path string) error {
	text, err := json.Marshal(b)
	if err != nil {
		return err
	}
	return os.WriteFile(path, append(text, '\n'), 0o666)
}

// Load reads and merges saved benchmarks. Where two hold the same run, the later file wins.
func Load(paths ...string) (*Benchmark, error) {
	var all Benchmark
	for i, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		var b Benchmark
		if err := json.Unmarshal(text, &b); err != nil {
			return nil, fmt.Errorf("%s: not saved results: %w", path, err)
		}
		if b.Command == "" || b.Limit <= 0 || len(b.Contestants) == 0 {
			return nil, fmt.Errorf("%s: not saved results: no command, limit or contestants", path)
		}
		if i == 0 {
			all.Command, all.Limit = b.Command, b.Limit
		} else if b.Command != all.Command || b.Limit != all.Limit {
			return nil, fmt.Errorf("%s holds %s at %v, but %s holds %s at %v",
				path, b.Command, b.Limit.Duration(), paths[0], all.Command, all.Limit.Duration())
		}
		all.merge(&b)
	}
	return &all, nil
}

func (b *Benchmark) merge(other *Benchmark) {
	for _, c := range other.Contestants {
		if at := slices.IndexFunc(b.Contestants, func(d Contestant) bool { return d.Name == c.Name }); at >= 0 {
			b.Contestants[at] = c
		} else {
			b.Contestants = append(b.Contestants, c)
		}
	}
	for _, in := range other.Instances {
		at := slices.IndexFunc(b.Instances, func(old Instance) bool { return old.Name == in.Name && old.Group == in.Group })
		if at < 0 {
			b.Instances = append(b.Instances, in)
		} else if len(in.Runs) > 0 {
			if b.Instances[at].Goal == "" {
				b.Instances[at].Goal = in.Goal
			}
			runs := map[string]Run{}
			maps.Copy(runs, b.Instances[at].Runs)
			maps.Copy(runs, in.Runs)
			b.Instances[at].Runs = runs
		}
	}
}

// Complete returns the instances that every contestant has run: only those can be averaged fairly.
func (b *Benchmark) Complete() []Instance {
	return slices.DeleteFunc(slices.Clone(b.Instances), func(in Instance) bool {
		return slices.ContainsFunc(b.Contestants, func(c Contestant) bool {
			_, ran := in.Runs[c.Name]
			return !ran
		})
	})
}

// Faults describes each run that failed, or contradicts the known answer or another run's proof.
func (b *Benchmark) Faults() []string {
	var faults []string
	for _, in := range b.Instances {
		for _, c := range b.Contestants {
			if fault := b.fault(in, in.Runs[c.Name]); fault != "" {
				faults = append(faults, fmt.Sprintf("%s, %s: %s", in.Name, c.Name, fault))
			}
		}
	}
	return faults
}

func (b *Benchmark) fault(in Instance, run Run) string {
	if run.Status == Failed {
		return run.Error
	}
	if in.Known.Contradicts(in.Goal, run) {
		return fmt.Sprintf("answer (%s) contradicts the known %s", run.Answer(in.Goal), in.Known)
	}
	for _, c := range b.Contestants {
		// A proof that the known answer refutes is reported once, against its own run.
		other := in.Runs[c.Name]
		if !in.Known.Contradicts(in.Goal, other) && other.Proved().Contradicts(in.Goal, run) {
			return fmt.Sprintf("answer (%s) contradicts that of %s (%s)", run.Answer(in.Goal), c.Name, other.Answer(in.Goal))
		}
	}
	return ""
}
