// Leapfrog-bench measures Leapfrog's dominance modes against each other and against other MiniZinc
// solvers. Its manual is docs/bench.md.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/urfave/cli/v2"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	err := run(ctx, os.Args, os.Stdout, os.Stderr)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "leapfrog-bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	app := &cli.App{
		Name:                      "leapfrog-bench",
		Usage:                     "measure Leapfrog's dominance modes and other MiniZinc solvers",
		Writer:                    stdout,
		ErrWriter:                 stderr,
		DisableSliceFlagSeparator: true,
		HideHelpCommand:           true,
		OnUsageError:              usageError,
		Commands: []*cli.Command{
			compareCommand(), table1Command(), table2Command(), suiteCommand(), reportCommand(), generateCommand(),
		},
		Action: func(c *cli.Context) error {
			if c.Args().Present() {
				return fmt.Errorf("unknown command %q: see --help", c.Args().First())
			}
			return cli.ShowAppHelp(c)
		},
	}
	for _, command := range app.Commands {
		command.OnUsageError, command.HideHelpCommand = usageError, true
		if len(args) > 1 && command.HasName(args[1]) {
			args = slices.Concat(args[:2], flagsFirst(command.Flags, args[2:]))
		}
	}
	return app.RunContext(ctx, args)
}

// usageError keeps a mistake to one line, where the default adds the whole help text.
func usageError(_ *cli.Context, err error, _ bool) error { return err }

// flagsFirst moves the flags ahead of the other arguments, at which the parser would stop reading them.
func flagsFirst(flags []cli.Flag, args []string) []string {
	takesValue := func(arg string) bool {
		return slices.ContainsFunc(flags, func(f cli.Flag) bool {
			_, isSwitch := f.(*cli.BoolFlag)
			return !isSwitch && slices.Contains(f.Names(), strings.TrimLeft(arg, "-"))
		})
	}
	var front, rest []string
	for i := 0; i < len(args); i++ {
		switch arg := args[i]; {
		case arg == "--":
			rest, i = append(rest, args[i+1:]...), len(args)
		case !strings.HasPrefix(arg, "-"):
			rest = append(rest, arg)
		case !takesValue(arg):
			front = append(front, arg)
		case i+1 == len(args):
			return append(front, arg) // for the parser to say that its value is missing
		default:
			front, i = append(front, arg, args[i+1]), i+1
		}
	}
	return slices.Concat(front, []string{"--"}, rest)
}
