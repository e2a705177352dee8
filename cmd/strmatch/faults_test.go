package main

import (
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestUndecodableInputStopsReplace(t *testing.T) {
	for _, c := range []struct{ encoding, input, message string }{
		{"gb18030", "a\xffb", "damaged gb18030"},
		{"gb18030", "a\xa8\xbcb", "cannot be decoded"},
		{"gb18030", "a\x81\x3a\x81\x30b", "damaged gb18030"},
		{"shift_jis", "a\x80b", "not written back"},
		{"big5", "a\x88\x62b", "not written back"},
		{"iso-2022-jp", "a\x1b$(D\x22\x2f\x1b(Bb", "not written back"},
	} {
		for _, got := range invokeBothWays(c.input, "replace", "--encoding", c.encoding, "zz", "y") {
			assert.Equal(t, exitError, got.status, "%q", c.input)
			assert.Contains(t, got.stderr, c.message)
			assert.NotContains(t, got.stderr, "replacement")
		}
	}
	const realReplacementChar = "a\x84\x31\xa4\x37b"
	for _, got := range invokeBothWays(realReplacementChar, "replace", "--encoding", "gb18030", "zz", "y") {
		assert.Equal(t, result{stdout: realReplacementChar}, got)
	}
	for encoding, replacement := range map[string]string{"gb18030": "\ue000", "iso-2022-jp": "\x1b$B"} {
		got := invoke(strings.NewReader("abc"), "replace", "--encoding", encoding, "a", replacement)
		assert.Equal(t, exitError, got.status)
		assert.Contains(t, got.stderr, "the replacement")
	}
}

func TestRedactRepeatsNoArgument(t *testing.T) {
	const token = "Zq7_t0ken"
	inDirectory(t, map[string]string{"list": "hunter2", token + "-latin": "caf\xe9", token + "-damaged": "\xff\xfea"})
	t.Setenv("SET", "hunter2")
	for args, message := range map[string]string{
		"--env SET --env @":    "--env number 2: the variable is not set",
		"--env=@":              "--env number 1",
		"-f list -f @":         "--file number 2: ",
		"-f@":                  "--file number 1: ",
		"-f @-latin":           "--file number 1: not valid UTF-8",
		"--secret-file @":      "--secret-file number 1: ",
		"-f list list @":       "input file number 2: ",
		"-f list @-damaged":    "input file number 1: damaged",
		"-f list --@":          "argument 3 ",
		"-f list -@":           "argument 3 ",
		"-f list --binary=@":   "--binary takes no value",
		"-f list --encoding @": "argument 4 is not a valid NAME for --encoding",
	} {
		got := invoke(strings.NewReader(""), strings.Fields("redact "+strings.ReplaceAll(args, "@", token))...)
		assert.Contains(t, got.stderr, message, args)
		assert.NotContains(t, got.stderr, token[:1], args)
	}
}

func TestPairsOfWhiteSpace(t *testing.T) {
	inDirectory(t, map[string]string{"spaces": "\t\n  \t \n \n", "tabs": "a\tb\nfoo\t\t\n"})
	assert.Equal(t, result{stdout: "a b"}, invoke(strings.NewReader("a  b"), "replace", "--pairs", "spaces"))
	got := invoke(strings.NewReader("foo"), "replace", "--pairs", "tabs")
	assert.Equal(t, "\t", got.stdout)
	assert.Regexp(t, "warning: tabs: line 2 .*second tab", got.stderr)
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
		{"-ck1 -e colour -e xcolou -e olous", "colou\n", "2\n"},
	} {
		for _, got := range invokeBothWays(c.stdin, strings.Split("find "+c.args, " ")...) {
			assert.Equal(t, result{stdout: c.stdout}, got, "%q", c.args)
		}
	}
}

func TestEmptyPatternDoesNotMatchEmptyInput(t *testing.T) {
	inDirectory(t, map[string]string{"text": "", "line": "\n"})
	assert.Equal(t, result{}, invokeLine("index -o index text"))
	for flag, stdout := range map[string]string{"-q": "", "-l": "", "-F": "", "-c": "0\n"} {
		assert.Equal(t, result{exitNoMatch, stdout, ""}, checkAsFind(t, flag, ""), flag)
		assert.Equal(t, exitSuccess, invoke(nil, "find", flag, "", "line").status, flag)
	}
}

func TestIndexIsAsPrivateAsItsText(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a file takes its permissions from its folder")
	}
	inDirectory(t, map[string]string{"text": "private", "index": ""})
	require.NoError(t, os.Chmod("index", 0o644))
	require.Equal(t, result{}, invokeLine("index -o index text"))
	info, err := os.Stat("index")
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())
}
