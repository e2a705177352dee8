//go:build cpeers

package main

/*
#cgo pkg-config: libhs
#include <stdlib.h>
#include <hs.h>

static int tally(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *count) {
	++*(long *)count;
	return 0;
}

// The loop is in C, so that no piece pays for a call through cgo.
static long count_matches(hs_database_t *db, hs_scratch_t *scratch, void *text, unsigned n, unsigned piece) {
	long count = 0;
	for (unsigned at = 0; at < n; at += piece)
		if (hs_scan(db, (char *)text + at, n - at < piece ? n - at : piece, 0, scratch, tally, &count) != HS_SUCCESS)
			return -1;
	return count;
}
*/
import "C"

import (
	"errors"
	"fmt"
	"unsafe"
)

const haveCPeers = true

type hyperscan struct {
	db      *C.hs_database_t
	scratch *C.hs_scratch_t
}

// newHyperscan compiles literals. The unsafe pointers are cgo's own: C keeps
// none of them after a call returns.
func newHyperscan(patterns [][]byte, mode caseMode) (*hyperscan, error) {
	n := len(patterns)
	literals := make([]*C.char, n)
	lengths := make([]C.size_t, n)
	flags := make([]C.uint, n)
	ids := make([]C.uint, n)
	for i, p := range patterns {
		literal := C.CString(string(p))
		defer C.free(unsafe.Pointer(literal))
		literals[i] = literal
		lengths[i] = C.size_t(len(p))
		ids[i] = C.uint(i)
		if mode == ignoreASCIICase {
			flags[i] = C.HS_FLAG_CASELESS
		}
	}
	var h hyperscan
	var failure *C.hs_compile_error_t
	if C.hs_compile_lit_multi(&literals[0], &flags[0], &ids[0], &lengths[0], C.uint(n),
		C.HS_MODE_BLOCK, nil, &h.db, &failure) != C.HS_SUCCESS {
		defer C.hs_free_compile_error(failure)
		return nil, fmt.Errorf("hyperscan: %s", C.GoString(failure.message))
	}
	if C.hs_alloc_scratch(h.db, &h.scratch) != C.HS_SUCCESS {
		h.free()
		return nil, errors.New("hyperscan: no scratch space")
	}
	return &h, nil
}

// count returns the number of matches in text, which it scans as separate pieces of the given size.
func (h *hyperscan) count(text []byte, piece int) int {
	return int(C.count_matches(h.db, h.scratch, unsafe.Pointer(&text[0]), C.uint(len(text)), C.uint(piece)))
}

func (h *hyperscan) free() {
	C.hs_free_scratch(h.scratch)
	C.hs_free_database(h.db)
}
