package main

import (
	"bytes"
	"encoding/binary"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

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

// invokeBothWays gives stdin at once, and then byte by byte.
func invokeBothWays(stdin string, args ...string) []result {
	return []result{invoke(strings.NewReader(stdin), args...), invoke(iotest.OneByteReader(strings.NewReader(stdin)), args...)}
}

func TestWideTexts(t *testing.T) {
	eachWide(func(name string, width int, marked func(string) string) {
		for _, secret := range []string{"hunter2", "пароль", "密码密码"} {
			text := "pw=" + secret + "\n"
			bare := marked(text)[width:]
			assert.Equal(t, result{stdout: "3:" + secret + "\n"}, invokeBothWays(marked(text), "find", secret)[1], name)
			assert.Equal(t, result{stdout: marked("pw=#\n")}, invokeBothWays(marked(text), "replace", "--redact", secret, "#")[1], name)
			assert.Equal(t, result{stdout: marked("pw=#\n")[width:]}, invokeBothWays(bare, "replace", "--encoding", name, "--redact", secret, "#")[1], name)
			assert.Equal(t, result{stdout: bare}, invokeBothWays(bare, "replace", "-U", "--redact", secret, "#")[1], name)
			for _, before := range []string{"", strings.Repeat("a log in UTF-8\n", 100)} {
				for _, got := range invokeBothWays(before+bare, "find", secret) {
					assert.Regexp(t, `strmatch: warning: .*UTF-.*no byte-order mark.*-U`, got.stderr, name)
				}
				for _, got := range invokeBothWays(before+bare, "replace", "--redact", secret, "#") {
					assert.Equal(t, exitError, got.status, name)
					assert.Contains(t, got.stderr, "no byte-order mark", name)
					assert.LessOrEqual(t, len(got.stdout), len(before)+3*width, "no letter of the secret goes out")
				}
			}
		}
		assert.Contains(t, invokeBothWays(marked("nothing here\n")[width:], "find", "x")[0].stderr, "looks like "+name)
	})
}

func TestBinaryThatBeginsAsAMark(t *testing.T) {
	for _, text := range []string{"\xff\xfepw=hunter2", "\xfe\xffpw=hunter2\n", asUTF16(binary.LittleEndian, "log\n") + "pw=hunter2"} {
		for _, got := range invokeBothWays(text, "find", "hunter2") {
			assert.Contains(t, got.stderr, "-U")
		}
		for _, got := range invokeBothWays(text, "replace", "--redact", "hunter2", "#") {
			assert.Equal(t, exitError, got.status)
			assert.Contains(t, got.stderr, "-U")
			assert.NotContains(t, got.stdout, "hu")
		}
		assert.Equal(t, result{stdout: strings.Replace(text, "hunter2", "#", 1)}, invoke(strings.NewReader(text), "replace", "-U", "--redact", "hunter2", "#"))
	}
}

func TestBinaryIsNotTakenForWide(t *testing.T) {
	for _, text := range []string{"\x7fELF\x02\x01\x01" + strings.Repeat("\x00", 40), "./a/file\x00./another file\x00./z\x00", "a\tb\tc\td\te\tf\tg\th\ti\n", "\x1b[0m\x1b[1m\x1b[0m\x1b[1m\n"} {
		assert.Equal(t, result{stdout: text}, invoke(strings.NewReader(text), "replace", "--redact", "hunter2", "#"))
	}
}

func TestWideSecretsNeverLeak(t *testing.T) {
	redact := func(list string) result {
		inDirectory(t, map[string]string{"list": list})
		return invoke(strings.NewReader("hunter2 пароль swordfish"), "replace", "--redact", "-f", "list", "#")
	}
	refused := func(list, cause string) {
		got := redact(list)
		assert.Equal(t, result{exitError, "", got.stderr}, got, "%q", list)
		assert.Contains(t, got.stderr, cause, "%q", list)
	}
	eachWide(func(name string, width int, marked func(string) string) {
		assert.Equal(t, result{stdout: "# # swordfish"}, redact(marked("hunter2\r\nпароль")))
		for _, list := range []string{"hunter2", "hunter2\r\nswordfish\r\n", "пароль", "密码\n"} {
			refused(marked(list)[width:], "looks like "+name[:6])
			refused("swordfish\n"+marked(list)[width:], "looks like "+name[:6])
		}
		for _, appended := range []string{"swordfish", "swordfish\n", "swordfish\r\n", "x\nswordfish\n"} {
			refused(marked("hunter2\n")+appended, name[:6])
		}
		refused(marked("hunter2\n")+"swordfish\n"+marked("more\n")[width:], name[:6])
	})
	assert.Equal(t, result{stdout: "# пароль s#"}, redact(asUTF16(binary.LittleEndian, "hunter2\n")+"wordfish"))
	assert.Equal(t, result{stdout: "# пароль swordfish"}, redact(asUTF16(binary.LittleEndian, "上海\nhunter2\nあいうえお")))
}

func TestLegacyCodePages(t *testing.T) {
	inDirectory(t, map[string]string{"utf8": "déjà\n", "latin": "d\xe9j\xe0\n", "spaced": "a\n\nb \n", "sjis": "\x93\xfa\x96\x7b\x81"})
	for _, c := range []struct {
		args           string
		status         int
		stdout, stderr string
	}{
		{"find déjà latin", exitNoMatch, "", "warning: latin: not valid UTF-8.*--encoding"},
		{"find -f latin utf8", exitNoMatch, "", "warning: latin: not valid UTF-8.*--encoding"},
		{"find -U -f latin latin", exitSuccess, "0:d\xe9j\xe0\n", ""},
		{"find -U déjà latin", exitNoMatch, "", ""},
		{"find j latin", exitSuccess, "2:j\n", ""},
		{"find -f latin latin --encoding cp1252", exitSuccess, "0:déjà\n", ""},
		{"find -f utf8 latin --encoding latin1", exitSuccess, "0:déjà\n", ""},
		{"find déjà utf8 --encoding latin1", exitNoMatch, "", "warning: utf8: looks like UTF-8"},
		{"find déjà utf8 --encoding UTF8", exitSuccess, "0:déjà\n", ""},
		{"find 本 sjis --encoding shift_jis", exitSuccess, "3:本\n", ""},
		{"find -f spaced utf8", exitNoMatch, "", "warning: spaced: line 3 has white space"},
		{"replace é è latin --encoding windows-1252", exitSuccess, "d\xe8j\xe0\n", ""},
		{"replace d я latin --encoding windows-1252", exitError, "", "no windows-1252 form"},
		{"replace a b sjis --encoding shift_jis", exitError, "\x93\xfa\x96\x7b", "damaged shift_jis"},
		{"find a --encoding klingon", exitError, "", "unknown encoding"},
	} {
		got := invoke(nil, strings.Fields(c.args)...)
		assert.Equal(t, result{c.status, c.stdout, got.stderr}, got, c.args)
		assert.Regexp(t, c.stderr, got.stderr, c.args)
		assert.Equal(t, c.stderr == "", got.stderr == "", c.args)
	}
	assert.Equal(t, result{stdout: "1\n"}, invokeBothWays("a 𝄞 é", "find", "-c", "é")[1])
}

func TestPairsAsSpreadsheetsSaveThem(t *testing.T) {
	replace := func(list string, flags ...string) result {
		inDirectory(t, map[string]string{"list": list})
		return invoke(strings.NewReader(`a b "c"`), append([]string{"replace", "--pairs", "list"}, flags...)...)
	}
	want := result{stdout: `x,y  "c"`}
	for _, list := range []string{
		"a\tx,y\nb\t\n", "a;x,y\r\nb;\r\n", "\ufeffa,\"x,y\",,\n,,,\n\nb,,,", "\"a\";\"x,y\"\r\"b\";\"\"", "sep=;\na;x,y\nb;",
		asUTF16(binary.LittleEndian, "a\tx,y\r\nb\t\r\n"),
	} {
		assert.Equal(t, want, replace(list), "%q", list)
	}
	assert.Equal(t, want, replace("old\tnew\n\"a\"\tx,y\t\t\nb\t\t\t", "--header"))
	assert.Equal(t, want, replace("a;x,y\nb;", "--separator", "semicolon"))
	assert.Equal(t, result{stdout: "1\n2 b \"c\""}, replace("a\t\"1\n2\"\n"))

	// With a tab in every line, quotes and further tabs are part of the cells.
	for list, stdout := range map[string]string{"\"c\"\td": "a b d", "a\tx\t": "x\t b \"c\""} {
		got := replace(list)
		assert.Equal(t, stdout, got.stdout)
		assert.Regexp(t, "warning: list: line 1 .*--separator tab", got.stderr)
	}
	for list, message := range map[string]string{
		"\na;x,y":       "line 2 could be split at a comma or at a semicolon",
		"a,x\nb,y,z":    "line 2 should have 2 cells with a comma between them, and has 3",
		"a\tx\n\nb":     "line 3 should have 2 cells with a tab between them, and has 1",
		"a;x\n;y":       "line 2 has an empty pattern",
		"a,x\nb,\"y\"z": "line 2",
	} {
		got := replace(list)
		assert.Equal(t, exitError, got.status)
		assert.Contains(t, got.stderr, message)
	}
}

// A pipe that stays open fails the test if it is read past the match.
func TestFindEndsWithoutWaiting(t *testing.T) {
	for _, m := range []int{1, 71, 72, 300, 5000} {
		pattern := strings.Repeat("ab", m)[:m-1] + "c"
		for _, flags := range []string{"-q", "-l", "-m1", "-qi", "-q -e other", "-q --leftmost-first", "-q --algorithm bdm", "-q --algorithm aho-corasick"} {
			for _, wrap := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader} {
				pipe := io.MultiReader(wrap(strings.NewReader("x"+pattern)), iotest.ErrReader(io.ErrNoProgress))
				waited := false
				got := invoke(testkit.ReaderFunc(func(p []byte) (int, error) {
					n, err := pipe.Read(p)
					waited = waited || err != nil
					return n, err
				}), append(strings.Fields("find "+flags), "-e", pattern)...)
				assert.True(t, got.status == exitSuccess && !waited, "%s with %d bytes", flags, m)
			}
		}
	}
}

