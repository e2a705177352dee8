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

// findBothWays runs find on the file "text" and on the index "index", requires the same result
// from both, and returns it.
func findBothWays(t *testing.T, args ...string) result {
	t.Helper()
	want := invoke(nil, slices.Concat([]string{"find"}, args, []string{"text"})...)
	got := invoke(nil, slices.Concat([]string{"find", "--index", "index"}, args)...)

	relabel := strings.NewReplacer("index", "text").Replace
	got.stdout = relabel(got.stdout)
	got.stderr = relabel(got.stderr)
	want.stderr = relabel(want.stderr)

	// An index gives only the first warning. It may also warn about text that comes after the
	// point where a plain search stops.
	warned := strings.HasPrefix(got.stderr, "strmatch: warning: ")
	stopsEarly := slices.ContainsFunc(args, func(arg string) bool {
		return arg == "-q" || arg == "-l" || strings.HasPrefix(arg, "-m")
	})
	if warned && (stopsEarly || strings.Contains(want.stderr, got.stderr)) {
		want.stderr = got.stderr
	}
	require.Equal(t, want, got, "%q", args)
	return got
}

// randomString joins from 1 to maxPieces random pieces.
func randomString(r *rand.Rand, pieces []string, maxPieces int) string {
	var s strings.Builder
	for range 1 + r.IntN(maxPieces) {
		s.WriteString(pieces[r.IntN(len(pieces))])
	}
	return s.String()
}

func TestIndexPrintsWhatFindPrints(t *testing.T) {
	r := sample.Rand(1)
	validPieces := []string{"a", "a", "A", "k", "K", "\u212a", "é", "É", "\u0301", " ", "\n", "語"}
	allPieces := slices.Concat(validPieces, []string{"\xa9", "\xc3"})
	flags := strings.Fields("-i -i --ignore-ascii-case -w -w --leftmost-first --leftmost-longest -c -c -q -l -H -m0 -m1 -m3 -U -Z --json --encoding=utf-8")

	for round := range testkit.Effort(400, 12) {
		textPieces := allPieces
		if round%2 == 1 {
			textPieces = validPieces
		}
		// Runs of dots make the matches sparse, so that they are looked up one by one.
		maxDots := round % 3 * 3000
		var text strings.Builder
		for range r.IntN(12) {
			if r.IntN(2) == 0 {
				text.WriteString(strings.Repeat(".", r.IntN(maxDots+1)))
			}
			text.WriteString(randomString(r, textPieces, 12))
		}
		inDirectory(t, map[string]string{"text": text.String()})
		require.Equal(t, result{}, invokeLine("index -o index text"))

		for range 60 {
			var args []string
			for range r.IntN(4) {
				args = append(args, flags[r.IntN(len(flags))])
			}
			for range 1 + r.IntN(3) {
				pattern := randomString(r, allPieces, 3)
				if r.IntN(20) == 0 {
					pattern = ""
				}
				args = append(args, "-e", pattern)
			}
			findBothWays(t, args...)
		}
	}
}

func TestIndexWithLongPatterns(t *testing.T) {
	long := strings.Repeat("word", 100)
	inDirectory(t, map[string]string{"list": long + "s\nsW\n", "none": "", "text": long + "S" + long + "!" + strings.Repeat(".", 30_000)})
	require.Equal(t, result{}, invokeLine("index -o index text"))
	assert.Equal(t, "2\n", findBothWays(t, "-ic", "-f", "list").stdout)
	assert.Equal(t, exitNoMatch, findBothWays(t, "-iq", long+"x").status)
	assert.Equal(t, exitNoMatch, findBothWays(t, "-f", "none").status)
}

func TestIndexWarnsLikeFind(t *testing.T) {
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
		got := findBothWays(t, c.pattern)
		assert.Contains(t, got.stderr, c.warning)
		assert.Equal(t, c.warning == "", got.stderr == "")
		assert.Empty(t, findBothWays(t, "-U", c.pattern).stderr)
	}
}

