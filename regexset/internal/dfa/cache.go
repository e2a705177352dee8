package dfa

import (
	"container/list"
	"sync"
)

// A Cache bounds the memory that the tables of many DFAs take together. To make room, it
// takes away the oldest tables. It is consulted only when a table is replaced, which is rare,
// because tables double.
type Cache struct {
	limit int64

	mu     sync.Mutex
	used   int64
	owners list.List // each *DFA that has a table, the oldest table first
}

// A cacheEntry is what a Cache knows of a DFA. The cache's lock guards it.
type cacheEntry struct {
	element *list.Element
	bytes   int64
}

// NewCache returns a cache of the given size.
func NewCache(bytes int) *Cache { return &Cache{limit: int64(bytes)} }

// Used returns the bytes that the tables take.
func (c *Cache) Used() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return int(c.used)
}

// admits reports whether one table may be so large. It may take half of the cache, so that a
// DFA whose states never end does not drive out all the others.
func (c *Cache) admits(bytes int64) bool {
	const maxTable = 1 << 30 // so that states fit in 32 bits
	return bytes <= min(c.limit/2, maxTable)
}

// install makes t the table of d. The cache must admit its size.
func (c *Cache) install(d *DFA, t *table) {
	bytes := t.capacity().bytes(t.width)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.forget(d)
	for bytes > c.limit-c.used {
		oldest := c.owners.Front().Value.(*DFA)
		c.forget(oldest)
		oldest.table.Store(nil)
	}
	d.entry = cacheEntry{c.owners.PushBack(d), bytes}
	c.used += bytes
	d.table.Store(t)
}

// forget stops counting the table of d, if it has one.
func (c *Cache) forget(d *DFA) {
	if d.entry.element != nil {
		c.owners.Remove(d.entry.element)
		c.used -= d.entry.bytes
		d.entry = cacheEntry{}
	}
}
