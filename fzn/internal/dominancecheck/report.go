package dominancecheck

import (
	"fmt"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/detect"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/output"
)

// Report is the outcome of a check, in the model's words.
type Report struct {
	Refuted bool
	Summary string   // one line
	Details []string // a line each
}

// report keeps the detected declarations, the last group of a check, apart from the model's own.
func (k *Check) report(v dominance.Verdict) Report {
	isDetected := func(ref dominance.Ref) bool { return ref.Group == len(k.solve.Groups) }
	found := k.detected
	if v.Refutation != nil {
		at := slices.IndexFunc(v.Refutation.Steps, func(step dominance.Step) bool { return isDetected(step.Ref) })
		if at < 0 {
			return k.reportRefutation(v.Refutation)
		}
		wrong := detect.NewWords(k.Model, found).Declaration(found.Declarations[v.Refutation.Steps[at].Declaration])
		return Report{
			Refuted: true, Summary: "the detected declaration " + wrong + " is wrong",
			Details: []string{"That is a fault in Leapfrog, not in the model. Solve with --dominance-detect off."},
		}
	}
	unexercised := len(v.Unexercised)
	v.Unexercised = slices.DeleteFunc(v.Unexercised, isDetected)
	exercised := len(found.Declarations) - (unexercised - len(v.Unexercised))
	r := k.reportProgress(v, k.solve.Declarations())
	if v.Solutions > 0 && len(found.Declarations) > 0 {
		r.Details = append(r.Details, fmt.Sprintf("Detected declarations exercised: %d of %d.", exercised, len(found.Declarations)))
	}
	return r
}

func (k *Check) reportProgress(v dominance.Verdict, declarations int) Report {
	var r Report
	tried := fmt.Sprintf("%s and %s", output.Counted(v.Solutions, "solution"), output.Counted(v.Moves, "move"))
	unexercised := "Not exercised, as no solution tried meets the condition"
	switch {
	case v.Exhaustive && v.Solutions == 0 && !v.Scoped:
		return Report{Summary: "nothing to check: with this data the model has no solution"}
	case v.Exhaustive && v.Scoped:
		r.Summary = "no counter-example among " + tried
		r.Details = []string{fmt.Sprintf("The check was exhaustive as far as the variables without bounds lie within ±%d.", checkedRange)}
	case v.Exhaustive:
		r.Summary = "the dominated_if declarations are valid for this data"
		if declarations == 0 {
			r.Summary = "the detected declarations are valid for this data"
		}
		r.Details = []string{fmt.Sprintf("The check was exhaustive: %s.", tried)}
		unexercised = "Not exercised, as no solution meets the condition"
	default:
		r.Summary = "no counter-example so far"
		r.Details = []string{fmt.Sprintf("The check was stopped after %s, so this is no proof.", tried)}
	}
	if declarations == 0 {
		r.Summary = "the model has no dominated_if to check; " + r.Summary
	} else {
		r.Details = append(r.Details, fmt.Sprintf("Declarations exercised: %d of %d.", declarations-len(v.Unexercised), declarations))
	}
	const shown = 5
	if len(v.Unexercised) > 0 {
		r.Details = append(r.Details, unexercised+":")
	}
	for _, ref := range v.Unexercised[:min(len(v.Unexercised), shown)] {
		r.Details = append(r.Details, "  "+k.describeDeclaration(ref))
	}
	if more := len(v.Unexercised) - shown; more > 0 {
		r.Details = append(r.Details, fmt.Sprintf("  and %d more", more))
	}
	return r
}

func (k *Check) reportRefutation(r *dominance.Refutation) Report {
	first := r.Steps[0]
	report := Report{Refuted: true, Summary: k.describeDeclaration(first.Ref)}
	section := func(title string, lines ...string) {
		report.Details = append(report.Details, title)
		for _, line := range lines {
			report.Details = append(report.Details, "  "+line)
		}
	}
	objective := func(value int64) string {
		if k.source.Solve.Goal == fzn.Satisfy {
			return ""
		}
		return fmt.Sprintf(", with objective %d", value)
	}
	section("The condition holds in this solution"+objective(r.Before)+":", k.describeValues(first.Ref, first.From)...)
	for i, step := range r.Steps {
		if i > 0 {
			section("There " + k.describeDeclaration(step.Ref) + " applies.")
		}
		section("The move "+k.describeChanges(step)+", which gives:", k.describeValues(step.Ref, step.To)...)
	}
	switch {
	case r.Fault == dominance.NoSolution:
		report.Summary += " turns a solution into a non-solution"
		section("That is not a solution" + k.blame(first) + ".")
	case r.Fault == dominance.Worse:
		report.Summary += fmt.Sprintf(" worsens the objective from %d to %d", r.Before, r.After)
		section(fmt.Sprintf("There the objective is %d at best, which is worse.", r.After))
	case len(r.Steps) == 1:
		report.Summary += " leads from a solution to itself"
		section("That is the same solution. The condition must be false where the move changes nothing.")
	default:
		report.Summary += fmt.Sprintf(" starts a cycle of %d equally good solutions", len(r.Steps))
		section("That is the first solution again, so all of these would be removed. Break the tie by one fixed order.")
	}
	return report
}

// unexamined lists what a check of this model says nothing about.
func (k *Check) unexamined() (lines []string) {
	var tries, unguarded int64
	for _, g := range k.solve.Groups {
		tries += int64(len(g.Tries))
	}
	for _, d := range k.solve.Moves() {
		if !d.Guarded() {
			unguarded++
		}
	}
	if tries > 0 {
		lines = append(lines, fmt.Sprintf("Not examined: %d try_move. The solver tests each result of one before it uses it.", tries))
	}
	if unguarded > 0 {
		lines = append(lines, fmt.Sprintf("Not examined: whether an index or image can be undefined in the %s outside guarded(...). "+
			"That would remove solutions unseen.", output.Counted(unguarded, "move")))
	}
	return lines
}
