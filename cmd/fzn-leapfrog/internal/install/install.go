// Package install puts a set of files into a folder that others use too, and takes them out again.
// A manifest records which files are ours; no other file is ever replaced or removed.
package install

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// manifest lists the installed files, one to a line.
const manifest = "leapfrog/manifest.txt"

// A File is one file to install.
type File struct {
	Path string // slash-separated, relative to the folder
	Data []byte
	Mode fs.FileMode
}

// SolversDir returns the folder in which MiniZinc seeks the user's solver configurations.
func SolversDir() (string, error) {
	base, folder := os.UserHomeDir, ".minizinc"
	if runtime.GOOS == "windows" {
		base, folder = os.UserConfigDir, "MiniZinc"
	}
	dir, err := base()
	if err != nil {
		return "", fmt.Errorf("finding your MiniZinc folder: %w", err)
	}
	return filepath.Join(dir, folder, "solvers"), nil
}

// Install writes files under dir, in order, and removes what an earlier Install left there besides.
// It changes nothing if one of them would replace a file that it did not write.
func Install(dir string, files []File) error {
	old, err := readManifest(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	paths := make([]string, len(files))
	for i, file := range files {
		paths[i] = file.Path
		target := filepath.Join(dir, file.Path)
		if _, err := os.Lstat(target); err == nil && !slices.Contains(old, file.Path) {
			return fmt.Errorf("%s is in the way, and install did not put it there: move it and try again", target)
		}
	}
	stale := slices.DeleteFunc(old, func(name string) bool { return slices.Contains(paths, name) })

	// Claim old and new files alike first, so that an interrupted run can be repeated or undone.
	if err := writeManifest(dir, slices.Concat(stale, paths)); err != nil {
		return err
	}
	if err := remove(dir, stale); err != nil {
		return err
	}
	for _, file := range files {
		if err := write(dir, file); err != nil {
			return err
		}
	}
	return writeManifest(dir, paths)
}

// Uninstall removes what Install wrote under dir, last file first, and reports whether there was any.
func Uninstall(dir string) (found bool, err error) {
	paths, err := readManifest(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	slices.Reverse(paths)
	return true, remove(dir, append(paths, manifest))
}

func readManifest(dir string) ([]string, error) {
	name := filepath.Join(dir, manifest)
	text, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	var paths []string
	for line := range strings.Lines(string(text)) {
		entry := strings.TrimRight(line, "\r\n")
		if !filepath.IsLocal(entry) {
			return nil, fmt.Errorf("%s:%d: %q is not a path inside %s", name, len(paths)+1, entry, dir)
		}
		paths = append(paths, entry)
	}
	return paths, nil
}

func writeManifest(dir string, paths []string) error {
	return write(dir, File{Path: manifest, Data: []byte(strings.Join(paths, "\n") + "\n"), Mode: 0o644})
}

// write replaces a file in one step, which is safe even while it is being run or read.
func write(dir string, file File) error {
	target := filepath.Join(dir, file.Path)
	if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
		return err
	}
	temp, err := os.CreateTemp(filepath.Dir(target), ".leapfrog-*")
	if err != nil {
		return err
	}
	defer os.Remove(temp.Name())
	_, err = temp.Write(file.Data)
	if err := errors.Join(err, temp.Chmod(file.Mode), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), target)
}

// remove deletes files, and the folders below dir that this leaves empty.
func remove(dir string, paths []string) error {
	for _, name := range paths {
		if err := os.Remove(filepath.Join(dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		for folder := path.Dir(name); folder != "."; folder = path.Dir(folder) {
			if !removeIfEmpty(filepath.Join(dir, folder)) {
				break
			}
		}
	}
	return nil
}

func removeIfEmpty(folder string) bool {
	info, err := os.Lstat(folder) // a link to a folder is the user's, and os.Remove would take it
	return err == nil && info.IsDir() && os.Remove(folder) == nil
}
