package press

import (
	"fmt"
	"path"
	"strings"

	"iap/internal/diag"
	"iap/internal/plan"
)

// heavyPackets is the size of a period's packets, all together, that gets a warning.
const heavyPackets = 200 << 20

// heavyWarning warns if the packets' total size is too large, and names the map or attachment that adds the most.
func heavyWarning(p *plan.Plan, total int64) (d diag.List) {
	if total <= heavyPackets {
		return d
	}
	message := fmt.Sprintf("the %d packets take %s of disk together", len(p.Assignments), megabytes(total))
	page, packets := heaviestFigure(p)
	if page == nil {
		d.Warn(diag.At(p.Period.File), diag.HeavyPackets, message,
			`give each page with pictures a list such as units = ["Division A"], so that only those units' packets hold it`)
		return d
	}
	file := page.Files[len(page.Files)-1]
	settings := strings.TrimSuffix(path.Base(page.Files[0]), path.Ext(page.Files[0])) + ".toml"
	d.Warn(diag.At(file), diag.HeavyPackets, fmt.Sprintf("%s; this file adds about %s to each of %d", message, megabytes(weight(page)), packets),
		fmt.Sprintf(`put units = ["%s"] in %s beside it, naming the units that need it; the other packets then leave it out, and the full plan keeps it`,
			p.Assignments[0].Unit, settings))
	return d
}

// heaviestFigure returns the page that takes the most room in all packets together, and how many hold it.
func heaviestFigure(p *plan.Plan) (heaviest *plan.Page, packets int) {
	var most int64
	for _, page := range p.Pages {
		holders := 0
		for _, a := range p.Assignments {
			if p.InPacket(a, page) {
				holders++
			}
		}
		if room := weight(page) * int64(holders); room > most {
			most = room
			heaviest = page
			packets = holders
		}
	}
	return heaviest, packets
}

// weight estimates the bytes that a map or attachment adds to a PDF.
func weight(page *plan.Page) int64 {
	fig := page.Figure
	switch {
	case fig == nil:
		return 0
	case fig.PDF != nil:
		return int64(len(fig.File.Data))
	}
	return int64(len(fig.Picture.Data) + len(fig.Map.SVG))
}

func megabytes(size int64) string { return fmt.Sprintf("%.0f MB", float64(size)/(1<<20)) }
