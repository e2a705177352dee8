package normalize

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/simd"
)

// A detector finds the characters of a text that may have to change. It has false positives, but
// misses none. The zero value is empty, and must not be used to scan.
type detector struct {
	// coarse is a Teddy prefilter on the first two bytes of those characters.
	coarse simd.Prefilter
	// fine is a Teddy with more probes, for texts in which coarse passes too much. It reads either
	// the third byte too, or the neighbouring characters (neighbours.go). It may have no probes.
	fine simd.Prefilter
}

// The coarse Teddy passes a position if one of its eight buckets allows both the first and the
// second byte. So the characters in a bucket cause false positives for one another. The buckets
// are assigned by lead byte, to keep the common scripts apart from the leads under which very
// many characters change. The assignment is a guess. Against dealing the leads out in turn, it
// is 1.4 times as fast for Czech with Normalize and for Russian with IgnoreAccents, but up to 4
// times as slow for Czech with IgnoreCase, where the three Latin leads share a bucket.
const (
	anySecondByte   = 1 << iota // ASCII, and the leads D2 to DF; only the first byte is tested
	indicBucket                 // the leads E0 and E1, and two spaces in a row
	latinBucket                 // C3 to C5
	cyrillicBucket              // D0 and D1
	miscBucket                  // the other leads below D0, and those of four bytes
	symbolBucket                // E2
	fullWidthBucket             // EF
	eastAsianBucket             // E3 to EE
)

// bucketOf returns the coarse bucket for the characters that start with a byte.
func bucketOf(lead byte) uint8 {
	switch {
	case lead < utf8.RuneSelf || 0xd2 <= lead && lead <= 0xdf:
		return anySecondByte
	case 0xc3 <= lead && lead <= 0xc5:
		return latinBucket
	case lead == 0xd0 || lead == 0xd1:
		return cyrillicBucket
	case lead < 0xd0 || lead >= 0xf0:
		return miscBucket
	case lead == 0xe0 || lead == 0xe1:
		return indicBucket
	case lead == 0xe2:
		return symbolBucket
	case lead == 0xef:
		return fullWidthBucket
	}
	return eastAsianBucket
}

// A normal form changes rare characters that start with the same two bytes as common punctuation:
// the zero-width space as “ does, and a tone mark as 。 does. A Teddy on three bytes tells them
// apart, which makes a search for a word in Chinese with Normalize 7 times as fast.
//
// A bucket passes every combination of the nibbles of its members. These buckets were chosen
// from the code charts so that no such combination spells the punctuation of Chinese or English.
const (
	twoByteBucket        = 1 << iota // most characters of two bytes
	softHyphenBucket                 // the leads C2 and D2, kept apart for the no-break space
	punctuationBucket                // E2 80
	otherSymbolsBucket               // the rest of E2
	cjkPunctuationBucket             // E3 80 to E3 82, and the full-width signs in EF BC
	compatibilityBucket              // the rest of E3, and EF up to EF AF
	wideFormsBucket                  // the rest of EF, F3, and the circled letters in E2 90 to E2 9F
	otherScriptsBucket
)

// fineBucketOf returns the fine bucket for the characters that start with two bytes.
func fineBucketOf(lead, second byte) uint8 {
	switch {
	case lead == 0xc2 || lead == 0xd2:
		return softHyphenBucket
	case lead < 0xe0:
		return twoByteBucket
	case lead == 0xe2 && second == 0x80:
		return punctuationBucket
	case lead == 0xe2 && second>>4 == 9:
		return wideFormsBucket
	case lead == 0xe2:
		return otherSymbolsBucket
	case lead == 0xe3 && second <= 0x82 || lead == 0xef && second == 0xbc:
		return cjkPunctuationBucket
	case lead == 0xe3 || lead == 0xef && second < 0xb0:
		return compatibilityBucket
	case lead == 0xef || lead == 0xf3:
		return wideFormsBucket
	}
	return otherScriptsBucket
}

