package main

import (
	"fmt"
	"math"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/leapfrog-solver/leapfrog/cmd/fzn-leapfrog/internal/flags"
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

// A request is what the flags ask for.
type request struct {
	run.Options
	checkDominance bool          // instead of solving
	timeLimit      time.Duration // from Start; zero is no limit, and a negative one has already passed
}

// flagTable lists every flag, each storing its value in r. After changing it, rewrite solver.msc:
//
//	go test ./cmd/fzn-leapfrog -run TestSolverConfiguration -update
func flagTable(r *request) flags.Table {
	return flags.Table{
		{
			Name: "a", Aliases: []string{"all-solutions", "all"}, Type: flags.Switch,
			Description: "Print all solutions, or every improving one when optimising",
			Set:         turnOn(&r.AllSolutions),
		},
		{
			Name: "i", Aliases: []string{"intermediate-solutions", "intermediate"}, Type: flags.Switch,
			Description: "Print every improving solution when optimising",
			Set:         turnOn(&r.Intermediate),
		},
		{
			Name: "n", Aliases: []string{"num-solutions"}, Type: flags.Int, Value: "N",
			Description: "Stop after N solutions; 0 or -1 asks for all",
			Set:         r.setSolutionLimit,
		},
		{
			Name: "f", Aliases: []string{"free-search"}, Type: flags.Switch,
			Description: "Let the solver depart from the model's search annotations",
			Set:         turnOn(&r.FreeSearch),
		},
		{
			Name: "p", Aliases: []string{"parallel"}, Type: flags.Int, Value: "N",
			Description: "Search on N threads; 0 asks for one on each core",
			Set:         r.setThreads,
		},
		{
			Name: "s", Aliases: []string{"statistics"}, Type: flags.Switch,
			Description: "Print statistics",
			Set:         turnOn(&r.Statistics),
		},
		{
			Name: "v", Aliases: []string{"verbose"}, Type: flags.Switch,
			Description: "Log progress on standard error",
			Set:         turnOn(&r.Verbose),
		},
		{
			Name: "r", Aliases: []string{"random-seed", "seed"}, Type: flags.Int, Value: "SEED",
			Description: "Seed the random choices",
			Set:         r.setSeed,
		},
		{
			Name: "t", Aliases: []string{"time-limit"}, Type: flags.Int, Value: "MS",
			Description: "Stop MS milliseconds after starting; 0 sets no limit",
			Set:         r.setTimeLimit,
		},
		{
			Name: "cp-profiler", Standard: true, Type: flags.String, Value: "ID,PORT",
			Description: "Send the search tree to the IDE's profiler, on a port of this machine",
			Set:         r.setProfiler,
		},
		{
			Name: "dominance", Type: flags.OneOf(modeNames()...), Value: strings.Join(modeNames(), "|"),
			Default:     dominance.Auto.String(),
			Label:       "Dominance mode",
			Description: "Use of dominance declarations",
			Set:         r.setDominance,
		},
		{
			Name: "dominance-detect", Type: flags.OneOf("on", "off"), Value: "on|off",
			Default:     "on",
			Label:       "Detect dominance",
			Description: "Derive dominance declarations and families of moves from the model",
			Set:         turnOffIf(&r.NoDetection),
		},
		{
			Name: "dominance-check", Type: flags.Switch,
			Label:       "Check declarations",
			Description: "Do not solve: look for a counter-example to the dominance declarations",
			Set:         turnOn(&r.checkDominance),
		},
		{
			Name: "presolve", Type: flags.OneOf("on", "off"), Value: "on|off",
			Default:     "on",
			Label:       "Presolve",
			Description: "Simplify the model before solving it",
			Set:         turnOffIf(&r.NoPresolve),
		},
		{
			Name: "relaxation", Type: flags.OneOf("auto", "on", "off"), Value: "auto|on|off",
			Default:     "auto",
			Label:       "Linear relaxation",
			Description: "Bound the search by a linear relaxation; auto uses it while it pays",
			Set:         r.setRelaxation,
		},
		{
			Name: "gap", Type: flags.Float, Value: "G",
			Default:     strconv.FormatFloat(run.DefaultGap, 'f', -1, 64),
			Label:       "Optimality gap",
			Description: "Relative gap within which a continuous objective is optimal",
			Set:         r.setGap,
		},
		{
			Name: "verify", Type: flags.Switch,
			Label:       "Verify solutions",
			Description: "Check each solution against the model",
			Set:         turnOn(&r.Verify),
		},
		{
			Name: "memory-limit", Type: flags.Int, Value: "MB",
			Label:       "Memory limit (MB)",
			Description: "Memory limit in MB; 0 sets none",
			Set:         r.setMemoryLimit,
		},
	}
}

func modeNames() []string {
	var names []string
	for _, mode := range dominance.Modes() {
		names = append(names, mode.String())
	}
	return names
}

func turnOn(option *bool) func(string) error {
	return func(string) error {
		*option = true
		return nil
	}
}

func (r *request) setSolutionLimit(value string) error {
	n, err := strconv.Atoi(value)
	if err != nil || n < -1 {
		return fmt.Errorf("%q is not a number of solutions", value)
	}
	r.MaxSolutions = max(n, 0)
	r.AllSolutions = r.AllSolutions || n <= 0
	return nil
}

func (r *request) setThreads(value string) error {
	const most = 1024
	n, err := strconv.Atoi(value)
	if err != nil || n < 0 || n > most {
		return fmt.Errorf("%q is not a number of threads from 1 to %d, or 0 for all cores", value, most)
	}
	if n == 0 {
		n = min(runtime.GOMAXPROCS(0), most) // unlike NumCPU, this heeds a container's CPU limit
	}
	r.Threads = n
	return nil
}

// setSeed wraps a negative seed round as MiniZinc does, so that both ways in give the same search.
func (r *request) setSeed(value string) error {
	seed, err := strconv.ParseUint(value, 10, 64)
	if err != nil {
		signed, err := strconv.ParseInt(value, 10, 64)
		if err != nil {
			return fmt.Errorf("%q is not a 64-bit integer", value)
		}
		seed = uint64(signed)
	}
	r.Seed = seed
	return nil
}

// setTimeLimit accepts a negative limit, which MiniZinc sends when compiling used up the time.
func (r *request) setTimeLimit(value string) error {
	ms, err := strconv.ParseInt(value, 10, 64)
	if err != nil {
		return fmt.Errorf("%q is not a whole number of milliseconds", value)
	}
	const longest = math.MaxInt64 / int64(time.Millisecond)
	r.timeLimit = time.Duration(min(max(ms, -1), longest)) * time.Millisecond
	return nil
}

func (r *request) setProfiler(value string) error {
	id, port, _ := strings.Cut(value, ",")
	execution, badID := strconv.ParseInt(id, 10, 32)
	number, badPort := strconv.ParseUint(port, 10, 16)
	if badID != nil || badPort != nil || number == 0 {
		return fmt.Errorf("%q is not an execution's number and a port from 1 to 65535, as in 1,6565", value)
	}
	r.Profiler = run.Profiler{Execution: int(execution), Port: int(number)}
	return nil
}

func (r *request) setMemoryLimit(value string) error {
	mb, err := strconv.ParseInt(value, 10, 64)
	if err != nil || mb < 0 {
		return fmt.Errorf("%q is not a whole number of megabytes", value)
	}
	r.MemoryLimit = min(mb, math.MaxInt64>>20) << 20
	return nil
}

func (r *request) setGap(value string) error {
	gap, err := strconv.ParseFloat(value, 64)
	if err != nil || !(0 <= gap && gap <= 1) {
		return fmt.Errorf("%q is not a gap from 0 to 1", value)
	}
	r.Gap = max(gap, run.LeastGap)
	return nil
}

func (r *request) setDominance(value string) (err error) {
	r.Dominance, err = dominance.ParseMode(value)
	return err
}

func (r *request) setRelaxation(value string) error {
	use, known := map[string]run.Relaxation{"auto": run.RelaxationAuto, "on": run.RelaxationOn, "off": run.RelaxationOff}[value]
	if !known {
		return fmt.Errorf("%q is not one of auto, on, off", value)
	}
	r.Relaxation = use
	return nil
}

// turnOffIf reads on or off into an option that says off.
func turnOffIf(off *bool) func(string) error {
	return func(value string) error {
		if value != "on" && value != "off" {
			return fmt.Errorf("%q is not one of on, off", value)
		}
		*off = value == "off"
		return nil
	}
}
