package diff

import (
	"strings"
	"unicode/utf8"

	"github.com/sergi/go-diff/diffmatchpatch"
)

// stretch is a range of indexes.
type stretch struct{ from, to int }

// run is one step of an alignment: the items in was are replaced by the items in now, and then
// both lists go on with the same items. same counts those.
type run struct {
	was, now stretch
	same     int
}

// align finds what two lists have in common, in order.
func align(was, now []string) []run {
	// The library compares characters, so each distinct item gets a character of its own.
	// They start above the surrogates, which are not valid in a string.
	codes := map[string]rune{}
	encode := func(items []string) []rune {
		runes := make([]rune, len(items))
		for i, item := range items {
			if codes[item] == 0 {
				codes[item] = 0xE000 + rune(len(codes))
			}
			runes[i] = codes[item]
		}
		return runes
	}
	runs := []run{{}}
	for _, d := range diffmatchpatch.New().DiffMainRunes(encode(was), encode(now), false) {
		last, n := &runs[len(runs)-1], utf8.RuneCountInString(d.Text)
		switch d.Type {
		case diffmatchpatch.DiffDelete:
			last.was.to += n
		case diffmatchpatch.DiffInsert:
			last.now.to += n
		default:
			last.same = n
			i, j := last.was.to+n, last.now.to+n
			runs = append(runs, run{was: stretch{i, i}, now: stretch{j, j}})
		}
	}
	return runs
}

// markWords returns the later wording with its removed and added words marked. Words are whole,
// so that a time or a frequency is never shown as a changed digit.
func markWords(was, now string) []Span {
	a, b := strings.Fields(was), strings.Fields(now)
	if isRewritten(a, b) {
		return []Span{{strings.Join(a, " "), Removed}, {Text: " "}, {strings.Join(b, " "), Added}}
	}
	var spans []Span
	add := func(words []string, mark Kind) {
		if len(words) == 0 {
			return
		}
		if len(spans) > 0 {
			spans = append(spans, Span{Text: " "})
		}
		spans = append(spans, Span{strings.Join(words, " "), mark})
	}
	for _, r := range align(a, b) {
		add(a[r.was.from:r.was.to], Removed)
		add(b[r.now.from:r.now.to], Added)
		add(b[r.now.to:r.now.to+r.same], "")
	}
	return spans
}

// isRewritten reports whether two long wordings share almost no pairs of neighboring words. Marking
// the few words that they have in common would shred both, so each is then given whole.
func isRewritten(was, now []string) bool {
	const longWording = 15
	if min(len(was), len(now)) < longWording {
		return false
	}
	pairs := make(map[[2]string]bool, len(was))
	for i := 1; i < len(was); i++ {
		pairs[[2]string{was[i-1], was[i]}] = true
	}
	shared := 0
	for i := 1; i < len(now); i++ {
		if pairs[[2]string{now[i-1], now[i]}] {
			shared++
		}
	}
	return shared*5 < min(len(was), len(now))
}

// likeness is the share of their words that two lines have in common, from 0 to 1.
func likeness(a, b string) float64 {
	counts, total, shared := map[string]int{}, 0, 0
	bare := func(word string) string { return strings.ToLower(strings.Trim(word, ".,;:!?()")) }
	for word := range strings.FieldsSeq(a) {
		counts[bare(word)]++
		total++
	}
	for word := range strings.FieldsSeq(b) {
		total++
		if counts[bare(word)] > 0 {
			counts[bare(word)]--
			shared++
		}
	}
	return float64(2*shared) / float64(max(total, 1))
}
