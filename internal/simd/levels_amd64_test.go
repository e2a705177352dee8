//go:build !purego

package simd

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/sys/cpu"
)

func TestEachLevelAsksForItsExtensions(t *testing.T) {
	x := &cpu.X86
	for level, extensions := range map[Level][]*bool{
		AVX2:   {&x.HasAVX, &x.HasAVX2, &x.HasBMI1, &x.HasBMI2, &x.HasPOPCNT},
		AVX512: {&x.HasAVX2, &x.HasPOPCNT, &x.HasAVX512F, &x.HasAVX512BW, &x.HasAVX512VL, &x.HasAVX512VBMI, &x.HasAVX512VBMI2},
	} {
		for _, has := range extensions {
			had := *has
			*has = false
			assert.NotContains(t, Levels(), level)
			*has = had
		}
	}
}

func TestTrigramsWithoutPEXT(t *testing.T) {
	defer func(was bool) { quickPEXT = was }(quickPEXT)
	quickPEXT = false
	checkTrigrams(t)
}
