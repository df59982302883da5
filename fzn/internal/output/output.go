// Package output prints solutions, status lines and statistics as MiniZinc reads them.
package output

import (
	"bytes"
	"io"
	"math"
	"strconv"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// A Status is the line that ends a run.
type Status string

// The statuses.
const (
	Complete      Status = "==========" // all solutions are printed, or the last one is optimal
	Unsatisfiable Status = "=====UNSATISFIABLE====="
	Unknown       Status = "=====UNKNOWN====="
	Unbounded     Status = "=====UNBOUNDED====="
	Error         Status = "=====ERROR====="
)

// A Writer prints each solution, status or block of statistics with a single
// Write, so that none is left half printed in a buffer. It is for one goroutine at a time.
type Writer struct {
	w   io.Writer
	buf []byte
}

// NewWriter returns a Writer that prints to w.
func NewWriter(w io.Writer) *Writer { return &Writer{w: w} }

func (w *Writer) write(text []byte) error {
	w.buf = text[:0]
	_, err := w.w.Write(text)
	return err
}

// Status prints a status line.
func (w *Writer) Status(status Status) error {
	return w.write(append(append(w.buf, status...), '\n'))
}

// Solution prints the outputs of model and the line that ends a solution. The
// values are indexed by fzn.VarID, with Booleans as 0 and 1 and floats as their bits; only those of output variables are read.
func (w *Writer) Solution(model *fzn.Model, values []int64) error {
	b := w.buf
	for i := range model.Outputs {
		out := &model.Outputs[i]
		b = append(append(b, out.Name...), " = "...)
		if out.IndexSets != nil {
			b = appendArrayStart(b, out.IndexSets)
		}
		for j, e := range out.Elems {
			if j > 0 {
				b = append(b, ", "...)
			}
			if e.Kind() == fzn.KindVar && out.Type == fzn.TypeSet {
				return model.Errorf(model.Var(e.Var()).Pos, "cannot print %s: it is a var %s", model.UserName(e.Var()), out.Type)
			}
			b = appendValue(b, model, out.Type, e, values)
		}
		if out.IndexSets != nil {
			b = append(b, "])"...)
		}
		b = append(b, ";\n"...)
	}
	return w.write(append(b, "----------\n"...))
}

// appendArrayStart echoes the index sets of output_array, the one form that every MiniZinc accepts.
func appendArrayStart(b []byte, indexSets []fzn.Range) []byte {
	b = strconv.AppendInt(append(b, "array"...), int64(len(indexSets)), 10)
	b = append(b, "d("...)
	for _, set := range indexSets {
		b = append(appendRange(b, set), ", "...)
	}
	return append(b, '[')
}

func appendValue(b []byte, model *fzn.Model, typ fzn.Type, e fzn.Expr, values []int64) []byte {
	switch typ {
	case fzn.TypeBool:
		return strconv.AppendBool(b, e.Value(values) != 0)
	case fzn.TypeFloat:
		if e.Kind() == fzn.KindVar {
			return appendFloat(b, math.Float64frombits(uint64(values[e.Var()])))
		}
		return appendFloat(b, e.Float())
	case fzn.TypeSet:
		return appendSet(b, model.Set(e))
	default:
		return strconv.AppendInt(b, e.Value(values), 10)
	}
}

func appendRange(b []byte, r fzn.Range) []byte {
	return strconv.AppendInt(append(strconv.AppendInt(b, r.Lo, 10), ".."...), r.Hi, 10)
}

// appendSet joins ranges, since a set may have far too many members to list.
func appendSet(b []byte, set fzn.Set) []byte {
	if len(set) == 0 {
		return append(b, "{}"...)
	}
	b = appendRange(b, set[0])
	for _, r := range set[1:] {
		b = appendRange(append(b, " union "...), r)
	}
	return b
}

// appendFloat writes a literal that MiniZinc reads as a float, never as an integer.
func appendFloat(b []byte, value float64) []byte {
	switch {
	case math.IsInf(value, 1):
		return append(b, "infinity"...)
	case math.IsInf(value, -1):
		return append(b, "-infinity"...)
	}
	start := len(b)
	if b = strconv.AppendFloat(b, value, 'g', -1, 64); !bytes.ContainsAny(b[start:], ".e") {
		b = append(b, ".0"...)
	}
	return b
}
