package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/sdf"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/fileio"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/rtrackers/offsetrange"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/strmatch/strmatch"
)

func init() {
	register.DoFn4x1[context.Context, *sdf.LockRTracker, fileio.FileMetadata, func(string, int64), error](new(countFn))
	register.Emitter2[string, int64]()
}

// blocksPerSplit is the work that a runner is first offered in one piece. It may split that further.
const blocksPerSplit = 8

// A countFn is a splittable DoFn that emits how often each pattern occurs in each block of a file.
//
// Its restrictions count blocks, not bytes. A claim then covers all that is scanned before
// the next, so the runner cannot give away a part of it. ScanRange sees to the matches that
// cross from one block into another.
type countFn struct {
	Dictionary dictionary
	BlockSize  int64

	patterns []string
	set      *strmatch.Set
}

func (fn *countFn) Setup(ctx context.Context) (err error) {
	if fn.BlockSize < 1 {
		return fmt.Errorf("the block size is %d, and must be positive", fn.BlockSize)
	}
	fn.patterns, fn.set, err = fn.Dictionary.compile(ctx)
	return err
}

func (fn *countFn) CreateInitialRestriction(file fileio.FileMetadata) offsetrange.Restriction {
	blocks := file.Size / fn.BlockSize
	if file.Size%fn.BlockSize != 0 {
		blocks++
	}
	return offsetrange.Restriction{End: blocks}
}

func (*countFn) SplitRestriction(_ fileio.FileMetadata, blocks offsetrange.Restriction) []offsetrange.Restriction {
	return blocks.SizedSplits(blocksPerSplit)
}

// RestrictionSize returns the bytes of the blocks, by which runners weigh work.
func (fn *countFn) RestrictionSize(file fileio.FileMetadata, blocks offsetrange.Restriction) float64 {
	return min(blocks.Size()*float64(fn.BlockSize), float64(file.Size))
}

func (*countFn) CreateTracker(blocks offsetrange.Restriction) *sdf.LockRTracker {
	return sdf.NewLockRTracker(offsetrange.NewTracker(blocks))
}

func (fn *countFn) ProcessElement(ctx context.Context, tracker *sdf.LockRTracker, file fileio.FileMetadata, emit func(string, int64)) (err error) {
	r, err := open(ctx, file)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.Close()) }()

	for block := tracker.GetRestriction().(offsetrange.Restriction).Start; tracker.TryClaim(block); block++ {
		from, counts := block*fn.BlockSize, map[int]int64{}
		for match, err := range strmatch.ScanRange(fn.set, r, from, from+fn.BlockSize) {
			if err != nil {
				return fmt.Errorf("searching %s: %w", file.Path, err)
			}
			counts[match.Pattern]++
		}
		for pattern, n := range counts {
			emit(fn.patterns[pattern], n)
		}
	}
	return tracker.GetError()
}
