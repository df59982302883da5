package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// Both ways of installing must work with nothing left of the sources, in a clean home folder.
func TestReleases(t *testing.T) {
	for _, tool := range []string{"minizinc", "git"} {
		if _, err := exec.LookPath(tool); err != nil && os.Getenv("CI") != "true" {
			t.Skip(err)
		}
	}
	sources, gobin := t.TempDir(), t.TempDir()
	unpacked := filepath.Join(t.TempDir(), "Meine Löser 求解")
	must(t, os.Mkdir(unpacked, 0o755))
	clone := cloneCheckout(t, sources)
	// With the flags of the archive, the two builds share the cache wherever the clone lies.
	runIn(t, clone, append(os.Environ(), "GOBIN="+gobin, "CGO_ENABLED=0"), "go", "install", "-trimpath", "./cmd/"+program)
	runIn(t, clone, nil, ".ci/dist", "linux/"+runtime.GOARCH)
	release := "leapfrog-" + version + "-linux-" + runtime.GOARCH
	runIn(t, unpacked, nil, "tar", "-xzf", filepath.Join(clone, "dist", release+".tar.gz"))
	must(t, os.RemoveAll(sources))
	share := filepath.Join(unpacked, release, "share")

	t.Run("go install", func(t *testing.T) {
		env := cleanEnvironment(t)
		runIn(t, gobin, env, "./"+program, "install")
		must(t, os.RemoveAll(gobin))
		solvePhoto(t, share, env, "==========\n", "--solver", "leapfrog")
	})
	env := append(cleanEnvironment(t), "MZN_SOLVER_PATH="+filepath.Join(share, "minizinc/solvers"))
	t.Run("archive", func(t *testing.T) { solvePhoto(t, share, env, "==========\n", "--solver", "leapfrog") })
	t.Run("jump.mpc", func(t *testing.T) { solvePhoto(t, share, env, "_objective = 5;\n", "ide/jump.mpc") })
	t.Run("check.mpc", func(t *testing.T) {
		out := runIn(t, filepath.Join(share, "leapfrog"), env, "minizinc", "ide/check.mpc", photoModel, photoData)
		if !strings.Contains(out, "% Dominance check: ") || strings.Contains(out, "----------") {
			t.Errorf("want a report and no solution, got\n%s", out)
		}
	})
}

const photoModel, photoData = "examples/photo/model.mzn", "examples/photo/example2.dzn"

func solvePhoto(t *testing.T, share string, env []string, want string, flags ...string) {
	out := runIn(t, filepath.Join(share, "leapfrog"), env, "minizinc", append(flags, "-s", photoModel, photoData)...)
	if !strings.Contains(out, "objective=5\n") || !strings.Contains(out, want) {
		t.Errorf("want the optimum 5 and %q, got\n%s", want, out)
	}
}

// cloneCheckout commits the files as they now are to a new repository in dir, and clones that by its URL.
func cloneCheckout(t *testing.T, dir string) string {
	origin := filepath.Join(dir, "origin")
	must(t, os.Mkdir(origin, 0o755))
	env := cleanEnvironment(t)
	runIn(t, "../..", env, "cp", "-R", ".ci", ".gitignore", "cmd", "core", "fzn", "globals", "mznlib", "share", "go.mod", "go.sum", "solver.msc", origin)
	runIn(t, origin, env, "git", "init", "-q")
	runIn(t, origin, env, "git", "add", ".")
	runIn(t, origin, env, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Test")
	runIn(t, dir, env, "git", "clone", "-q", "file://"+origin, "clone")
	return filepath.Join(dir, "clone")
}

func cleanEnvironment(t *testing.T) []string {
	return []string{"HOME=" + t.TempDir(), "PATH=" + os.Getenv("PATH")}
}

// runIn returns the output of a command that must succeed. A nil env is that of the test.
func runIn(t *testing.T, dir string, env []string, name string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir, cmd.Env = dir, env
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, out)
	}
	return string(out)
}
