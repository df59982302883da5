//go:build unix

package main

import (
	"bufio"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"syscall"
	"testing"
)

// BenchmarkLargeFile reads and posts a large file, and solves it without a
// conflict. If fzn-chuffed is on the path, it does the same.
func BenchmarkLargeFile(b *testing.B) {
	dir := b.TempDir()
	solvers := []string{filepath.Join(dir, program)}
	if out, err := exec.Command("go", "build", "-o", solvers[0], ".").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	if peer, err := exec.LookPath("fzn-chuffed"); err == nil {
		solvers = append(solvers, peer)
	}
	for _, megabytes := range []int{20, 200} {
		path := filepath.Join(dir, "large.fzn")
		size := writeLargeModel(b, path, megabytes*1850)
		for _, solver := range solvers {
			b.Run(fmt.Sprintf("%dMB/%s", size/1e6, filepath.Base(solver)), func(b *testing.B) {
				b.SetBytes(size)
				for b.Loop() {
					cmd := exec.Command(solver, "-s", path)
					out, err := cmd.Output()
					posted := regexp.MustCompile(`(?s)----------.*initTime=([\d.]+)`).FindSubmatch(out)
					if err != nil || posted == nil {
						b.Fatalf("%v\n%s", err, out)
					}
					seconds, _ := strconv.ParseFloat(string(posted[1]), 64)
					b.ReportMetric(seconds, "s-to-post")
					b.ReportMetric(float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)/1024, "peak-MiB") // as Linux counts
				}
			})
		}
	}
}

// writeLargeModel writes n blocks of the commonest constraints, in MiniZinc's style, and returns the size.
func writeLargeModel(b *testing.B, path string, n int) int64 {
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	w, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 1))
	printf := func(format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) } // Flush has the error
	const defined = " ::var_is_introduced :: is_defined_var;\n"
	printf("array [1..2] of int: difference = [1,-1];\n")
	for i := range n {
		printf("var 0..9: X_%d_;\nvar bool: P_%[1]d_"+defined+"var bool: Q_%[1]d_"+defined+"var 0..1: I_%[1]d_"+defined, i)
	}
	for i := range n {
		near := func() int { return (i + 1 + random.IntN(1000)) % n }
		printf("constraint int_eq_reif(X_%d_,%d,P_%[1]d_):: defines_var(P_%[1]d_);\n", i, 1+random.IntN(8))
		printf("constraint bool2int(P_%d_,I_%[1]d_):: defines_var(I_%[1]d_);\n", i)
		printf("constraint int_lin_le_reif(difference,[X_%d_,X_%d_],2,Q_%[1]d_):: defines_var(Q_%[1]d_);\n", i, near())
		printf("constraint bool_clause([Q_%d_,Q_%d_],[P_%d_]);\n", i, near(), near())
		printf("constraint int_lin_le([1,2,3,1,2,3],[I_%d_,I_%d_,I_%d_,I_%d_,X_%d_,X_%d_],30);\n", i, near(), near(), near(), near(), near())
	}
	printf("solve satisfy;\n")
	flushed := w.Flush()
	info, err := file.Stat()
	if err := errors.Join(flushed, err, file.Close()); err != nil {
		b.Fatal(err)
	}
	return info.Size()
}
