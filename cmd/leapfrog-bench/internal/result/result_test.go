package result

import (
	"path/filepath"
	"reflect"
	"slices"
	"testing"
)

func at(status Status, objective int64) Run {
	return Run{Status: status, Solutions: []Solution{{Objective: objective}}}
}

func TestContradicts(t *testing.T) {
	runs := []Run{
		at(Unfinished, 4), at(Unfinished, 5), at(Unfinished, 6), at(Solved, 4), at(Solved, 5), at(Solved, 6),
		{Status: Unsatisfiable}, {Status: Unfinished},
	}
	for _, c := range []struct {
		known string
		goal  Goal
		want  string // an x for each of the runs that is refuted
	}{
		{"optimum=5", Minimize, "x..x.xx."},
		{"optimum=5", Maximize, "..xx.xx."},
		{"best=5", Minimize, ".....xx."},
		{"best=5", Maximize, "...x..x."},
		{"sat", Satisfy, "......x."},
		{"unsat", Minimize, "xxxxxx.."},
		{"-", Minimize, "........"},
	} {
		known, err := ParseKnown(c.known)
		got := ""
		for _, run := range runs {
			got += map[bool]string{true: "x", false: "."}[known.Contradicts(c.goal, run)]
		}
		if err != nil || got != c.want {
			t.Errorf("%s, %s: got %s and %v, want %s", c.known, c.goal, got, err, c.want)
		}
	}
	for _, bad := range []string{"optimum", "best=x", "sat=1", "5"} {
		if _, err := ParseKnown(bad); err == nil {
			t.Errorf("%q is taken for a known answer", bad)
		}
	}
}

func TestRunsCheckEachOther(t *testing.T) {
	b := Benchmark{
		Contestants: []Contestant{{Name: "off"}, {Name: "break"}},
		Instances:   []Instance{{Name: "i", Goal: Maximize, Runs: map[string]Run{"off": at(Unfinished, 7), "break": at(Solved, 6)}}},
	}
	if got, want := b.Faults(), []string{"i, off: answer (7) contradicts that of break (6, proved)"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLoadMerges(t *testing.T) {
	save := func(limit Millis, runs map[string]Run, contestants ...Contestant) string {
		path := filepath.Join(t.TempDir(), "results.json")
		b := Benchmark{"suite", limit, contestants, []Instance{{Name: "i", Goal: Minimize, Runs: runs}}}
		if err := b.Save(path); err != nil {
			t.Fatal(err)
		}
		return path
	}
	us, them := Contestant{Name: "us"}, Contestant{Name: "them"}
	old := save(100, map[string]Run{"us": at(Unfinished, 9), "them": at(Solved, 5)}, us, them)
	got, err := Load(old, save(100, map[string]Run{"us": at(Solved, 5)}, us))
	want := &Benchmark{"suite", 100, []Contestant{us, them},
		[]Instance{{Name: "i", Goal: Minimize, Runs: map[string]Run{"us": at(Solved, 5), "them": at(Solved, 5)}}}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v and %v, want %v", got, err, want)
	}
	if _, err := Load(old, save(200, nil, us)); err == nil {
		t.Error("results at different limits were merged")
	}
}
