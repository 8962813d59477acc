package form

import (
	"fmt"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/source/prose"
)

// chooseLabels returns the labels that start a block, as a heading would. People who come from Word
// type "**7. Special Instructions:**" where Markdown wants "## Special Instructions".
func (d decoding) chooseLabels(labels []prose.Label) []prose.Label {
	blocks := d.Def.Typed(ProseBlock)
	var named []prose.Label
	inLine := map[*Block]int{}
	for _, label := range labels {
		words := blockNumber.ReplaceAllString(label.Words, "")
		block := blockCalled(blocks, words)
		switch {
		case block == nil:
			d.warnOfNearLabel(blocks, label, words)
		case label.Alone:
			named = append(named, label)
		case label.Emphatic || strings.Contains(words, " "): // "Weather: hot" is too common a way to start a sentence.
			named = append(named, label)
			inLine[block]++
		}
	}
	// A label that starts line after line, as in a list of crews, is part of each entry.
	return slices.DeleteFunc(named, func(label prose.Label) bool {
		return !label.Alone && inLine[blockCalled(blocks, blockNumber.ReplaceAllString(label.Words, ""))] > 1
	})
}

// warnOfNearLabel reports a label that stands out as a block's title does, and nearly is one.
func (d decoding) warnOfNearLabel(blocks []*Block, label prose.Label, words string) {
	if !label.Alone || !label.Emphatic {
		return
	}
	// Text that has no heading goes in the first block anyway.
	for _, b := range blocks[1:] {
		isNear := diag.Nearest(words, namesOf(b)) != "" && strings.Contains(words, " ")
		startsWithName := strings.Contains(b.Name(), " ") && strings.HasPrefix(blockKey(words), blockKey(b.Name())) &&
			strings.ContainsAny(words, "(,/-–—")
		if isNear || startsWithName {
			d.Diags.Warn(label.Pos, diag.UnknownHeading,
				fmt.Sprintf("%q is not quite the name of a block, so what follows it stays in the block before it", label.Words),
				fmt.Sprintf("to start that block, write %q on a line of its own", "## "+b.Name()))
			return
		}
	}
}
