package generate

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"testing"
)

func data(t *testing.T, name, size string, seed uint64) string {
	t.Helper()
	p, err := Find(name)
	if err != nil {
		t.Fatal(err)
	}
	text, err := p.Data(size, seed)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestRandomIsSplitMix64(t *testing.T) {
	r := random{state: 0}
	got := []uint64{r.next(), r.next(), r.next()}
	if want := []uint64{0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4, 0x06c45d188009454f}; !slices.Equal(got, want) {
		t.Errorf("got %x, want %x", got, want)
	}
}

func TestText(t *testing.T) {
	want := `% leapfrog-bench generate pcboard 2-2 --seed 3
per_machine = 2;
machines = 2;
utility = [| 1, 4
 | 3, 1
 | 2, 3
 | 5, 0 |];
clash = [{3, 4}, {3}, {1, 2}, {1}];
`
	if got := data(t, "pcboard", "2-2", 3); got != want {
		t.Errorf("got\n%s", got)
	}
}

// Published figures name their instances by seed, so a seed must keep its meaning.
func TestSeedsKeepTheirMeaning(t *testing.T) {
	for _, c := range []struct{ name, size, hash string }{
		{"photo", "20", "52b3e0387f87d816"},
		{"knapsack", "200", "828ea25e4fbda6ee"},
		{"nurse", "28", "492b48e8798e993c"},
		{"rcpsp", "120", "32ad61e275966abd"},
		{"talent", "20", "7af53f30c31fcf24"},
		{"steelmill", "50", "a02c83354e527337"},
		{"pcboard", "7-9", "67cfd5aa138bf0ab"},
	} {
		sum := sha256.Sum256([]byte(data(t, c.name, c.size, 3)))
		if got := hex.EncodeToString(sum[:8]); got != c.hash {
			t.Errorf("%s-%s has the hash %s, want %s", c.name, c.size, got, c.hash)
		}
	}
}

func TestBadSizes(t *testing.T) {
	for name, sizes := range map[string][]string{
		"photo":   {"", "1", "-3", "020", "x", "6-8", "1001"},
		"pcboard": {"6", "6-1", "6-8-2"},
	} {
		p, _ := Find(name)
		for _, size := range sizes {
			if _, err := p.Data(size, 1); err == nil {
				t.Errorf("%s takes the size %q", name, size)
			}
		}
	}
}

func TestNetworksAreLikeJ120(t *testing.T) {
	for seed, arcs := range []int{177, 214, 251} {
		net := randomNetwork(newRandom("", uint64(seed)), 120, arcs)
		if net.arcs != arcs {
			t.Errorf("got %d arcs, want %d", net.arcs, arcs)
		}
		for i, successors := range net.successors {
			in, out := net.inDegree[i], len(successors)
			if in > 3 || out > 3 || (in == 0) != (i < 3) || (out == 0) != (i >= 117) {
				t.Errorf("task %d has %d predecessors and %d successors", i, in, out)
			}
			for _, j := range successors {
				if j <= i || slices.ContainsFunc(successors, func(k int) bool { return k != j && net.reaches[k][j] }) {
					t.Errorf("the arc %d -> %d leads back or is implied", i, j)
				}
			}
		}
	}
}

func TestPeakUse(t *testing.T) {
	// The first task ends just as the third starts.
	if got := peakUse([]int{0, 1, 2}, []int{2, 3, 1}, []int{5, 1, 3}); got != 6 {
		t.Errorf("got %d, want 6", got)
	}
}
