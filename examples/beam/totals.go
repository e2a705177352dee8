package main

import (
	"context"
	"fmt"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/textio"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/transforms/stats"
)

func init() {
	register.DoFn3x1[context.Context, []byte, func(string, int64), error](new(zerosFn))
	register.Function2x1(formatCount)
}

// writeTotals adds up the counts, and writes a line for each pattern of d.
func writeTotals(s beam.Scope, output string, d dictionary, counts beam.PCollection) {
	zeros := beam.ParDo(s, &zerosFn{d}, beam.Impulse(s))
	totals := stats.SumPerKey(s, beam.Flatten(s, zeros, counts))
	textio.Write(s, output, beam.ParDo(s, formatCount, totals))
}

// A zerosFn emits a count of 0 for each pattern, so that the output is never empty. If it were,
// textio would write nothing, and leave the output of an earlier run in place.
type zerosFn struct{ Dictionary dictionary }

func (fn *zerosFn) ProcessElement(ctx context.Context, _ []byte, emit func(string, int64)) error {
	patterns, _, err := fn.Dictionary.compile(ctx)
	for _, pattern := range patterns {
		emit(pattern, 0)
	}
	return err
}

func formatCount(pattern string, n int64) string { return fmt.Sprintf("%d\t%s", n, pattern) }
