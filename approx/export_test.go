package approx

// Methods force each way to search, by name.
var Methods = map[string]Option{
	"cheapest":   {},
	"pieces":     {func(o *options) { o.method = byPieces }},
	"lanes":      {func(o *options) { o.method = byLanes }},
	"everywhere": {func(o *options) { o.method = everywhere }},
}
