package render

import "html/template"

// The types in this file are what the screen's templates see. Like those in data.go, they only ever grow.

// Frame is what all of a period's pages have in common. It is the data of head.html and bar.html,
// which are run once for the period.
type Frame struct {
	Context
	// Root leads from the page to the site's root, and Assets to the theme's files.
	Root, Assets string
	// Folder is the revision's folder, on a published share.
	Folder string
	// Medical is the medical plan, if there is one.
	Medical *Entry
	// PDF is the whole plan's, if it was printed.
	PDF string
	// HasChanges says whether there is a changes.html.
	HasChanges bool
	// Offline is set within offline.html, which has no other file beside it.
	Offline bool
}

// Screen is the data of page.html, the frame of each page of a period.
type Screen struct {
	Frame
	Title string
	// Page is empty on the period's own page and on the page of changes.
	Page           Entry
	Previous, Next *Entry
	// Head, Bar and Nav are the output of their templates. Changes is what changed on this page.
	Head, Bar, Nav, Changes, Body template.HTML
}

// Listing is the data of nav.html and period.html.
type Listing struct {
	Frame
	Cover template.HTML
	// OwnCover is the team's own cover, if it has one.
	OwnCover string
	// Plan lists the plan's pages, and Others the forms that are only on the site.
	Plan, Others []Entry
	// PlanGroups and OtherGroups are the same, with pages of a kind together.
	PlanGroups, OtherGroups []Group
	// SaveAs is the name under which offline.html is downloaded.
	SaveAs string
}

// Group is one page, or several of a kind: the 204s, say, or the maps.
type Group struct {
	// ID is its anchor in the contents.
	ID string
	// Tag is an ICS form's number, such as "204", and is otherwise empty.
	Tag, Title string
	Entries    []Entry
	// Headed is false for a single page that needs no heading over it.
	Headed bool
	// Folded marks a group that is too long to repeat on every page.
	Folded bool
}

// ScreenFigure is the data of figure.html.
type ScreenFigure struct {
	Figure
	// Offline is set within offline.html, and TooLarge if the figure's PDF is left out of it.
	Offline, TooLarge bool
	// Pictures show the pages of a PDF. LeftOut is how many more there are that offline.html has no room for.
	Pictures []PagePicture
	LeftOut  int
}

// Offline is the data of offline.html.
type Offline struct {
	Frame
	// Style and Script are whole elements. ScriptHash lets a policy allow that script and no other.
	Style, Script template.HTML
	ScriptHash    string
	// Pages is each page's content, in a section of its own.
	Bar, Nav, Pages template.HTML
}

// Index is the data of index.html, the incident's own page.
type Index struct {
	Incident Incident
	// Periods are newest first.
	Periods []Summary
	// Latest is the newest period that is built. A script puts the one in effect in its place.
	Latest *Summary
}

// Summary is a period as the incident's page lists it. A build stores it as JSON.
type Summary struct {
	Period
	// Built is false if the period has no pages. Stale is true if errors stopped this build of it,
	// so that any pages it has are from an earlier build.
	Built, Stale bool
	// PDF and Medical are paths in the period's folder, where it has such files.
	PDF, Medical string
}
