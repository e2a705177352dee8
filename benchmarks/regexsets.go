package main

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"runtime"
	"time"

	"github.com/wasilibs/go-re2"

	"github.com/strmatch/strmatch/regexset"
)

// A ruleEngine is one way to run a set of rules.
type ruleEngine struct {
	name string
	// start returns a function that counts something in some texts. It must remember nothing of
	// the texts that earlier such functions were given.
	start func() func(texts [][]byte) int
	// An engine that is too slow for all the texts gets one in every stride.
	stride int
	isPeer bool
}

// regexSets times real sets of rules. A lazy DFA is far faster on text that it has seen
// before, so each timing is of a new set, warmed on half of the texts, on the other half.
func regexSets(b *bench) error {
	t := b.table("Package regexset: real rules, on text that they have not seen", "MB/s")
	for _, s := range ruleSets {
		rules, texts, err := s.load(b)
		if errors.Is(err, errNoRules) {
			t.notes = append(t.notes, s.name+": "+err.Error())
			continue
		}
		if err != nil {
			return err
		}
		name := fmt.Sprint(len(rules), " for ", s.name)
		if t.only.MatchString(name) {
			err = t.matchingRow(name, rules, texts)
		}
		if s.name == secretRuleSet.name && t.only.MatchString(name+", All") {
			err = errors.Join(err, t.allRow(name+", All", rules, texts))
		}
		if err != nil {
			return err
		}
	}
	t.close()
	return nil
}

// The strides of the loops, which keep each timing to about a second.
const regexpStride, re2Stride = 100, 10

func (t *table) matchingRow(name string, rules []string, texts [][]byte) error {
	ours := func() func([][]byte) int {
		set := must(regexset.New(rules))
		var found []int
		return overTexts(func(text []byte) int {
			found = set.AppendMatching(found[:0], text)
			return len(found)
		})
	}
	engines := []ruleEngine{
		{name: "regexset", start: ours, stride: 1},
		{name: "regexp", stride: regexpStride, start: loopOver(rules, regexp.MustCompile, countMatch)},
		{name: "go-re2", stride: re2Stride, start: loopOver(rules, re2.MustCompile, countMatch), isPeer: true},
	}
	if haveCPeers {
		h, refused, err := newHyperscanRules(rules)
		if err != nil {
			return err
		}
		defer h.free()
		if refused > 0 {
			t.notes = append(t.notes, fmt.Sprintf("%d of the %s, from Hyperscan's time, since it refuses them", refused, name))
		}
		start := func() func([][]byte) int { return h.countEach }
		engines = append(engines, ruleEngine{name: "Hyperscan", stride: 1, start: start, isPeer: true})
	}
	return t.firstPassRow(name, texts, engines)
}

func (t *table) allRow(name string, rules []string, texts [][]byte) error {
	ours := func() func([][]byte) int {
		set := must(regexset.New(rules))
		return overTexts(func(text []byte) int { return sumOfSpans(set, text) })
	}
	engines := []ruleEngine{
		{name: "regexset", start: ours, stride: 1},
		{name: "regexp", stride: regexpStride, start: loopOver(rules, regexp.MustCompile, sumOfIndexes)},
		{name: "go-re2", stride: re2Stride, start: loopOver(rules, re2.MustCompile, sumOfIndexes), isPeer: true},
	}
	if haveCPeers {
		engines = append(engines, ruleEngine{name: "Hyperscan"}) // it has no leftmost-first matches
	}
	return t.firstPassRow(name, texts, engines)
}

