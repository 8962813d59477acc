package main

import (
	"fmt"
	"strconv"
)

const tableHead = "| Work | iap | Beside | Ratio | Target | Met |\n|---|---|---|---|---|---|"

// row prints a line whose target is the most that ours may be, as a multiple of theirs.
func row(work, unit string, ours, theirs float64, peer string, target float64) {
	ratio := ours / theirs
	fmt.Printf("| %s | %s | %s %s | %.2f | %g | %s |\n", work, amount(ours, unit), peer, amount(theirs, unit), ratio, target, yes(ratio <= target))
}

func timeRow(work string, ours, theirs cost, peer string, target float64) {
	row(work, "s", ours.time.Seconds(), theirs.time.Seconds(), peer, target)
}

// limitRow prints a line whose target is a fixed amount.
func limitRow(work, unit string, ours, limit float64) { row(work, unit, ours, limit, "limit", 1) }

// amount has three significant digits, or no decimals if it is larger than that.
func amount(n float64, unit string) string {
	if n >= 100 {
		return fmt.Sprintf("%.0f %s", n, unit)
	}
	return strconv.FormatFloat(n, 'g', 3, 64) + " " + unit
}

func yes(met bool) string {
	if met {
		return "yes"
	}
	return "NO"
}
