package main

import (
	"bytes"
	"encoding/binary"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func TestRedact(t *testing.T) {
	inDirectory(t, map[string]string{"list": " hunter2 \r\n", "key": "first line\nof the key\n", "blank": "\n", "log": "aHVudGVyMg hunter2"})
	t.Setenv("TOKEN", "a token+1")
	sources := strings.Fields("redact -f list --secret-file key --env TOKEN")
	const log, want = "hunter2 first line\r\nof the key a+token%2B1\n", "*** *** ***\n"
	assert.Equal(t, result{stdout: want}, invokeByteByByte(log, sources...))
	assert.Equal(t, result{stdout: asUTF16(binary.BigEndian, want)}, invokeByteByByte(asUTF16(binary.BigEndian, log), sources...))
	assert.Equal(t, result{exitSuccess, "aHVudGVyMg #", "strmatch: warning: --env number 1: the variable is not set; give its name, without a $\n"},
		invoke(nil, strings.Fields("redact --env UNSET -f list --mask # log")...))
	for _, args := range []string{"redact log", "redact -f blank --env UNSET log", "redact -f list -f missing log", "redact -e hunter2 log"} {
		got := invoke(nil, strings.Fields(args)...)
		assert.Equal(t, result{exitError, "", got.stderr}, got, args)
	}
}

func TestRedactLiteral(t *testing.T) {
	t.Setenv("TOKEN", "café/token+1")
	const others = ` café\/token\u002B1` + " café/ token+1\n"
	redact := func(flags string) result {
		return invoke(strings.NewReader("café/token+1"+others), strings.Fields("redact --env TOKEN "+flags)...)
	}
	assert.Equal(t, result{stdout: "*** *** ***\n"}, redact(""))
	assert.Equal(t, result{stdout: "***" + others}, redact("--literal"))
}

func TestRedactKeepsUpWithAPipe(t *testing.T) {
	t.Setenv("TOKEN", "a token+1")
	lines := []string{"one ends in a\n", "two a token+1\n"}
	var out bytes.Buffer
	sent := 0
	pipe := testkit.ReaderFunc(func(p []byte) (int, error) {
		assert.Equal(t, sent, strings.Count(out.String(), "\n"), "each line is printed before the next is read")
		if sent == len(lines) {
			return 0, io.EOF
		}
		n := copy(p, lines[sent])
		sent++
		return n, nil
	})
	assert.Equal(t, exitSuccess, run([]string{"redact", "--env", "TOKEN"}, pipe, &out, io.Discard))
	assert.Equal(t, "one ends in a\ntwo ***\n", out.String())
}

// Each @ stands for a secret that was given as an argument by mistake.
func TestRedactRepeatsNoArgument(t *testing.T) {
	const token = "Zq7_t0ken"
	inDirectory(t, map[string]string{"list": "hunter2", token + "-latin": "caf\xe9", token + "-damaged": "\xff\xfea"})
	t.Setenv("SET", "hunter2")
	for args, message := range map[string]string{
		"--env SET --env @":    "--env number 2: the variable is not set",
		"--env=@":              "--env number 1",
		"-f list -f @":         "--file number 2: ",
		"-f@":                  "--file number 1: ",
		"-f @-latin":           "--file number 1: not valid UTF-8",
		"--secret-file @":      "--secret-file number 1: ",
		"-f list list @":       "input file number 2: ",
		"-f list @-damaged":    "input file number 1: damaged",
		"-f list --@":          "argument 3 ",
		"-f list -@":           "argument 3 ",
		"-f list --binary=@":   "--binary takes no value",
		"-f list --encoding @": "argument 4 is not a valid NAME for --encoding",
	} {
		got := invoke(strings.NewReader(""), strings.Fields("redact "+strings.ReplaceAll(args, "@", token))...)
		assert.Contains(t, got.stderr, message, args)
		assert.NotContains(t, got.stderr, token[:1], args)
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
	eachWide(func(name string, unitSize int, withBOM func(string) string) {
		assert.Equal(t, result{stdout: "# # swordfish"}, redact(withBOM("hunter2\r\nпароль")))
		for _, list := range []string{"hunter2", "hunter2\r\nswordfish\r\n", "пароль", "密码\n"} {
			refused(withBOM(list)[unitSize:], "looks like "+name[:6])
			refused("swordfish\n"+withBOM(list)[unitSize:], "looks like "+name[:6])
		}
		for _, appended := range []string{"swordfish", "swordfish\n", "swordfish\r\n", "x\nswordfish\n"} {
			refused(withBOM("hunter2\n")+appended, name[:6])
		}
		refused(withBOM("hunter2\n")+"swordfish\n"+withBOM("more\n")[unitSize:], name[:6])
	})
	assert.Equal(t, result{stdout: "# пароль s#"}, redact(asUTF16(binary.LittleEndian, "hunter2\n")+"wordfish"))
	assert.Equal(t, result{stdout: "# пароль swordfish"}, redact(asUTF16(binary.LittleEndian, "上海\nhunter2\nあいうえお")))
}

func TestMixedEncodingsNeverLeak(t *testing.T) {
	const secret, line = "hunter2secret\n", "pw=hunter2secret!\n"
	withBOM := func(text string) string { return asUTF16(binary.LittleEndian, text) }
	withoutBOM := func(text string) string { return withBOM(text)[2:] }
	for name, c := range map[string]struct{ secrets, text, flags string }{
		"the list's encoding":   {withoutBOM(secret), line, "--encoding utf-16le"},
		"the text's encoding":   {secret, withBOM(line) + line, "--encoding utf-16le"},
		"code page, wide text":  {secret, withoutBOM(line), "--encoding windows-1252"},
		"code page, mixed text": {secret, withBOM(line) + line, "--encoding windows-1252"},
		"code page, mixed list": {withBOM("other\n") + secret, line, "--encoding windows-1252"},
		"out of step":           {secret, withBOM(line) + "\n" + withoutBOM(line) + "\n", ""},
		"the other order":       {secret, withBOM(line) + asUTF16(binary.BigEndian, line)[2:], ""},
		"unnamed code page":     {"£" + secret, "\xa3" + secret, ""},
	} {
		inDirectory(t, map[string]string{"list": c.secrets})
		got := invoke(strings.NewReader(c.text), append([]string{"replace", "--redact", "-f", "list", "X"}, strings.Fields(c.flags)...)...)
		assert.NotContains(t, strings.ReplaceAll(got.stdout, "\x00", ""), "hunter2", name)
		assert.Equal(t, exitError, got.status, name)
	}
}
