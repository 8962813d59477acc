package form

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	_ "embed"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"iap/internal/diag"
	"iap/internal/source/keys"
	"iap/internal/source/overlay"
	"iap/internal/source/toml"
)

// A team's changes must never pass for the official form: the title says that it is adapted,
// and so does each block, field and column that the team adds.

const adaptedMark = " (adapted)"

// adapt applies the team's own files.
func (l *Library) adapt(def *Def) {
	inherited := def.AdaptedFor
	def.AdaptedFor = ""
	changed := l.applyFolder(def, adaptDir, adaptLayer, &l.problems)
	def.AdaptedFor = cmp.Or(def.AdaptedFor, inherited)
	if def.AdaptedFor == "" && def.ID != CoverID && (changed || l.isOwn(formFile(def.ID))) {
		def.AdaptedFor = "this incident"
	}
}

//go:embed released.sha256
var releasedForms string

// isOwn reports whether the incident has a file that is not a copy of the built-in one. A copy that
// was made from an earlier release is still the official form, though its help may read differently now.
func (l *Library) isOwn(name string) bool {
	own, err := fs.ReadFile(l.fsys.Own, name)
	if err != nil {
		return false
	}
	builtin, _ := fs.ReadFile(l.fsys.Builtin, name) // a new form has none
	sum := sumOf(own)
	return sum != sumOf(builtin) && !strings.Contains(releasedForms, sum+"  "+name)
}

// sumOf ignores line ends, which git changes on Windows.
func sumOf(text []byte) string {
	return fmt.Sprintf("%x", sha256.Sum256(bytes.ReplaceAll(text, []byte("\r"), nil)))
}

// markAdapted marks the fields that were not there before.
func markAdapted(fields, before []*Field) {
	for _, f := range fields {
		if !slices.Contains(before, f) && !strings.HasSuffix(f.Title, adaptedMark) {
			f.Aliases = append(f.Aliases, f.Name())
			f.Title = f.Name() + adaptedMark
		}
	}
}

// refuseHidden refuses an addition to a block that is not printed as it is typed.
func refuseHidden(b, before *Block, isNew bool, d *diag.List) {
	const hint = "add it to a block that is printed, or give it a block of its own"
	if isNew && b.Place == Hidden {
		d.Error(b.Pos, diag.BadDefinition, fmt.Sprintf("%q would never be printed", b.Key), "remove its place")
		return
	}
	for _, f := range slices.Concat(b.Columns, b.Fields) {
		if b.Place == Hidden && !slices.Contains(before.Columns, f) && !slices.Contains(before.Fields, f) {
			d.Error(f.Pos, diag.BadDefinition, fmt.Sprintf("%q would never be printed, because iap only uses %q to fill in other blocks", f.Key, b.Key), hint)
		}
	}
}

// letter makes a team's new block a lettered one. Unless it has been placed, it follows the block
// that its number names, or else the last of the body.
func (r definer) letter(b *Block, n *toml.Node, placed bool) {
	growByDefault(b, n)
	if b.Number == next || b.Kind == BandBlock {
		return
	}
	b.lettered = true
	if !placed && !r.moveBlock(b, strconv.Itoa(b.lastNumber())) {
		for _, other := range slices.Backward(r.def.Blocks) {
			if other != b && other.Place == Body && !other.Spare && other.Number != next {
				r.moveBlock(b, other.Key)
				break
			}
		}
	}
	// It goes after the lettered blocks that are there already, so that 2B follows 2A.
	blocks := r.def.Blocks
	i := slices.Index(blocks, b)
	for ; i+1 < len(blocks) && blocks[i+1].lettered; i++ {
		blocks[i], blocks[i+1] = blocks[i+1], blocks[i]
	}
	if i > 0 && blocks[i-1].Stack > 0 && n.Get("stack") == nil {
		b.Stack, b.Width = blocks[i-1].Stack, blocks[i-1].Width
	}
}

// growByDefault leaves room to write in a new table or prose block.
func growByDefault(b *Block, n *toml.Node) {
	if n.Get("grow") == nil && b.holdsContent() {
		b.Grow = 1
	}
}

// letterBlocks numbers each lettered block after the one before it: 2A (adapted).
func (d *Def) letterBlocks() {
	last := 0
	taken := func(number string) bool {
		return slices.ContainsFunc(d.Blocks, func(b *Block) bool { return strings.TrimSuffix(b.Number, adaptedMark) == number })
	}
	for _, b := range d.Blocks {
		if !b.lettered || b.Spare {
			last = cmp.Or(b.lastNumber(), last)
			continue
		}
		for letter := 'A'; b.Number == "" && letter <= 'Z'; letter++ {
			if number := fmt.Sprintf("%d%c", max(last, 1), letter); !taken(number) {
				b.Number = number
			}
		}
		b.Number = strings.TrimSpace(strings.TrimSuffix(b.Number, adaptedMark) + adaptedMark)
	}
}

// appendix adds a page after the form, whose blocks are numbered on from the form's last.
func (r definer) appendix(n *toml.Node, d *diag.List) {
	var title string
	band := &Block{Key: fmt.Sprint("appendix_", len(r.def.Blocks)), Kind: BandBlock, Place: Body, Width: 100, NewPage: true, Pos: n.Pos}
	r.def.Blocks = append(r.def.Blocks, band)
	keys.Table{"title": keys.Text(&title), "block": keys.Each(func(n *toml.Node, d *diag.List) {
		b, isNew := r.readBlock(n, d)
		switch {
		case isNew:
			growByDefault(b, n)
			if b.Kind != BandBlock && n.Get("number") == nil {
				b.Number = next
			}
			b.Place = Body
		case b != nil:
			d.Error(cmp.Or(n.Get("key"), n).Pos, diag.BadDefinition, fmt.Sprintf("the form already has a block %q", b.Key), "give the appendix's block another key")
		}
	})}.Read(n, d)
	switch {
	case n.Kind != toml.Table:
	case title == "":
		d.Error(n.Pos, diag.BadDefinition, "this appendix has no title", `add a line such as title = "Decontamination" below [[appendix]]`)
	case n.Get("block") == nil:
		d.Error(n.Pos, diag.BadDefinition, "this appendix has no blocks", "start each of its blocks with [[appendix.block]]")
	}
	band.Title = strings.TrimSpace(r.def.Label+" "+r.def.Title) + ", Appendix: " + title
}

// placeOwnForms puts in the order of assembly each form whose own file says plan_after.
func (l *Library) placeOwnForms() {
	for _, file := range slices.Concat(overlay.Files(l.fsys.Own, formsDir), overlay.Files(l.fsys.Own, adaptDir)) {
		id, isTOML := strings.CutSuffix(path.Base(file), ".toml")
		if !isTOML {
			continue
		}
		after := l.parse(file).Get("plan_after")
		if after == nil {
			continue
		}
		rest := slices.DeleteFunc(slices.Clone(l.order), func(other string) bool { return other == id })
		if at := slices.Index(rest, strings.ToLower(after.Text)); at >= 0 {
			l.order = slices.Insert(rest, at+1, id)
		} else {
			noSuch("part of the plan", after, rest, &l.problems)
		}
	}
}
