package annotations

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// mostListed is how many variables of a move are spelt out.
const mostListed = 8

// Words writes moves as the modeller did.
type Words struct{ Source *fzn.Model }

// Move recovers the function of dominance.mzn that a move was written with, or one as good.
func (w Words) Move(d Move) string {
	xs := d.Vars
	if d.Swap {
		return fmt.Sprintf("swap_values(%s, %d, %d)", w.list(xs), d.A, d.B)
	}
	images, n := d.Images, len(xs)
	reversed := slices.Clone(xs)
	slices.Reverse(reversed)
	shift := 0 // to the right
	for by := 1; by < n && shift == 0; by++ {
		if slices.Equal(images[by:], xs[:n-by]) && slices.Equal(images[:by], xs[n-by:]) {
			shift = by
		}
	}
	switch {
	case n == 0 && d.Guarded():
		return "a guarded move that never applies"
	case shift == 1 && n == 2:
		return fmt.Sprintf("swap_vars(%s, %s)", w.Operand(xs[0]), w.Operand(xs[1]))
	case shift > 0 && 2*shift == n:
		return fmt.Sprintf("swap_vars(%s, %s)", w.list(xs[:shift]), w.list(xs[shift:]))
	case 2*shift > n:
		return fmt.Sprintf("rotate_vars(%s, %d)", w.list(xs), shift-n)
	case shift > 0:
		return fmt.Sprintf("rotate_vars(%s, %d)", w.list(xs), shift)
	case n > 1 && slices.Equal(images, reversed):
		return fmt.Sprintf("reverse_vars(%s)", w.list(xs))
	default:
		return fmt.Sprintf("reassign(%s, %s)", w.list(xs), w.list(images))
	}
}

// Operand writes _ for an expression that leads back to none of the modeller's names.
func (w Words) Operand(x fzn.Expr) string {
	switch {
	case x.Kind() == fzn.KindArray:
		return w.list(w.Source.Elems(x))
	case x.Kind() == fzn.KindVar && !w.Source.IsNamed(x.Var()) && w.Source.UserName(x.Var()) == w.Source.VarName(x.Var()):
		return "_"
	default:
		return w.Source.Format(x)
	}
}

// list keeps both ends of a long list, for they tell one slice from another.
func (w Words) list(xs []fzn.Expr) string {
	for _, out := range w.Source.Outputs {
		if len(xs) > 1 && slices.Equal(out.Elems, xs) {
			return out.Name
		}
	}
	var names []string
	for _, x := range xs {
		names = append(names, w.Operand(x))
	}
	if len(names) > mostListed {
		names = []string{names[0], names[1], "...", names[len(names)-1]}
	}
	return "[" + strings.Join(names, ", ") + "]"
}
