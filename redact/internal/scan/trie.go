package scan

import (
	"bytes"
	"slices"
	"sync/atomic"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/redact/internal/escape"
	"github.com/strmatch/strmatch/redact/internal/forms"
	"github.com/strmatch/strmatch/redact/internal/grams"
)

// A key is a string to search for: store[from:to] of its level.
type key struct {
	from, to uint32
	secret   int32 // an index into the level's secrets
}

const noSecret = -1

// A node of a trie has a label of one or more bytes. The root's label is empty.
type node struct {
	key              // the label, and the secret of the key that ends with it, or noSecret
	children  uint32 // the index of the first child
	count     uint16 // the number of children
	hasGap    bool   // the label of some child begins with a gap
	hasSymbol bool   // the label of some child begins with a symbol
}

// A trie holds keys of one kind, with each path that does not branch in one node.
type trie struct {
	*level
	kind      forms.Kind
	nodes     []node
	firsts    []byte // the first byte of each node's label
	classes   *[256]class
	options   escape.Options
	starts    [256]bool  // the bytes of a text with which a match may start
	pairs     *starts    // nil for a repetition, since there may be many of those
	rootIndex [256]uint8 // for each byte, which child of the root would begin with it
	repeat    *repeat    // set if the only key is the unit of a repetition
	serial    uint64     // puts the threads of different tries in some order
}

var trieSerials atomic.Uint64

// newTrie returns the trie of some keys, which it sorts.
func newTrie(l *level, kind forms.Kind, keys []key) *trie {
	l.sortKeys(keys, 0)
	room := 2 + len(keys) + len(keys)/2 // enough for random keys, even in hexadecimal
	t := &trie{
		level:   l,
		kind:    kind,
		nodes:   append(make([]node, 0, room), node{key: key{secret: noSecret}}),
		firsts:  make([]byte, 1, room),
		classes: &classesOf[kind],
		options: optionsFor(l, kind, keys),
		serial:  trieSerials.Add(1),
	}
	t.addChildren(0, keys, 0)

	root := &t.nodes[0]
	for i, first := range t.firstsOf(root) {
		t.rootIndex[first] = uint8(i)
		t.starts[first] = true
	}
	if root.hasSymbol && kind != forms.Literal {
		t.starts['%'], t.starts['\\'], t.starts['&'] = true, true, true
	}
	return t
}

// addChildren builds the nodes below a parent. It is given the sorted keys that go on from the
// parent, and how many bytes of them lead to it.
func (t *trie) addChildren(parent int, keys []key, depth uint32) {
	children := len(t.nodes)
	for rest := keys; len(rest) > 0; rest = rest[t.countAlike(rest, depth):] {
		first := t.store[rest[0].from+depth]
		t.nodes = append(t.nodes, node{})
		t.firsts = append(t.firsts, first)
		n := &t.nodes[parent]
		n.count++
		n.hasGap = n.hasGap || t.isGap(first)
		n.hasSymbol = n.hasSymbol || escape.Byte(first).IsSymbol()
	}
	t.nodes[parent].children = uint32(children)

	for child := children; len(keys) > 0; child++ {
		alike := keys[:t.countAlike(keys, depth)]
		keys = keys[len(alike):]
		shortest, last := alike[0], alike[len(alike)-1]
		shared := depth + uint32(simd.CommonPrefix(t.bytes(shortest)[depth:], t.bytes(last)[depth:]))
		label := key{shortest.from + depth, shortest.from + shared, noSecret}
		if label.to == shortest.to {
			label.secret = shortest.secret
		}
		for len(alike) > 0 && alike[0].to-alike[0].from == shared {
			alike = alike[1:]
		}
		t.nodes[child].key = label
		t.addChildren(child, alike, shared)
	}
}

// countAlike returns how many of the sorted keys agree with the first in their byte at depth.
func (t *trie) countAlike(keys []key, depth uint32) int {
	count := 1
	for count < len(keys) && t.store[keys[count].from+depth] == t.store[keys[0].from+depth] {
		count++
	}
	return count
}

func (t *trie) isGap(b byte) bool { return b == forms.Gap && t.kind == forms.Loose }

func (t *trie) firstsOf(n *node) []byte { return t.firsts[n.children : n.children+uint32(n.count)] }

// A state is a place in a trie: the next byte to match is store[next]. If next is the end of
// the node's label, the children have the next byte. The zero value is the root.
type state struct{ node, next uint32 }

