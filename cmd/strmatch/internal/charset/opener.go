package charset

import (
	"bufio"
	"io"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch"
)

// Settings are what the user has said about the encoding of the inputs.
type Settings struct {
	// Default is the charset of an input that has no byte-order mark.
	Default *Charset
	// Binary means that inputs are plain bytes, with no decoding and no warnings.
	Binary bool
}

// A Search describes what the inputs will be searched for. It decides which signs of a wrong
// encoding matter.
type Search struct {
	Patterns []string
	Options  []strmatch.Option
	// Normalized means that the options match a pattern in every Unicode normal form.
	Normalized bool
	// Typographic means that the options match curly quotes and dashes. Windows code pages have
	// those, so even an ASCII pattern can be hidden by one.
	Typographic bool
	// Secret means that a missed match would be a leak. Signs of a wide or mixed encoding are
	// then errors, not warnings.
	Secret bool
}

// An Opener prepares inputs for one search. It holds only what all inputs share, and is safe
// for concurrent use.
type Opener struct {
	settings Settings
	search   Search

	needsValidUTF8 bool                      // reading a code page as UTF-8, or the reverse, could hide a match
	mixed          map[*Charset]*mixedSearch // by the charset that an input is read in
	missedForms    func() *normalFormSearch  // built on first use
}

// NewOpener returns an Opener for a search.
func NewOpener(settings Settings, search Search) *Opener {
	o := &Opener{
		settings:       settings,
		search:         search,
		needsValidUTF8: search.Typographic || slices.ContainsFunc(search.Patterns, hasNonASCIILetter),
		mixed:          map[*Charset]*mixedSearch{},
		missedForms:    sync.OnceValue(func() *normalFormSearch { return newNormalFormSearch(search) }),
	}
	for _, c := range append([]*Charset{nil, settings.Default}, wideCharsets...) {
		o.mixed[c] = newMixedSearch(search, c)
	}
	return o
}

func hasNonASCIILetter(pattern string) bool {
	return strings.ContainsFunc(pattern, func(r rune) bool {
		return r >= utf8.RuneSelf && unicode.In(r, unicode.L, unicode.M)
	})
}

// A Text is an input that is ready to be searched. Reading it gives UTF-8, or bytes that need
// no decoding.
type Text struct {
	io.Reader
	Charset *Charset // that the input is decoded from
	HasBOM  bool     // the input began with a wide byte-order mark, which has been skipped
}

// Open returns the text of r. While the text is read, each sign of a wrong encoding is passed
// to warn, or ends the reading with an error as [Search].Secret describes.
func (o *Opener) Open(r io.Reader, policy DamagePolicy, warn func(error)) (Text, error) {
	return o.OpenWith(new(Buffers), r, policy, warn)
}

// Buffers are the memory that a [Text] needs, which can be kept from one text to the next.
// The zero value is ready to use.
type Buffers struct {
	input bufio.Reader
	wide  wideDetector
	mixed mixedDetector
}

// OpenWith is like Open, but takes over the buffers from the text that last had them.
func (o *Opener) OpenWith(buffers *Buffers, r io.Reader, policy DamagePolicy, warn func(error)) (Text, error) {
	if o.settings.Binary {
		return Text{Reader: r}, nil
	}
	buffers.input.Reset(r)
	c, r := ReadBOM(&buffers.input)
	hasBOM := c != nil
	if !hasBOM {
		c = o.settings.Default
	}

	signs := &signReporter{warn: warn, secret: o.search.Secret}
	if !c.IsWide() {
		buffers.wide.reset()
		r = watch(r, buffers.wide.inspect, signs.major)
	}
	r, err := o.mixed[c].watch(r, &buffers.mixed, signs.major)
	if err != nil {
		return Text{}, err
	}
	if !c.IsWide() && o.needsValidUTF8 {
		detector := &utf8Detector{readAs: c}
		r = watch(r, detector.inspect, signs.minor)
	}
	r = c.NewReader(r, policy)
	r = o.missedForms().watch(r, signs.minor)
	return Text{Reader: r, Charset: c, HasBOM: hasBOM}, nil
}

// A signReporter turns the signs of a wrong encoding in one input into warnings or errors.
type signReporter struct {
	warn      func(error)
	secret    bool
	explained bool // a major sign has been reported, and later signs would only repeat it
}

// major reports a sign of a wide or mixed encoding, which can hide any pattern.
func (s *signReporter) major(sign error) error {
	if s.secret {
		return sign
	}
	if !s.explained {
		s.warn(sign)
	}
	s.explained = true
	return nil
}

// minor reports a sign that concerns only patterns beyond ASCII. It never stops the reading.
func (s *signReporter) minor(sign error) error {
	if !s.explained {
		s.warn(sign)
	}
	return nil
}
