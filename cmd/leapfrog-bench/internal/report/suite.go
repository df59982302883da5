package report

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/measure"
	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

// suite sets the first contestant against each of the others.
func (d *document) suite(b *result.Benchmark) {
	ours := b.Contestants[0].Name
	if len(b.Contestants) == 1 {
		rows := [][]string{{"Instance", "Tier", text(ours), "time", "MiB"}}
		for _, in := range b.Complete() {
			rows = append(rows, append([]string{text(in.Name), text(in.Group)}, outcome(in, ours, b.Limit)...))
		}
		d.table(2, rows)
	}
	for _, c := range b.Contestants[1:] {
		d.duel(b.Complete(), ours, c.Name, b.Limit)
	}
}

func (d *document) duel(instances []result.Instance, ours, theirs string, limit result.Millis) {
	d.paragraph("## %s against %s", text(ours), text(theirs))
	rows := [][]string{{"Instance", "Tier", text(ours), "time", "MiB", text(theirs), "time", "MiB", "Time ratio", "Memory ratio", "Points"}}
	var lost []string
	for _, in := range instances {
		duel := measure.Fight(in, ours, theirs, limit)
		row := append([]string{text(in.Name), text(in.Group)}, outcome(in, ours, limit)...)
		row = append(row, outcome(in, theirs, limit)...)
		rows = append(rows, append(row, verdict(duel)...))
		if duel.Points < 0.5 {
			lost = append(lost, text(in.Name))
		}
	}
	d.table(2, rows)

	tiers := groupBy(instances, group)
	if len(tiers) > 1 {
		tiers = append(tiers, batch{"all", instances})
	}
	rows = [][]string{{"Tier", "Instances", "Time ratio", "Memory ratio", "Points"}}
	for _, tier := range tiers {
		row := []string{text(tier.name), strconv.Itoa(len(tier.instances))}
		rows = append(rows, append(row, verdict(measure.FightAll(tier.instances, ours, theirs, limit))...))
	}
	d.table(1, rows)
	if len(lost) == 0 {
		lost = []string{"none"}
	}
	d.paragraph("Lost: %s.", strings.Join(lost, ", "))
}

func outcome(in result.Instance, contestant string, limit result.Millis) []string {
	run, memory := in.Runs[contestant], "-"
	if run.PeakKiB > 0 {
		memory = fmt.Sprintf("%.0f", float64(run.PeakKiB)/1024)
	}
	return []string{run.Answer(in.Goal), number("%.3f", measure.SolveTime(run, limit)), memory}
}

func verdict(duel measure.Duel) []string {
	return []string{number("%.3f", duel.Time), number("%.2f", duel.Memory), number("%.1f%%", 100*duel.Points)}
}
