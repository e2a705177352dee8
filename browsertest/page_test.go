// Package browsertest tests the page of "strmatch explain --html" in Chromium, which must be on
// the PATH. It is a module of its own, so that the library does not depend on the browser's
// driver. With -screenshots DIR it also saves pictures of the page.
package browsertest

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
)

var screenshots = flag.String("screenshots", "", "save pictures in this `directory`")

// A tab is a browser tab. An action that fails in it ends the test.
type tab struct {
	*testing.T
	ctx context.Context
}

// open builds the page for a search, and loads it in a new browser.
func open(t *testing.T, pattern, text string) tab {
	html, err := exec.Command("go", "-C", "..", "run", "./cmd/strmatch", "explain", "--html", "--", pattern, text).Output()
	require.NoError(t, err)
	file := filepath.Join(t.TempDir(), "page.html")
	require.NoError(t, os.WriteFile(file, html, 0o600))

	options := slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("force-prefers-reduced-motion", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // Chromium refuses to start as root otherwise
	})
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	b := tab{t, ctx}
	b.do(chromedp.Navigate("file://" + file))
	return b
}

func (b tab) do(actions ...chromedp.Action) {
	b.Helper()
	require.NoError(b, chromedp.Run(b.ctx, actions...))
}

// evaluate returns the value of a JavaScript expression.
func evaluate[T bool | int | []string](b tab, expression string) (result T) {
	b.Helper()
	b.do(chromedp.Evaluate(expression, &result))
	return result
}

// texts returns the text of each element that a CSS selector matches.
func (b tab) texts(selector string) []string {
	return evaluate[[]string](b, fmt.Sprintf("[...document.querySelectorAll(%q)].map(e => e.textContent)", selector))
}

// choose selects an algorithm in the list "first" or "second".
func (b tab) choose(list, name string) {
	b.do(chromedp.SetValue("#"+list, name, chromedp.ByQuery))
}

func (b tab) click(id string) { b.do(chromedp.Click("#"+id, chromedp.ByQuery)) }

// position returns the number of steps that have been shown.
func (b tab) position() int {
	return evaluate[int](b, "document.getElementById('slider').valueAsNumber")
}

// After the last step, the page must show the counts of strmatch.Measure. Each algorithm is
// checked in the first panel, and again in the second panel beside the next algorithm.
func TestFinalCountsEqualMeasure(t *testing.T) {
	const pattern, text = "abaab", "abaaabaababaabcabaab"
	b := open(t, pattern, text)
	var previous []string
	for _, a := range strmatch.Algorithms() {
		m, err := a.New([]byte(pattern))
		require.NoError(t, err)
		s, err := strmatch.Measure(m, text)
		if err != nil { // a tuned searcher, which cannot be traced
			require.NotContains(t, b.texts("#first option"), a.Name)
			continue
		}
		want := []string{fmt.Sprint(s.Comparisons), fmt.Sprint(s.Delay), fmt.Sprint(s.Shifts), fmt.Sprint(s.Matches)}
		b.choose("first", a.Name)
		for range evaluate[int](b, "+document.getElementById('slider').max") {
			b.do(chromedp.KeyEvent(kb.ArrowRight))
		}
		require.Equal(t, slices.Concat(want, previous), b.texts("dd"), a.Name)
		b.choose("second", a.Name)
		previous = want
	}
}

func TestControls(t *testing.T) {
	b := open(t, "aab", "aaab")
	b.click("next")
	b.click("next")
	b.click("back")
	require.Equal(t, 1, b.position())
	b.do(chromedp.KeyEvent(kb.ArrowRight + kb.ArrowRight + kb.ArrowRight))
	require.Equal(t, []string{"21"}, b.texts(".table .current"), "BestPrefix[2] is 1")
	b.do(chromedp.KeyEvent(kb.End + kb.ArrowLeft))
	require.Equal(t, 6, b.position())
	b.click("play")
	b.do(chromedp.Poll("document.querySelector('.note').textContent.includes('over')", nil))
	b.do(chromedp.KeyEvent(kb.Home))
	require.Zero(t, b.position())
	b.click("slider")
	require.InDelta(t, 3.5, b.position(), 0.5)
}

func TestInputIsNeverReadAsHTML(t *testing.T) {
	b := open(t, "</script>", "\"'\x01\xff{{.}}<!--</script><img src=x>")
	require.Equal(t, []string{`"`, "'", "01", "ff", "{"}, b.texts(".text span")[:5])
	b.do(chromedp.KeyEvent(kb.End))
	require.Equal(t, "1", b.texts("dd")[3])
	require.Zero(t, evaluate[int](b, "document.images.length + performance.getEntriesByType('resource').length"))
}

func TestFitsEveryScreen(t *testing.T) {
	b := open(t, "abaab", "abaaabaababaab")
	b.choose("second", "boyer-moore")
	for name, size := range map[string][2]int64{"phone": {360, 1100}, "projector": {1280, 720}} {
		b.do(chromedp.EmulateViewport(size[0], size[1]), chromedp.KeyEvent(kb.Home))
		for range 6 {
			b.click("next")
		}
		require.True(t, evaluate[bool](b, "document.documentElement.scrollWidth <= innerWidth"), name)
		if *screenshots != "" {
			var picture []byte
			b.do(chromedp.CaptureScreenshot(&picture))
			require.NoError(t, os.WriteFile(filepath.Join(*screenshots, name+".png"), picture, 0o600))
		}
	}
}
