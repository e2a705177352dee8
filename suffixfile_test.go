package strmatch_test

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/sample"
)

func save(s *strmatch.SuffixArray) []byte {
	var file bytes.Buffer
	n := must(s.WriteTo(&file))
	return file.Bytes()[:n]
}

func load(file []byte) (*strmatch.SuffixArray, error) {
	return strmatch.ReadSuffixArray(bytes.NewReader(file))
}

// forge mends both checksums of a file that was changed.
func forge(file []byte) []byte {
	table, end := crc32.MakeTable(crc32.Castagnoli), len(file)-8
	binary.LittleEndian.PutUint32(file[28:], crc32.Checksum(file[:28], table))
	binary.LittleEndian.PutUint64(file[end:], uint64(crc32.Checksum(file[:end], table)))
	return file
}

func checkLoaded(t *testing.T, s *strmatch.SuffixArray, text []byte) {
	t.Helper()
	checkStructures(t, []strmatch.TextIndex{s}, text)
	checkIndexes(t, []strmatch.TextIndex{s}, text, nil, text[len(text)/2:], []byte("a"))
}

// The files in testdata hold the promise that version 1 stays readable. Never
// write them again.
func TestVersion1Files(t *testing.T) {
	text := []byte("ananas and bananas\x00\xff!")
	for name, built := range map[string]*strmatch.SuffixArray{"32": strmatch.NewSuffixArray(text), "64": strmatch.NewWideSuffixArray(text)} {
		file := must(os.ReadFile("testdata/version1-" + name + "bit.sa"))
		checkLoaded(t, must(load(file)), text)
		assert.Equal(t, file, save(built))
	}
}

func TestSaveAndLoad(t *testing.T) {
	for _, n := range []int{0, 1, 7, 8, 9, 16_384, 70_001} {
		text := sample.Prose(sample.Rand(1), n)
		both := append(save(strmatch.NewSuffixArray(text)), save(strmatch.NewWideSuffixArray(text))...)
		r := iotest.DataErrReader(iotest.HalfReader(bytes.NewReader(both)))
		checkLoaded(t, must(strmatch.ReadSuffixArray(r)), text)
		checkLoaded(t, must(strmatch.ReadSuffixArray(r)), text)
		assert.Zero(t, len(both)%8)
	}
}

func TestDamagedFiles(t *testing.T) {
	file := save(strmatch.NewSuffixArray("abracadabra"))
	for n := range file {
		_, err := load(file[:n])
		require.ErrorIs(t, err, strmatch.ErrFormat)
		require.ErrorIs(t, err, io.ErrUnexpectedEOF)
		_, err = strmatch.ReadSuffixArray(io.MultiReader(bytes.NewReader(file[:n]), iotest.ErrReader(errFault)))
		require.Same(t, errFault, err)
		for bit := range 8 {
			damaged := slices.Clone(file)
			damaged[n] ^= 1 << bit
			_, err = load(damaged)
			require.ErrorIs(t, err, strmatch.ErrFormat)
		}
	}
	_, err := strmatch.ReadSuffixArray(strings.NewReader("some other kind of file"))
	require.ErrorContains(t, err, "magic number")
	file[8] = 2
	_, err = load(forge(file))
	require.ErrorContains(t, err, "version 2")
}

func TestOnlyTheTrueArrayIsAccepted(t *testing.T) {
	for text := range sample.Words("ab", 4) {
		honest := save(strmatch.NewSuffixArray(text))
		for entries := range sample.Words("\x00\x01\x02\x03\x04", len(text)) {
			file := slices.Clone(honest)
			for i, entry := range entries {
				file[40+4*i] = entry
			}
			_, err := load(forge(file))
			require.Equal(t, bytes.Equal(file, honest), err == nil, "%s: %v", text, entries)
		}
	}
	file := save(strmatch.NewWideSuffixArray([]byte("a")))
	file[44] = 1 // 2^32, which is 0 if it is cut to 32 bits
	_, err := load(forge(file))
	require.ErrorIs(t, err, strmatch.ErrFormat)
}

func TestForgedLengthTakesNoMemory(t *testing.T) {
	for _, length := range []uint64{1 << 27, 1<<31 - 1, 1 << 40, 1<<64 - 1} {
		file := save(strmatch.NewWideSuffixArray(sample.Repeat("a", 1000)))
		binary.LittleEndian.PutUint64(file[16:], length)
		var err error
		assert.Less(t, allocatedBy(func() { _, err = load(forge(file)) }), 256<<10)
		require.Error(t, err)
	}
}

func TestSaveFaults(t *testing.T) {
	s := strmatch.NewSuffixArray("abracadabra")
	for limit := range len(save(s)) {
		room := limit
		n, err := s.WriteTo(writerFunc(func(p []byte) (int, error) {
			n := min(len(p), room)
			room -= n
			return n, nil
		}))
		require.ErrorIs(t, err, io.ErrShortWrite)
		require.EqualValues(t, limit, n)
	}
	_, err := s.WriteTo(writerFunc(func([]byte) (int, error) { return 0, errFault }))
	require.Same(t, errFault, err)
}

func FuzzReadSuffixArray(f *testing.F) {
	for _, text := range []string{"", "aa", "abracadabra"} {
		f.Add(save(strmatch.NewSuffixArray(text)), true)
		f.Add(save(strmatch.NewWideSuffixArray([]byte(text))), false)
	}
	f.Fuzz(func(t *testing.T, file []byte, mend bool) {
		if mend && len(file) >= 40 {
			file = forge(slices.Clone(file))
		}
		if s, err := load(file); err == nil {
			checkLoaded(t, s, s.Text())
		} else {
			require.Nil(t, s)
		}
	})
}
