package formulate_test

import (
	"math"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/formulate"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/load"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/presolve"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/randmodel"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

// read returns nil for a model that presolve refutes, or cannot take.
func read(t *testing.T, flatZinc string, presolved bool) *normal.Model {
	t.Helper()
	source, err := fzn.Parse(t.Context(), "model.fzn", strings.NewReader(flatZinc))
	if err != nil {
		t.Fatal(err)
	}
	m, err := normal.Read(t.Context(), source)
	if err != nil {
		t.Fatal(err)
	}
	for v := range normal.Var(m.NumVars()) {
		if !normal.Holdable(m.Range(v)) {
			return nil
		}
	}
	if _, err := presolve.Run(t.Context(), m, presolve.Options{Off: !presolved}); err != nil || m.Infeasible {
		return nil
	}
	return m
}

func never() bool { return false }

// minimum solves some rows of a programme within a box.
func minimum(p *formulate.Programme, rows []exact.Row, box exact.Box) float64 {
	lp := simplex.New()
	for j := range p.Columns {
		lp.AddColumn(float64(box.Lo[j]), float64(box.Hi[j]), 0)
	}
	for _, t := range p.Objective {
		lp.SetCost(int(t.Col), float64(t.Coef))
	}
	for _, row := range rows {
		var terms []simplex.Term
		for _, t := range row.Terms {
			terms = append(terms, simplex.Term{Index: int(t.Col), Value: float64(t.Coef)})
		}
		lo, hi := row.FloatRange()
		lp.AddRow(lo, hi, terms)
	}
	if lp.Solve(simplex.Limits{}) != simplex.Optimal {
		return math.Inf(1)
	}
	return lp.Objective() + float64(p.Offset)
}

// boxOf fixes the columns that the engine's solution gives a value.
func boxOf(p *formulate.Programme, in *load.Instance) (box exact.Box) {
	for _, c := range p.Columns {
		lo, hi := int64(0), int64(1)
		if c.Meaning != formulate.Hidden {
			switch value := in.Value(c.Var); {
			case c.Meaning == formulate.Itself:
				lo, hi = value, value
			case value == c.Value || value > c.Value && c.Meaning == formulate.AtLeast:
				lo = 1
			default:
				hi = 0
			}
		}
		box.Lo, box.Hi = append(box.Lo, lo), append(box.Hi, hi)
	}
	return box
}

func TestEverySolutionSatisfiesTheRows(t *testing.T) {
	checked := 0
	for seed := range uint64(randmodel.Covering) {
		text := randmodel.Generate(seed, randmodel.Options{}).FlatZinc
		m := read(t, text, seed%2 == 0)
		if m == nil {
			continue
		}
		p, in := formulate.Build(m, never), load.New(t.Context(), m)
		if in.PostNeeded(); !in.Alive() {
			continue
		}
		problem, solutions := search.Problem{Engine: in.Engine}, 0
		for v := range normal.Var(m.NumVars()) {
			if m.Open(v) {
				problem.Distinct = append(problem.Distinct, in.Int(v))
			}
		}
		search.Solve(t.Context(), problem, search.Options{OnSolution: func() bool {
			box := boxOf(p, in)
			var open []exact.Row
			for _, row := range p.Rows {
				var sum exact.Wide
				fixed := true
				for _, term := range row.Terms {
					sum, fixed = sum.AddMul(term.Coef, box.Lo[term.Col]), fixed && box.Lo[term.Col] == box.Hi[term.Col]
				}
				if checked++; !fixed {
					open = append(open, row)
				} else if sum.Saturate() < row.Lo || sum.Saturate() > row.Hi {
					t.Fatalf("seed %d: %v breaks %v, with the columns %v\n%s", seed, box.Lo, row, p.Columns, text)
				}
			}
			cost := m.Cost().Offset
			if !m.Cost().IsConstant() {
				cost = m.Cost().Apply(in.Value(m.Cost().Var()))
			}
			if least := minimum(p, open, box); least > float64(cost)+1e-6+1e-12*math.Abs(float64(cost)) {
				t.Fatalf("seed %d: %v costs %d, but its rows need %g\n%s", seed, box.Lo, cost, least, text)
			}
			solutions++
			return solutions < 100
		}})
	}
	if checked < 5000 {
		t.Errorf("only %d rows were checked", checked)
	}
}

func TestEachKindBoundsTheObjective(t *testing.T) {
	const declarations = `var 1..3: x; var 1..3: y; var 1..3: z; var 1..3: u; var 1..3: v; var 1..3: w;
var bool: a; var bool: b; var bool: c; var 0..1: i; var 0..1: j; var 0..1: k; var 0..99: p; var 0..99: q; var -999..999: o;
constraint bool2int(a, i); constraint bool2int(b, j); constraint bool2int(c, k);
`
	const xyz, ijk = "; int_lin_eq([1,1,1,-1], [x,y,z,o], 0)", "; int_lin_eq([1,1,1,-1], [i,j,k,o], 0)"
	for constraints, want := range map[string]float64{
		"int_lin_le([-2,-2,-2], [x,y,z], -13)" + xyz:                                                                                 7,
		"bool_clause([a,b], []); bool_clause([b,c], []); bool_clause([a,c], [])" + ijk:                                               1.5,
		"int_lin_le_imp([-1,-1], [x,y], -6, a); int_lin_le_imp([-1,-1], [y,z], -6, b); bool_clause([a,b], [])" + xyz:                 5,
		"int_le_reif(p, 0, a); int_lin_le([-1,-1], [p,q], -99); int_lin_eq([-99,2,-1], [i,q,o], -99)":                                99,
		"int_eq_reif(x, 1, a); int_eq_reif(x, 2, b); int_eq_reif(x, 3, c)" + ijk:                                                     1,
		"set_in_reif(x, {1,3}, a); int_eq_reif(x, 2, b)" + ijk:                                                                       1,
		"array_int_element(x, [9,1,5], p); array_int_element(x, [1,9,4], q); int_lin_eq([1,1,-1], [p,q,o], 0)":                       9,
		"int_lin_eq([2,-1], [x,p], 1); array_int_element(p, [9,0,1,0,5], q); int_eq_reif(x, 2, a); int_lin_eq([1,9,-1], [q,i,o], 0)": 5,
		"array_var_bool_element(x, [a,b,c], true)" + ijk:                                                                             1,
		"leapfrog_element2d(x, y, 1, 1, 3, [9,8,7,6,5,4,3,2,1], p); int_lin_eq([1,4,-1], [p,x,o], 0)":                                11,
		"int_lin_eq([1,1], [p,q], 50); int_max(p, q, o)":                                                                             25,
		"int_lin_eq([1,1], [x,y], 4); int_min(x, y, z); int_lin_eq([1,1], [z,o], 0)":                                                 -2,
		"int_lin_eq([1,-1], [p,q], 7); int_abs(p, o)":                                                                                7,
		"int_times(x, x, p); int_lin_eq([1,-4,-1], [p,x,o], 0)":                                                                      -4,
		"int_times(i, p, q); int_lin_eq([1,-1,-1], [p,q,o], 0)":                                                                      0,
		"int_div(p, 10, q); int_lin_eq([1,-10,-1], [p,q,o], 0)":                                                                      0,
		"fzn_all_different_int([x,y,z])" + xyz:                                                                                       6,
		"int_ne(x, y); int_ne(y, z); int_ne(x, z); fzn_global_cardinality([x,y,z], [1,2], [p,q])" + xyz:                              6,
		"leapfrog_inverse([x,y,z], 1, [u,v,w], 1)" + xyz:                                                                             6,
		"leapfrog_circuit([x,y,z], 1)" + xyz:                                                                                         6,
		"fzn_count_eq([x,y,z], 3, 2)" + xyz:                                                                                          7,
		"fzn_global_cardinality([x,y,z], [1,2], [0,1])" + xyz:                                                                        8,
		"fzn_nvalue(3, [x,y,z])" + xyz:                                                                                               6,
		"leapfrog_bin_packing_load([u,v,w], [x,y,z], [2,2,2], 1)" + xyz:                                                              5,
		"leapfrog_table_int([x,y,z], [1,3,3, 3,1,2, 2,3,1])" + xyz:                                                                   6,
	} {
		text := declarations + "constraint " + strings.ReplaceAll(constraints, "; ", ";\nconstraint ") + ";\nsolve minimize o;"
		p := formulate.Build(read(t, text, false), never)
		if got := minimum(p, p.Rows, p.Box); math.Abs(got-want) > 1e-6 {
			t.Errorf("%s: the bound is %g, want %g", constraints, got, want)
		}
	}
}