func TestRedact(t *testing.T) {
	inDirectory(t, map[string]string{"list": " hunter2 \r\n", "key": "first line\nof the key\n", "blank": "\n", "log": "aHVudGVyMg hunter2"})
	t.Setenv("TOKEN", "a token+1")
	sources := strings.Fields("redact -f list --secret-file key --env TOKEN")
	const log, want = "hunter2 first line\r\nof the key a+token%2B1\n", "*** *** ***\n"
	assert.Equal(t, result{stdout: want}, invokeBothWays(log, sources...)[1])
	assert.Equal(t, result{stdout: asUTF16(binary.BigEndian, want)}, invokeBothWays(asUTF16(binary.BigEndian, log), sources...)[1])
	assert.Equal(t, result{exitSuccess, "aHVudGVyMg #", "strmatch: warning: --env number 1: the variable is not set; give its name, without a $\n"},
		invoke(nil, strings.Fields("redact --env UNSET -f list --mask # log")...))
	for _, args := range []string{"redact log", "redact -f blank --env UNSET log", "redact -f list -f missing log", "redact -e hunter2 log"} {
		got := invoke(nil, strings.Fields(args)...)
		assert.Equal(t, result{exitError, "", got.stderr}, got, args)
	}

	// Each line is out before the next is asked for.
	var out bytes.Buffer
	lines := []string{"one ends in a\n", "two hunter2\n"}
	assert.Equal(t, exitSuccess, run(sources, testkit.ReaderFunc(func(p []byte) (int, error) {
		assert.Equal(t, 2-len(lines), strings.Count(out.String(), "\n"))
		if len(lines) == 0 {
			return 0, io.EOF
		}
		n := copy(p, lines[0])
		lines = lines[1:]
		return n, nil
	}), &out, io.Discard))
}

