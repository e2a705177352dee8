package simd

// A Level is a family of kernels that need the same instruction set.
type Level uint8

// The levels. The build and the CPU decide which of them can run.
const (
	Portable Level = iota // plain Go; the assembly relies on this being 0
	AVX2
	AVX512
	NEON
)

func (l Level) String() string { return [...]string{"portable", "avx2", "avx512", "neon"}[l] }

// active is set at start-up, and not on first use, because every short search reads it.
var active = bestLevel()

// Active returns the level in use.
func Active() Level { return active }

// Levels returns the levels that can run here, fastest first.
func Levels() []Level {
	switch best := bestLevel(); best {
	case Portable:
		return []Level{Portable}
	case AVX512:
		return []Level{AVX512, AVX2, Portable}
	default:
		return []Level{best, Portable}
	}
}

// Force switches to one of [Levels] until restore is called. It is for tests
// and benchmarks: no search may be running.
func Force(l Level) (restore func()) {
	previous := active
	active = l
	return func() { active = previous }
}
