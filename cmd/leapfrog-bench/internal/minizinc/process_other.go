//go:build !unix

package minizinc

import (
	"os"
	"os/exec"
)

// Without process groups, a process is simply killed when its context ends.

func stopAsGroup(*exec.Cmd) {}

func killGroup(*exec.Cmd) {}

func peakKiB(*os.ProcessState) int64 { return 0 }