func TestMixedEncodingsNeverLeak(t *testing.T) {
	const secret, line = "hunter2secret\n", "pw=hunter2secret!\n"
	marked := func(text string) string { return asUTF16(binary.LittleEndian, text) }
	bare := func(text string) string { return marked(text)[2:] }
	for name, c := range map[string]struct{ secrets, text, flags string }{
		"the list's encoding":   {bare(secret), line, "--encoding utf-16le"},
		"the text's encoding":   {secret, marked(line) + line, "--encoding utf-16le"},
		"code page, wide text":  {secret, bare(line), "--encoding windows-1252"},
		"code page, mixed text": {secret, marked(line) + line, "--encoding windows-1252"},
		"code page, mixed list": {marked("other\n") + secret, line, "--encoding windows-1252"},
		"out of step":           {secret, marked(line) + "\n" + bare(line) + "\n", ""},
		"the other order":       {secret, marked(line) + asUTF16(binary.BigEndian, line)[2:], ""},
		"unnamed code page":     {"£" + secret, "\xa3" + secret, ""},
	} {
		inDirectory(t, map[string]string{"list": c.secrets})
		got := invoke(strings.NewReader(c.text), append([]string{"replace", "--redact", "-f", "list", "X"}, strings.Fields(c.flags)...)...)
		assert.NotContains(t, strings.ReplaceAll(got.stdout, "\x00", ""), "hunter2", name)
		assert.Equal(t, exitError, got.status, name)
	}
}
