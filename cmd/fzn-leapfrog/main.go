// Command fzn-leapfrog solves FlatZinc models by lazy clause generation with dominance jumping.
// MiniZinc runs it for "minizinc --solver leapfrog", once "fzn-leapfrog install" has registered it.
package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

const (
	program = "fzn-leapfrog"
	version = "0.2.0"
)

const helpTemplate = `Leapfrog solves FlatZinc models by lazy clause generation with dominance jumping.

Usage:
  {{.Name}} [flags] model.fzn	Solve a FlatZinc file, or - for standard input; for a .mzn, use minizinc --solver leapfrog
{{- range .VisibleCommands}}
  {{$.Name}} {{.Name}}	{{.Usage}}
{{- end}}

Flags:
  {{.Description}}
  -h, --help	Print this help
  --version	Print the version
`

func main() {
	if err := execute(time.Now(), os.Args[1:]); err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", program, err)
		os.Exit(1)
	}
}

func execute(start time.Time, args []string) error {
	req := request{Options: run.Options{Start: start}}
	table := flagTable(&req)
	if err := table.SetDefaults(); err != nil {
		return err
	}
	options, operands := table.Split(args)
	app := &cli.App{
		Name:                  program,
		Description:           strings.Join(table.Help(), "\n  "),
		CustomAppHelpTemplate: helpTemplate,
		HideHelpCommand:       true,
		HideVersion:           true, // the built-in flag would take -v
		Flags:                 append(table.CLI(), &cli.BoolFlag{Name: "version"}),
		Commands:              installCommands(),
		OnUsageError:          usageError,
		Action: func(c *cli.Context) error {
			switch {
			case c.Bool("version"):
				_, err := fmt.Println("Leapfrog", version)
				return err
			case len(operands) != 1:
				return usageError(c, fmt.Errorf("expected one FlatZinc file, got %d", len(operands)), false)
			default:
				return solve(operands[0], req)
			}
		},
	}
	if len(operands) > 0 && app.Command(operands[0]) != nil {
		return app.Run(slices.Concat([]string{program}, args))
	}
	return app.Run(slices.Concat([]string{program}, options))
}

// usageError keeps a mistake on the command line to one line, where cli would print the whole help.
func usageError(_ *cli.Context, err error, _ bool) error {
	return fmt.Errorf("%w (see %s --help)", err, program)
}
