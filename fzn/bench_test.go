package fzn_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// manyItems returns a file of 4n short items, in the style of MiniZinc's compiler.
func manyItems(n int) string {
	var b strings.Builder
	b.WriteString("array [1..2] of int: difference = [1,-1];\n")
	for i := range n {
		fmt.Fprintf(&b, "var 0..%d: x%d_;\nvar bool: b%[2]d_ ::var_is_introduced :: is_defined_var;\n", n+i, i)
	}
	for i := range n {
		fmt.Fprintf(&b, "constraint int_le_reif(x%d_,%[1]d,b%[1]d_):: defines_var(b%[1]d_);\n", i)
		fmt.Fprintf(&b, "constraint int_lin_le(difference,[x%d_,x%d_],-3);\n", i, i*7919%n)
	}
	return b.String() + "solve satisfy;"
}

// oneItem returns a file that is nearly all one solve item, with n declarations.
func oneItem(n int) string {
	declarations := strings.Repeat("dominated_if(p,swap_vars(x,y)),", n)
	return "var bool: p; var int: x; var int: y; solve :: dominance([x,y],[" + declarations + "]) satisfy;"
}

func BenchmarkParse(b *testing.B) {
	for _, file := range []struct{ name, text string }{
		{"items=2MB", manyItems(10_000)},
		{"items=20MB", manyItems(100_000)},
		{"oneItem=2MB", oneItem(65_000)},
		{"oneItem=20MB", oneItem(650_000)},
	} {
		b.Run(file.name, func(b *testing.B) {
			b.SetBytes(int64(len(file.text)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := fzn.Parse(b.Context(), "m.fzn", strings.NewReader(file.text)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
