package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
)

// treePatterns are rare, common and very common in both Go and C.
var treePatterns = []string{"Deadline", "unsigned", "return"}

// tree times the command against ripgrep on folders of source code. The times include starting
// the process and reading its output. The files come from the page cache after the first round.
func tree(b *bench) error {
	if !b.standard {
		return nil
	}
	if _, err := exec.LookPath("rg"); err != nil {
		return fmt.Errorf("install ripgrep: %w", err)
	}
	root, err := goRoot()
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "strmatch")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch) //nolint:errcheck // it is only a temporary folder
	command, err := buildCommand(scratch)
	if err != nil {
		return err
	}

	trees := []sourceTree{{"Go", filepath.Join(root, "src")}, {"C", "/usr/include"}}
	for _, cores := range slices.Compact([]int{1, runtime.NumCPU()}) {
		t := b.table(fmt.Sprintf("find -r on a source tree, on %d of the cores", cores), "runs/s")
		for _, source := range trees {
			if err := source.addRows(t, command, cores); err != nil {
				return err
			}
		}
		t.close()
	}
	return nil
}

// buildCommand builds the command into a folder, and returns its path.
func buildCommand(folder string) (string, error) {
	path := filepath.Join(folder, "strmatch")
	output, err := exec.Command("go", "build", "-C", "..", "-o", path, "./cmd/strmatch").CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("building the command, which works only from the folder benchmarks: %w\n%s", err, output)
	}
	return path, nil
}

type sourceTree struct{ name, folder string }

func (s sourceTree) addRows(t *table, command string, cores int) error {
	for _, pattern := range treePatterns {
		for _, flags := range []string{"-F", "-Fn"} {
			ours := treeEntrant("strmatch", cores, command, "find", "-r", flags, pattern, s.folder)
			peer := treeEntrant("ripgrep", cores, "rg", fmt.Sprint("-j", cores), "--no-config", "-uuu", "-a", flags, pattern, s.folder)
			peer.isPeer = true
			if err := t.row(s.name+" "+flags+" "+pattern, 1, ours, peer); err != nil {
				return err
			}
		}
	}
	return nil
}

// treeEntrant returns an entrant that runs a program. One program prints matches and the other
// lines, so what they must agree on is the number of files that they name.
func treeEntrant(name string, cores int, program string, args ...string) entrant {
	const exitNoMatch = 1
	return entrant{name: name, run: func() int {
		process := exec.Command(program, args...)
		process.Env = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", cores))
		output, err := process.Output()
		var exit *exec.ExitError
		if errors.As(err, &exit) && exit.ExitCode() == exitNoMatch {
			return 0
		}
		check(err)
		return countFiles(output)
	}}
}

// countFiles returns the number of runs of lines that begin with the same name and a colon.
func countFiles(output []byte) (files int) {
	var previous []byte
	for line := range bytes.Lines(output) {
		name, _, _ := bytes.Cut(line, []byte(":"))
		if !bytes.Equal(name, previous) {
			files++
		}
		previous = name
	}
	return files
}
