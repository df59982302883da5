package main

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"runtime"

	"github.com/urfave/cli/v2"

	"github.com/leapfrog-solver/leapfrog/cmd/fzn-leapfrog/internal/flags"
	"github.com/leapfrog-solver/leapfrog/cmd/fzn-leapfrog/internal/install"
	"github.com/leapfrog-solver/leapfrog/mznlib"
)

// Where an installation lies within the user's solvers folder.
const (
	installedConfiguration = "leapfrog.msc"
	installedLibrary       = "leapfrog/mznlib"
	installedBinary        = "leapfrog/bin/" + program
)

// configuration returns the .msc of a Leapfrog whose binary and library are at the given paths.
func configuration(executable, library string) ([]byte, error) {
	return flagTable(new(request)).MSC(flags.Solver{
		ID:          "org.leapfrog.leapfrog",
		Name:        "Leapfrog",
		Version:     version,
		Description: "Lazy clause generation with dominance jumping",
		Tags:        []string{"cp", "lcg", "int", "float"},
		Executable:  executable,
		Library:     library,
	})
}

func installCommands() []*cli.Command {
	return []*cli.Command{
		folderCommand("install", "Copy the solver into your MiniZinc folder", installIn),
		folderCommand("uninstall", "Remove what install put there", uninstallFrom),
	}
}

// folderCommand returns a command, without arguments, that acts on the user's solvers folder.
func folderCommand(name, usage string, act func(dir string) error) *cli.Command {
	return &cli.Command{
		Name:            name,
		Usage:           usage,
		HideHelpCommand: true,
		OnUsageError:    usageError,
		Action: func(c *cli.Context) error {
			if c.Args().Present() {
				return usageError(c, fmt.Errorf("%s takes no arguments, got %q", name, c.Args().First()), true)
			}
			dir, err := install.SolversDir()
			if err != nil {
				return err
			}
			return act(dir)
		},
	}
}

func installIn(dir string) error {
	files, err := installation()
	if err != nil {
		return err
	}
	if err := install.Install(dir, files); err != nil {
		return err
	}
	fmt.Printf("Installed Leapfrog %s in %s\nRun it with: minizinc --solver leapfrog model.mzn\n", version, dir)
	return nil
}

func uninstallFrom(dir string) error {
	found, err := install.Uninstall(dir)
	switch {
	case err != nil:
		return err
	case found:
		fmt.Println("Removed Leapfrog from", dir)
	default:
		fmt.Println("Leapfrog is not installed in", dir)
	}
	return nil
}

// installation returns the library, a copy of the running binary and, last, the configuration that
// makes MiniZinc see them. The copy keeps the three in step whatever becomes of the original.
func installation() ([]install.File, error) {
	files, err := libraryFiles()
	if err != nil {
		return nil, err
	}
	self, err := os.Executable()
	if err != nil {
		return nil, fmt.Errorf("finding the running binary: %w", err)
	}
	binary := install.File{Path: installedBinary, Mode: 0o755}
	if runtime.GOOS == "windows" {
		binary.Path += ".exe"
	}
	if binary.Data, err = os.ReadFile(self); err != nil {
		return nil, err
	}
	msc, err := configuration("./"+binary.Path, "./"+installedLibrary)
	return append(files, binary, install.File{Path: installedConfiguration, Data: msc, Mode: 0o644}), err
}

func libraryFiles() (files []install.File, err error) {
	library := mznlib.Files()
	err = fs.WalkDir(library, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(library, name)
		files = append(files, install.File{Path: path.Join(installedLibrary, name), Data: data, Mode: 0o644})
		return err
	})
	return files, err
}
