package main

import (
	"os"
	"runtime/pprof"
)

func tempProfile() func() {
	if p := os.Getenv("PROF"); p != "" {
		f, _ := os.Create(p)
		_ = pprof.StartCPUProfile(f)
		return func() { pprof.StopCPUProfile(); g, _ := os.Create(p + ".mem"); _ = pprof.WriteHeapProfile(g) }
	}
	return func() {}
}