// firstPassRow prints the speed of the first engine, and its ratios to the others.
func (t *table) firstPassRow(name string, texts [][]byte, engines []ruleEngine) error {
	seen, unseen := texts[:len(texts)/2], texts[len(texts)/2:]
	reference := engines[0].start()
	speeds := make([]float64, len(engines))
	for range t.rounds {
		for i, e := range engines {
			if e.start == nil {
				speeds[i] = math.NaN()
				continue
			}
			count := e.start()
			if e.name != "regexp" { // which learns nothing, and is slow
				count(everyNth(seen, e.stride))
			}
			timed := everyNth(unseen, e.stride)
			runtime.GC()
			start := time.Now()
			got := count(timed)
			speeds[i] = max(speeds[i], megabytesOf(timed)/time.Since(start).Seconds())

			// A peer may count a little differently, if it lacks some rules or matches bytes.
			want := reference(timed)
			if got != want && (!e.isPeer || math.Abs(float64(got-want)) > float64(want)/20) {
				return fmt.Errorf("%s: %s counted %d, not %d", name, e.name, got, want)
			}
		}
	}
	columns, values := []string{engines[0].name + ", " + t.unit}, []float64{speeds[0]}
	for i, e := range engines[1:] {
		columns = append(columns, "vs "+e.name)
		values = append(values, speeds[0]/speeds[i+1])
	}
	t.add(name, columns, values)
	return nil
}

// A compiledRegexp is one of package regexp or of go-re2.
type compiledRegexp interface {
	Match(text []byte) bool
	FindAllIndex(text []byte, n int) [][]int
}

// loopOver returns the start of an engine that tries each rule in turn.
func loopOver[R compiledRegexp](rules []string, compile func(string) R, count func(R, []byte) int) func() func([][]byte) int {
	return func() func([][]byte) int {
		compiled := compileAll(rules, compile)
		return overTexts(func(text []byte) (total int) {
			for _, re := range compiled {
				total += count(re, text)
			}
			return total
		})
	}
}

func compileAll[R compiledRegexp](rules []string, compile func(string) R) (compiled []R) {
	for _, rule := range rules {
		compiled = append(compiled, compile(rule))
	}
	return compiled
}

func countMatch[R compiledRegexp](re R, text []byte) int { return oneIf(re.Match(text)) }

// sumOfIndexes returns a checksum of the matches of re.
func sumOfIndexes[R compiledRegexp](re R, text []byte) (sum int) {
	for _, span := range re.FindAllIndex(text, -1) {
		sum += 1 + span[0] + span[1]
	}
	return sum
}

// sumOfSpans is sumOfIndexes for a set.
func sumOfSpans(set *regexset.Set, text []byte) (sum int) {
	for m := range set.All(text) {
		sum += 1 + m.Start + m.End
	}
	return sum
}

func overTexts(count func(text []byte) int) func([][]byte) int {
	return func(texts [][]byte) int { return sumEntrant("", texts, count).run() }
}

func everyNth(texts [][]byte, n int) (some [][]byte) {
	for i := 0; i < len(texts); i += n {
		some = append(some, texts[i])
	}
	return some
}

func megabytesOf(texts [][]byte) (total float64) {
	for _, text := range texts {
		total += float64(len(text)) / 1e6
	}
	return total
}

// regexBuild times regexset.New against compiling each rule.
func regexBuild(b *bench) error {
	t := b.table("Package regexset: New", "rules/ms")
	row := func(name string, rules []string) error {
		return t.row(fmt.Sprint(len(rules), " for ", name), float64(len(rules))/1000,
			entrant{name: "New", run: func() int { return must(regexset.New(rules)).Len() }},
			entrant{name: "regexp.Compile", run: func() int { return len(compileAll(rules, regexp.MustCompile)) }})
	}
	for _, s := range ruleSets {
		rules, err := s.rules()
		if errors.Is(err, errNoRules) {
			t.notes = append(t.notes, s.name+": "+err.Error())
			continue
		}
		if err := errors.Join(err, row(s.name, rules)); err != nil {
			return err
		}
	}
	for _, n := range []int{1, 10, 100, 100_000} {
		routes := make([]string, n)
		for i := range routes {
			routes[i] = fmt.Sprintf(`^/shop%d/(?:items|users)/(\d+)$`, i)
		}
		if err := row("routes", routes); err != nil {
			return err
		}
	}
	t.close()
	return nil
}
