package figure

import (
	"fmt"
	"path"
	"strings"

	"iap/internal/diag"
)

// SmallestPercent is how far a page can be reduced before its small print may be unreadable.
const SmallestPercent = 50

// Percent returns the size at which the sheet prints on a paper, as a percentage of its own size.
// It is 0 for a picture that has no size of its own.
func (s Sheet) Percent(paper Paper) int {
	if !s.Sized {
		return 0
	}
	w, h := paper.Size(s.Landscape)
	return max(1, int(100*min(1, (w-frameW)/s.W, (h-frameH)/s.H)))
}

// warnIfTooSmall gives one warning for the file, about the page that is reduced the most.
func (f *Figure) warnIfTooSmall(d *diag.List) {
	var worst, others int
	percent := SmallestPercent
	for i, sheet := range f.Sheets {
		own := sheet.Percent(f.Paper)
		if own == 0 || own >= SmallestPercent {
			continue
		}
		if percent < SmallestPercent {
			others++
		}
		if own < percent {
			worst = i
			percent = own
		}
	}
	if percent == SmallestPercent {
		return
	}
	sheet := f.Sheets[worst]
	subject := "this page"
	if len(f.Sheets) > 1 {
		subject = fmt.Sprint("page ", worst+1)
	}
	message := fmt.Sprintf("%s is %.3g by %.3g inches and prints at %d%% of that size, so 9-point text prints at %.1f points",
		subject, sheet.W/72, sheet.H/72, percent, 9*float64(percent)/100)
	if others > 0 {
		message += fmt.Sprintf(" (and %s at less than half size)", diag.Plural(others, "other page"))
	}
	hint := "ask for it laid out for the paper that you print on, in several sheets if needed"
	if sheet.Percent(Tabloid) >= SmallestPercent {
		name := path.Base(f.File.Path)
		hint = fmt.Sprintf(`put paper = "tabloid" in %s.toml beside it, or %s`, strings.TrimSuffix(name, path.Ext(name)), hint)
	}
	d.Warn(diag.At(f.File.Path), diag.TooSmall, message, hint)
}
