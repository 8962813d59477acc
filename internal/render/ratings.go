package render

import (
	"cmp"
	"html/template"
	"slices"
	"strings"

	"iap/internal/form"
)

// Ratings is the data of views/ratings.html: a block's choices as rows, with a column for each option.
type Ratings struct {
	Scale   []Grade
	Factors []Factor
	// Others are the block's fields that are not on the scale.
	Others template.HTML
}

// Grade is a column of Ratings. Wide marks a column whose cells explain the grade.
type Grade struct {
	Title string
	Wide  bool
}

// Factor is a row of Ratings. Typed is the rating as typed, if its checkboxes do not say all of it.
type Factor struct {
	Title, Note, Typed string
	Boxes              []RatingBox
}

// RatingBox is one cell of a Factor.
type RatingBox struct {
	Grade, Meaning string
	Box            template.HTML
}

func (v *formView) ratings(b *form.Block) any {
	var (
		data    Ratings
		options []string
		others  strings.Builder
	)
	for _, field := range v.shownFields(b) {
		if options == nil && field.Kind == form.Choice {
			options = field.Options
			for i, option := range options {
				data.Scale = append(data.Scale, Grade{cmp.Or(b.Groups[option], option), meaning(field, i) != ""})
			}
		}
		if val := v.form.Values[field.Key]; field.Kind == form.Choice && slices.Equal(field.Options, options) {
			data.Factors = append(data.Factors, factor(field, val.Text, data.Scale, b.Spare))
		} else {
			v.field(&others, field, field.Name(), val)
		}
	}
	data.Others = template.HTML(others.String())
	return data
}

func factor(field *form.Field, typed string, scale []Grade, spare bool) Factor {
	f := Factor{Title: field.Name(), Note: field.Note}
	if spare {
		_, f.Title = form.SplitNumber(f.Title)
	}
	chosen, more := field.Chosen(typed)
	if more {
		f.Typed = typed
	}
	for i, grade := range scale {
		var box strings.Builder
		checkbox(&box, "", chosen[i])
		f.Boxes = append(f.Boxes, RatingBox{grade.Title, meaning(field, i), template.HTML(box.String())})
	}
	return f
}

func meaning(field *form.Field, option int) string {
	if option < len(field.Meanings) {
		return field.Meanings[option]
	}
	return ""
}
