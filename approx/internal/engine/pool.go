package engine

import "sync"

// sharedPool holds the working memory for all Plans of ordinary size, so that a program
// with many Plans needs only one set of buffers for each running search.
var sharedPool sync.Pool

// Some buffers grow with the number of patterns or their length. A Plan beyond these limits
// has a pool of its own, so that its large buffers are freed when it is dropped. The limits
// are chosen so that no shared buffer exceeds a few megabytes.
const (
	maxSharedPatterns = 256
	maxSharedContext  = 4 << 10
)

func (p *Plan) isLarge() bool {
	return len(p.patterns) > maxSharedPatterns || p.context() > maxSharedContext
}

func (p *Plan) pool() *sync.Pool {
	if p.ownPool != nil {
		return p.ownPool
	}
	return &sharedPool
}

// newSearch returns a search of text. The caller should release it.
func (p *Plan) newSearch(text []byte) *search {
	s, ok := p.pool().Get().(*search)
	if !ok {
		s = new(search)
	}
	s.Plan = p
	s.text = text
	s.maxDistance = p.k
	s.progress = progress{}
	s.work = work{}
	if len(s.states) < len(p.patterns) {
		s.states = make([]patternState, len(p.patterns))
	}
	return s
}

func (s *search) release() {
	pool := s.pool()
	s.Plan = nil
	s.text = nil
	s.source = source{}
	pool.Put(s)
}
