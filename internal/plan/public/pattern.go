package public

import (
	"regexp"
	"sync"
)

// pattern is compiled when it is first used. This package's patterns are large, and most commands need none of them.
type pattern func() *regexp.Regexp

func newPattern(expression string) pattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
