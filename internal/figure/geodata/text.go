package geodata

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/net/html"
)

func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(strings.ToValidUTF8(text, "\ufffd"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r)
	}), " ")
}

var markup = regexp.MustCompile(`(?i)</[a-z]\w*>|<(?:br|hr|img|p)\b[^<]*>`)

// plainText returns the words of a description, which is often HTML. Other text, such as "gap <b 3 m", is kept as typed.
func plainText(text string) string {
	if !markup.MatchString(text) {
		return oneLine(text)
	}
	var words strings.Builder
	hidden := false
	for tokens := html.NewTokenizer(strings.NewReader(text)); tokens.Next() != html.ErrorToken; {
		switch t := tokens.Token(); {
		case t.Type == html.TextToken:
			if !hidden {
				words.WriteString(t.Data)
			}
		case t.Data == "script" || t.Data == "style":
			hidden = t.Type == html.StartTagToken
		case !strings.Contains(" a b i u em strong span font ", " "+t.Data+" "):
			words.WriteByte(' ')
		}
	}
	return oneLine(words.String())
}
