// Package redact masks secrets in the forms in which programs print them, in strings
// and in live output.
//
// White space around a secret is not part of it. A blank secret is ignored, since unset
// variables are common. One mask covers each run of occurrences that overlap. The option
// [Literal] turns off all that follows.
//
// # Escapes
//
// In a secret of any length, each character but an ASCII letter or digit may appear as itself
// or as any of these, whatever the other characters do:
//
//	URL         %2B for each byte; + for a space
//	Backslash   \+; \n, \r, \t, \a, \b, \f, \v, \e, \E and \0; \x2b or \053 for each byte;
//	            \xe9 for é; \u002b, with surrogate pairs; \U0000002b; \u{2b}
//	XML, HTML   &amp; &lt; &gt; &quot; &apos; &#43; &#x2b;
//	Quotes      doubled, as in SQL, CSV and YAML; '\'' and '"'"', as shells print them
//	Line break  LF or CRLF
//
// Hexadecimal digits may have either case. Escapes may be nested up to three deep, as in JSON
// inside JSON, or %252B.
//
// # Secrets of 8 bytes or more
//
// Such a secret is also masked:
//
//   - in hexadecimal of either case;
//   - in base64, standard or URL-safe, wherever it begins in the data, and with its symbols
//     escaped or not. The character at each end that also depends on other bytes is left, with
//     up to 4 bits of the secret;
//   - with any of its quotes and backslashes missing, as when a shell has removed them;
//   - with real line breaks, if it was stored with \n in their place;
//   - with U+FFFD for each byte that is not UTF-8, as JSON has it;
//   - with ASCII white space added, removed or changed inside any of these forms, in runs of up
//     to 256 bytes;
//   - with a terminal's color codes, ESC [ … m and ESC [ K with only numbers for parameters, inside
//     any of these forms, up to 256 in a row.
//
// Each line of a secret is a secret too, if it has 16 bytes or more besides white space.
//
// # Parts of a token
//
// A token is a run of 24 or more of the characters A-Z a-z 0-9 + / = _ - within a secret, with at
// least one letter and one digit. Any 16 or more consecutive characters of a token are masked, so
// a token that is truncated or split does not leak. A part may have escapes and color codes in
// it, but no white space.
//
// # What is not caught
//
// These get through:
//
//   - a secret that is compressed, encrypted, in UTF-16, or in another case or normal form;
//   - one that is escaped and then encoded, such as JSON inside base64, or is encoded twice;
//   - one whose letters or digits are escaped, or that has other named entities, such as &eacute;
//   - one that has been wrapped or colored and then escaped, such as wrapped base64 inside JSON;
//   - one whose control characters have been replaced, as Go's encoding/xml does;
//   - under 16 characters of a token, and part of any other secret, such as a passphrase, or of
//     a secret's hexadecimal or base64.
//
// Masking guards against accidents: a program that means to leak a secret can.
//
// No error, panic or formatted value of this package shows a secret.
package redact

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/search/replace"
	"github.com/strmatch/strmatch/internal/view"
	"github.com/strmatch/strmatch/redact/internal/scan"
)

// ErrTooLarge is wrapped by the error for secrets of more than 16 MiB in all. It is
// [strmatch.ErrTooLarge].
var ErrTooLarge = strmatch.ErrTooLarge

// ErrClosed is the error for using a [Writer] after Close. It is [strmatch.ErrClosed].
var ErrClosed = strmatch.ErrClosed

const maxSecretBytes = 16 << 20

// A Redactor holds secrets. It is safe for concurrent use, Add included. The zero value
// has none yet, and the default mask.
type Redactor struct {
	mask    func(secret int) string
	literal bool
	// Package fmt does not follow an atomic pointer, whatever the verb.
	index  atomic.Pointer[scan.Index]
	known  atomic.Pointer[known]
	adding sync.Mutex
}

// known is what Add must remember about the secrets so far.
type known struct {
	secrets     map[string]bool
	nextNumber  int
	secretBytes int
}

// An Option changes a [Redactor]. If two options conflict, the later one wins. The zero
// value changes nothing.
type Option struct {
	mask    func(secret int) string
	literal bool
}

// Literal masks secrets only exactly as given, though still without the white space around
// them. It looks for no other forms and no parts, and a [Writer] never flushes by itself.
func Literal() Option { return Option{literal: true} }

