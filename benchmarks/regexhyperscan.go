//go:build cpeers

package main

/*
#cgo pkg-config: libhs
#include <stdlib.h>
#include <hs.h>

static int tally_rule(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *count) {
	++*(long *)count;
	return 0;
}

// The loop is in C, so that no text pays for a call through cgo.
static long count_rules(hs_database_t *db, hs_scratch_t *scratch, char *texts, unsigned *lengths, unsigned n) {
	long count = 0;
	for (unsigned i = 0; i < n; texts += lengths[i++])
		if (hs_scan(db, texts, lengths[i], 0, scratch, tally_rule, &count) != HS_SUCCESS)
			return -1;
	return count;
}
*/
import "C"

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"unsafe"
)

// newHyperscanRules compiles regular expressions, each to be reported once in a text. It
// leaves out those that Hyperscan refuses, and says how many they are. Hyperscan matches bytes,
// not runes, so its counts may differ a little from those of package regexp.
func newHyperscanRules(rules []string) (h *hyperscan, refused int, err error) {
	var exprs []*C.char
	var ids []C.uint
	for i, rule := range rules {
		expr := C.CString(rule)
		defer C.free(unsafe.Pointer(expr))
		exprs = append(exprs, expr)
		ids = append(ids, C.uint(i))
	}
	flags := slices.Repeat([]C.uint{C.HS_FLAG_SINGLEMATCH | C.HS_FLAG_ALLOWEMPTY}, len(rules))

	h = new(hyperscan)
	var failure *C.hs_compile_error_t
	for C.hs_compile_multi(&exprs[0], &flags[0], &ids[0], C.uint(len(exprs)), C.HS_MODE_BLOCK, nil, &h.db, &failure) != C.HS_SUCCESS {
		culprit := int(failure.expression)
		message := C.GoString(failure.message)
		C.hs_free_compile_error(failure)
		if culprit < 0 {
			return nil, 0, fmt.Errorf("hyperscan: %s", message)
		}
		exprs = slices.Delete(exprs, culprit, culprit+1)
		refused++
	}
	if C.hs_alloc_scratch(h.db, &h.scratch) != C.HS_SUCCESS {
		h.free()
		return nil, 0, errors.New("hyperscan: no scratch space")
	}
	return h, refused, nil
}

// countEach returns the sum over texts of how many rules match. Joining the texts takes under
// a hundredth of its time.
func (h *hyperscan) countEach(texts [][]byte) int {
	lengths := make([]C.uint, len(texts))
	for i, text := range texts {
		lengths[i] = C.uint(len(text))
	}
	joined := bytes.Join(texts, nil)
	return int(C.count_rules(h.db, h.scratch, (*C.char)(unsafe.Pointer(&joined[0])), &lengths[0], C.uint(len(texts))))
}
