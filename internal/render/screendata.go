package render

import "html/template"

// The types in this file are what the screen's templates see. Like those in data.go, they only ever grow.

// Screen is the data of page.html, the frame of each page of a period.
type Screen struct {
	Context
	Title string
	// Root leads from the page to the site's root, and Assets to the theme's files.
	Root, Assets string
	// Folder is the revision's folder, on a published share.
	Folder string
	// Page is the zero Entry on the pages that are not part of the plan.
	Page           Entry
	Previous, Next *Entry
	// Medical is the medical plan, if there is one.
	Medical *Entry
	// PDF is the whole plan's, if it was printed.
	PDF       string
	Nav, Body template.HTML
	// Changes is what changed on this page, and HasChanges whether there is a changes.html.
	Changes    template.HTML
	HasChanges bool
}

// Listing is the data of nav.html and period.html.
type Listing struct {
	Context
	Cover template.HTML
	// OwnCover is the team's own cover, if it has one.
	OwnCover string
	// Plan lists the plan's pages, and Others the forms that are only on the site.
	Plan, Others []Entry
	PDF          string
	HasChanges   bool
}

// Index is the data of index.html, the incident's own page.
type Index struct {
	Incident Incident
	// Periods are newest first.
	Periods []Summary
}

// Summary is a period as the incident's page lists it.
type Summary struct {
	Period
	// Built is false if errors have kept the period from ever being built, and Stale
	// true if they keep its last output from being replaced.
	Built, Stale bool
	PDF          string
}
