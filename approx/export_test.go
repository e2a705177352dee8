package approx

import "github.com/strmatch/strmatch/approx/internal/engine"

// Methods has an option that forces each prefilter, by name.
var Methods = map[string]Option{
	"cheapest":     force(engine.Cheapest),
	"pieces":       force(engine.ByPieces),
	"samples":      force(engine.BySamples),
	"lanes":        force(engine.ByLanes),
	"no prefilter": force(engine.NoPrefilter),
}

func force(method engine.Method) Option {
	return Option{func(o *engine.Options) { o.Method = method }}
}
