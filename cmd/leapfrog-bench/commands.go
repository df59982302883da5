package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/experiment"
	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/generate"
	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/report"
	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

func compareCommand() *cli.Command {
	return &cli.Command{
		Name: report.Compare, ArgsUsage: "MODEL [DATA...]",
		Usage: "run the modes and other solvers on a model, and plot objective against time",
		Flags: slices.Concat(modeFlags(), runFlags(), []cli.Flag{
			&cli.StringSliceFlag{Name: "D", Usage: "give the model more `DATA`, such as n=5"},
			svgFlag("compare.svg"),
		}),
		Action: func(c *cli.Context) error {
			if !c.Args().Present() {
				return errors.New("compare needs a model")
			}
			return benchmark(c, modeContestants, func(string) ([]experiment.Task, error) {
				return experiment.Files(c.Args().First(), c.Args().Tail(), c.StringSlice("D"))
			})
		},
	}
}

func table1Command() *cli.Command {
	return &cli.Command{
		Name:  report.Table1,
		Usage: "reproduce the paper's Table 1: the modes on its seven problems",
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "problems", Usage: "run only the problems in this `LIST`"},
		}, sampleFlags(), modeFlags(result.Control, result.Undeclared), runFlags()),
		Action: func(c *cli.Context) error {
			return benchmark(c, modeContestants, func(folder string) ([]experiment.Task, error) {
				return sample(c, list(c, "problems"), folder)
			})
		},
	}
}

func table2Command() *cli.Command {
	return &cli.Command{
		Name:  report.Table2,
		Usage: "reproduce the paper's Table 2: Photo under in-order, greedy and first-fail search",
		Flags: slices.Concat(sampleFlags(), modeFlags(), runFlags()),
		Action: func(c *cli.Context) error {
			return benchmark(c, modeContestants, func(folder string) ([]experiment.Task, error) {
				tasks, err := sample(c, []string{"photo"}, folder)
				return experiment.UnderEachSearch(tasks), err
			})
		},
	}
}

func suiteCommand() *cli.Command {
	return &cli.Command{
		Name: report.Suite, ArgsUsage: "LIST.tsv",
		Usage: "run Leapfrog against other solvers on a list of instances with known answers",
		Flags: append([]cli.Flag{
			&cli.StringFlag{Name: "root", Usage: "the `FOLDER` where the list's paths start", DefaultText: "the list's own"},
			&cli.StringFlag{Name: "tier", Usage: "run only the tiers in this `LIST`"},
			&cli.StringFlag{Name: "name", Usage: "run only instances whose name contains a word of this `LIST`"},
			&cli.BoolFlag{Name: "f", Usage: "ask every solver for free search", DisableDefaultText: true},
			&cli.IntFlag{Name: "p", Usage: "ask every solver for `N` threads", DefaultText: "not asked", Action: atLeastOne("-p")},
		}, runFlags()...),
		Action: func(c *cli.Context) error {
			if c.NArg() != 1 {
				return errors.New("suite needs one list of instances")
			}
			suite := experiment.Suite{List: c.Args().First(), Root: c.String("root"), Tiers: list(c, "tier"), Names: list(c, "name")}
			if suite.Root == "" {
				suite.Root = filepath.Dir(suite.List)
			}
			contestants := func(c *cli.Context) ([]experiment.Contestant, error) {
				return lineup(c).Solvers(c.Context, c.Bool("f"), c.Int("p"))
			}
			return benchmark(c, contestants, func(string) ([]experiment.Task, error) { return suite.Tasks() })
		},
	}
}

func reportCommand() *cli.Command {
	return &cli.Command{
		Name: "report", ArgsUsage: "RESULTS.json...",
		Usage: "report again from saved results, without running anything",
		Flags: []cli.Flag{svgFlag("")},
		Action: func(c *cli.Context) error {
			if !c.Args().Present() {
				return errors.New("report needs a file of saved results")
			}
			b, err := result.Load(c.Args().Slice()...)
			if err != nil {
				return err
			}
			return present(c, b)
		},
	}
}

func generateCommand() *cli.Command {
	return &cli.Command{
		Name: "generate", ArgsUsage: "PROBLEM SIZE",
		Usage: "print random data for one of the example models",
		Flags: []cli.Flag{&cli.Uint64Flag{Name: "seed", Value: 1, Usage: "make instance number `N`"}},
		Action: func(c *cli.Context) error {
			if c.NArg() != 2 {
				return fmt.Errorf("generate needs a problem and a size, such as: %s generate photo 20", c.App.Name)
			}
			problem, err := generate.Find(c.Args().Get(0))
			if err != nil {
				return err
			}
			data, err := problem.Data(c.Args().Get(1), c.Uint64("seed"))
			if err != nil {
				return err
			}
			_, err = io.WriteString(c.App.Writer, data)
			return err
		},
	}
}
