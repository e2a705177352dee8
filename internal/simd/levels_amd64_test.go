//go:build !purego

package simd

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/cpu"
)

// requirement matches the generator's list of the extensions that a kernel needs.
var requirement = regexp.MustCompile(`// Requires: (.*)\r?\nTEXT ·(\w+)`)

// generatedKernels returns the extensions that each amd64 kernel of the module needs.
func generatedKernels(t *testing.T) map[string][]string {
	kernels := map[string][]string{}
	module := os.DirFS("../..")
	err := fs.WalkDir(module, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, "_amd64.s") {
			return err
		}
		source, err := fs.ReadFile(module, path)
		for _, match := range requirement.FindAllStringSubmatch(string(source), -1) {
			kernels[path+": "+match[2]] = strings.Split(match[1], ", ")
		}
		return err
	})
	require.NoError(t, err)
	require.NotEmpty(t, kernels)
	return kernels
}

func TestEachLevelAsksForTheExtensionsOfItsKernels(t *testing.T) {
	x := &cpu.X86
	saved := *x
	defer func() { *x = saved }()
	flags := map[string]*bool{
		"AVX": &x.HasAVX, "AVX2": &x.HasAVX2, "BMI": &x.HasBMI1, "BMI2": &x.HasBMI2, "POPCNT": &x.HasPOPCNT,
		"AVX512F": &x.HasAVX512F, "AVX512BW": &x.HasAVX512BW, "AVX512DQ": &x.HasAVX512DQ,
		"AVX512VL": &x.HasAVX512VL, "AVX512VBMI": &x.HasAVX512VBMI, "AVX512VBMI2": &x.HasAVX512VBMI2,
	}
	// Pretend that the CPU has everything, so that the test works on any machine.
	x.HasAVX512 = true
	for _, flag := range flags {
		*flag = true
	}
	require.Equal(t, []Level{AVX512, AVX2, Portable}, Levels())

	onEveryCPU := []string{"CMOV", "MMX+", "SSE", "SSE2"}
	for kernel, extensions := range generatedKernels(t) {
		level := AVX2
		if strings.Contains(kernel, "AVX512") {
			level = AVX512
		}
		for _, extension := range extensions {
			if slices.Contains(onEveryCPU, extension) {
				continue
			}
			require.Contains(t, flags, extension, kernel)
			*flags[extension] = false
			assert.NotContains(t, Levels(), level, "%s needs %s", kernel, extension)
			*flags[extension] = true
		}
	}
}
