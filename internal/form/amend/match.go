package amend

import (
	"maps"
	"slices"
	"strings"
)

// MatchRows follows rows from one version of a table to a later one. For each row of seen it returns the
// row's index in now, or -1 if it is gone. A row that was changed is matched to the one most like it.
func MatchRows(seen, now []Row) []int {
	m := matching{seen, now, slices.Repeat([]int{-1}, len(seen)), make([]bool, len(now))}
	m.matchEqual()
	m.matchAlike()
	m.matchInPlace()
	return m.found
}

type matching struct {
	seen, now []Row
	found     []int
	taken     []bool
}

func (m matching) pair(i, j int) {
	m.found[i] = j
	m.taken[j] = true
}

func (r Row) fingerprint() string {
	parts := []string{r.Heading}
	for _, key := range slices.Sorted(maps.Keys(r.Cells)) {
		parts = append(parts, key, r.Cells[key])
	}
	return strings.Join(parts, "\x00")
}

func (m matching) matchEqual() {
	// The ends go first, so that one of several identical rows is not mistaken for another.
	start, end := 0, 0
	shorter := min(len(m.seen), len(m.now))
	for ; start < shorter && m.seen[start].Equal(m.now[start]); start++ {
		m.pair(start, start)
	}
	for ; start+end < shorter && m.seen[len(m.seen)-1-end].Equal(m.now[len(m.now)-1-end]); end++ {
		m.pair(len(m.seen)-1-end, len(m.now)-1-end)
	}
	waiting := map[string][]int{}
	for j := start; j < len(m.now)-end; j++ {
		key := m.now[j].fingerprint()
		waiting[key] = append(waiting[key], j)
	}
	for i := start; i < len(m.seen)-end; i++ {
		if key := m.seen[i].fingerprint(); len(waiting[key]) > 0 {
			m.pair(i, waiting[key][0])
			waiting[key] = waiting[key][1:]
		}
	}
}

// matchAlike pairs rows by the cells that no other unmatched row has, such as a name or an order number.
func (m matching) matchAlike() {
	type cell struct{ key, text string }
	owners := map[cell][]int{}
	for j, row := range m.now {
		for key, text := range row.Cells {
			if !m.taken[j] {
				owners[cell{key, text}] = append(owners[cell{key, text}], j)
			}
		}
	}
	// A value that many rows share, such as a status, says nothing about which row is which.
	uses := map[cell]int{}
	for _, row := range m.seen {
		for key, text := range row.Cells {
			uses[cell{key, text}]++
		}
	}
	for i, row := range m.seen {
		if m.found[i] >= 0 {
			continue
		}
		votes := map[int]int{}
		for key, text := range row.Cells {
			if c := (cell{key, text}); uses[c] == 1 && len(owners[c]) == 1 && !m.taken[owners[c][0]] {
				votes[owners[c][0]]++
			}
		}
		best := -1
		for _, j := range slices.Sorted(maps.Keys(votes)) {
			if votes[j] > votes[best] {
				best = j
			}
		}
		if best >= 0 {
			m.pair(i, best)
		}
	}
}

// matchInPlace pairs a row with the one that now stands in its place, if just one of its cells differs.
func (m matching) matchInPlace() {
	j := 0
	for i, row := range m.seen {
		if m.found[i] < 0 && j < len(m.now) && !m.taken[j] && len(row.differingCells(m.now[j])) <= 1 {
			m.pair(i, j)
		}
		if m.found[i] >= 0 {
			j = m.found[i] + 1
		}
	}
}

func (r Row) differingCells(other Row) []string {
	keys := differing(r.Cells, other.Cells, func(a, b string) bool { return a == b })
	slices.Sort(keys)
	return slices.Compact(keys)
}
