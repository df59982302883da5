package fzn

import (
	"fmt"
	"strconv"
	"strings"
)

// An outputSlot is where a variable is first printed.
type outputSlot struct {
	output int32 // index into Model.Outputs, plus one; 0 for nowhere
	elem   int32
}

// UserName returns the name that the modeller knows a variable by: x[3] or
// grid[1,2] for an element of an output array, else its FlatZinc identifier.
func (m *Model) UserName(id VarID) string {
	m.indexOutputs.Do(m.findOutputSlots)
	slot := m.outputSlots[id]
	if slot.output == 0 {
		return m.VarName(id)
	}
	out := m.Outputs[slot.output-1]
	if out.IndexSets == nil {
		return out.Name
	}
	indexes := make([]string, len(out.IndexSets))
	rest := int64(slot.elem)
	for d := len(indexes) - 1; d >= 0; d-- {
		set := out.IndexSets[d]
		size := set.Hi - set.Lo + 1
		indexes[d] = strconv.FormatInt(set.Lo+rest%size, 10)
		rest /= size
	}
	return out.Name + "[" + strings.Join(indexes, ",") + "]"
}

func (m *Model) findOutputSlots() {
	m.outputSlots = make([]outputSlot, m.NumVars())
	for o, out := range m.Outputs {
		for i, e := range out.Elems {
			if e.Kind() == KindVar && m.outputSlots[e.Var()].output == 0 {
				m.outputSlots[e.Var()] = outputSlot{output: int32(o + 1), elem: int32(i)}
			}
		}
	}
}

// Format writes e for a message, with the modeller's names for variables. It
// cuts long lists and deep nesting short.
func (m *Model) Format(e Expr) string { return m.format(e, 0) }

func (m *Model) format(e Expr, depth int) string {
	list := func(elems []Expr) string {
		return abridge(len(elems), depth, func(i int) string { return m.format(elems[i], depth+1) })
	}
	switch e.Kind() {
	case KindBool:
		return strconv.FormatBool(e.Bool())
	case KindInt:
		return strconv.FormatInt(e.Int(), 10)
	case KindFloat:
		return formatFloat(e.Float())
	case KindSet:
		return formatSet(m.Set(e))
	case KindFloatSet:
		ends := m.Elems(e)
		return "{" + abridge(len(ends)/2, 0, func(i int) string {
			return formatFloat(ends[2*i].Float()) + ".." + formatFloat(ends[2*i+1].Float())
		}) + "}"
	case KindString:
		return strconv.Quote(m.Text(e))
	case KindVar:
		return m.UserName(e.Var())
	case KindArray:
		return "[" + list(m.Elems(e)) + "]"
	case KindCall:
		name, args := m.Call(e)
		if len(args) == 0 {
			return name
		}
		return name + "(" + list(args) + ")"
	default:
		return "nothing"
	}
}

func formatFloat(value float64) string {
	text := strconv.FormatFloat(value, 'g', -1, 64)
	if !strings.ContainsAny(text, ".eI") {
		text += ".0"
	}
	return text
}

func formatSet(s Set) string {
	text := abridge(len(s), 0, func(i int) string {
		if s[i].Lo == s[i].Hi {
			return strconv.FormatInt(s[i].Lo, 10)
		}
		return fmt.Sprintf("%d..%d", s[i].Lo, s[i].Hi)
	})
	if len(s) == 1 && s[0].Lo < s[0].Hi {
		return text
	}
	return "{" + text + "}"
}

// abridge joins the first few of n items; the deeper the list, the fewer.
func abridge(n, depth int, item func(i int) string) string {
	var items []string
	for i := range min(n, 8>>max(depth-1, 0)) {
		items = append(items, item(i))
	}
	if len(items) < n {
		items = append(items, "...")
	}
	return strings.Join(items, ", ")
}