// Mask sets what is put in place of a secret, which is "***" by default.
func Mask(mask string) Option { return MaskFunc(func(int) string { return mask }) }

// MaskFunc calls mask for the text to put in place of a secret. Its argument is the secret's
// number. If several occurrences overlap, they share the mask of the first.
//
// The secrets given to [New] are numbered by their index. Each secret that [Redactor.Add]
// adds gets the next number; blank secrets and those already known get none.
//
// mask must be safe for concurrent use if the Redactor is so used.
func MaskFunc(mask func(secret int) string) Option { return Option{mask: mask} }

// New returns a Redactor for secrets. The error wraps [ErrTooLarge].
func New(secrets []string, opts ...Option) (*Redactor, error) {
	r := new(Redactor)
	for _, o := range opts {
		if o.mask != nil {
			r.mask = o.mask
		}
		r.literal = r.literal || o.literal
	}
	if err := r.add(secrets, true); err != nil {
		return nil, err
	}
	return r, nil
}

// Add adds secrets. Open writers mask every occurrence of them that begins after it
// returns, and do not wait for it. Adding a secret again changes nothing. If the error
// wraps [ErrTooLarge], none was added, and the earlier ones still hold.
//
// Over many calls, it takes a few times as long as [New] would for the same secrets.
func (r *Redactor) Add(secrets ...string) error { return r.add(secrets, false) }

// add adds all of the secrets, or none. With numberAll, even blank and repeated secrets use
// up a number.
func (r *Redactor) add(secrets []string, numberAll bool) error {
	r.adding.Lock()
	defer r.adding.Unlock()
	r.known.CompareAndSwap(nil, &known{secrets: map[string]bool{}})
	k := *r.known.Load() // a copy, which is stored only on success
	fresh := map[string]bool{}
	var added []scan.Secret

	for _, secret := range secrets {
		secret = strings.TrimSpace(secret)
		number := k.nextNumber
		isNew := secret != "" && !k.secrets[secret] && !fresh[secret]
		if isNew || numberAll {
			k.nextNumber++
		}
		if !isNew {
			continue
		}
		if len(secret) > maxSecretBytes-k.secretBytes {
			return fmt.Errorf("%w: the secrets pass the limit of %d bytes in all", ErrTooLarge, maxSecretBytes)
		}
		fresh[secret] = true
		k.secretBytes += len(secret)
		added = append(added, scan.Secret{Text: secret, Number: number})
	}

	for i := range added {
		added[i].Text = strings.Clone(added[i].Text) // it may be a small part of a large string
		k.secrets[added[i].Text] = true
	}
	if len(added) > 0 {
		r.index.Store(r.index.Load().With(added, r.literal))
	}
	r.known.Store(&k)
	return nil
}

func (r *Redactor) maskOf(secret int) string {
	if r.mask == nil {
		return "***"
	}
	return r.mask(secret)
}

// String returns text with the secrets masked. If there are none it does not allocate.
func (r *Redactor) String(text string) string {
	if out := r.masked(view.Bytes(text)); out != nil {
		return view.Own[string](out)
	}
	return text
}

// Bytes returns a copy of text with the secrets masked.
func (r *Redactor) Bytes(text []byte) []byte {
	if out := r.masked(text); out != nil {
		return out
	}
	return slices.Clone(text)
}

// scanners recycles the working memory of String and Bytes.
var scanners = sync.Pool{New: func() any { return new(scan.Scanner) }}

// masked returns text with the secrets masked, or nil if it has none.
func (r *Redactor) masked(text []byte) []byte {
	scanner := scanners.Get().(*scan.Scanner)
	scanner.Scan(r.index.Load(), text, 0)
	s := replace.InMemory(text)
	r.maskAll(&s, scanner.Found(), 0)
	scanner.Reset()
	scanners.Put(scanner)
	return s.Result()
}

// maskAll masks some runs in a text that begins at offset base.
func (r *Redactor) maskAll(s *replace.Splicer, found []scan.Run, base int64) {
	for _, run := range found {
		if s.Cut(int(run.Start-base), int(run.End-base)) {
			s.Insert(view.Bytes(r.maskOf(run.Secret)))
		}
	}
}
