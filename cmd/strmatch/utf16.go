package main

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

// A byteOrder is that of UTF-16 text, or nil for any other.
type byteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

// decode returns r's text as UTF-8 if it begins with a UTF-16 mark, which is
// dropped, and otherwise as it is. Damaged UTF-16 is an error if strict is set,
// and otherwise becomes U+FFFD.
func decode(r io.Reader, strict bool) (io.Reader, byteOrder) {
	in := bufio.NewReader(r)
	// One byte first, so as not to wait for a second that cannot matter.
	mark, err := in.Peek(1)
	if err == nil && mark[0] >= 0xfe {
		mark, err = in.Peek(2)
	}
	var order byteOrder
	switch {
	case err != nil:
		return io.MultiReader(bytes.NewReader(mark), failedReader{err}), nil
	case string(mark) == "\xff\xfe":
		order = binary.LittleEndian
	case string(mark) == "\xfe\xff":
		order = binary.BigEndian
	default:
		return in, nil
	}
	_, _ = in.Discard(2) // cannot fail after Peek
	return &utf16Reader{in: in, order: order, strict: strict}, order
}

type failedReader struct{ err error }

func (f failedReader) Read([]byte) (int, error) { return 0, f.err }

var errDamaged = errors.New("damaged UTF-16 after a byte-order mark")

type utf16Reader struct {
	in      io.Reader
	order   byteOrder
	strict  bool
	encoded [32 << 10]byte
	pending int // the bytes of encoded that are not yet a character
	decoded bytes.Buffer
	err     error
}

func (u *utf16Reader) Read(p []byte) (int, error) {
	for u.decoded.Len() == 0 {
		if u.err != nil {
			return 0, u.err
		}
		u.fill()
	}
	return u.decoded.Read(p)
}

func (u *utf16Reader) fill() {
	n, err := u.in.Read(u.encoded[u.pending:])
	rest := u.encoded[:u.pending+n]
	for len(rest) > 0 {
		r, size, valid := u.next(rest)
		if size > len(rest) && err == nil {
			break
		}
		if !valid && u.strict {
			err = errDamaged
			break
		}
		u.decoded.WriteRune(r)
		rest = rest[min(size, len(rest)):]
	}
	u.pending, u.err = copy(u.encoded[:], rest), err
}

// next decodes the first character. Its size is more than len(b) if it is cut.
func (u *utf16Reader) next(b []byte) (r rune, size int, valid bool) {
	if len(b) < 2 {
		return utf8.RuneError, 2, false
	}
	if r = rune(u.order.Uint16(b)); !utf16.IsSurrogate(r) {
		return r, 2, true
	}
	if len(b) < 4 {
		return utf8.RuneError, 4, false
	}
	if r = utf16.DecodeRune(r, rune(u.order.Uint16(b[2:]))); r == utf8.RuneError {
		return r, 2, false
	}
	return r, 4, true
}

var errNotEncodable = errors.New("the result is not valid UTF-8, so it has no UTF-16 form")

// A utf16Writer encodes UTF-8 that may be cut anywhere.
type utf16Writer struct {
	w       io.Writer
	order   byteOrder
	pending []byte
}

func (u *utf16Writer) Write(p []byte) (int, error) {
	var encoded []byte
	rest := append(u.pending, p...) //nolint:gocritic // pending is set from it below
	for utf8.FullRune(rest) {
		r, size := utf8.DecodeRune(rest)
		if r == utf8.RuneError && size == 1 {
			return 0, errNotEncodable
		}
		for _, unit := range utf16.AppendRune(make([]uint16, 0, 2), r) {
			encoded = u.order.AppendUint16(encoded, unit)
		}
		rest = rest[size:]
	}
	u.pending = append(u.pending[:0], rest...)
	if _, err := u.w.Write(encoded); err != nil {
		return 0, err
	}
	return len(p), nil
}
