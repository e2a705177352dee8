// Package lazy holds a table that is built on first need.
package lazy

import (
	"sync"
	"sync/atomic"
)

// A Value is safe for concurrent use. The zero value has not been built.
type Value[T any] struct {
	built    atomic.Pointer[T]
	building sync.Mutex
}

// Get returns the value, which one caller builds while the others wait.
func (v *Value[T]) Get(build func() *T) *T {
	if t := v.built.Load(); t != nil {
		return t
	}
	v.building.Lock()
	defer v.building.Unlock()
	if v.built.Load() == nil {
		v.built.Store(build())
	}
	return v.built.Load()
}

// Peek returns the value, or nil if it has not been built.
func (v *Value[T]) Peek() *T { return v.built.Load() }
