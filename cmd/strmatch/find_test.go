package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func TestLinesAndFolders(t *testing.T) {
	inDirectory(t, map[string]string{"-": "an", "a": "x\nban\nana"})
	require.NoError(t, os.MkdirAll("d/e", 0o700))
	require.NoError(t, os.WriteFile("d/e/f", []byte("\nan"), 0o600))
	_ = os.Symlink("..", "d/loop") // where the system has them
	for args, want := range map[string]string{
		"find -n an a":                 "2:3:an\n3:6:an\n",
		"find -n -e x\nban -e a -m2 a": "2:3:a\n1:0:x\nban\n",
		"find -rn an d":                "d/e/f:2:1:an\n",
		"find -rc an a":                "2\n",
		"find -rl an":                  "./-\na\nd/e/f\n",
		"find -rh an d/ a":             "1:an\n3:an\n6:an\n",
	} {
		got := invoke(nil, strings.Split(args, " ")...)
		got.stdout = filepath.ToSlash(got.stdout)
		assert.Equal(t, result{stdout: want}, got, args)
	}
	long := strings.Repeat("line\n", 100_000)
	assert.Equal(t, "100001:500000:x\n200001:1000001:x\n", invoke(strings.NewReader(long+"x"+long+"x"), "find", "-n", "x").stdout)
}

// The file o is also the output, which is allowed only if the output is bounded.
func TestExitStatusMatchesGrep(t *testing.T) {
	for args, status := range map[string]int{
		"-q foo o": exitSuccess, "-l foo o": exitSuccess, "-c foo o": exitSuccess, "-m1 foo o": exitSuccess, "-c bar o": exitNoMatch, "foo o": exitError,
		"-m0 foo missing": exitNoMatch, "-cm0 foo missing": exitNoMatch,
		"-qm 99999999999999999999 foo o": exitSuccess, "-qm -99999999999999999999 foo o": exitSuccess,
	} {
		inDirectory(t, map[string]string{"o": "foo"})
		out, err := os.OpenFile("o", os.O_APPEND|os.O_WRONLY, 0)
		require.NoError(t, err)
		assert.Equal(t, status, run(strings.Fields("find "+args), nil, out, io.Discard), args)
		require.NoError(t, out.Close())
	}
}

func TestEmptyPatternDoesNotMatchEmptyInput(t *testing.T) {
	inDirectory(t, map[string]string{"text": "", "line": "\n"})
	assert.Equal(t, result{}, invokeLine("index -o index text"))
	for flag, stdout := range map[string]string{"-q": "", "-l": "", "-F": "", "-c": "0\n"} {
		assert.Equal(t, result{exitNoMatch, stdout, ""}, findBothWays(t, flag, ""), flag)
		assert.Equal(t, exitSuccess, invoke(nil, "find", flag, "", "line").status, flag)
	}
}

func TestEveryAlgorithmByName(t *testing.T) {
	pattern := strings.Repeat("ab", 200)
	text := strings.Repeat(strings.Repeat(".", 30_000)+pattern, 5)
	want := invoke(strings.NewReader(text), "find", pattern)
	require.Equal(t, 5, strings.Count(want.stdout, ":"+pattern+"\n"))
	for _, a := range strmatch.Algorithms() {
		assert.Contains(t, invoke(nil, "find", "--algorithm", "list").stdout, a.Name+"\n")
		assert.Equal(t, want, invokeByteByByte(text, "find", "--algorithm", a.Name, pattern), a.Name)
	}
}

// Once the first match settles the output, find must not read again: a live pipe would block.
func TestFindEndsWithoutWaiting(t *testing.T) {
	for _, length := range []int{1, 71, 72, 300, 5000} {
		pattern := strings.Repeat("ab", length)[:length-1] + "c"
		for _, flags := range []string{"-q", "-l", "-m1", "-qi", "-q -e other", "-q --leftmost-first", "-q --algorithm bdm", "-q --algorithm aho-corasick"} {
			for _, split := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader} {
				waited := false
				afterMatch := testkit.ReaderFunc(func([]byte) (int, error) {
					waited = true
					return 0, io.ErrNoProgress
				})
				pipe := io.MultiReader(split(strings.NewReader("x"+pattern)), afterMatch)
				got := invoke(pipe, append(strings.Fields("find "+flags), "-e", pattern)...)
				assert.Equal(t, exitSuccess, got.status, "%s with %d bytes", flags, length)
				assert.False(t, waited, "%s with %d bytes", flags, length)
			}
		}
	}
}

func TestApproximateMatchesLeaveOffLineBreaks(t *testing.T) {
	for _, c := range []struct{ args, stdin, stdout string }{
		{"-n -k1 colour", "alpha\nbeta\nolour\n", "3:11:1:olour\n"},
		{"-n -k1 colour", "colou\r\nbeta", "1:0:1:colou\n"},
		{"-n -k2 colours", "a\r\nlours", "2:3:2:lours\n"},
		{"-n -k1 colour", "col\nur", "1:0:1:col\nur\n"},
		{"-n -k1 --dna GATTRCA", "cc\nattaca", "2:3:1:attaca\n"},
		{"-k1 --hamming colour", "\nolour", "0:1:\nolour\n"},
		{"-k1 \ncolour\n", "\ncolor\n", "0:1:\ncolor\n\n"},
		{"-ik1 xÉ\nlan", "\né\nLAN", "1:1:é\nLAN\n"},
		{"-Uk2 éa\nbcd", "\n\na\nbcd", "2:2:a\nbcd\n"},
		{"-k1 \nb", "\n\n\r", "1:1:\n\n"},
		{"-ck1 --hamming -e ax -e ab -e ax", "ab", "2\n"},
		{"-ck1 -e colour -e xcolou -e olous", "colou\n", "2\n"},
	} {
		for _, got := range invokeBothWays(c.stdin, strings.Split("find "+c.args, " ")...) {
			assert.Equal(t, result{stdout: c.stdout}, got, "%q", c.args)
		}
	}
}