// step returns the state after one more byte of a key.
func (t *trie) step(s state, b byte) (state, bool) {
	n := &t.nodes[s.node]
	if s.next < n.to {
		return state{s.node, s.next + 1}, t.store[s.next] == b
	}
	firsts := t.firstsOf(n)
	i := int(t.rootIndex[b])
	if s.node != 0 {
		i = bytes.IndexByte(firsts, b)
	}
	if i < 0 || firsts[i] != b {
		return s, false
	}
	child := n.children + uint32(i)
	return state{child, t.nodes[child].from + 1}, true
}

func (t *trie) canStep(s state, b byte) bool {
	_, ok := t.step(s, b)
	return ok
}

// mayFollowBackslash reports whether a backslash and then b may continue some key. Texts such as
// JSON inside JSON have a backslash every few bytes, so this is worth knowing without a reader. With
// [escape.LacksDigits], it makes 80-byte writes of such a text 1.4 times as fast.
func (t *trie) mayFollowBackslash(s state, b byte) bool {
	if t.beforeGap(s) || t.canStep(s, '\\') || t.classes[b] == blank {
		return true
	}
	meaning, isSimple := escape.AfterBackslash(b)
	if isSimple && meaning == '\r' && t.options.CRLF && t.canStep(s, '\n') {
		return true // it may begin a CRLF
	}
	return !isSimple || meaning.IsSymbol() && t.canStep(s, byte(meaning))
}

// endsWithin reports whether every key has at most so many bytes after a state, besides optional
// ones.
func (t *trie) endsWithin(s state, limit int) bool {
	n := &t.nodes[s.node]
	limit -= grams.Visible(t.kind, t.store[s.next:n.to], limit+1)
	if limit < 0 || t.repeat != nil {
		return false
	}
	for child := n.children; child < n.children+uint32(n.count); child++ {
		if !t.endsWithin(state{child, t.nodes[child].from}, limit) {
			return false
		}
	}
	return true
}

// beforeGap reports whether some key has a gap next.
func (t *trie) beforeGap(s state) bool {
	n := &t.nodes[s.node]
	if s.next < n.to {
		return t.isGap(t.store[s.next])
	}
	return n.hasGap
}

// beforeSymbol reports whether some key has a symbol or a gap next.
func (t *trie) beforeSymbol(s state) bool {
	n := &t.nodes[s.node]
	if s.next < n.to {
		return escape.Byte(t.store[s.next]).IsSymbol()
	}
	return n.hasSymbol
}

// A class says what a byte of the text can mean to a thread.
type class uint8

const (
	plain     class = iota // only itself
	blank                  // white space to pass over
	ambiguous              // it may begin an escape or a color code, or lie in a gap
)

var classesOf = [forms.Kinds][256]class{
	forms.Short: {
		'%': ambiguous, '\\': ambiguous, '&': ambiguous,
		'+': ambiguous, '"': ambiguous, '\'': ambiguous, '\r': ambiguous,
	},
	forms.Loose: {
		'%': ambiguous, '\\': ambiguous, '&': ambiguous,
		'+': ambiguous, '"': ambiguous, '\'': ambiguous, escape.Esc: ambiguous,
		' ': blank, '\t': blank, '\n': blank, '\v': blank, '\f': blank, '\r': blank,
	},
	forms.Token: {'%': ambiguous, '\\': ambiguous, '&': ambiguous, escape.Esc: ambiguous},
}

// optionsFor returns how to read the text for some keys. It asks for no reading that none of them
// could use, since a stream is held back while any reading is incomplete.
func optionsFor(l *level, kind forms.Kind, keys []key) (options escape.Options) {
	anyHas := func(b byte) bool {
		return slices.ContainsFunc(keys, func(k key) bool { return bytes.IndexByte(l.bytes(k), b) >= 0 })
	}
	switch kind {
	case forms.Short:
		options.CRLF = anyHas('\n')
		if anyHas('"') || anyHas('\'') {
			options.Quotes = escape.AnyQuoting
		}
	case forms.Loose:
		options.Spaces = true
		options.Colors = true
		if anyHas('"') || anyHas('\'') {
			options.Quotes = escape.StrictQuoting // only the ends of a form have quotes
		}
	case forms.Token:
		options.Colors = true
	}
	return options
}
