package search

import (
	"math"
	"math/bits"
)

// RestartKind is the shape of a restart sequence.
type RestartKind uint8

// The restart sequences: run k, from 1, may use Scale times this many conflicts.
const (
	RestartNone      RestartKind = iota // any number
	RestartConstant                     // 1
	RestartLinear                       // k
	RestartGeometric                    // Base to the power k-1
	RestartLuby                         // 1, 1, 2, 1, 1, 2, 4, ...
)

// Restarts says when search returns to the root. Nogoods keep it complete under any sequence.
type Restarts struct {
	Kind  RestartKind
	Scale int64
	Base  float64
}

const unlimited = math.MaxInt64 / 2

// limit returns the conflicts allowed to run k, which counts from 1.
func (r Restarts) limit(k int64) int64 {
	factor := 1.0
	switch r.Kind {
	case RestartNone:
		return unlimited
	case RestartLinear:
		factor = float64(k)
	case RestartGeometric:
		factor = math.Pow(r.Base, float64(k-1))
	case RestartLuby:
		factor = float64(luby(k))
	}
	return int64(min(max(1, factor*float64(r.Scale)), unlimited))
}

func luby(k int64) int64 {
	for {
		half := int64(1) << (bits.Len64(uint64(k)) - 1)
		if k == 2*half-1 {
			return half
		}
		k -= half - 1
	}
}
