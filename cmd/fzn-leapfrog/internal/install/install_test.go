package install

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A tree maps the path of each file to its text, and that of each folder to "/".
type tree map[string]string

func files(text string, paths ...string) []File {
	var list []File
	for _, path := range paths {
		list = append(list, File{Path: path, Data: []byte(text), Mode: 0o644})
	}
	return list
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantTree(t *testing.T, dir string, want tree) {
	t.Helper()
	got := tree{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == "." || path == manifest {
			return err
		}
		text := []byte("/")
		if !entry.IsDir() {
			text, err = os.ReadFile(filepath.Join(dir, path))
		}
		got[path] = string(text)
		return err
	}))
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

func TestUpgradeAndUninstallTouchOnlyOurFiles(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "Zoë Müller", "solvers")
	must(t, Install(dir, files("old", "leapfrog/lib/kept.mzn", "leapfrog/lib/sub/stale.mzn", "leapfrog.msc")))
	for _, file := range files("theirs", "other.msc", "leapfrog/lib/notes.txt") {
		must(t, write(dir, file))
	}
	theirs := tree{"other.msc": "theirs", "leapfrog": "/", "leapfrog/lib": "/", "leapfrog/lib/notes.txt": "theirs"}

	must(t, Install(dir, files("new", "leapfrog/lib/kept.mzn", "leapfrog.msc")))
	upgraded := tree{"leapfrog/lib/kept.mzn": "new", "leapfrog.msc": "new"}
	maps.Copy(upgraded, theirs)
	wantTree(t, dir, upgraded)

	for _, want := range []bool{true, false} {
		if found, err := Uninstall(dir); found != want || err != nil {
			t.Errorf("Uninstall = %v, %v; want %v, nil", found, err, want)
		}
		wantTree(t, dir, theirs)
	}
}

func TestInstallRefusesToReplaceAForeignFile(t *testing.T) {
	dir := t.TempDir()
	must(t, write(dir, files("theirs", "leapfrog.msc")[0]))
	err := Install(dir, files("ours", "leapfrog/lib/a.mzn", "leapfrog.msc"))
	if err == nil || !strings.Contains(err.Error(), "leapfrog.msc is in the way") {
		t.Errorf("Install = %v, want a refusal that names leapfrog.msc", err)
	}
	wantTree(t, dir, tree{"leapfrog.msc": "theirs"})
}

func TestManifestCannotReachOutsideTheFolder(t *testing.T) {
	home := t.TempDir()
	dir := filepath.Join(home, "solvers")
	must(t, write(home, files("theirs", "thesis.tex")[0]))
	must(t, writeManifest(dir, []string{"../thesis.tex"}))
	if _, err := Uninstall(dir); err == nil || !strings.Contains(err.Error(), "manifest.txt:1") {
		t.Errorf("Uninstall = %v, want an error at manifest.txt:1", err)
	}
	_, err := os.Stat(filepath.Join(home, "thesis.tex"))
	must(t, err)
}
