package render

import "html/template"

// The types in this file are what templates see. Teams write templates against them, so a later
// release may add to them but never renames or removes. docs/themes.md describes them.

// Incident is the incident's settings.
type Incident struct {
	Name, Number, Marking, URL, Location string
	// Public marks the edition that may be posted.
	Public bool
}

// Period is an operational period and the state of its plan.
type Period struct {
	// Slug is its folder in the site.
	Slug, Title, Shift string
	Number             int
	Start, End         Time
	// When is "08/14/2026 0600 to 1800".
	When string
	// State is "DRAFT", or who approved which revision when.
	State    string
	Approval *Approval
	// HasErrors marks a plan that was printed in spite of errors.
	HasErrors bool
}

// Time is a moment on the incident's wall clock.
type Time struct {
	Date, Clock, Weekday string
	// Unix is in seconds, for scripts that compare it with the reader's clock.
	Unix int64
}

// Approval is who approved a revision, and when.
type Approval struct {
	Revision int
	By, At   string
	// Approvers lists the names in By, if there are several.
	Approvers []string
}

// Entry is a page as the contents list it.
type Entry struct {
	Stem, Href string
	// For example, Label is "ICS 204", Title is "Assignment List", and Subject is "Division A".
	// Name joins Title and Subject.
	Label, Title, Subject, Name string
	// Form is the form's number. Section is one of forms, pages, maps and attachments.
	Form, Section string
	// PDF is the page's own PDF or its unit's packet, if there is one.
	PDF string
	// Number is its first page in the printed plan, where that is already known.
	Number int
}

// Context is in every template's data.
type Context struct {
	Incident Incident
	Period   Period
}

// Form is the data of form.html, and of a definition's own template.
type Form struct {
	Context
	Entry
	// Heading is the title as printed: "Assignment List (ICS 204)".
	Heading    string
	Head, Foot []Block
	Body       []Row
	// Values holds each field's text by its key.
	Values map[string]string
	// Blocks holds each printed block by its key.
	Blocks   map[string]Block
	Unplaced []Unplaced
	// Blank marks a form printed empty, to be filled in by hand.
	Blank bool
	// PreparedBy is set if no block of the form prints the preparer who was typed.
	PreparedBy string
}

// Row is blocks side by side across the page.
type Row struct {
	Stacks          []Stack
	Grow            int
	Joined, NewPage bool
}

// Stack is blocks one above another in a Row.
type Stack struct {
	Width  int
	Blocks []Block
}

// Block is one box of a form.
type Block struct {
	ID, Key, Kind       string
	Number, Title, Note string
	// Class and Style are its HTML attributes. Caption is its number, title and note, and Content is the rest.
	Class            string
	Style            template.CSS
	Caption, Content template.HTML
	// Attributes is its Class, ID and Style together, which a template writes faster than the three.
	Attributes template.HTMLAttr
}

// View is the data of a block's template in views/.
type View struct {
	Context
	Block
	Fields []Field
	// Data is whatever else this view needs, such as a Chart.
	Data any
}

// Field is a value with its label.
type Field struct {
	Key, Title, Kind, Text string
	Lines                  []string
	// HTML is the value as the form prints it: checkboxes, a link, a picture.
	HTML template.HTML
}

// Unplaced is input that could not be read or placed.
type Unplaced struct{ Where, Text string }

// Cover is the data of cover.html.
type Cover struct {
	Context
	Image    string
	Message  template.HTML
	Links    []Link
	Unplaced []Unplaced
	// Unit is set on a packet's cover.
	Unit string
	// Commanders and PreparedBy are for the approval block.
	Commanders, PreparedBy, PreparedAt string
	// Corrections is the corrections sheet, from revision 2 on.
	Corrections *Entry
}

// Link is an address with its QR code. Href is empty if it is not safe to follow.
type Link struct {
	Label, URL string
	Href       template.URL
	QR         template.HTML
}

// Figure is the data of figure.html, for the screen, and of figure-sheet.html, for one printed sheet.
type Figure struct {
	Context
	Entry
	IsMap bool
	// One of these three is set, unless there is a Problem.
	PDF, Image string
	SVG        template.HTML
	Problem    string
	Originals  []string
	Points     []Point
	// SheetPDF is the georeferenced PDF of a drawn map. Credit says who made a PDF or a picture, when, and from what.
	SheetPDF, Credit string
	// Sheet counts from 1 up to Sheets. W and H are the figure's own size in points.
	Sheet, Sheets int
	W, H          float64
	Sized         bool
	// Percent is the size at which a Sized sheet prints. TooSmall means that it is less than half.
	Percent  int
	TooSmall bool
}

// Point is a named place on a map drawn from data.
type Point struct {
	Name, Kind, LatLong, USNG, Notes string
	Href                             template.URL
}

// Paper is the data of print.html.
type Paper struct {
	Context
	Title, Root string
	// Folder is the revision's folder, on a published share.
	Folder string
	// Medical leads to the medical plan's page, if there is one.
	Medical string
	// Total is the plan's number of pages. It is set in other documents that print "Page X of Y" of the plan.
	Total int
	Pages []PaperPage
}

// PaperPage is a page as printed, which flows onto as many sheets as it needs.
type PaperPage struct {
	// ID is empty on a figure's later sheets. After is the page before, whose "next" link leads here.
	ID, After, Stem string
	// Size names the paper: "letter-portrait".
	Size string
	// Numbering is "plan" for IAP Page X of Y, "own" for Page X of Y, or "none".
	Numbering string
	// First, if set, is the page number to print on its first sheet.
	First int
	// Next is false for the plan's last page.
	Next bool
	HTML template.HTML
}

// Contents is the data of contents.html.
type Contents struct {
	Context
	Unit    string
	Entries []Entry
}
