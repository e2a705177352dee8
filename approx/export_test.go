package approx

// Methods force each way to search, by name.
var Methods = map[string]Option{
	"cheapest":   {},
	"pieces":     {func(o *options) { o.method = byPieces }},
	"lanes":      {func(o *options) { o.method = byLanes }},
	"everywhere": {func(o *options) { o.method = everywhere }},
}

// Rereads returns how often Find and Best read a match again.
func Rereads(s *Searcher, text []byte) (find, best int) {
	r := s.borrow()
	defer r.release()
	r.run(text, 0, len(text), true, func(Match) bool { return false })
	find = r.rereads
	r.best(text)
	return find, r.rereads - find
}

// SharesPool reports whether s leaves its buffers to other Searchers.
func SharesPool(s *Searcher) bool { return s.pool() == &sharedScanners }
