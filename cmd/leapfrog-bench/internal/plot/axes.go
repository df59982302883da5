package plot

import (
	"math"
	"strconv"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

// A tick is a labelled place on an axis.
type tick struct {
	value float64
	label string
}

// timeTicks returns the powers of ten from just before the first event up to the limit.
func timeTicks(first, limit result.Millis) []tick {
	t := result.Millis(1)
	for t <= first/10 && t <= limit/100 {
		t *= 10
	}
	var ticks []tick
	for ; t <= limit; t *= 10 {
		ticks = append(ticks, tick{float64(t), timeLabel(t)})
	}
	return ticks
}

func timeLabel(t result.Millis) string {
	if t < 1000 {
		return strconv.FormatInt(int64(t), 10) + " ms"
	}
	return strconv.FormatFloat(t.Seconds(), 'f', -1, 64) + " s"
}

// objectiveTicks returns about six round integers that enclose lo..hi.
func objectiveTicks(lo, hi float64) []tick {
	if lo == hi {
		lo, hi = lo-1, hi+1
	}
	// Far from zero, a step has to be wide enough to tell two floats apart.
	span := max(hi-lo, math.Abs(hi)*1e-12)
	step := 1.0
	for i := 0; span/step > 7; i++ {
		step *= [...]float64{2, 2.5, 2}[i%3] // 1, 2, 5, 10, ...
	}
	var ticks []tick
	for v := math.Floor(lo/step) * step; len(ticks) < 2 || v-step < hi; v += step {
		ticks = append(ticks, tick{v, strconv.FormatFloat(v, 'f', 0, 64)})
	}
	return ticks
}

// scale maps lo..hi onto from..to.
func scale(v, lo, hi, from, to float64) float64 { return from + (v-lo)/(hi-lo)*(to-from) }
