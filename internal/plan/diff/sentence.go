package diff

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"iap/internal/form"
	"iap/internal/plan"
	"iap/internal/value"
)

const (
	arrow = " → "
	blank = "(blank)"
	// longValue is the length from which a value's changed words are marked, instead of giving both values whole.
	longValue = 40
	// longTitle is the length from which a printed title is an instruction rather than a name.
	longTitle = 40
)

// sentence gives a change its words. In plain text, marked words are [-gone-] and {+new+}.
func sentence(c Change, spans ...Span) Change {
	var text strings.Builder
	size := 0
	for _, s := range spans {
		size += len(s.Text) + len("[--]")
	}
	text.Grow(size)
	c.Spans = make([]Span, 0, len(spans))
	for _, s := range spans {
		switch {
		case s.Text == "":
			continue
		case c.Kind == Reworded && s.Mark == Removed:
			text.WriteString("[-" + s.Text + "-]")
		case c.Kind == Reworded && s.Mark == Added:
			text.WriteString("{+" + s.Text + "+}")
		default:
			text.WriteString(s.Text)
		}
		if last := len(c.Spans) - 1; last >= 0 && c.Spans[last].Mark == s.Mark {
			c.Spans[last].Text += s.Text
		} else {
			c.Spans = append(c.Spans, s)
		}
	}
	c.Text = text.String()
	return c
}

// prefixed puts a page's name before the sentence.
func (c Change) prefixed(context string) Change {
	if context == "" {
		return c
	}
	c.Text = context + ": " + c.Text
	if len(c.Spans) > 0 {
		c.Spans = slices.Clone(c.Spans)
		c.Spans[0].Text = context + ": " + c.Spans[0].Text
	}
	return c
}

// valueChange says "Engine 31 leader: A. Ruiz → B. Chen".
func valueChange(item, field, was, now string) Change {
	c := Change{Kind: Changed, Item: item, Field: field, Was: was, Now: now}
	lead := c.Subject()
	if min(len(was), len(now)) >= longValue && likeness(was, now) > 0.5 {
		if words := markWords(was, now); slices.ContainsFunc(words, func(s Span) bool { return s.Mark != "" }) {
			c.Kind = Reworded
			return sentence(c, append([]Span{{Text: lead + " reworded: "}}, words...)...)
		}
	}
	return sentence(c, Span{Text: lead + ": "}, marked(was, Removed), Span{Text: arrow}, marked(now, Added))
}

// radioChange says "VFIRE22 RX 154.2650 → 154.2950", as it would be read over the air.
func radioChange(item, field, was, now string) Change {
	c := Change{Topic: Radio, Kind: Changed, Item: item, Field: field, Was: was, Now: now}
	for _, bandwidth := range []string{" N", " W"} {
		if strings.HasSuffix(was, bandwidth) && strings.HasSuffix(now, bandwidth) {
			was, now = strings.TrimSuffix(was, bandwidth), strings.TrimSuffix(now, bandwidth)
		}
	}
	return sentence(c, Span{Text: item + " " + field + " "}, marked(was, Removed), Span{Text: arrow}, marked(now, Added))
}

func marked(text string, mark Kind) Span {
	if text == "" {
		return Span{Text: blank}
	}
	return Span{text, mark}
}

func capital(s string) string {
	r, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return s
	}
	return string(unicode.ToUpper(r)) + s[size:]
}

// pageName returns "ICS 204 Division A", "ICS 206 Medical Plan" or "Map: Briefing".
func pageName(p *plan.Page) string {
	switch {
	case p.ID() == form.CoverID:
		return "Cover"
	case p.Section != plan.Forms:
		return value.Joined(": ", p.Label(), p.Title)
	case p.Subject != "" && p.Label() != "":
		return p.Label() + " " + p.Subject
	}
	return value.Joined(" ", p.Label(), p.Name())
}

// contextOf returns the words that place a change when it is listed away from its page.
// For some forms the topic's heading is enough, and it returns "".
func contextOf(p *plan.Page) string {
	switch id := p.ID(); {
	case id == "204":
		return p.Subject
	case slices.Contains([]string{"202", "203", "205", "206", "208", "211"}, id) && p.Subject == "":
		return ""
	case p.Section == plan.Forms && p.Label() != "":
		return value.Joined(" ", p.Label(), p.Subject)
	}
	return pageName(p)
}

// blockLabel returns a block's title, if that is short enough for a sentence.
func blockLabel(b *form.Block) string {
	if name := strings.TrimRight(b.Name(), "?:"); len(name) < longTitle {
		return name
	}
	return capital(inWords(b.Key))
}

// blockPlace returns a block as a reader finds it on paper, or "" if it is not printed as such.
func blockPlace(b *form.Block) string {
	if b.Place == form.Hidden || b.Title == "" && b.Number == "" {
		return ""
	}
	return value.Joined(". ", b.Number, blockLabel(b))
}

// abbreviations are the words of keys that are not written as they are typed.
var abbreviations = map[string]string{"rx": "RX", "tx": "TX", "id": "identifier", "url": "URL", "pdf": "PDF", "eta": "ETA", "etd": "ETD"}

func inWords(key string) string {
	if !strings.Contains(key, "_") {
		return cmp.Or(abbreviations[key], key)
	}
	words := strings.Split(key, "_")
	for i, word := range words {
		words[i] = cmp.Or(abbreviations[word], word)
	}
	return strings.Join(words, " ")
}

// columnLabel names a column within a sentence. Keys serve better than the forms' long column headings.
func columnLabel(b *form.Block, f *form.Field) string {
	label := inWords(f.Key)
	switch group := b.GroupTitle(f); {
	case f.Key == "report" && b.Key == "resources":
		return "reporting location and notes"
	case f.Key == "channel" && b.Key == "channels":
		return "channel number"
	case group != "" && len(group) < longTitle/2 && !strings.Contains(label, " "):
		return label + " " + strings.ToLower(group)
	}
	return label
}

// fieldLabel names a field within a sentence. b is nil for a setting.
func fieldLabel(b *form.Block, f *form.Field) string {
	if b == nil || b.Place == form.Foot || f.Title == "" || len(f.Title) >= longTitle || !strings.Contains(f.Title, " ") {
		return inWords(f.Key)
	}
	return strings.TrimRight(f.Title, "?:")
}
