package load

import (
	"fmt"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/detect"
)

// DescribeDetected returns a few lines on the detected declarations, or none if there are none.
func (in *Instance) DescribeDetected() []string {
	found := in.loader.detected
	if len(found.Declarations) == 0 {
		return nil
	}
	lines := []string{"Detected " + counted(int64(len(found.Declarations)), "dominance declaration") + ":"}
	words := detect.NewWords(in.loader.model, in.loader.alias, found)
	for kind, what := range [...]string{detect.Set: "setting a variable", detect.SwapVars: "swapping two variables", detect.SwapValues: "swapping two values"} {
		ofKind := slices.DeleteFunc(slices.Clone(found.Declarations), func(d detect.Declaration) bool { return d.Kind != detect.Kind(kind) })
		if len(ofKind) > 0 {
			lines = append(lines, fmt.Sprintf("  %d %s, such as %s", len(ofKind), what, words.Declaration(ofKind[0])))
		}
	}
	return lines
}

// reportWithDetected keeps the detected declarations, the last group of a check, apart from the model's own.
func (l *loader) reportWithDetected(v dominance.Verdict, declarations int) DominanceReport {
	isDetected := func(ref dominance.Ref) bool { return ref.Group == len(l.solve.groups) }
	found := l.detected
	if v.Refutation != nil {
		at := slices.IndexFunc(v.Refutation.Steps, func(step dominance.Step) bool { return isDetected(step.Ref) })
		if at < 0 {
			return l.reportRefutation(v.Refutation)
		}
		wrong := detect.NewWords(l.model, l.alias, found).Declaration(found.Declarations[v.Refutation.Steps[at].Declaration])
		return DominanceReport{
			Refuted: true, Summary: "the detected declaration " + wrong + " is wrong",
			Details: []string{"That is a fault in Leapfrog, not in the model. Solve with --dominance-detect off."},
		}
	}
	unexercised := len(v.Unexercised)
	v.Unexercised = slices.DeleteFunc(v.Unexercised, isDetected)
	exercised := len(found.Declarations) - (unexercised - len(v.Unexercised))
	r := l.reportProgress(v, declarations)
	if v.Solutions > 0 {
		r.Details = append(r.Details, fmt.Sprintf("Detected declarations exercised: %d of %d.", exercised, len(found.Declarations)))
	}
	return r
}
