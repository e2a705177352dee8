package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// withCores calls f while the program has the given number of cores.
func withCores(cores int, f func()) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
	f()
}

// inTree moves the test into a folder whose folder "tree" has the given number of files. They
// have the given texts in turn. It returns their paths in order.
func inTree(t *testing.T, files int, texts ...string) (paths []string) {
	inDirectory(t, nil)
	for i := range files {
		folder := fmt.Sprintf("tree%c%03d", os.PathSeparator, i/50)
		path := fmt.Sprintf("%s%c%04d", folder, os.PathSeparator, i)
		require.NoError(t, os.MkdirAll(folder, 0o700))
		require.NoError(t, os.WriteFile(path, []byte(texts[i%len(texts)]), 0o600))
		paths = append(paths, path)
	}
	return paths
}

// A search of a tree must print what separate runs on its files print, however many cores it has.
// Both outputs go to one buffer, so that the order of results and warnings is compared too.
func TestTreePrintsWhatItsFilesPrint(t *testing.T) {
	wide := asUTF16(binary.LittleEndian, "a needle\nin a wide text")
	paths := inTree(t, 300, "", "nothing", "a\nneedle", "a need", "le", wide, wide[2:], strings.Repeat("needle\n", 100)+wide, ">x\nneedl")
	require.NoError(t, os.WriteFile(paths[7], bytes.Repeat([]byte("needle\n"), 40_000), 0o600))

	for _, flags := range []string{"-n", "-c", "-lZ", "-m2", "--json -e need", "-nk1", "-iw -e é"} {
		args := strings.Fields("find -H -e needle " + flags)
		var want bytes.Buffer
		for _, path := range append(paths, "missing", paths[2]) {
			run(append(args, path), nil, &want, &want)
		}
		for _, cores := range []int{1, 4} {
			var got bytes.Buffer
			withCores(cores, func() {
				assert.Equal(t, exitError, run(append(args, "-r", "tree", "missing", paths[2]), nil, &got, &got))
			})
			assert.True(t, bytes.Equal(want.Bytes(), got.Bytes()), "%s on %d cores", flags, cores)
		}
	}
}

func TestTreeEndsAsItWouldOnOneCore(t *testing.T) {
	inTree(t, 3, "hay", "needle", "h\x00a\x00y\x00")
	for _, cores := range []int{1, 4} {
		withCores(cores, func() {
			assert.Equal(t, result{}, invokeLine("find -rq needle tree missing"))
			assert.Equal(t, result{status: exitNoMatch}, invokeLine("find -rU pin tree"))
			assert.Equal(t, "2:ed\n0:ed\n", invoke(strings.NewReader("ed"), "find", "-rh", "ed", "tree", "-", "-").stdout)

			var stderr bytes.Buffer
			full := testkit.WriterFunc(func([]byte) (int, error) { return 0, io.ErrShortWrite })
			assert.Equal(t, exitError, run(strings.Fields("find -rU needle tree"), nil, full, &stderr))
			assert.Equal(t, "strmatch: short write\n", stderr.String())
		})
	}
}

func TestTreeThatHoldsTheOutput(t *testing.T) {
	for _, cores := range []int{1, 4} {
		for flags, want := range map[string]result{
			"-h":   {exitError, "0:an\n0:an\n", "strmatch: b: input file is also the output\n"},
			"-hm1": {exitSuccess, "0:an\n2:an\n0:an\n", ""},
		} {
			inDirectory(t, map[string]string{"a": "an", "c": "an"})
			out := testkit.Must(os.Create("b"))
			var stderr bytes.Buffer
			var status int
			withCores(cores, func() { status = run([]string{"find", "-r", flags, "an"}, nil, out, &stderr) })
			require.NoError(t, out.Close())
			got := result{status, string(testkit.Must(os.ReadFile("b"))), stderr.String()}
			assert.Equal(t, want, got, "%s on %d cores", flags, cores)
		}
	}
}

// A buffer or a write for each file would take longer than searching it.
func TestTreeSharesBuffersAndWrites(t *testing.T) {
	const files = 500
	inTree(t, files, strings.Repeat("hay\n", 2000)+"needle")
	writes := 0
	output := testkit.WriterFunc(func(p []byte) (int, error) {
		writes++
		return len(p), nil
	})
	withCores(1, func() {
		allocated := testkit.AllocatedBy(func() {
			require.Zero(t, run(strings.Fields("find -rn needle tree"), nil, output, io.Discard))
		})
		assert.Less(t, allocated, files*4096)
	})
	assert.Less(t, writes, files/2)
}
