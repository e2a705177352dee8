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

type result struct {
	status         int
	stdout, stderr string
}

func invoke(stdin io.Reader, args ...string) result {
	var stdout, stderr bytes.Buffer
	status := run(args, stdin, &stdout, &stderr)
	return result{status, stdout.String(), stderr.String()}
}

func invokeLine(args string) result { return invoke(nil, strings.Fields(args)...) }

// invokeBothWays gives stdin at once, and then byte by byte.
func invokeBothWays(stdin string, args ...string) []result {
	return []result{invoke(strings.NewReader(stdin), args...), invoke(iotest.OneByteReader(strings.NewReader(stdin)), args...)}
}

func inDirectory(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
}

func asUTF16(order binary.AppendByteOrder, text string) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

func asUTF32(order binary.AppendByteOrder, text string) string {
	var encoded []byte
	for _, r := range "\ufeff" + text {
		encoded = order.AppendUint32(encoded, uint32(r))
	}
	return string(encoded)
}

// eachWide calls f with each wide encoding, as a function that adds a mark.
func eachWide(f func(name string, width int, marked func(string) string)) {
	for suffix, order := range map[string]binary.AppendByteOrder{"LE": binary.LittleEndian, "BE": binary.BigEndian} {
		f("UTF-16"+suffix, 2, func(text string) string { return asUTF16(order, text) })
		f("UTF-32"+suffix, 4, func(text string) string { return asUTF32(order, text) })
	}
}
