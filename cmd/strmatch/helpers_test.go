package main

import (
	"bytes"
	"encoding/binary"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/stretchr/testify/require"
)

// A result is all that a run of the command produces.
type result struct {
	status         int
	stdout, stderr string
}

// invoke runs the command in this process.
func invoke(stdin io.Reader, args ...string) result {
	var stdout, stderr bytes.Buffer
	status := run(args, stdin, &stdout, &stderr)
	return result{status, stdout.String(), stderr.String()}
}

// invokeLine runs the command with arguments that are separated by spaces, and no standard input.
func invokeLine(args string) result { return invoke(nil, strings.Fields(args)...) }

// invokeByteByByte runs the command with stdin arriving one byte at a time.
func invokeByteByByte(stdin string, args ...string) result {
	return invoke(iotest.OneByteReader(strings.NewReader(stdin)), args...)
}

// invokeBothWays runs the command twice: with stdin arriving at once, and byte by byte.
func invokeBothWays(stdin string, args ...string) []result {
	return []result{invoke(strings.NewReader(stdin), args...), invokeByteByByte(stdin, args...)}
}

// inDirectory moves the test into a new folder that has the given files.
func inDirectory(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
}

// asUTF16 encodes text in UTF-16, after a byte-order mark.
func asUTF16(order binary.AppendByteOrder, text string) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

// asUTF32 encodes text in UTF-32, after a byte-order mark.
func asUTF32(order binary.AppendByteOrder, text string) string {
	var encoded []byte
	for _, r := range "\ufeff" + text {
		encoded = order.AppendUint32(encoded, uint32(r))
	}
	return string(encoded)
}

// eachWide calls f for UTF-16 and UTF-32 in each byte order. The function withBOM encodes a text
// after a byte-order mark, which takes unitSize bytes.
func eachWide(f func(name string, unitSize int, withBOM func(string) string)) {
	for suffix, order := range map[string]binary.AppendByteOrder{"LE": binary.LittleEndian, "BE": binary.BigEndian} {
		f("UTF-16"+suffix, 2, func(text string) string { return asUTF16(order, text) })
		f("UTF-32"+suffix, 4, func(text string) string { return asUTF32(order, text) })
	}
}
