package main

import (
	"context"
	"errors"
	"fmt"
	"io"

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

// blocksPerSplit is the size of the pieces in which a file is first offered to the runner.
// The runner may split them further.
const blocksPerSplit = 8

// A countFn is a splittable DoFn that emits how often each pattern occurs in each block of a file.
//
// A restriction, Beam's word for a share of the work, is a range of blocks, not of bytes. So one
// claim covers everything that is scanned before the next claim, and the runner cannot give away
// part of a block that is being scanned. ScanRange makes sure that a match that crosses from one
// block into the next is counted exactly once.
type countFn struct {
	Dictionary dictionary
	BlockSize  int64

	// Beam sends only the exported fields to a worker. Setup builds these there.
	patterns []string
	set      *strmatch.Set
}

// Setup checks the settings and compiles the dictionary.
func (fn *countFn) Setup(ctx context.Context) (err error) {
	if fn.BlockSize < 1 {
		return fmt.Errorf("the block size is %d, and must be positive", fn.BlockSize)
	}
	fn.patterns, fn.set, err = fn.Dictionary.compile(ctx)
	return err
}

// CreateInitialRestriction returns all the blocks of a file. The last block may be short.
func (fn *countFn) CreateInitialRestriction(file fileio.FileMetadata) offsetrange.Restriction {
	blocks := file.Size / fn.BlockSize
	if file.Size%fn.BlockSize != 0 {
		blocks++
	}
	return offsetrange.Restriction{End: blocks}
}

// SplitRestriction divides the blocks into the first pieces of work.
func (*countFn) SplitRestriction(_ fileio.FileMetadata, blocks offsetrange.Restriction) []offsetrange.Restriction {
	return blocks.SizedSplits(blocksPerSplit)
}

// RestrictionSize returns the size of the blocks in bytes. Runners use it to balance the work.
func (fn *countFn) RestrictionSize(file fileio.FileMetadata, blocks offsetrange.Restriction) float64 {
	return min(blocks.Size()*float64(fn.BlockSize), float64(file.Size))
}

// CreateTracker returns the tracker through which blocks are claimed.
func (*countFn) CreateTracker(blocks offsetrange.Restriction) *sdf.LockRTracker {
	return sdf.NewLockRTracker(offsetrange.NewTracker(blocks))
}

// ProcessElement claims blocks in order, and emits the counts of each, until a claim is refused.
func (fn *countFn) ProcessElement(ctx context.Context, tracker *sdf.LockRTracker, file fileio.FileMetadata, emit func(string, int64)) (err error) {
	r, err := open(ctx, file)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.Close()) }()

	blocks := tracker.GetRestriction().(offsetrange.Restriction)
	for block := blocks.Start; tracker.TryClaim(block); block++ {
		counts, err := fn.countBlock(r, block)
		if err != nil {
			return fmt.Errorf("searching %s: %w", file.Path, err)
		}
		for pattern, count := range counts {
			emit(fn.patterns[pattern], count)
		}
	}
	return tracker.GetError()
}

// countBlock returns the number of matches in one block, by the index of the pattern.
func (fn *countFn) countBlock(r io.ReaderAt, block int64) (map[int]int64, error) {
	counts := map[int]int64{}
	start := block * fn.BlockSize
	for match, err := range strmatch.ScanRange(fn.set, r, start, start+fn.BlockSize) {
		if err != nil {
			return nil, err
		}
		counts[match.Pattern]++
	}
	return counts, nil
}
