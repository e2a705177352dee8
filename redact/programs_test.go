package redact_test

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"html"
	"html/template"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
	"github.com/strmatch/strmatch/redact"
)

// passwords returns random passwords that begin with QZ and end with ZQ. No program changes those
// letters, or prints them otherwise.
func passwords() []string {
	r := sample.Rand(1)
	chars := strings.Split("abcnux0125AB !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~\t\né\u00ad€𝄞", "")
	all := make([]string, testkit.Effort(1000, 200))
	for i := range all {
		all[i] = "QZ"
		for range 1 + r.IntN(20) {
			all[i] += chars[r.IntN(len(chars))]
		}
		all[i] += "ZQ"
	}
	return all
}

// checkOutput checks that a program printed each password, and that none is left after masking.
func checkOutput(t *testing.T, secrets []string, output string) {
	t.Helper()
	require.GreaterOrEqual(t, strings.Count(output, "QZ"), len(secrets))
	r := redactor(secrets...)
	got := r.String(output)
	require.Empty(t, regexp.MustCompile(`(?s)QZ.{0,60}|ZQ`).FindAllString(got, 5))
	assert.Equal(t, got, streamed(r, output, true, func() int { return 80 }))
}

func TestEncodersOfGo(t *testing.T) {
	encoders := []func(string) string{
		url.QueryEscape, url.PathEscape, strconv.Quote, strconv.QuoteToASCII, regexp.QuoteMeta,
		html.EscapeString, template.JSEscapeString,
		func(text string) string { return url.UserPassword("", text).String() },
		func(text string) string { return string(testkit.Must(json.Marshal(text))) },
		func(text string) string { return string(testkit.Must(xml.Marshal(text))) },
		func(text string) string {
			var out strings.Builder
			w := csv.NewWriter(&out)
			w.UseCRLF = true
			return testkit.Must(&out, w.WriteAll([][]string{{text}})).String()
		},
	}
	r := sample.Rand(1)
	secrets := passwords()
	var output strings.Builder
	for _, secret := range secrets {
		for _, encode := range encoders {
			text := encode(secret)
			for range maxDepth {
				fmt.Fprintln(&output, text)
				text = encoders[r.IntN(len(encoders))](text)
			}
		}
	}
	checkOutput(t, secrets, output.String())
}

// Each script reads passwords that end in NUL from its standard input.
var scripts = map[string][]string{
	"bash": {"-c", `
		while IFS= read -r -d '' p; do
			printf '%q\n' "$p" "$(printf %q "$p")"
			declare -p p
			set -x; : "$p"; set +x
		done 2>&1`},
	"python3": {"-c", `
import csv, html, json, re, shlex, sys, urllib.parse as url, xml.sax.saxutils as xml
sys.stdout.reconfigure(encoding="utf-8")
for p in sys.stdin.buffer.read().decode().split("\0")[:-1]:
    print(repr(p), ascii(p), p.encode(), json.dumps(p), json.dumps(json.dumps(p)), repr(json.dumps(p)))
    print(url.quote(p), url.quote_plus(p), url.quote(url.quote(p)), url.quote(json.dumps(p)))
    print(html.escape(p), xml.quoteattr(p), p.encode("ascii", "xmlcharrefreplace").decode())
    print(re.escape(p), shlex.quote(p), shlex.quote(shlex.quote(p)))
    csv.writer(sys.stdout).writerow([p, json.dumps(p)])`},
	"node": {"-e", `
		for (const p of require("fs").readFileSync(0, "utf8").split("\0").slice(0, -1)) {
			const u = new URL("https://example.com/");
			u.password = p;
			u.searchParams.set("p", p);
			console.log({p}, JSON.stringify(JSON.stringify(p)), encodeURI(p), encodeURIComponent(p), u.href);
		}`},
}

func TestOtherPrograms(t *testing.T) {
	secrets := passwords()
	for program, args := range scripts {
		t.Run(program, func(t *testing.T) {
			if exec.Command(program, "--version").Run() != nil {
				t.Skip("not installed")
			}
			cmd := exec.Command(program, args...)
			cmd.Stdin = strings.NewReader(strings.Join(secrets, "\x00") + "\x00")
			output, err := cmd.Output()
			require.NoError(t, err)
			checkOutput(t, secrets, string(output))
		})
	}
}

// Go's sources for these packages are full of escapes, base64 and hexadecimal.
func TestRealTextIsUnchanged(t *testing.T) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Skip("Go's sources were not found")
	}
	var text []byte
	for _, pattern := range []string{"encoding/*/*.go", "html/template/*.go", "net/url/*.go", "crypto/x509/*.go"} {
		for _, path := range testkit.Must(filepath.Glob(filepath.Join(strings.TrimSpace(string(root)), "src", pattern))) {
			text = append(text, testkit.Must(os.ReadFile(path))...)
		}
	}
	require.Greater(t, len(text), 1<<20)

	random := sample.Rand(1)
	secrets := passwords()
	for range 100 {
		secrets = append(secrets, string(sample.Uniform(random, tokenLetters, 40)), string(sample.Uniform(random, "0123456789abcdef", 32)))
	}
	r := testkit.Must(redact.New(secrets))
	unchanged := func(got string) bool { return got == string(text) } // a diff would be huge
	assert.True(t, unchanged(r.String(string(text))))
	assert.True(t, unchanged(streamed(r, string(text), false, func() int { return random.IntN(200) })))
}
