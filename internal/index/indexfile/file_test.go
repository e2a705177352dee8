package indexfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/index/suffixarray"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func narrow[T string | []byte](text T) *suffixarray.Table {
	return &suffixarray.Table{Text: []byte(text), Order: offsets.SortedSuffixes([]byte(text), 256, false)}
}

func wide(text []byte) *suffixarray.Table {
	return &suffixarray.Table{Text: text, Order: offsets.SortedSuffixes(text, 256, true)}
}

func save(s *suffixarray.Table) []byte {
	var file bytes.Buffer
	n := testkit.Must(Write(&file, s))
	return file.Bytes()[:n]
}

func read(r io.Reader) (*suffixarray.Table, error) {
	s := new(suffixarray.Table)
	return s, Read(r, s)
}

// load reads a file, and checks that a view of it comes to the same verdict.
func load(t *testing.T, file []byte) (*suffixarray.Table, error) {
	t.Helper()
	s, err := read(bytes.NewReader(file))
	viewed := new(suffixarray.Table)
	f, verdict := View(file, viewed)
	if verdict == nil {
		verdict = f.Verify(viewed)
	}
	if errors.Is(verdict, io.ErrUnexpectedEOF) { // a reader may meet other damage first
		require.ErrorIs(t, err, ErrFormat)
	} else {
		require.Equal(t, err, verdict)
	}
	return s, err
}

func checkLoaded(t *testing.T, s *suffixarray.Table, text []byte) {
	t.Helper()
	require.Equal(t, string(text), string(s.Text))
	want := offsets.Every(len(text))[:len(text)]
	slices.SortFunc(want, func(i, j int) int { return bytes.Compare(text[i:], text[j:]) })
	require.Equal(t, want, s.Order.Ints(0, len(text)))
}

// forge corrects both checksums of a file that was changed.
func forge(file []byte) []byte {
	table := crc32.MakeTable(crc32.Castagnoli)
	end := len(file) - trailerSize
	binary.LittleEndian.PutUint32(file[28:], crc32.Checksum(file[:28], table))
	binary.LittleEndian.PutUint64(file[end:], uint64(crc32.Checksum(file[:end], table)))
	return file
}

// The files in testdata hold the promise that version 1 stays readable. Never
// write them again.
func TestVersion1Files(t *testing.T) {
	text := []byte("ananas and bananas\x00\xff!")
	for name, built := range map[string]*suffixarray.Table{"32": narrow(text), "64": wide(text)} {
		file := testkit.Must(os.ReadFile("../../../testdata/version1-" + name + "bit.sa"))
		checkLoaded(t, testkit.Must(load(t, file)), text)
		assert.Equal(t, file, save(built))
	}
}

func TestSaveAndLoad(t *testing.T) {
	for _, n := range []int{0, 1, 7, 8, 9, 16_384, 70_001} {
		text := sample.Prose(sample.Rand(1), n)
		both := append(save(narrow(text)), save(wide(text))...)
		r := iotest.DataErrReader(iotest.HalfReader(bytes.NewReader(both)))
		checkLoaded(t, testkit.Must(read(r)), text)
		checkLoaded(t, testkit.Must(read(r)), text)
		assert.Zero(t, len(both)%8)
	}
}

func TestDamagedFiles(t *testing.T) {
	file := save(narrow("abracadabra"))
	for n := range file {
		_, err := load(t, file[:n])
		require.ErrorIs(t, err, ErrFormat)
		require.ErrorIs(t, err, io.ErrUnexpectedEOF)
		_, err = read(io.MultiReader(bytes.NewReader(file[:n]), iotest.ErrReader(testkit.ErrFault)))
		require.Same(t, testkit.ErrFault, err)
		for bit := range 8 {
			damaged := slices.Clone(file)
			damaged[n] ^= 1 << bit
			_, err = load(t, damaged)
			require.ErrorIs(t, err, ErrFormat)
		}
	}
	_, err := read(strings.NewReader("some other kind of file"))
	require.ErrorContains(t, err, "magic number")
	file[8] = 2
	_, err = load(t, forge(file))
	require.ErrorContains(t, err, "version 2")
}

// The reader returns its error once, together with data, and then claims to have ended.
func TestErrorThatComesWithData(t *testing.T) {
	file := save(narrow("abracadabra"))
	for n := 1; n <= len(file); n++ {
		rest := file[:n]
		_, err := read(testkit.ReaderFunc(func(p []byte) (int, error) {
			if len(rest) == 0 {
				return 0, io.EOF
			}
			got := copy(p, rest)
			rest = rest[got:]
			if len(rest) == 0 {
				return got, testkit.ErrFault
			}
			return got, nil
		}))
		require.Same(t, testkit.ErrFault, err, "after %d bytes", n)
	}
}

func TestOnlyTheTrueArrayIsAccepted(t *testing.T) {
	for text := range sample.Words("ab", 4) {
		honest := save(narrow(text))
		for entries := range sample.Words("\x00\x01\x02\x03\x04", len(text)) {
			file := slices.Clone(honest)
			for i, entry := range entries {
				file[40+4*i] = entry
			}
			_, err := load(t, forge(file))
			require.Equal(t, bytes.Equal(file, honest), err == nil, "%s: %v", text, entries)
		}
	}
	file := save(wide([]byte("a")))
	file[44] = 1 // 2^32, which is 0 if it is cut to 32 bits
	_, err := load(t, forge(file))
	require.ErrorIs(t, err, ErrFormat)
}

func TestForgedLengthTakesNoMemory(t *testing.T) {
	for _, length := range []uint64{1 << 27, 1<<31 - 1, 1 << 40, 1<<64 - 1} {
		file := save(wide(sample.Repeat("a", 1000)))
		binary.LittleEndian.PutUint64(file[16:], length)
		var err error
		assert.Less(t, testkit.AllocatedBy(func() { _, err = load(t, forge(file)) }), 256<<10)
		require.Error(t, err)
	}
}

func TestMemoryFollowsTheBytes(t *testing.T) {
	const n = 300_000
	file := save(narrow(sample.Repeat("ab", n)))
	for _, size := range []int{n / 3, n/2 + fileChunk, n + 40, 2*n + fileChunk, len(file) - 1} {
		taken := testkit.AllocatedBy(func() {
			_, err := read(bytes.NewReader(file[:size]))
			require.ErrorIs(t, err, io.ErrUnexpectedEOF)
		})
		assert.Less(t, taken, 7*size/2+fileChunk, size)
	}
}

func TestSaveFaults(t *testing.T) {
	s := narrow("abracadabra")
	for limit := range len(save(s)) {
		room := limit
		n, err := Write(testkit.WriterFunc(func(p []byte) (int, error) {
			n := min(len(p), room)
			room -= n
			return n, nil
		}), s)
		require.ErrorIs(t, err, io.ErrShortWrite)
		require.EqualValues(t, limit, n)
	}
	_, err := Write(testkit.WriterFunc(func([]byte) (int, error) { return 0, testkit.ErrFault }), s)
	require.Same(t, testkit.ErrFault, err)
}

func FuzzReadSuffixArray(f *testing.F) {
	for _, text := range []string{"", "aa", "abracadabra"} {
		f.Add(save(narrow(text)), true)
		f.Add(save(wide([]byte(text))), false)
	}
	f.Fuzz(func(t *testing.T, file []byte, mend bool) {
		if mend && len(file) >= 40 {
			file = forge(slices.Clone(file))
		}
		if s, err := load(t, file); err == nil {
			checkLoaded(t, s, s.Text)
		}
	})
}
