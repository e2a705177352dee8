package main

import (
	"bytes"
	"encoding/binary"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/cmd/strmatch/internal/lookup"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// checkAsFind compares a search of the file "text" with one of "index".
func checkAsFind(t *testing.T, args ...string) result {
	t.Helper()
	want := invoke(nil, slices.Concat([]string{"find"}, args, []string{"text"})...)
	got := invoke(nil, slices.Concat([]string{"find", "--index", "index"}, args)...)
	rename := strings.NewReplacer("index", "text").Replace
	// An index gives only the first warning, and knows the text past where a search stops.
	stopsEarly := slices.ContainsFunc(args, func(a string) bool { return a == "-q" || a == "-l" || strings.HasPrefix(a, "-m") })
	if warned := strings.HasPrefix(got.stderr, "strmatch: warning: "); warned && (stopsEarly || strings.Contains(want.stderr, rename(got.stderr))) {
		want.stderr = got.stderr
	}
	require.Equal(t, result{want.status, want.stdout, rename(want.stderr)}, result{got.status, rename(got.stdout), rename(got.stderr)}, "%q", args)
	return got
}

func TestIndexPrintsAsFind(t *testing.T) {
	r := sample.Rand(1)
	letters := []string{"a", "a", "A", "k", "K", "\u212a", "é", "É", "\u0301", " ", "\n", "語", "\xa9", "\xc3"}
	word := func(r *rand.Rand, letters []string, most int) string {
		var w strings.Builder
		for range 1 + r.IntN(most) {
			w.WriteString(letters[r.IntN(len(letters))])
		}
		return w.String()
	}
	flags := strings.Fields("-i -i --ignore-ascii-case -w -w --leftmost-first --leftmost-longest -c -c -q -l -H -m0 -m1 -m3 -U --encoding=utf-8")
	for round := range testkit.Effort(400, 12) {
		// Runs of dots make the matches sparse, so that they are looked up one by one.
		var text strings.Builder
		for range r.IntN(12) {
			text.WriteString(strings.Repeat(".", round%3*r.IntN(2)*r.IntN(3000)) + word(r, letters[:len(letters)-round%2*2], 12))
		}
		inDirectory(t, map[string]string{"text": text.String()})
		require.Equal(t, result{}, invokeLine("index -o index text"))
		for range 60 {
			var args []string
			for range r.IntN(4) {
				args = append(args, flags[r.IntN(len(flags))])
			}
			for range 1 + r.IntN(3) {
				if args = append(args, "-e", word(r, letters, 3)); r.IntN(20) == 0 {
					args[len(args)-1] = ""
				}
			}
			checkAsFind(t, args...)
		}
	}
}

func TestIndexWithLongPatterns(t *testing.T) {
	long := strings.Repeat("word", 100)
	inDirectory(t, map[string]string{"list": long + "s\nsW\n", "none": "", "text": long + "S" + long + "!" + strings.Repeat(".", 30_000)})
	require.Equal(t, result{}, invokeLine("index -o index text"))
	assert.Equal(t, "2\n", checkAsFind(t, "-ic", "-f", "list").stdout)
	assert.Equal(t, exitNoMatch, checkAsFind(t, "-iq", long+"x").status)
	assert.Equal(t, exitNoMatch, checkAsFind(t, "-f", "none").status)
}

func TestIndexWarnsAsFind(t *testing.T) {
	long := strings.Repeat("word", 40)
	wide := func(text string) string { return asUTF16(binary.LittleEndian, text)[2:] }
	for _, c := range []struct{ text, pattern, warning string }{
		{wide("a text with a word in it"), "word", "looks like UTF-16LE"},
		{strings.Repeat("a word. ", 100) + wide("a Word"), "word", "has a match in UTF-16"},
		{strings.Repeat("a word. ", 100) + wide(long+"s"), long + "s", "has a match in UTF-16"},
		{strings.Repeat("a word. ", 100) + wide(long+"s"), long + "x", ""},
		{"caf\xe9 or café", "café", "not valid UTF-8"},
		{"caf\xe9 or café", "caf", ""},
		{"\ufeffcafé\x00", "café", ""},
	} {
		inDirectory(t, map[string]string{"text": c.text})
		require.Equal(t, result{}, invokeLine("index -o index text"))
		got := checkAsFind(t, c.pattern)
		assert.Contains(t, got.stderr, c.warning)
		assert.Equal(t, c.warning == "", got.stderr == "")
		assert.Empty(t, checkAsFind(t, "-U", c.pattern).stderr)
	}
}

func TestIndexErrors(t *testing.T) {
	inDirectory(t, map[string]string{"text": "banana", "empty": "", "other": strings.Repeat("no index ", 9), "wide": asUTF16(binary.BigEndian, "banana")})
	require.Equal(t, result{}, invokeLine("index -o index text"))
	require.Equal(t, result{}, invokeLine("index -Uo bytes wide"))
	require.Equal(t, result{stdout: "3:b\n"}, invokeLine("find -U --index bytes b"))
	file := testkit.Must(os.ReadFile("index"))
	require.NoError(t, os.Link("text", "twin"))
	require.NoError(t, os.WriteFile("cut", file[:len(file)-1], 0o600))
	require.NoError(t, os.WriteFile("changed", bytes.Replace(file, []byte("ban"), []byte("can"), 1), 0o600))
	cases := map[string]string{
		"index text":                     "needs -o INDEX",
		"index -o index text text":       "one FILE",
		"index --verify -o index text":   "no other flag",
		"index -o - text":                "standard output",
		"index -o text text":             "also the output",
		"index -o twin text":             "also the output",
		"index -o . text":                ".: not a regular file",
		"index -o missing/index text":    "missing/index: ",
		"index -o index missing":         "missing: ",
		"index -o index .":               ".: ",
		"index -o index wide":            "is in UTF-16BE",
		"find --index bytes a":           "is in UTF-16BE",
		"find --index index a text":      "with a FILE",
		"find --index index --index b a": "only once",
	}
	for flag := range strings.FieldsSeq("-n -r -k1 --dna --algorithm=kmp --encoding=latin1 --normalize --ignore-accents --any-space --skip=x") {
		cases["find --index index an "+flag] = "--index does not go with"
	}
	for name, message := range map[string]string{"missing": "missing: ", "empty": "EOF", "other": "magic number", "cut": "EOF", "changed": "checksum"} {
		cases["index --verify "+name], cases["find -c a --index "+name] = message, message
	}
	for args, message := range cases {
		got := invokeLine(args)
		assert.Equal(t, result{exitError, "", got.stderr}, got, args)
		assert.Contains(t, got.stderr, message, args)
	}
	assert.Equal(t, file, testkit.Must(os.ReadFile("index")))
	assert.Equal(t, "banana", string(testkit.Must(os.ReadFile("text"))))
	assert.Empty(t, testkit.Must(filepath.Glob(".*")))
}

func TestIndexFromStandardInput(t *testing.T) {
	inDirectory(t, nil)
	require.Equal(t, result{}, invoke(strings.NewReader("banana"), "index", "-o", "index", "-"))
	require.Equal(t, result{}, invokeLine("index --verify index"))
	file := bytes.NewReader(testkit.Must(os.ReadFile("index")))
	assert.Equal(t, result{stdout: "1:ana\n3:ana\n"}, invoke(file, "find", "--index", "-", "ana"))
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

func TestLargeIndex(t *testing.T) {
	text := "é\x00" + string(sample.Prose(sample.Rand(1), maxAutoVerifyLen)) + "~~~~~~~~"
	inDirectory(t, map[string]string{"text": text})
	require.Equal(t, result{}, invokeLine("index -o index text"))
	if runtime.GOOS == "linux" && binary.NativeEndian.Uint16([]byte{1, 0}) == 1 {
		assert.Equal(t, os.FileMode(0o600), testkit.Must(os.Stat("index")).Mode())
		for _, args := range []string{"-c e", "-iq E", "~"} {
			assert.Less(t, testkit.AllocatedBy(func() { require.Zero(t, invokeLine("find --index index "+args).status) }), len(text)/2, args)
		}
	}

	// A search cannot see all damage, but it checks the occurrences that it lists.
	file := testkit.Must(os.OpenFile("index", os.O_RDWR, 0))
	defer func() { require.NoError(t, file.Close()) }()
	array := int64(32+len(text)+7) &^ 7
	testkit.Must(file.WriteAt([]byte{0xff, 0xff, 0xff, 0xff}, array+4*int64(len(text)-5)))
	assert.Contains(t, invokeLine("index --verify index").stderr, "checksum")
	testkit.Must(file.WriteAt(binary.LittleEndian.AppendUint32(nil, uint32(len(text)-2)), array+4*int64(len(text)-5)))
	assert.Equal(t, result{exitError, "", "strmatch: index: " + lookup.ErrDamaged.Error() + "\n"}, invokeLine("find --index index ~"))

	for seed := range uint64(testkit.Effort(50, 3)) {
		testkit.Must(file.WriteAt(sample.Uniform(sample.Rand(seed), "\x00\x00\x00\x01\xff", 4*len(text)), array))
		for _, args := range []string{"e", "-iw there", "-c é", "-e ~ -e a --leftmost-first"} {
			for line := range strings.Lines(invokeLine("find -m9 --index index " + args).stdout) {
				assert.Regexp(t, `^\d+(:(e|(?i:there)|~|a))?\n$`, line)
			}
		}
	}
}

func TestProgress(t *testing.T) {
	ticks, drawn := make(chan time.Time), make(chan string, 1)
	p := newProgress(testkit.WriterFunc(func(line []byte) (int, error) { drawn <- string(line); return len(line), nil }), ticks)
	p.setPhase("copying")
	testkit.Must(io.Copy(p.countWrites(io.Discard), bytes.NewReader(make([]byte, 2_500_000))))
	ticks <- time.Now()
	assert.Regexp(t, `^\rstrmatch: copying, 2.5 MB done \(\w+s\)$`, <-drawn)
	p.setPhase("sorting")
	ticks <- time.Now()
	assert.Regexp(t, `^\rstrmatch: sorting \(\w+s\) +$`, <-drawn)
	p.stop()
	assert.Regexp(t, `^\r +\r$`, <-drawn)
}
