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

func TestTrigramsWithTheOtherKernel(t *testing.T) {
	defer func(was bool) { quickPEXT = was }(quickPEXT)
	quickPEXT = !quickPEXT
	checkTrigrams(t)
}

func TestWhichCPUsSuitPEXT(t *testing.T) {
	const skylake, zen1, zen3, zen5 = 0x50654, 0x800f12, 0xa00f11, 0xb00f21
	for signature, want := range map[uint32]bool{skylake: true, zen1: false, zen3: false, zen5: true} {
		assert.Equal(t, want, suitsPEXT(signature), "%#x", signature)
	}
}
