// Package forms spells a secret in the ways that programs print it.
package forms

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	// Space is what may be added to a loose form, or be missing from it.
	Space = " \t\n\v\f\r"
	// A secret under minSecret bytes has no other forms, which would occur by chance.
	minSecret = 8
	// A line of a secret with minLine bytes besides white space is a secret too.
	minLine = 16
	// maxGap is the longest run of white space that a search for a loose form passes over.
	maxGap = 256
)

// Of returns the distinct forms of a secret that has no white space at its ends: those
// to be found as they stand, and those to be found with any white space, which has been
// taken out.
func Of(secret string) (exact, loose []string) {
	if len(secret) < minSecret {
		return []string{secret}, nil
	}
	gap := 0
	for i := 0; i < len(secret) && exact == nil; i++ {
		gap++
		if !strings.Contains(Space, secret[i:i+1]) {
			gap = 0
		} else if gap > maxGap {
			exact = []string{secret}
		}
	}
	loose = appendAll(nil, secret)
	if strings.ContainsAny(secret, "\r\n") {
		for line := range strings.FieldsFuncSeq(secret, func(r rune) bool { return r == '\n' || r == '\r' }) {
			line = strings.TrimSpace(line)
			if len(withoutSpace(line)) >= minLine {
				loose = appendAll(loose, line)
			}
		}
	}
	slices.Sort(loose)
	return exact, slices.Compact(loose)
}

var spaceRemover = strings.NewReplacer(" ", "", "\t", "", "\n", "", "\v", "", "\f", "", "\r", "")

func withoutSpace(text string) string { return spaceRemover.Replace(text) }

func appendAll(all []string, secret string) []string {
	digits := hex.EncodeToString([]byte(secret))
	all = appendBase64(append(all, withoutSpace(secret), digits, strings.ToUpper(digits)), secret)
	if !strings.ContainsFunc(secret, func(r rune) bool { return !isPlain(r) }) {
		return all // nothing would escape it
	}
	for _, form := range slices.Concat(percentForms(secret), jsonForms(secret), []string{unquoted(strconv.Quote(secret)), unquoted(strconv.QuoteToASCII(secret))}) {
		form = withoutSpace(form)
		if !slices.Contains(all[max(len(all)-maxForms, 0):], form) {
			all = append(all, form)
		}
	}
	return all
}

// maxForms is more than one secret or line has.
const maxForms = 40

func isPlain(r rune) bool {
	return 'a' <= r|0x20 && r|0x20 <= 'z' && r < utf8.RuneSelf || '0' <= r && r <= '9' || r == '-' || r == '_' || r == '.'
}

func unquoted(quoted string) string { return quoted[1 : len(quoted)-1] }

// appendBase64 appends the characters that the secret alone determines, after each number
// of other bytes, in both alphabets.
func appendBase64(all []string, secret string) []string {
	for before := range 3 {
		data := []byte("\x00\x00"[:before] + secret)
		from, to := (8*before+5)/6, len(data)/3*4+len(data)%3
		all = append(all, base64.RawStdEncoding.EncodeToString(data)[from:to], base64.RawURLEncoding.EncodeToString(data)[from:to])
	}
	return all
}

// percentStyles has what each common encoder leaves alone besides plain letters, and
// whether it writes a space as a plus.
var percentStyles = []struct {
	kept string
	plus bool
}{
	{"~", true},                  // a query, by Go or Python
	{"*", true},                  // a query, by a browser or Java
	{"~", false},                 // RFC 3986, and curl
	{"~!*'()", false},            // encodeURIComponent
	{"~/", false},                // a path, by Python
	{"~$&+:=@", false},           // a segment of a path, by Go
	{"~$&+,/:;=@", false},        // a whole path, by Go
	{"~$&+,;=", false},           // a password in a URL, by Go
	{"~!*'()$&+,/:;=@?#", false}, // encodeURI
}

func percentForms(secret string) (all []string) {
	for _, style := range percentStyles {
		for _, digits := range []string{"0123456789ABCDEF", "0123456789abcdef"} {
			form := make([]byte, 0, len(secret)*2)
			for _, c := range []byte(secret) {
				switch {
				case isPlain(rune(c)) || strings.IndexByte(style.kept, c) >= 0:
					form = append(form, c)
				case c == ' ' && style.plus:
					form = append(form, '+')
				default:
					form = append(form, '%', digits[c>>4], digits[c&15])
				}
			}
			all = append(all, string(form))
		}
	}
	return all
}

// A jsonStyle says what an encoder escapes that it need not.
type jsonStyle struct {
	also     string // as \u and four digits
	nonASCII bool
	invalid  bool // the U+FFFD that stands for an invalid byte
}

var jsonStyles = []jsonStyle{
	{},                                       // JavaScript, and Python without ensure_ascii
	{nonASCII: true},                         // Python
	{also: "\u2028\u2029<>&"},                // Go
	{also: "\u2028\u2029"},                   // Go, without its escapes for HTML
	{also: "\u2028\u2029<>&", invalid: true}, // those two before Go 1.27
	{also: "\u2028\u2029", invalid: true},
	{also: "\u2028\u2029<>&\b\f", invalid: true}, // and before 1.22
	{also: "\u2028\u2029\b\f", invalid: true},
}

func jsonForms(secret string) (all []string) {
	for _, style := range jsonStyles {
		form := make([]byte, 0, len(secret)*2)
		for i, r := range secret {
			invalid := r == utf8.RuneError && !strings.HasPrefix(secret[i:], "\ufffd")
			short := strings.IndexRune("\"\\\n\r\t\b\f", r)
			switch also := strings.ContainsRune(style.also, r) || invalid && style.invalid; {
			case short >= 0 && !also:
				form = append(form, '\\', `"\nrtbf`[short])
			case also || r < ' ' || r > '~' && style.nonASCII:
				for _, unit := range utf16.AppendRune(nil, r) {
					form = fmt.Appendf(form, `\u%04x`, unit)
				}
			default:
				form = utf8.AppendRune(form, r)
			}
		}
		all = append(all, string(form))
	}
	return all
}
