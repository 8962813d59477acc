package plan

// Span is the sheets that a page takes in a printed document. Approved revisions store these.
type Span struct {
	Stem string `json:"stem"`
	// First counts from 1.
	First int `json:"first"`
	Count int `json:"count"`
}

// PageNumbers returns the first sheet of each page, by its stem.
func PageNumbers(spans []Span) map[string]int {
	numbers := map[string]int{}
	for _, span := range spans {
		numbers[span.Stem] = span.First
	}
	return numbers
}
