package names

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Found is a name within a text, and what it may mean.
type Found[T any] struct {
	Start, End int
	Items      []T
}

// maxWords bounds the words of a name that is looked for in a text.
const maxWords = 6

// Finder finds names within prose. Its zero value is empty and ready. It is not safe for concurrent use.
type Finder[T comparable] struct {
	index Index[T]
	// waiting are not in the index yet. Filing a whole roster is slow, and most texts have none of its names.
	waiting []entry[T]
	// starts holds the firstRun of each name, by which most words of a text are passed over quickly.
	starts map[string]bool
}

// Add files item under a name.
func (x *Finder[T]) Add(name string, item T) {
	if x.starts == nil {
		x.starts = map[string]bool{}
	}
	x.waiting = append(x.waiting, entry[T]{name, item})
	x.starts[firstRun(name)] = true
}

// FindIn returns the names that a text has, in order. Where names overlap it takes the longest.
func (x *Finder[T]) FindIn(text string) []Found[T] {
	if len(x.starts) == 0 {
		return nil
	}
	var found []Found[T]
	words := wordSpans(text)
	for i := 0; i < len(words); i++ {
		start := words[i][0]
		if !x.starts[firstRun(text[start:words[i][1]])] {
			continue
		}
		x.fileWaiting()
		for last := min(i+maxWords, len(words)) - 1; last >= i; last-- {
			end := words[last][1]
			if items := x.index.Find(text[start:end]); len(items) > 0 && EndsName(text[end:]) {
				found = append(found, Found[T]{start, end, items})
				i = last
				break
			}
		}
	}
	return found
}

func (x *Finder[T]) fileWaiting() {
	for _, e := range x.waiting {
		x.index.Add(e.name, e.item)
	}
	x.waiting = nil
}

// EndsName reports whether a name can end before rest. "Crew 1" is not in "Crew 1-1" or "Crew 1.5".
func EndsName(rest string) bool {
	return len(rest) < 2 || !strings.ContainsRune("-.", rune(rest[0])) || rest[1] < '0' || rest[1] > '9'
}

// firstRun returns the letters, or else the digits, that a name starts with: "vmed" for "VMED28" and "VMED 28".
func firstRun(name string) string {
	name = strings.TrimLeftFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	rest := strings.TrimLeftFunc(name, unicode.IsLetter)
	if rest == name {
		rest = strings.TrimLeftFunc(name, unicode.IsDigit)
	}
	return strings.ToLower(name[:len(name)-len(rest)])
}

// wordSpans returns the start and end of each run of letters and digits.
func wordSpans(text string) [][2]int {
	var spans [][2]int
	for i, r := range text {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			continue
		}
		end := i + utf8.RuneLen(r)
		if last := len(spans) - 1; last >= 0 && spans[last][1] == i {
			spans[last][1] = end
		} else {
			spans = append(spans, [2]int{i, end})
		}
	}
	return spans
}
