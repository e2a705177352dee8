// Command beam counts the matches of a dictionary in a set of files, with a pipeline
// that spreads even one file over the workers. README.md says how to run it.
package main

import (
	"context"
	"errors"
	"flag"
	"log"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"
)

func main() {
	var count countFn
	input := flag.String("input", "", "the files to search, as a glob (required)")
	output := flag.String("output", "", "the file for the counts (required)")
	flag.StringVar(&count.Dictionary.Path, "dictionary", "", "a file with one pattern a line (required)")
	flag.BoolVar(&count.Dictionary.IgnoreCase, "ignore_case", false, "ignore case")
	flag.BoolVar(&count.Dictionary.WholeWords, "whole_words", false, "match whole words only")
	flag.Int64Var(&count.BlockSize, "block_size", 8<<20, "the smallest part of a file that a worker takes, in bytes")
	flag.Parse()
	beam.Init()

	if err := run(context.Background(), &count, *input, *output); err != nil {
		log.Fatal(err)
	}
}

// run builds the pipeline and runs it. It checks the arguments first, so that a mistake is
// reported before any worker starts.
func run(ctx context.Context, count *countFn, input, output string) error {
	if count.Dictionary.Path == "" || input == "" || output == "" {
		return errors.New("--dictionary, --input and --output are required")
	}
	if err := errors.Join(checkScheme(count.Dictionary.Path), checkScheme(input), checkScheme(output)); err != nil {
		return err
	}
	if err := checkNotOnlyFolders(input); err != nil {
		return err
	}
	if err := count.Setup(ctx); err != nil {
		return err
	}
	p, s := beam.NewPipelineWithRoot()
	files := matchFiles(s, input)
	writeTotals(s, output, count.Dictionary, beam.ParDo(s, count, files))
	return beamx.Run(ctx, p)
}
