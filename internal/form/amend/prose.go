package amend

import (
	"regexp"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/form"
	"iap/internal/source/edit"
	"iap/internal/source/table"
	"iap/internal/source/toml"
)

// tidyProse drops the empty lines around Markdown. The first line keeps its indent, which has a meaning.
func tidyProse(text string) string {
	text = strings.TrimRight(text, " \t\n")
	blank := text[:len(text)-len(strings.TrimLeft(text, " \t\n"))]
	return text[strings.LastIndexByte(blank, '\n')+1:]
}

func textAt(at diag.Pos) string { return at.File.Text[at.Start:at.End] }

// readParts reads the prose blocks that are in the Markdown file.
func (t Target) readParts(c *Content) {
	for _, part := range c.form.Parts {
		key, at := part.Block.Key, part.Text()
		if at.Start == at.End {
			continue
		}
		text := t.unescape(textAt(at))
		if c.Prose[key] != "" {
			text = c.Prose[key] + "\n\n" + text
		} else {
			c.Pos[key] = at
		}
		c.Prose[key] = text
	}
	// A spreadsheet that is laid out as the whole form has its prose as plain text.
	for key, text := range c.form.Prose {
		if table.Is(text.Pos.Path()) {
			c.Prose[key], c.Pos[key] = text.Plain(), text.Pos
		}
	}
}

func (a *amending) setProse(key, text string) error {
	block := a.Def.Block(key)
	if block == nil || block.Kind != form.ProseBlock || block.Derived {
		return a.noSuch("text block", key)
	}
	if table.Is(a.Pos[key].Path()) {
		return a.refuseInSheet(key, a.Prose[key] == text)
	}
	want := a.copy()
	name := a.Pos[key].Path()
	if name == "" {
		name = a.fileFor(form.IsMarkdown, isTOML)
	}
	// Headings name no blocks on a free page, so only its first block can be typed as Markdown.
	isKey := a.Def.ID == form.PageID && block != a.Def.Typed(form.ProseBlock)[0]
	if isKey || isTOML(name) || a.inFrontMatter(key) {
		setText(want.Prose, key, text)
		return a.write(name, want, func(f *edit.File) error { return setProseKey(f, key, text) })
	}
	escaped := a.escape(text)
	setText(want.Prose, key, a.unescape(escaped))
	err := a.write(name, want, func(f *edit.File) error {
		a.setParts(f, block, escaped, false)
		return nil
	})
	if err == nil {
		return nil
	}
	// Near the top of a file, some text passes for front matter. Real front matter and a heading keep it text.
	return a.write(name, want, func(f *edit.File) error {
		bare := len(a.form.Parts) == 0 || a.form.Parts[0].Body.Start == 0
		a.setParts(f, block, escaped, a.Def.ID != form.PageID)
		if bare {
			f.Replace(diag.Pos{}, "+++\n+++\n\n")
		}
		return nil
	})
}

// inFrontMatter reports whether a prose block is a TOML key of the Markdown file.
func (a *amending) inFrontMatter(key string) bool {
	at, ok := a.Pos[key]
	return ok && len(a.form.Parts) > 0 && at.Start < a.form.Parts[0].Body.Start
}

// setProseKey writes prose in TOML. A list of bullets stays a list while the text is only bullets.
func setProseKey(f *edit.File, key, text string) error {
	old, err := f.Get(key)
	if err != nil {
		return err
	}
	rest, isList := strings.CutPrefix(text, "- ")
	if old == nil || old.Kind != toml.Array || !isList {
		return f.Set(key, text)
	}
	items := strings.Split(rest, "\n- ")
	for i, item := range items {
		if strings.Count(item, "\n") != strings.Count(item, "\n  ") {
			return f.Set(key, text)
		}
		items[i] = strings.ReplaceAll(item, "\n  ", "\n")
	}
	return f.SetList(key, items)
}

// setParts puts text in the block's first part that has any, or else under its heading, and empties its other parts.
func (a *amending) setParts(f *edit.File, block *form.Block, text string, needsHeading bool) {
	var parts []form.Part
	for _, part := range a.form.Parts {
		if part.Block == block && (textAt(part.Text()) != "" || textAt(part.Heading) != "") {
			parts = append(parts, part)
		}
	}
	if len(parts) == 0 {
		if a.Def.ID != form.PageID {
			text = "## " + a.Def.HeadingOf(block) + "\n\n" + text
		}
		f.Append(text)
		return
	}
	chosen := max(0, slices.IndexFunc(parts, func(p form.Part) bool { return textAt(p.Text()) != "" }))
	if needsHeading && textAt(parts[chosen].Heading) == "" {
		text = "## " + a.Def.HeadingOf(block) + "\n\n" + text
	}
	// From the last to the first, so that the positions still to be used stay valid.
	for i, part := range slices.Backward(parts) {
		if i == chosen {
			fill(f, part, text)
		} else {
			fill(f, part, "")
		}
	}
}

