package main

import (
	"bytes"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCommands(t *testing.T) {
	inDirectory(t, map[string]string{"a": "banana", "b": "nothing", "list": "an\nba\nan\n", "none": "\n", "pairs": "a\to\nb\t\n"})
	for _, c := range []struct {
		args, stdin string
		status      int
		stdout      string
	}{
		{"find ana a", "", 0, "1:ana\n3:ana\n"},
		{"find ana", "banana", 0, "1:ana\n3:ana\n"},
		{"find ana b", "", 1, ""},
		{"find -k1 hello", "jello, helo, hello", 0, "0:1:jello\n7:1:helo\n13:0:hello\n"},
		{"find -nik1 -e ÉLAN -e élans", "\nélan", 0, "2:1:0:élan\n2:1:1:élan\n"},
		{"find --errors 1 --hamming --dna ACRT", "ttacgaACT", 0, "2:1:acga\n"},
		{"find -k1 -c zebra a", "", 1, "0\n"},
		{"find ana a b - -c", "ana", 0, "a:2\nb:0\n(standard input):1\n"},
		{"find -hc ana a b", "", 0, "2\n0\n"},
		{"find -Hm1 ana a", "", 0, "a:1:ana\n"},
		{"find -m 0 ana a", "", 1, ""},
		{"find -l ana a b", "", 0, "a\n"},
		{"find -q ana a missing", "", 0, ""},
		{"find -f list a", "", 0, "0:ba\n1:an\n3:an\n"},
		{"find -f - a", "nan", 0, "2:nan\n"},
		{"find -Uf none a", "", 1, ""},
		{"find -e ban -eb --leftmost-first a", "", 0, "0:ban\n"},
		{"find -e b --regexp=ban -leftmost-longest a", "", 0, "0:ban\n"},
		{"find -iw kelvin", "\u212aELVIN kelvins", 0, "0:\u212aELVIN\n"},
		{"find --ignore-ascii-case é", "É", 1, ""},
		{"find --normalize déjà", "de\u0301ja\u0300 deja", 0, "0:de\u0301ja\u0300\n"},
		{"find -i --ignore-accents lodz", "Łódź", 0, "0:Łódź\n"},
		{"find --any-space a\tb", "a \n b", 0, "0:a \n b\n"},
		{`find -n --skip \r\n\\ GATT`, "C\nGA\r\nT\\T", 0, "2:2:GA\r\nT\\T\n"},
		{"replace --ignore-accents --skip - cafe tea", "ca-fé!", 0, "tea!"},
		{"find --ignore-typography it's", "it’s, it's", 0, "0:it’s\n8:it's\n"},
		{"find -iw --ignore-typography soeur", "SŒUR sœurs", 0, "0:SŒUR\n"},
		{"find --ignore-typography --encoding windows-1252 it's", "it\x92s", 0, "0:it’s\n"},
		{"replace --ignore-typography it's is", "“it’s”", 0, "“is”"},
		{"find -k1 string", "stirng", 1, ""},
		{"find -k1 --transpositions string", "a\nstirng\n", 0, "2:1:stirng\n"},
		{"find -Z an a b", "", 0, "a\x001:an\na\x003:an\n"},
		{"find --null -c an a b", "", 0, "a\x002\nb\x000\n"},
		{"find -lZ an a b a", "", 0, "a\x00a\x00"},
		{"find -Zm1 an a", "", 0, "1:an\n"},
		{"find -Fob -- -x", "a-x", 0, "1:-x\n"},
		{"find -c --algorithm aho-corasick -f list a", "", 0, "3\n"},
		{"find a", "\xff", 1, ""},
		{"find -U a", "\xff\xfea\x00", 0, "2:a\n"},
		{"find a", "\xff\xfe\x00\xd8a\x00b", 0, "3:a\n"},
		{"replace an AN a b", "", 0, "bANANanothing"},
		{"replace -i -e ab -e bc --redact #", "xABCx", 0, "x#x"},
		{"replace --pairs pairs a", "", 0, "onono"},
	} {
		assert.Equal(t, result{c.status, c.stdout, ""}, invokeByteByByte(c.stdin, strings.Split(c.args, " ")...), c.args)
	}
}

func TestErrors(t *testing.T) {
	inDirectory(t, map[string]string{"a": "banana", "damaged": "\xff\xfea\x00b", "wide": "\xff\xfea\x00b\x00"})
	for args, message := range map[string]string{
		"seek":                                   "unknown command",
		"find":                                   "no pattern",
		"find -z a":                              "unknown flag -z",
		"find --zap a":                           "unknown flag --zap",
		"find a -f":                              "needs a FILE",
		"find --count=2 a":                       "takes no value",
		"find -m x a":                            "whole number",
		"find a missing a":                       "missing: ",
		"find a .":                               ".: ",
		"find -f damaged a":                      "damaged UTF-16",
		"find -e a -e  a":                        "empty pattern at index 1",
		"find -k 1 -w ab":                        "does not go with --word-regexp",
		"find -k 2 ab":                           "must be less",
		"find --dna ACGT":                        "need -k",
		"find --transpositions ab":               "need -k",
		"find -k1 --transpositions --hamming ab": "--hamming does not go with --transpositions",
		"find -k1 --ignore-typography ab":        "does not go with --ignore-typography",
		"find -k1 --skip é ab":                   "only ASCII",
		"find -Z --json a":                       "--null does not go with --json",
		"find --both-strands hello":              "'e', which is no IUPAC code",
		"find --both-strands ACGU":               "needs -k 0 --dna",
		"find --both-strands --skip - -- -":      "has no bases",
		"find --both-strands --algorithm kmp AC": "must be aho-corasick or set",
		"find --algorithm x a":                   "choose from naive",
		"find --algorithm kmp -i a":              "has no options",
		"find --algorithm kmp -e a -e b":         "takes one pattern",
		"explain":                                "needs a pattern",
		"explain --algorithm set a b":            "only the named algorithms",
		"dot kmp":                                "needs a figure and a word",
		"dot kmp a b":                            "takes one word",
		"dot tree a":                             "choose from automaton",
		"dot suffix-trie " + strings.Repeat("abcdefghij", 9): "limit is 500",
		"replace a":                       "no replacement",
		"replace a b damaged":             "damaged UTF-16",
		"replace a \xe9 wide":             "no UTF-16 form",
		"replace b \xe9 wide":             "no UTF-16 form",
		"replace --pairs a":               "no tab",
		"replace --pairs a --redact mask": "does not go with",
	} {
		got := invoke(strings.NewReader(""), strings.Split(args, " ")...)
		assert.Equal(t, exitError, got.status, args)
		assert.Contains(t, got.stderr, message, args)
	}
	assert.Equal(t, exitError, invoke(nil).status)
}

func TestHelp(t *testing.T) {
	for _, cmd := range commands {
		assert.Contains(t, invoke(nil, "--help").stdout, cmd.summary)
		got := invoke(nil, "help", cmd.name)
		assert.Equal(t, exitSuccess, got.status)
		assert.Contains(t, got.stdout, "Usage: strmatch "+cmd.name)
	}
}

func TestVersion(t *testing.T) {
	got := invokeLine("--version")
	assert.Equal(t, result{stdout: got.stdout}, got)
	assert.Regexp(t, `^strmatch \S+ \(.*go1.* \w+/\w+\)\n$`, got.stdout)
}

func TestReadError(t *testing.T) {
	failing := func() io.Reader {
		return io.MultiReader(strings.NewReader("secret sec"), iotest.ErrReader(errors.New("lost")))
	}
	const complaint = "strmatch: (standard input): lost\n"
	assert.Equal(t, result{exitError, "0:secret\n", complaint}, invoke(failing(), "find", "secret"))
	assert.Equal(t, result{exitError, "# ", complaint}, invoke(failing(), "replace", "--redact", "secret", "#"))
}

func TestOutputErrors(t *testing.T) {
	inDirectory(t, map[string]string{"a": "banana"})
	out, err := os.OpenFile("a", os.O_APPEND|os.O_WRONLY, 0)
	require.NoError(t, err)
	var stderr bytes.Buffer
	assert.Equal(t, exitError, run([]string{"replace", "a", "aa", "a"}, nil, out, &stderr))
	in, err := os.Open("a")
	require.NoError(t, err)
	assert.Equal(t, exitError, run([]string{"replace", "a", "aa"}, in, out, &stderr))
	assert.Equal(t, 2, strings.Count(stderr.String(), "also the output"))
	require.NoError(t, in.Close())

	require.NoError(t, out.Close())
	for _, args := range [][]string{{"find", "a", "a"}, {"replace", "a", "b", "a"}} {
		assert.Equal(t, exitError, run(args, nil, out, io.Discard))
	}
}
