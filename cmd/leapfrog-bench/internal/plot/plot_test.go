package plot

import (
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

func TestTicks(t *testing.T) {
	for want, ticks := range map[string][]tick{
		"1 ms,10 ms,100 ms,1 s,10 s": timeTicks(0, 20000),
		"100 ms,1 s":                 timeTicks(250, 1000),
		"1 s,10 s":                   timeTicks(20000, 20000),
		"4,5,6":                      objectiveTicks(5, 5),
		"-20,0,20,40,60,80,100":      objectiveTicks(-3, 97),
	} {
		var labels []string
		for _, tick := range ticks {
			labels = append(labels, tick.label)
		}
		if got := strings.Join(labels, ","); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if n := len(objectiveTicks(math.MaxInt64, math.MaxInt64)); n < 2 || n > 9 {
		t.Errorf("got %d ticks for a huge objective", n)
	}
}

func TestSVG(t *testing.T) {
	const name = `<b>"R&D"</b>`
	svg := SVG(&result.Benchmark{
		Limit:       1000,
		Contestants: []result.Contestant{{Name: "jump"}, {Name: "a<b", Rival: "a"}},
		Instances: []result.Instance{{Name: name, Goal: result.Minimize, Runs: map[string]result.Run{
			"jump": {Status: result.Solved, Time: 100, Solutions: []result.Solution{{Time: 1, Objective: 4}, {Time: 10, Objective: 0}}},
			"a<b":  {Status: result.Unfinished, Time: 1000},
		}}},
	})
	for _, want := range []string{
		`<path d="M51.6 44.0H251.6V364.0H451.6" fill="none" stroke="#e69f00"`, // a decade is 200 pixels
		`<circle cx="451.6" cy="364.0"`,
	} {
		if !strings.Contains(svg, want) {
			t.Errorf("there is no %s in\n%s", want, svg)
		}
	}
	var parsed struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal([]byte(svg), &parsed); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{name, "jump: 0, proved", "a<b: no solution", "objective (lower is better)"} {
		if !slices.Contains(parsed.Texts, want) {
			t.Errorf("there is no %q among %q", want, parsed.Texts)
		}
	}
}
