package render

// HandoutsID is the stem of a print run's first sheet.
const HandoutsID = "handouts"

// Handouts is the data of handouts.html, the first sheet of a print run.
type Handouts struct {
	Context
	Lines []Handout
}

// Handout is the copies of the full plan, or of one packet, in a print run.
type Handout struct {
	Name string
	// Count is the number of copies, and Sheets the number of sheets in each.
	Count, Sheets int
	For           []string
}

// HandoutsDocument returns the sheet that says who gets what.
func (s *Pages) HandoutsDocument(lines []Handout) Document {
	page := PaperPage{Stem: HandoutsID, Size: s.portrait(), Numbering: "own", HTML: s.run("handouts.html", Handouts{s.context, lines}, 8192)}
	return s.forBrowser(s.document([]PaperPage{page}, 0, ""))
}
