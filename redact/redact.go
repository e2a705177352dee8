// Package redact masks secrets in the forms in which programs print them, in strings
// and in live output.
//
// White space around a secret is not part of it. A blank secret is ignored, since unset
// variables are common. A secret of under 8 bytes is masked only exactly as given. A longer
// secret is also masked:
//
//   - with ASCII white space added, removed or changed inside it, or inside any of the
//     forms below, in runs of up to 256 bytes;
//   - percent-encoded for a query or a path, with digits in either case;
//   - escaped as a JSON string by Go, Python or JavaScript, and as Go's %q quotes it;
//   - in hexadecimal of either case;
//   - in base64, standard or URL-safe, wherever it begins in the data. The character at
//     each end that also depends on other bytes is left, with up to 4 bits of the secret.
//
// Each line of a secret is a secret too, if it has 16 bytes or more besides white space.
// One mask covers each run of occurrences that overlap.
//
// # What is not caught
//
// A secret that is compressed, encrypted or encoded twice, such as JSON inside base64
// or inside more JSON, gets through. So does one with colour codes inside it, and one in
// UTF-16. Masking guards against accidents: a program that means to leak a secret can.
//
// No error, panic or formatted value of this package shows a secret.
package redact

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/replace"
	"github.com/strmatch/strmatch/internal/view"
	"github.com/strmatch/strmatch/redact/internal/forms"
)

// ErrTooLarge is wrapped by the error for secrets of more than 16 MiB in all, or whose
// forms come to more than 256 MiB. It is [strmatch.ErrTooLarge].
var ErrTooLarge = strmatch.ErrTooLarge

const maxSecretBytes = 16 << 20

// A Redactor holds secrets. It is safe for concurrent use, Add included. The zero value
// has none yet, and the default mask.
type Redactor struct {
	mask func(secret int) string
	// Package fmt does not follow an atomic pointer, whatever the verb.
	index  atomic.Pointer[index]
	known  atomic.Pointer[known]
	adding sync.Mutex
}

// known is what Add must remember about the secrets so far.
type known struct {
	secrets     map[string]bool
	nextNumber  int
	secretBytes int
	formBytes   int
}

// An Option changes a [Redactor]. If two options conflict, the later one wins. The zero
// value changes nothing.
type Option struct{ mask func(secret int) string }

// Mask sets what is put in place of a secret, which is "***" by default.
func Mask(mask string) Option { return MaskFunc(func(int) string { return mask }) }

// MaskFunc calls mask for the text to put in place of a secret. Its argument is the secret's
// number. If several occurrences overlap, they share the mask of the first.
//
// The secrets given to [New] are numbered by their index. Each secret that [Redactor.Add]
// adds gets the next number; blank secrets and those already known get none.
//
// mask must be safe for concurrent use if the Redactor is so used.
func MaskFunc(mask func(secret int) string) Option { return Option{mask} }

// New returns a Redactor for secrets. The error wraps [ErrTooLarge].
func New(secrets []string, opts ...Option) (*Redactor, error) {
	r := new(Redactor)
	for _, o := range opts {
		if o.mask != nil {
			r.mask = o.mask
		}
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
	var exact, loose formList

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
		secret = strings.Clone(secret) // it may be a small part of a large string
		fresh[secret] = true
		k.secretBytes += len(secret)

		exactForms, looseForms := forms.Of(secret)
		exact.add(exactForms, number)
		loose.add(looseForms, number)
		if exact.size+loose.size > search.MaxBytes-k.formBytes {
			return fmt.Errorf("%w: the forms of the secrets pass the limit of %d bytes in all", ErrTooLarge, search.MaxBytes)
		}
	}

	if len(fresh) > 0 {
		grown, err := r.index.Load().with(exact, loose)
		if err != nil {
			return err
		}
		r.index.Store(grown)
	}
	maps.Copy(k.secrets, fresh)
	k.formBytes += exact.size + loose.size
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

// masked returns text with the secrets masked, or nil if it has none.
func (r *Redactor) masked(text []byte) []byte {
	s := replace.InMemory(text)
	r.maskAll(&s, sortByStart(r.index.Load().appendOccurrences(nil, text, 0)), 0)
	return s.Result()
}

// maskAll masks some sorted occurrences in a text that begins at offset base.
func (r *Redactor) maskAll(s *replace.Splicer, found []occurrence, base int64) {
	for _, o := range found {
		if s.Cut(int(o.start-base), int(o.end-base)) {
			s.Insert(view.Bytes(r.maskOf(o.secret)))
		}
	}
}
