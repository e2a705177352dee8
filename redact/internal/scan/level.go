package scan

import (
	"slices"
	"strings"

	"github.com/strmatch/strmatch/redact/internal/escape"
	"github.com/strmatch/strmatch/redact/internal/forms"
	"github.com/strmatch/strmatch/redact/internal/grams"
)

// A level is some secrets that were compiled together.
type level struct {
	secrets []Secret
	size    int    // the total length of the secrets
	hasEsc  bool   // some secret has an ESC
	store   []byte // the bytes of all their forms
	groups  []*group
	// gap has the characters that may be escaped in a gap. It leaves out the rare ones unless a secret
	// has them, which halves the grams of a gap.
	gap string

	// Between two bytes of a key, a thread passes over at most maxSpaces bytes of white space in a
	// row, and at most maxSkips color codes and characters of a gap. So it cannot live for ever.
	maxSpaces, maxSkips int32
	// maxLead is how much earlier than a thread its twin may have started.
	maxLead int64
}

func (l *level) bytes(k key) []byte { return l.store[k.from:k.to] }

// A group is the forms of a level that share a prefilter. The shortest form decides how much text
// a prefilter can skip, so short forms are kept apart from the others.
type group struct {
	filter *grams.Filter // nil if the forms are shorter than a gram
	tries  []*trie
	starts starts
}

// minHeads has the length of the shortest form that each group takes.
var minHeads = [...]int{6, grams.Length, 0}

const (
	// maxHead is the length of a part of a token, so most lists could not use a longer head.
	maxHead = forms.PartLength
	// Quoted by a shell three times over, one quote becomes 53 characters. This is twice that.
	skipsPerGapByte = 106
	// leadPerSkip makes maxLead some kilobytes, which is far more than a gap takes in any real text.
	leadPerSkip = 32
)

func newLevel(secrets []Secret, literal bool) *level {
	l := &level{secrets: secrets, size: totalSize(secrets), gap: forms.Usual}
	storeSize, parts, longestGap := l.size, 0, 0
	if !literal {
		storeSize = 0
		for _, secret := range secrets {
			length, count := forms.Size(secret.Text)
			storeSize += length
			parts += count
			l.hasEsc = l.hasEsc || strings.IndexByte(secret.Text, escape.Esc) >= 0
			if strings.ContainsAny(secret.Text, "\v\f") {
				l.gap = forms.Optional
			}
			longestGap = max(longestGap, forms.LongestGap(secret.Text))
		}
	}
	l.store = make([]byte, 0, storeSize)
	l.maxSpaces = int32(max(escape.MaxSpaces, longestGap))
	l.maxSkips = int32(escape.MaxSpaces + skipsPerGapByte*longestGap)
	l.maxLead = leadPerSkip * int64(l.maxSkips)

	var lists [len(minHeads)]formList
	for i, secret := range secrets {
		add := func(kind forms.Kind, store []byte, from, to int) {
			visible := grams.Visible(kind, store[from:to], maxHead)
			list := &lists[slices.IndexFunc(minHeads[:], func(least int) bool { return visible >= least })]
			list.add(kind, key{uint32(from), uint32(to), int32(i)}, visible)
		}
		if literal {
			l.store = append(l.store, secret.Text...)
			add(forms.Literal, l.store, len(l.store)-len(secret.Text), len(l.store))
		} else {
			l.store = forms.Append(l.store, secret.Text, add)
		}
	}
	for i := range lists {
		if lists[i].count > 0 {
			l.groups = append(l.groups, l.newGroup(&lists[i], parts))
		}
	}
	return l
}

// A formList gathers the forms of a group.
type formList struct {
	byKind [forms.Kinds][]key
	count  int
	head   int // the least that the prefilter sees of any of them
}

func (f *formList) add(kind forms.Kind, form key, visible int) {
	if f.count == 0 || visible < f.head {
		f.head = visible
	}
	f.byKind[kind] = append(f.byKind[kind], form)
	f.count++
}

// newGroup compiles a list of forms. If it has the level's tokens, those have so many parts.
func (l *level) newGroup(list *formList, parts int) *group {
	g := new(group)
	if list.head >= grams.Length {
		g.filter = grams.New(func(yield func(forms.Kind, []byte) bool) {
			for kind, keys := range &list.byKind {
				for _, k := range keys {
					if !yield(forms.Kind(kind), l.bytes(k)) {
						return
					}
				}
			}
		}, list.head, l.gap)
	}

	for kind := range forms.Kinds {
		keys := list.byKind[kind]
		if kind == forms.Token && len(keys) > 0 {
			keys = partsOf(keys, parts)
		} else {
			keys = l.takeRepeats(g, kind, keys)
		}
		if len(keys) > 0 {
			t := newTrie(l, kind, keys)
			t.pairs = newStarts(t)
			g.tries = append(g.tries, t)
		}
	}
	for _, t := range g.tries {
		pairs := t.pairs
		if pairs == nil {
			pairs = newStarts(t)
		}
		g.starts.addAll(pairs)
	}
	return g
}

// partsOf returns the shortest parts of some tokens. A longer part is a run of these that overlap.
func partsOf(tokens []key, count int) []key {
	parts := make([]key, 0, count)
	for _, token := range tokens {
		for from := token.from; from+forms.PartLength <= token.to; from++ {
			parts = append(parts, key{from, from + forms.PartLength, token.secret})
		}
	}
	return parts
}

// takeRepeats gives a trie of its own to each key that begins with a long repetition. It returns
// the other keys.
func (l *level) takeRepeats(g *group, kind forms.Kind, keys []key) []key {
	taken := map[string]bool{}
	others := keys[:0]
	for _, k := range keys {
		switch unit, times := longRepetition(l.bytes(k)); {
		case times == 0:
			others = append(others, k)
		case !taken[string(l.bytes(k))]:
			taken[string(l.bytes(k))] = true
			g.tries = append(g.tries, newRepeatTrie(l, kind, k, unit, times))
		}
	}
	return others
}