func TestIndexErrors(t *testing.T) {
	inDirectory(t, map[string]string{"text": "banana", "empty": "", "other": strings.Repeat("no index ", 9), "wide": asUTF16(binary.BigEndian, "banana")})
	require.Equal(t, result{}, invokeLine("index -o index text"))
	require.Equal(t, result{}, invokeLine("index -Uo bytes wide"))
	require.Equal(t, result{stdout: "3:b\n"}, invokeLine("find -U --index bytes b"))
	file := testkit.Must(os.ReadFile("index"))
	require.NoError(t, os.Link("text", "link"))
	require.NoError(t, os.WriteFile("cut", file[:len(file)-1], 0o600))
	require.NoError(t, os.WriteFile("changed", bytes.Replace(file, []byte("ban"), []byte("can"), 1), 0o600))
	cases := map[string]string{
		"index text":                     "needs -o INDEX",
		"index -o index text text":       "one FILE",
		"index --verify -o index text":   "no other flag",
		"index -o - text":                "standard output",
		"index -o text text":             "also the output",
		"index -o link text":             "also the output",
		"index -o . text":                ".: not a regular file",
		"index -o missing/index text":    "missing/index: ",
		"index -o index missing":         "missing: ",
		"index -o index .":               ".: ",
		"index -o index wide":            "is in UTF-16BE",
		"find --index bytes a":           "is in UTF-16BE",
		"find --index index a text":      "with a FILE",
		"find --index index --index b a": "only once",
	}
	for flag := range strings.FieldsSeq("-n -r -k1 --dna --algorithm=kmp --encoding=latin1 --normalize --ignore-accents --any-space --skip=x --ignore-typography --transpositions") {
		cases["find --index index an "+flag] = "--index does not go with"
	}
	for name, message := range map[string]string{"missing": "missing: ", "empty": "EOF", "other": "magic number", "cut": "EOF", "changed": "checksum"} {
		cases["index --verify "+name] = message
		cases["find -c a --index "+name] = message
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

	// Where the file can be used in place, a search must not copy it.
	isLittleEndian := binary.NativeEndian.Uint16([]byte{1, 0}) == 1
	if runtime.GOOS == "linux" && isLittleEndian {
		for _, args := range []string{"-c e", "-iq E", "~"} {
			allocated := testkit.AllocatedBy(func() {
				require.Zero(t, invokeLine("find --index index "+args).status)
			})
			assert.Less(t, allocated, len(text)/2, args)
		}
	}

	// A search cannot see all damage, but it checks the occurrences that it lists.
	file := testkit.Must(os.OpenFile("index", os.O_RDWR, 0))
	defer func() { require.NoError(t, file.Close()) }()
	const headerSize, entrySize = 32, 4
	array := int64(headerSize+len(text)+7) &^ 7        // the text is padded to a multiple of 8 bytes
	tildeEntry := array + entrySize*int64(len(text)-5) // the suffixes that begin with ~ sort near the end
	testkit.Must(file.WriteAt([]byte{0xff, 0xff, 0xff, 0xff}, tildeEntry))
	assert.Contains(t, invokeLine("index --verify index").stderr, "checksum")
	testkit.Must(file.WriteAt(binary.LittleEndian.AppendUint32(nil, uint32(len(text)-2)), tildeEntry))
	assert.Equal(t, result{exitError, "", "strmatch: index: " + lookup.ErrDamaged.Error() + "\n"}, invokeLine("find --index index ~"))

	for seed := range uint64(testkit.Effort(50, 3)) {
		testkit.Must(file.WriteAt(sample.Uniform(sample.Rand(seed), "\x00\x00\x00\x01\xff", entrySize*len(text)), array))
		for _, args := range []string{"e", "-iw there", "-c é", "-e ~ -e a --leftmost-first"} {
			for line := range strings.Lines(invokeLine("find -m9 --index index " + args).stdout) {
				assert.Regexp(t, `^\d+(:(e|(?i:there)|~|a))?\n$`, line)
			}
		}
	}
}

func TestProgress(t *testing.T) {
	ticks := make(chan time.Time)
	drawn := make(chan string, 1)
	terminal := testkit.WriterFunc(func(line []byte) (int, error) {
		drawn <- string(line)
		return len(line), nil
	})
	p := newProgress(terminal, ticks)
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
