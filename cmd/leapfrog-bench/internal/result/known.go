package result

import (
	"fmt"
	"strconv"
	"strings"
)

// A Claim is the kind of thing that is known of an instance.
type Claim string

// The claims. The zero Claim says nothing.
const (
	KnownOptimum Claim = "optimum"
	KnownBest    Claim = "best" // reached, but not proved optimal
	KnownSat     Claim = "sat"
	KnownUnsat   Claim = "unsat"
)

// Known is the published answer to an instance.
type Known struct {
	Claim     Claim `json:"claim"`
	Objective int64 `json:"objective"`
}

// ParseKnown reads optimum=N, best=N, sat, unsat, or a dash or nothing for no claim.
func ParseKnown(text string) (Known, error) {
	word, value, hasValue := strings.Cut(text, "=")
	switch claim := Claim(word); {
	case text == "" || text == "-":
		return Known{}, nil
	case !hasValue && (claim == KnownSat || claim == KnownUnsat):
		return Known{Claim: claim}, nil
	case claim == KnownOptimum || claim == KnownBest:
		if objective, err := strconv.ParseInt(value, 10, 64); err == nil {
			return Known{claim, objective}, nil
		}
	}
	return Known{}, fmt.Errorf("known answer %q is not optimum=N, best=N, sat, unsat or -", text)
}

// HasObjective reports whether the claim is about an objective value.
func (k Known) HasObjective() bool { return k.Claim == KnownOptimum || k.Claim == KnownBest }

func (k Known) String() string {
	if k.HasObjective() {
		return fmt.Sprintf("%s=%d", k.Claim, k.Objective)
	}
	return string(k.Claim)
}

// Contradicts reports whether the run and the claim cannot both be right.
func (k Known) Contradicts(goal Goal, run Run) bool {
	best, found := run.Best()
	switch {
	case k.Claim == "":
		return false
	case k.Claim == KnownUnsat:
		return found
	case run.Status == Unsatisfiable:
		return true
	case !found || !k.HasObjective():
		return false
	case goal.Better(best.Objective, k.Objective):
		return k.Claim == KnownOptimum
	}
	return run.Status == Solved && goal.Better(k.Objective, best.Objective)
}

// Proved returns what the run claims to have proved, if anything.
func (r Run) Proved() Known {
	if r.Status == Unsatisfiable {
		return Known{Claim: KnownUnsat}
	}
	if best, found := r.Best(); found && r.Status == Solved {
		return Known{KnownOptimum, best.Objective}
	}
	return Known{}
}
