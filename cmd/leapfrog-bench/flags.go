package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/experiment"
	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

// runFlags are those of every command that runs solvers.
func runFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringSliceFlag{Name: "solver", Usage: "also run this `SOLVER`: a name or .msc path, then its flags"},
		&cli.StringFlag{Name: "limit", Value: "20s", Usage: "the `TIME` for each run, such as 500ms, 15 or 10m"},
		&cli.IntFlag{Name: "jobs", Value: 1, Usage: "run `N` processes at once", Action: atLeastOne("--jobs")},
		&cli.StringFlag{Name: "save", Usage: "save the raw results in this JSON `FILE`"},
		&cli.StringFlag{Name: "leapfrog", Value: "leapfrog", Usage: "find Leapfrog by this `NAME` or .msc path"},
		&cli.StringFlag{Name: "leapfrog-flags", Usage: "give Leapfrog these `FLAGS`"},
		&cli.StringFlag{Name: "minizinc", Value: "minizinc", Usage: "the MiniZinc `PROGRAM`"},
	}
}

// modeFlags are those of the commands that run Leapfrog in every mode, and by default in some more ways.
func modeFlags(more ...string) []cli.Flag {
	modes := append([]string{result.Off, result.Break, result.Jump, result.Auto}, more...)
	return []cli.Flag{
		&cli.StringFlag{Name: "modes", Value: strings.Join(modes, ","), Usage: "run Leapfrog in this `LIST` of modes"},
		&cli.StringFlag{Name: "settings", Value: "ignore,break,free", Usage: "run other solvers in this `LIST` of settings"},
	}
}

func sampleFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "sizes", Value: "middle", Usage: "a `LIST` of tiny, small, middle, large, all, or sizes such as photo-14"},
		&cli.IntFlag{Name: "instances", Value: 3, Usage: "generate `N` instances of each size", Action: atLeastOne("--instances")},
		&cli.Uint64Flag{Name: "seed", Value: 1, Usage: "number the instances from `N`"},
	}
}

func svgFlag(file string) cli.Flag {
	return &cli.StringFlag{Name: "svg", Value: file, Usage: "draw objective against time in this `FILE`"}
}

func atLeastOne(flag string) func(*cli.Context, int) error {
	return func(_ *cli.Context, n int) error {
		if n < 1 {
			return fmt.Errorf("%s must be at least 1, not %d", flag, n)
		}
		return nil
	}
}

// list splits a flag's value at commas.
func list(c *cli.Context, flag string) []string {
	return strings.FieldsFunc(c.String(flag), func(r rune) bool { return r == ',' || r == ' ' })
}

// parseLimit takes a bare number for seconds.
func parseLimit(text string) (result.Millis, error) {
	withUnit := text
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		withUnit += "s"
	}
	limit, err := time.ParseDuration(withUnit)
	if err != nil || limit < time.Millisecond {
		return 0, fmt.Errorf("--limit %q is not a time of at least 1ms, such as 500ms, 15 or 10m", text)
	}
	return result.Millis(limit.Milliseconds()), nil
}

func lineup(c *cli.Context) experiment.Lineup {
	return experiment.Lineup{
		Driver: c.String("minizinc"), Leapfrog: c.String("leapfrog"),
		LeapfrogFlags: c.String("leapfrog-flags"), Others: c.StringSlice("solver"),
	}
}

func modeContestants(c *cli.Context) ([]experiment.Contestant, error) {
	return lineup(c).Modes(c.Context, list(c, "modes"), list(c, "settings"))
}

func sample(c *cli.Context, problems []string, folder string) ([]experiment.Task, error) {
	if c.Args().Present() {
		return nil, fmt.Errorf("%s takes only options, not %q", c.Command.Name, c.Args().First())
	}
	s := experiment.Sample{Problems: problems, Sizes: list(c, "sizes"), Instances: c.Int("instances"), FirstSeed: c.Uint64("seed")}
	if len(s.Sizes) == 0 {
		return nil, errors.New("--sizes needs a size")
	}
	return s.Generate(folder)
}
