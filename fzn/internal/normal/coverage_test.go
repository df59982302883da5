package normal

import (
	"maps"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/annotations"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/randmodel"
)

// The differential test of package run is only as good as its models.
func TestRandomModelsUseEveryEntry(t *testing.T) {
	unused := newTable()
	// These change what search means, and package run has random models of their own for them.
	maps.DeleteFunc(unused, func(s signature, _ *entry) bool { return strings.HasPrefix(s.name, annotations.OnRestartPrefix) })
	for seed := uint64(0); seed < randmodel.Covering && len(unused) > 0; seed++ {
		m := randmodel.Generate(seed, randmodel.Options{}).Model
		for i := range m.NumConstraints() {
			c := m.Constraint(i)
			delete(unused, signature{m.PredicateName(c), len(m.Args(c))})
		}
	}
	for s := range unused {
		t.Errorf("no random model calls %s with %d arguments: give it a row in randmodel", s.name, s.arity)
	}
}
