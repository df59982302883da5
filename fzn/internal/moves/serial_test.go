package moves

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAProfileFindsTheFirstRoom(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 300 {
		var p profile
		var loads [400]int64
		p.reset()
		for range 30 {
			from, duration, most := random.Int64N(40), 1+random.Int64N(9), random.Int64N(6)
			want := from
			for slices.Max(loads[want:want+duration]) > most {
				want++
			}
			if got := p.fit(from, duration, most); got != want {
				t.Fatalf("%v has room for %d at %d from %d on, not at %d", p.steps, duration, want, from, got)
			}
			start, demand := []int64{from, want}[random.IntN(2)], 1+random.Int64N(3)
			p.add(start, start+duration, demand)
			for time := range duration {
				loads[start+time] += demand
			}
		}
	}
}

func TestAReorderedScheduleBreaksNothing(t *testing.T) {
	for name, model := range map[string]string{"project": projectModel(30), "modes": modesModel(20), "job shop": jobShopModel(8, 6)} {
		w := walkOn(t, model, true)
		w.spend(1e6, nil)
		w.state.Load(w.best)
		moves := 0
		for i := range 2000 {
			c, cost := &w.choices[i%2], w.state.Cost()
			w.allowance = math.Inf(1)
			if a, at := w.aim(c); !w.propose(c.kind, a, at) {
				continue
			}
			for _, set := range w.settings {
				w.state.Set(set.v, set.value)
			}
			if moves++; !w.state.Propagate() || w.state.Broken() > 0 {
				t.Fatalf("%s: %v break the schedule", name, c.kind)
			}
			if added := float64(w.state.Cost() - cost); name != "modes" && added != w.serial.estimate {
				t.Fatalf("%s: %v add %v, not %v", name, c.kind, added, w.serial.estimate)
			}
			w.state.Commit()
		}
		if moves < 200 {
			t.Errorf("%s: only %d moves", name, moves)
		}
	}
}