// fill replaces a part's text, and makes sure that it stands apart from the headings around it.
func fill(f *edit.File, part form.Part, text string) {
	at := part.Text()
	file := at.File.Text
	before, after := file[:at.Start], file[at.End:]
	isLast := int(part.Body.End) == len(file)
	switch {
	case text == "" && at.Start < at.End && strings.HasPrefix(after, "\n\n"):
		at.End += 2
	case text == "":
	case at.Start == at.End:
		text = "\n" + text + "\n"
		if !strings.HasSuffix(before, "\n") {
			text = "\n" + text
		}
		if !isLast && at.End == part.Body.End {
			text += "\n"
		}
	case !isLast && !strings.HasPrefix(after, "\n\n") && !strings.HasPrefix(strings.TrimSpace(after), "#"):
		text += "\n" // An underlined heading would take in the line above it.
	}
	f.Replace(at, text)
}

var (
	conflictMarker = regexp.MustCompile(`(?m)^(<{7}|>{7})([ ,;\t]|$)`)
	fenceLine      = regexp.MustCompile("^ {0,3}(```|~~~)")
	escapedLine    = regexp.MustCompile("(?m)^( {0,3})\\\\(#|<{7}|>{7}|```)|^    ( {0,3}(?:=+|-+|~~~.*)[ \t]*)$")
	// indentedLine is a line that would be a label without the space before it, or that the author indented.
	indentedLine = regexp.MustCompile(`(?m)^ ([\pL\d*_<])`)
)

// escape marks the lines that would not stay inside a block: a heading or a label that names a block, a code
// fence that is never closed, and git's conflict markers. Each then prints as it was typed.
func (t Target) escape(text string) string {
	text = conflictMarker.ReplaceAllString(text, `\$1$2`)
	for range 2 * (strings.Count(text, "\n") + 1) {
		start, found := t.firstBreak(text)
		if !found {
			break
		}
		mark := len(text) - len(strings.TrimLeft(text[start:], " "))
		switch text[mark] {
		case '#', '`':
			text = text[:mark] + `\` + text[mark:]
		case '=', '-', '~':
			text = text[:start] + "    " + text[start:]
		default:
			text = text[:start] + " " + text[start:] // A label counts only at the very start of a line.
		}
	}
	return text
}

// unescape undoes escape. Any other backslash is the author's own.
func (t Target) unescape(text string) string {
	plain := escapedLine.ReplaceAllString(text, "$1$2$3")
	for _, m := range slices.Backward(indentedLine.FindAllStringIndex(plain, -1)) {
		if closed := plain[:m[0]] + plain[m[0]+1:]; t.escape(closed) == text {
			plain = closed
		}
	}
	if plain != text && t.escape(plain) == text {
		return plain
	}
	return text
}

// firstBreak returns the start of the first line that would end a block early, or keep it from ending.
// It asks the real decoder, by reading the text with a heading after it.
func (t Target) firstBreak(text string) (start int, found bool) {
	if t.Def.ID == form.PageID {
		return 0, false
	}
	const above = "+++\n+++\nText.\n\n"
	probe := above + text + "\n\n## " + t.Def.HeadingOf(t.Def.Typed(form.ProseBlock)[0]) + "\n"
	files := changedFS{data: map[string][]byte{"probe.md": []byte(probe)}}
	var problems diag.List
	parts := form.Decoder{FS: files, Diags: &problems}.Decode(t.Def, "probe", "", []string{"probe.md"}).Parts
	switch {
	case problems.HasErrors():
		return 0, false
	case len(parts) > 2 || len(parts) == 2 && int(parts[1].Heading.End) <= len(above+text):
		// The mark of an underlined heading is on its last line.
		return strings.LastIndexByte(probe[:parts[1].Heading.End], '\n') + 1 - len(above), true
	case len(parts) == 2:
		return 0, false
	}
	offset := 0
	for line := range strings.Lines(text) {
		if fenceLine.MatchString(line) {
			start, found = offset, true
		}
		offset += len(line)
	}
	return start, found
}
