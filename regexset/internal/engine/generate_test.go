package engine

import (
	"fmt"
	"math/rand/v2"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// The pieces of generated expressions and texts. They are few, so that they often meet.
var (
	words = []string{
		"a", "b", "ab", "aba", "k", "s", "K", "S", "ks", "warn", "warning", "http", "https", "0", "19", "_", " ", "-", "=",
		"\n", "é", "É", "\u212a", "ſ", "\ufffd", "世", "😀", "σ", "ς", "İ", "ı", "µ", "ß", "ǅ", "long literal",
	}
	classes = []string{
		".", "(?s:.)", `\w`, `\W`, `\d`, `\s`, `\S`, "[ab]", "[^a]", "[a-z]", "[ks]", "[Kk]", "[é世]", `\pL`, `\p{Greek}`,
		`[\x{fffd}a]`, `[^\x00-\x7f]`, `[\x{7f}-\x{801}]`, `[\x{d7ff}-\x{e000}]`, `[^\x00-\x{10ffff}]`, `[\n ]`,
	}
	assertions  = []string{"^", "$", "(?m:^)", "(?m:$)", `\A`, `\z`, `\b`, `\B`, ""}
	repetitions = []string{"?", "*", "+", "{0}", "{2}", "{5}", "{0,1}", "{0,2}", "{1,3}", "{2,}", "{0,9}", "{2,12}", "{0,16}", "{1,18}", "{1,30}"}
	invalid     = []string{"\xff", "\x80", "\xc3", "\xe2\x84", "\xf0\x9f\x98", "\xed\xa0\x80", "\xbf\xbd", "\x00"}
)

// Long runs of a byte that few expressions match make the paths for long texts run.
var paddings = append(slices.Repeat([]int{2 * shortText}, 30), 2*maxDebt)

func pick[T any](r *rand.Rand, list []T) T { return list[r.IntN(len(list))] }

// randomExpr returns a valid expression.
func randomExpr(r *rand.Rand) string {
	for {
		source := pick(r, []string{"", "", "(?i)", "(?U)", "(?m)"}) + randomPart(r, 1+r.IntN(4))
		if isSmall(source) {
			return source
		}
	}
}

// isSmall reports whether an expression is valid, and quick enough for the oracle.
func isSmall(source string) bool {
	re, err := syntax.Parse(source, syntax.Perl)
	if err != nil {
		return false
	}
	prog, err := syntax.Compile(re.Simplify())
	return err == nil && len(prog.Inst) <= 200
}

func randomPart(r *rand.Rand, depth int) string {
	if depth == 0 {
		return pick(r, pick(r, [][]string{words, words, words, classes, classes, assertions}))
	}
	parts := make([]string, 2+r.IntN(3))
	for i := range parts {
		parts[i] = randomPart(r, r.IntN(depth))
	}
	switch r.IntN(8) {
	case 0, 1:
		return pick(r, []string{"(", "(?:"}) + strings.Join(parts, "|") + ")"
	case 2, 3:
		return fmt.Sprint("(?:", parts[0], ")", pick(r, repetitions), pick(r, []string{"", "", "?"}))
	case 4:
		return pick(r, []string{"(", "(?i:", "(?-i:"}) + parts[0] + ")"
	}
	return strings.Join(parts, "")
}

// randomText returns a mixture of noise and of whole and damaged matches of the expressions.
// Some texts are long enough to be confirmed during step 1.
func randomText(r *rand.Rand, sources []string) []byte {
	var text []byte
	for range r.IntN(8) {
		switch r.IntN(12) {
		case 0:
			text = append(text, pick(r, invalid)...)
		case 1:
			text = append(text, strings.Repeat(pick(r, words), r.IntN(40))...)
		case 2:
			text = append(text, strings.Repeat("~", r.IntN(pick(r, paddings)))...)
		case 3, 4, 5:
			text = append(text, pick(r, words)...)
		default:
			match := sample.MatchOf(r, pick(r, sources))
			if len(match) > 0 && r.IntN(3) == 0 {
				cut := r.IntN(len(match))
				match = append(match[:cut], match[cut+1:]...)
			}
			text = append(text, match...)
		}
	}
	return text
}
