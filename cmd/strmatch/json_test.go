package main

import (
	"encoding/binary"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestJSON(t *testing.T) {
	inDirectory(t, map[string]string{
		"a":     "x\nBanana",
		"b":     "nothing",
		"dna":   "TTGCCTGTAATCTT",
		"latin": "caf\xe9",
		"list":  "nan\nBAN\nnan\nban\n",
		"wide":  asUTF16(binary.BigEndian, "é\nan"),
	})
	for args, lines := range map[string][]string{
		"-m1 an a":   {`{"file":"a","start":3,"end":5,"pattern":"an","match":"an"}`},
		"-hn nan a":  {`{"line":2,"start":4,"end":7,"pattern":"nan","match":"nan"}`},
		"-n an wide": {`{"file":"wide","line":2,"start":3,"end":5,"pattern":"an","match":"an"}`},
		"-c an a b":  {`{"file":"a","count":2}`, `{"file":"b","count":0}`},
		"-ch an a":   {`{"count":2}`},
		"-lh an a b": {`{"file":"a"}`},
		"-q an a":    {},
		"-hi -f list a": {
			`{"start":2,"end":5,"pattern":"BAN","match":"Ban"}`,
			`{"start":4,"end":7,"pattern":"nan","match":"nan"}`,
		},
		"-hk1 -e nothink -e mothing -e nothink b": {
			`{"start":0,"end":7,"distance":1,"pattern":"nothink","match":"nothing"}`,
			`{"start":0,"end":7,"distance":1,"pattern":"mothing","match":"nothing"}`,
		},
		"-chk1 -e nothink -e mothing -e nothink b": {`{"count":2}`},
		"-hk1 --dna --both-strands -e CCCCCC -e gattacaggc dna": {
			`{"start":2,"end":12,"distance":0,"strand":"-","pattern":"gattacaggc","match":"GCCTGTAATC"}`,
		},
		"-hU f\xe9 latin": {
			`{"start":2,"end":4,"pattern":"f\ufffd","pattern_base64":"Zuk=","match":"f\ufffd","match_base64":"Zuk="}`,
		},
	} {
		want := ""
		for _, line := range lines {
			want += line + "\n"
		}
		assert.Equal(t, result{stdout: want}, invoke(nil, strings.Split("find --json "+args, " ")...), args)
	}
}
