package multi

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEachByteEarnsOnce(t *testing.T) {
	var b budget
	b.open(100, 10)
	b.spend(maxSavings)
	for end := range int64(101) {
		b.earn(0, end)
	}
	assert.Equal(t, 100*earnedPerByte, b.balance)
}

func TestEasyTextCannotPayForHardText(t *testing.T) {
	var b budget
	b.open(100, 10)
	b.earn(0, 1_000_000)
	b.earn(1_000_000, 1_000_001)
	b.spend(maxSavings)
	assert.False(t, b.exhausted())
	b.spend(100)
	assert.True(t, b.exhausted())
}

func TestFallbackDoublesUntilThePrefilterPaysAgain(t *testing.T) {
	var b budget
	b.open(100, 0)
	assert.Equal(t, minFallback, b.backOff())
	b.forgive()
	assert.Equal(t, 2*minFallback, b.backOff())
	b.earn(0, maxSavings)
	b.forgive()
	b.forgive()
	assert.Equal(t, minFallback, b.backOff())
}