// newThreeByteDetector returns an empty detector whose fine Teddy reads three bytes.
func newThreeByteDetector() detector {
	d := detector{fine: simd.NewTeddy([]int{0, 1, 2}, false)}
	d.fine.AllowAll(2, twoByteBucket|softHyphenBucket|wideFormsBucket|otherScriptsBucket)
	return d
}

func (d *detector) isEmpty() bool { return d.coarse.Len() == 0 }
func (d *detector) hasFine() bool { return d.fine.Len() > 0 }

func (d *detector) clone() detector { return detector{coarse: d.coarse.Clone(), fine: d.fine.Clone()} }

// addChar makes d detect c. Beyond the Basic Multilingual Plane, d then detects every character
// that starts with the same two bytes.
func (d *detector) addChar(c rune) {
	var encoded [utf8.UTFMax]byte
	if utf8.EncodeRune(encoded[:], c) == 1 {
		d.addByte(encoded[0])
		return
	}
	d.allowCoarse(encoded[0], encoded[1], bucketOf(encoded[0]))
	if d.hasFine() {
		bucket := fineBucketOf(encoded[0], encoded[1])
		for probe := range d.fine.Len() {
			d.fine.Allow(probe, encoded[probe], bucket)
		}
	}
}

// addByte makes d detect a byte, whatever follows it.
func (d *detector) addByte(c byte) { d.addPair(c, 0, anySecondByte) }

// addPair makes d detect two bytes in a row. In the bucket anySecondByte, second is ignored.
// The fine Teddy has buckets only for whole characters, so d gives it up.
func (d *detector) addPair(first, second byte, bucket uint8) {
	d.allowCoarse(first, second, bucket)
	d.fine = simd.Prefilter{}
}

func (d *detector) allowCoarse(first, second byte, bucket uint8) {
	if d.isEmpty() {
		d.coarse = simd.NewTeddy([]int{0, 1}, false)
		d.coarse.AllowAll(1, anySecondByte)
	}
	d.coarse.Allow(0, first, bucket)
	d.coarse.Allow(1, second, bucket)
}

// findsNothing reports whether a whole text is known to have nothing to detect, after one scan.
func (d *detector) findsNothing(text []byte) bool {
	teddy := &d.coarse
	if d.hasFine() {
		teddy = &d.fine
	}
	var hits [simd.MinHits]simd.Hit
	next, found := teddy.Scan(text, 0, len(text), hits[:])
	return found == 0 && next == len(text)
}

// A detection is a detector at work on one piece of a text. It starts with the coarse Teddy. If
// that has many hits, it gives the fine one a trial on the same bytes, once.
type detection struct {
	*detector
	hasTried, usesFine bool
}

// With fewer hits than one in sparseGap bytes, a further probe costs more than it can save. On
// Zen 3, a probe takes 30 ns for this many bytes, and so does a hit.
const sparseGap = 1024

// trialHits is the room for hits in a trial. It is a guess: enough to judge by, yet a small part
// of a piece, since those bytes are scanned three times.
const trialHits = 12

// scan is as [simd.Prefilter.Scan]. There must be room for trialHits.
func (d *detection) scan(text []byte, from, to int, hits []simd.Hit) (next, found int) {
	// The fine Teddy must not judge by bytes that are gone, or have yet to come.
	fineFrom, fineTo := max(from, 1), min(to, len(text)-utf8.UTFMax)
	if d.usesFine && from == fineFrom && from < fineTo {
		return d.fine.Scan(text, from, fineTo, hits)
	}
	if d.hasTried || !d.hasFine() {
		return d.coarse.Scan(text, from, to, hits)
	}
	next, found = d.coarse.Scan(text, from, to, hits[:trialHits])
	isDense := found >= simd.MinHits && found*sparseGap > next-from
	if !isDense {
		return next, found
	}

	d.hasTried = true
	var fineHits [trialHits]simd.Hit
	_, fineFound := d.fine.Scan(text, from, next, fineHits[:])
	d.usesFine = 2*fineFound <= found
	switch {
	case !d.usesFine:
		return next, found
	case from < fineFrom:
		return d.coarse.Scan(text, from, fineFrom, hits)
	}
	return d.scan(text, from, to, hits)
}
