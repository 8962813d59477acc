package pdf

import (
	"bytes"
	"fmt"
	"slices"
)

// PadBooklet adds blanks to make a multiple of four pages, the number on one
// sheet. With backPage they go before the last page, so that it stays the
// outside back cover.
func PadBooklet(pages []Page, backPage bool) []Page {
	at := len(pages)
	if backPage && at > 1 {
		at--
	}
	return slices.Concat(pages[:at], make([]Page, (4-len(pages)%4)%4), pages[at:])
}

// Booklet lays pages out for saddle stitching: two to each side of a landscape
// sheet, to be printed on both sides, flipped on the short edge, and folded.
// Every landscape page is turned so that its top is on the left. Blanks are
// added at the end; to keep a back page last, pass PadBooklet(pages, true).
func Booklet(title string, pages []Page, sheet Size) ([]byte, error) {
	if len(pages) == 0 {
		return nil, errNothing
	}
	side := rect{w: max(sheet.W, sheet.H), h: min(sheet.W, sheet.H)}
	if side.empty() {
		return nil, fmt.Errorf("a booklet cannot be printed on paper of %g by %g points", sheet.W, sheet.H)
	}
	pages = PadBooklet(pages, false)
	file := newFile(len(pages) / 2)
	for i := range file.pages {
		// The front of a sheet has the later page on the left, its back on the right.
		pair := [2]Page{pages[len(pages)-1-i], pages[i]}
		if i%2 == 1 {
			pair[0], pair[1] = pair[1], pair[0]
		}
		var c canvas
		for half, p := range pair {
			source, err := p.source()
			if err != nil {
				return nil, err
			}
			if source == nil {
				continue
			}
			file.uses(p.From)
			degrees := p.Turn
			if shown := source.size().turned(degrees); shown.W > shown.H {
				degrees += 270
			}
			box := rect{float64(half) * side.w / 2, 0, side.w / 2, side.h}
			turned := source.upright().then(turn(degrees, source.size()))
			c.place(source.form(), turned.then(fit(source.size().turned(degrees), box)))
		}
		file.set(i, c.page().with(dict{"MediaBox": side.array()}))
	}
	pieces := file.write(title, nil, dict{"Duplex": name("DuplexFlipShortEdge")})
	return bytes.Join(pieces, nil), nil
}
