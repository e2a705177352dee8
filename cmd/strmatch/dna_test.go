package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/sample"
)

func TestDNA(t *testing.T) {
	gap := strings.Repeat("\n", 300_000)
	for _, c := range []struct{ args, stdin, stdout string }{
		{`-k1 --dna --skip \n GATTACAGGC`, "TTTTGATT\nACTGGCCCC", "4:1:GATT\nACTGGC\n"},
		{`-nk1 --dna --skip \r --skip \n GATTACAGGC`, ">x\r\nGATT\r\nACAGGC\r\n", "2:4:0:GATT\r\nACAGGC\n"},
		{`-k1 --hamming --skip \n GATTACA`, "GAT\nTTCA", "0:1:GAT\nTTCA\n"},
		{`-k1 --dna --skip N GATTACA`, "\nnNATTACA", "3:1:ATTACA\n"},
		{`-nk1 --skip \n GATTACA`, "GATTAC" + gap + "ATTACA" + gap, "1:0:1:GATTAC\n300001:300006:1:ATTACA\n"},
		{"-k1 --dna --both-strands GATTACAGGC", "TTGCCTGTAATCTT", "2:0:-:GCCTGTAATC\n"},
		{"-k0 --dna --both-strands GAURCA", "ugcauc gataca", "0:0:-:ugcauc\n7:0:+:gataca\n"},
		{"-k1 --dna --both-strands -e GAATTC -e GAATTC", "\nAATTC\n", "1:1:+:AATTC\n1:1:-:AATTC\n"},
		{"--both-strands GAATTC", "GAATTC", "0:+:GAATTC\n0:-:GAATTC\n"},
		{"--both-strands --leftmost-first GAATTC", "GAATTC", "0:+:GAATTC\n"},
		{"--both-strands -m1 AAC", "GTTAAC", "0:-:GTT\n"},
		{"--both-strands -i --skip é AéAC", "gétt", "0:-:gétt\n"},
		{"--both-strands --algorithm aho-corasick AAC", "GTTAAC", "0:-:GTT\n3:+:AAC\n"},
	} {
		for _, got := range invokeBothWays(c.stdin, strings.Split("find "+c.args, " ")...) {
			assert.Equal(t, result{stdout: c.stdout}, got, c.args)
		}
	}
}

func TestBothStrandsInAnIndex(t *testing.T) {
	inDirectory(t, map[string]string{"text": "GAATTC aac GTT" + strings.Repeat(".", 30_000)})
	require.Equal(t, result{}, invokeLine("index -o index text"))
	assert.Equal(t, "2\n", findBothWays(t, "--both-strands", "-c", "GAATTC").stdout)
	assert.Equal(t, "7:+:aac\n11:-:GTT\n", findBothWays(t, "--both-strands", "-i", "AAC").stdout)
}

func TestWarningAboutFASTA(t *testing.T) {
	for _, c := range []struct {
		flags, stdin string
		warnings     int
	}{
		{"-k1 --dna", ">x\nACGT\n>y\n", 1},
		{"-k1 --dna -cU", ">x\nACGT", 1},
		{"-k1 --dna", "\ufeff>x\nACGT", 1},
		{"-k1 --dna", "\xff\xfe>\x00A\x00C\x00G\x00T\x00", 1},
		{"--both-strands", ">x\nACGT", 1},
		{"-k1 --dna", "ACGT>", 0},
		{"-k1 --dna --skip=", ">x\nACGT", 0},
		{"-k1", ">x\nACGT", 0},
	} {
		for _, got := range invokeBothWays(c.stdin, strings.Fields("find ACGT "+c.flags)...) {
			assert.Equal(t, exitSuccess, got.status, c.flags)
			assert.Equal(t, c.warnings, strings.Count(got.stderr, "give --skip"), "%s on %q", c.flags, c.stdin)
		}
	}
}

// With --hamming, the matches are simple enough to list by comparing at every position.
func TestBothStrandsOfWrappedDNA(t *testing.T) {
	const (
		pattern    = "GATTACAG"
		complement = "CTGTAATC"
		width      = 60
	)
	dna := string(sample.Uniform(sample.Rand(1), "ACGT", 200_000))
	var wrapped strings.Builder
	for line := range slices.Chunk([]byte(dna), width) {
		wrapped.WriteString(string(line) + "\r\n")
	}
	offsetOf := func(i int) int { return i + i/width*len("\r\n") }

	var want strings.Builder
	for i := range len(dna) - len(pattern) + 1 {
		for strand, sought := range []string{pattern, complement} {
			distance := 0
			for j := range len(sought) {
				if dna[i+j] != sought[j] {
					distance++
				}
			}
			if distance <= 2 {
				match := wrapped.String()[offsetOf(i) : offsetOf(i+len(sought)-1)+1]
				fmt.Fprintf(&want, "%d:%d:%d:%c:%s\n", i/width+1, offsetOf(i), distance, "+-"[strand], match)
			}
		}
	}
	args := strings.Fields(`find -nk2 --dna --hamming --both-strands --skip \r\n ` + pattern)
	assert.Equal(t, result{stdout: want.String()}, invoke(strings.NewReader(wrapped.String()), args...))
}
