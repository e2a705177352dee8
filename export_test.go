package strmatch

import "github.com/strmatch/strmatch/internal/rule"

// WithEngine forces an engine.
func WithEngine(e rule.Engine) Option { return Option{rule.Options{Engine: e}} }

// Constructors that let tests reach rare paths with small input.
var (
	NewKarpRabinWithBase = newKarpRabin
	NewBDMWithWindow     = newBDM
)
