package generate

import "hash/fnv"

// random is Steele, Lea and Flood's SplitMix64. The generators use it and integer arithmetic alone,
// so that a seed means the same instance on every platform and Go release.
type random struct{ state uint64 }

// newRandom gives each name its own stream: photo-16 is not a corner of photo-18.
func newRandom(name string, seed uint64) *random {
	h := fnv.New64a()
	_, _ = h.Write([]byte(name)) // a hash never fails to write
	r := &random{state: seed}
	return &random{state: r.next() ^ h.Sum64()}
}

func (r *random) next() uint64 {
	r.state += 0x9e3779b97f4a7c15
	z := r.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// below draws from 0..n-1.
func (r *random) below(n int) int { return int(r.next() % uint64(n)) }

// between draws from lo..hi.
func (r *random) between(lo, hi int) int { return lo + r.below(hi-lo+1) }

// ints draws n values from lo..hi.
func (r *random) ints(n, lo, hi int) []int {
	values := make([]int, n)
	for i := range values {
		values[i] = r.between(lo, hi)
	}
	return values
}

// sample draws k distinct values from 0..n-1, in random order.
func (r *random) sample(k, n int) []int {
	values := make([]int, n)
	for i := range values {
		values[i] = i
	}
	for i := range k {
		j := r.between(i, n-1)
		values[i], values[j] = values[j], values[i]
	}
	return values[:k]
}
