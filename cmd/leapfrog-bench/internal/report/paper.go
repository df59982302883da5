package report

import (
	"fmt"
	"slices"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/measure"
	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

// comparison gives the measures on each instance, and on all of them together.
func (d *document) comparison(b *result.Benchmark) {
	batches := groupBy(b.Instances, group)
	if complete := b.Complete(); len(complete) > 1 {
		batches = append(batches, batch{"all", complete})
	}
	d.measures("Instance", batches, b)
}

// measures writes the paper's columns, with a row for each batch and contestant.
func (d *document) measures(heading string, batches []batch, b *result.Benchmark) {
	rows := [][]string{{heading, "Contestant", "opt", "otime", "etime", "stime", "solved"}}
	for _, batch := range batches {
		label, n := text(batch.name), len(batch.instances)
		for _, c := range b.Contestants {
			if _, ran := batch.instances[0].Runs[c.Name]; !ran {
				continue
			}
			s := measure.Summarise(batch.instances, c.Name, b.Limit)
			rows = append(rows, []string{label, text(c.Name), opt(s, batch.instances),
				number("%.3f", s.OTime), number("%.3f", s.ETime), number("%.3f", s.STime), fmt.Sprintf("%d/%d", s.Solved, n)})
			label = ""
		}
	}
	d.table(2, rows)
}

func opt(s measure.Summary, instances []result.Instance) string {
	switch {
	case s.Found == 0 || instances[0].Goal == result.Satisfy:
		return "-"
	case len(instances) == 1:
		return number("%.0f", s.Opt)
	case s.Found < len(instances):
		return fmt.Sprintf("%.2f (%d of %d)", s.Opt, s.Found, len(instances))
	}
	return number("%.2f", s.Opt)
}

// standingOfAuto compares auto, on each problem, with the best of the other modes and with other solvers.
func (d *document) standingOfAuto(b *result.Benchmark) {
	var modes, rivals []string
	settings := map[string][]string{}
	for _, c := range b.Contestants {
		if c.Rival == "" {
			modes = append(modes, c.Name)
			continue
		}
		if settings[c.Rival] == nil {
			rivals = append(rivals, c.Rival)
		}
		settings[c.Rival] = append(settings[c.Rival], c.Name)
	}
	problems := groupBy(b.Complete(), problem)
	if !slices.Contains(modes, result.Auto) || len(problems) == 0 {
		return
	}
	modes = slices.DeleteFunc(modes, func(mode string) bool { return mode == result.Auto || isBaseline(mode) })
	if len(modes)+len(rivals) == 0 {
		return
	}

	rows := [][]string{{"Problem", "auto's etime / best mode's", "auto's stime / best mode's"}}
	for _, rival := range rivals {
		rows[0] = append(rows[0], "Times sooner than "+text(rival))
	}
	var etimes, stimes []measure.Regret
	var all [][]result.Instance
	for _, p := range problems {
		etime, stime := measure.Regrets(p.instances, modes, b.Limit)
		etimes, stimes, all = append(etimes, etime), append(stimes, stime), append(all, p.instances)
		row := []string{text(p.name), regret(etime), regret(stime)}
		for _, rival := range rivals {
			row = append(row, number("%.2f", measure.Lead(p.instances, settings[rival], b.Limit)))
		}
		rows = append(rows, row)
	}
	mean := []string{"geometric mean", number("%.2f", measure.MeanRegret(etimes)), number("%.2f", measure.MeanRegret(stimes))}
	for _, rival := range rivals {
		mean = append(mean, number("%.2f", measure.OverallLead(all, settings[rival], b.Limit)))
	}
	d.table(1, append(rows, mean))
}

func isBaseline(name string) bool { return name == result.Control || name == result.Undeclared }

// worthOfDeclaring compares auto, on each problem, with the runs that do without the declarations.
func (d *document) worthOfDeclaring(b *result.Benchmark) {
	problems := groupBy(b.Complete(), problem)
	if len(problems) == 0 || !slices.ContainsFunc(b.Contestants, func(c result.Contestant) bool { return c.Name == result.Auto }) {
		return
	}
	rows := [][]string{{"Problem"}}
	for _, p := range problems {
		rows = append(rows, []string{text(p.name)})
	}
	rows = append(rows, []string{"geometric mean"})
	addColumns := func(row int, cells ...string) { rows[row] = append(rows[row], cells...) }
	for _, c := range b.Contestants {
		if !isBaseline(c.Name) {
			continue
		}
		addColumns(0, "Times sooner than "+c.Name, "auto's stime / "+c.Name+"'s")
		baseline := []string{c.Name}
		var stimes []measure.Regret
		var all [][]result.Instance
		for i, p := range problems {
			_, stime := measure.Regrets(p.instances, baseline, b.Limit)
			stimes, all = append(stimes, stime), append(all, p.instances)
			addColumns(1+i, number("%.2f", measure.Lead(p.instances, baseline, b.Limit)), number("%.2f", measure.MeanRegret(stimes[i:])))
		}
		addColumns(len(rows)-1, number("%.2f", measure.OverallLead(all, baseline, b.Limit)), number("%.2f", measure.MeanRegret(stimes)))
	}
	if len(rows[0]) > 1 {
		d.table(1, rows)
	}
}

func regret(r measure.Regret) string {
	if r.Mode == "" {
		return "-"
	}
	return fmt.Sprintf("%.2f (%s)", r.Ratio, text(r.Mode))
}
