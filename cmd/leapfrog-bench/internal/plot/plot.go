// Package plot draws objective against time.
package plot

import (
	"encoding/xml"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

// The layout of a panel, in pixels.
const (
	plotWidth, plotHeight = 600.0, 320.0
	top, below            = 44.0, 56.0
	legendGap, legendRow  = 24.0, 22.0
	letterWidth           = 7.6 // enough for an average letter of the font
)

// SVG draws a panel for each instance that has a run, with a step line for each contestant.
func SVG(b *result.Benchmark) string {
	var c canvas
	width, height := 1.0, 0.0
	for _, in := range b.Instances {
		if len(in.Runs) > 0 {
			c.printf(`<g transform="translate(0 %.0f)">`, height)
			w, h := newPanel(&c, in, b.Limit).draw(b.Contestants)
			c.printf("</g>")
			width, height = max(width, w), height+h
		}
	}
	var svg canvas
	svg.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0f %.0f" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#333">`, width, height, width, height)
	svg.printf(`<rect width="100%%" height="100%%" fill="#fff"/>`)
	return svg.String() + c.String() + "</svg>\n"
}

type canvas struct{ strings.Builder }

func (c *canvas) printf(format string, args ...any) { fmt.Fprintf(&c.Builder, format+"\n", args...) }

func (c *canvas) text(x, y float64, attributes, content string) {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(content)) // a builder never fails to write
	c.printf(`<text x="%.1f" y="%.1f"%s>%s</text>`, x, y, attributes, escaped.String())
}

func (c *canvas) rule(x1, y1, x2, y2 float64, colour string) {
	c.printf(`<path d="M%.1f %.1fL%.1f %.1f" stroke="%s"/>`, x1, y1, x2, y2, colour)
}

func (c *canvas) dot(x, y float64, colour string) {
	c.printf(`<circle cx="%.1f" cy="%.1f" r="4.5" fill="%s" stroke="#fff"/>`, x, y, colour)
}

func textWidth(s string) float64 { return letterWidth * float64(utf8.RuneCountInString(s)) }

// A pen tells a contestant's line from the others.
type pen struct{ colour, dashes string }

// penFor uses Okabe and Ito's colours, which are safe for colour-blind readers. A mode keeps its
// colour from plot to plot; other solvers are dashed.
func penFor(c result.Contestant, rank int) pen {
	modes := map[string]string{result.Off: "#8c8c8c", result.Break: "#0072b2", result.Jump: "#e69f00", result.Auto: "#009e73"}
	if colour, ok := modes[c.Name]; ok {
		return pen{colour, "none"}
	}
	colours, dashes := []string{"#d55e00", "#cc79a7", "#56b4e9", "#222222"}, []string{"6 3", "2 3", "9 3 2 3"}
	return pen{colours[rank%len(colours)], dashes[rank/len(colours)%len(dashes)]}
}

func (c *canvas) line(path string, p pen) {
	c.printf(`<path d="%s" fill="none" stroke="%s" stroke-width="2" stroke-dasharray="%s"/>`, path, p.colour, p.dashes)
}

// A panel plots one instance.
type panel struct {
	*canvas
	in                result.Instance
	limit             result.Millis
	times, objectives []tick
	left              float64
}

func newPanel(c *canvas, in result.Instance, limit result.Millis) *panel {
	first, lo, hi := limit, math.Inf(1), math.Inf(-1)
	for _, run := range in.Runs {
		for _, s := range run.Solutions {
			first, lo, hi = min(first, s.Time), min(lo, float64(s.Objective)), max(hi, float64(s.Objective))
		}
	}
	if lo > hi {
		lo, hi = 0, 1
	}
	p := &panel{canvas: c, in: in, limit: max(limit, 10), objectives: objectiveTicks(lo, hi)}
	p.times = timeTicks(first, p.limit)
	for _, t := range p.objectives {
		p.left = max(p.left, 44+textWidth(t.label))
	}
	return p
}

func (p *panel) x(ms float64) float64 {
	start := p.times[0].value
	return scale(math.Log(max(ms, start)), math.Log(start), math.Log(float64(p.limit)), p.left, p.left+plotWidth)
}

func (p *panel) y(objective float64) float64 {
	return scale(objective, p.objectives[0].value, p.objectives[len(p.objectives)-1].value, top+plotHeight, top)
}

// draw returns the size of what it drew.
func (p *panel) draw(contestants []result.Contestant) (width, height float64) {
	p.axes()
	x, y := p.left+plotWidth+legendGap, top+legendRow/2
	width = p.left + 1.3*textWidth(p.in.Name)
	legend := func(label string) {
		p.text(x+34, y+4.5, "", label)
		width, y = max(width, x+34+textWidth(label)+12), y+legendRow
	}
	rank := 0
	for _, c := range contestants {
		pen := penFor(c, rank)
		if c.Rival != "" {
			rank++
		}
		if run, ran := p.in.Runs[c.Name]; ran {
			p.steps(run, pen)
			p.line(fmt.Sprintf("M%.1f %.1fh26", x, y), pen)
			legend(c.Name + ": " + run.Answer(p.in.Goal))
		}
	}
	y += legendRow / 2
	p.dot(x+13, y, "#333")
	legend("search finished")
	return width, max(y, top+plotHeight+below)
}

func (p *panel) axes() {
	const bottom = top + plotHeight
	right := p.left + plotWidth
	p.text(p.left, top-18, ` font-size="15" font-weight="bold"`, p.in.Name)
	for _, t := range p.times {
		p.rule(p.x(t.value), top, p.x(t.value), bottom, "#e4e4e4")
		p.text(p.x(t.value), bottom+20, ` text-anchor="middle"`, t.label)
		for minor := 2 * t.value; minor < 10*t.value && minor <= float64(p.limit); minor += t.value {
			p.rule(p.x(minor), bottom, p.x(minor), bottom+4, "#999")
		}
	}
	for _, t := range p.objectives {
		p.rule(p.left, p.y(t.value), right, p.y(t.value), "#e4e4e4")
		p.text(p.left-8, p.y(t.value)+4.5, ` text-anchor="end"`, t.label)
	}
	p.rule(p.left, bottom, right, bottom, "#999")
	p.text(p.left+plotWidth/2, bottom+42, ` text-anchor="middle"`, "time (log scale, limit "+timeLabel(p.limit)+")")
	title := map[result.Goal]string{result.Minimize: " (lower is better)", result.Maximize: " (higher is better)"}
	p.text(-(top + plotHeight/2), 20, ` transform="rotate(-90)" text-anchor="middle"`, "objective"+title[p.in.Goal])
}

// steps draws the best objective so far, from the first solution until the run ended.
func (p *panel) steps(run result.Run, pen pen) {
	best, found := run.Best()
	if !found {
		return
	}
	var path strings.Builder
	for i, s := range run.Solutions {
		format := "H%.1fV%.1f"
		if i == 0 {
			format = "M%.1f %.1f"
		}
		fmt.Fprintf(&path, format, p.x(float64(s.Time)), p.y(float64(s.Objective)))
	}
	end := p.x(float64(run.Time))
	p.line(fmt.Sprintf("%sH%.1f", path.String(), end), pen)
	if run.Finished() {
		p.dot(end, p.y(float64(best.Objective)), pen.colour)
	}
}
