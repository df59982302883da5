package diagram

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// The encoding is the Tseitin one of Abío, Gange, Mayer-Eichberger and Stuckey
// (CPAIOR 2016). Each node and each edge has a literal, "the path goes through here":
//
//	an edge implies both its ends and one of its values;
//	a node implies an edge in and an edge out;
//	a value implies an edge that carries it.
//
// Three things save Booleans. An edge stands for all the arcs between two nodes.
// Nodes and edges with no fork or join between them form a stretch, and share a
// literal. A stretch that is taken exactly when a variable has some value uses
// the literal of that value.

// stretch indexes encoder.literals.
type stretch int32

type edge struct {
	from, to int32
	stretch  stretch
	cost     int64
	codes    []int32
}

// step is a layer made ready for encoding.
type step struct {
	column
	edges    []edge
	from, to []stretch // by node
}

// unnamed marks a stretch with no literal yet.
const unnamed core.Bool = -1

type encoder struct {
	*core.Engine
	literals []core.Bool
}

// encode posts a reduced diagram. It returns its steps, and the literal of each stretch.
func encode(e *core.Engine, xs []core.IntVar, layers []Layer) ([]step, []core.Bool) {
	if slices.ContainsFunc(layers, func(l Layer) bool { return len(l) == 0 }) {
		e.AddClause()
		return nil, nil
	}
	enc := &encoder{e, []core.Bool{core.True}}
	steps, nodes := make([]step, len(xs)), []stretch{0}
	for i, layer := range layers {
		steps[i] = newStep(e, xs[i], layer, nodes)
		enc.extendStretches(&steps[i])
		nodes = steps[i].to
	}
	for _, s := range steps {
		enc.nameByValues(s, func(d edge) stretch { return s.from[d.from] })
		enc.nameByValues(s, func(d edge) stretch { return s.to[d.to] })
		enc.nameByValues(s, func(d edge) stretch { return d.stretch })
	}
	for i, b := range enc.literals {
		if b == unnamed {
			enc.literals[i] = e.NewBool()
		}
	}
	for _, s := range steps {
		enc.post(s)
	}
	return steps, enc.literals
}

func newStep(e *core.Engine, x core.IntVar, layer Layer, from []stretch) step {
	values := make([]int64, len(layer))
	for i, a := range layer {
		values[i] = a.Value
	}
	s := step{column: newColumn(e, x, values), from: from, edges: make([]edge, 0, len(layer))}
	codes := make([]int32, 0, len(layer))
	var nodes int32
	for arcs := range runs(layer, func(a Arc) Arc { return Arc{From: a.From, To: a.To, Cost: a.Cost} }) {
		for _, a := range arcs {
			codes = append(codes, s.code(a.Value))
		}
		s.edges = append(s.edges, edge{from: arcs[0].From, to: arcs[0].To, cost: arcs[0].Cost, codes: codes[len(codes)-len(arcs):]})
		nodes = max(nodes, arcs[0].To+1)
	}
	s.to = make([]stretch, nodes)
	return s
}

// extendStretches puts the edges of s, and the nodes after them, in stretches.
func (enc *encoder) extendStretches(s *step) {
	continued := func(previous stretch, degree int32) stretch {
		if degree == 1 {
			return previous
		}
		enc.literals = append(enc.literals, unnamed)
		return stretch(len(enc.literals) - 1)
	}
	out, in := make([]int32, len(s.from)), make([]int32, len(s.to))
	for i := range s.edges {
		out[s.edges[i].from]++
		in[s.edges[i].to]++
	}
	for i := range s.edges {
		d := &s.edges[i]
		d.stretch = continued(s.from[d.from], out[d.from])
		s.to[d.to] = d.stretch
	}
	for node := range s.to {
		s.to[node] = continued(s.to[node], in[node])
	}
	if len(s.to) == 1 {
		enc.literals[s.to[0]] = core.True
	}
}

// nameByValues gives a value's literal to a stretch if the edges that part maps
// to the stretch are those that carry the value, and they carry no other.
func (enc *encoder) nameByValues(s step, part func(edge) stretch) {
	const none, several stretch = -1, -2
	owners := slices.Repeat([]stretch{none}, len(s.values))
	for _, d := range s.edges {
		for _, code := range d.codes {
			if owners[code] == none {
				owners[code] = part(d)
			} else if owners[code] != part(d) {
				owners[code] = several
			}
		}
	}
	owned := map[stretch]int32{}
	for code, owner := range owners {
		if owner >= 0 {
			owned[owner] = int32(code)
		}
	}
	for _, d := range s.edges {
		if code, found := owned[part(d)]; found && (len(d.codes) > 1 || d.codes[0] != code) {
			delete(owned, part(d))
		}
	}
	for owner, code := range owned {
		if enc.literals[owner] == unnamed {
			enc.literals[owner] = s.literals[code]
		}
	}
}

func (enc *encoder) post(s step) {
	carriers := make([][]core.Bool, len(s.values))
	for _, d := range s.edges {
		b := enc.literals[d.stretch]
		s.requireAmong(enc.Engine, b, d.codes)
		for _, code := range d.codes {
			carriers[code] = append(carriers[code], b)
		}
	}
	for code, edges := range carriers {
		if len(edges) < len(s.edges) {
			enc.AddClause(append(edges, s.literals[code].Not())...)
		}
	}
	enc.postEnds(s, s.from, func(d edge) int32 { return d.from })
	enc.postEnds(s, s.to, func(d edge) int32 { return d.to })
}

// postEnds ties the nodes on one side of a step to their edges.
func (enc *encoder) postEnds(s step, nodes []stretch, end func(edge) int32) {
	incident := make([][]core.Bool, len(nodes))
	for _, d := range s.edges {
		if d.stretch == nodes[end(d)] {
			continue
		}
		b, node := enc.literals[d.stretch], enc.literals[nodes[end(d)]]
		incident[end(d)] = append(incident[end(d)], b)
		if len(d.codes) > 1 || node != s.literals[d.codes[0]] { // or its value has said so
			enc.AddClause(b.Not(), node)
		}
	}
	for node, edges := range incident {
		if len(edges) > 0 {
			enc.AddClause(append(edges, enc.literals[nodes[node]].Not())...)
		}
	}
}
