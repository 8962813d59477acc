package press

import (
	"context"
	"slices"

	"iap/internal/browser"
	"iap/internal/pdf"
	"iap/internal/render"
)

// Job is a file for the copier.
type Job struct {
	Handouts []Handout
	// List adds a first sheet that says who gets what.
	List            bool
	Duplex, Booklet bool
}

// ForCopier prints what the set lacks for a job, and returns the job's PDF and what paper it takes.
func (s *Set) ForCopier(ctx context.Context, b *browser.Browser, job Job) ([]byte, Stack, error) {
	hasPackets := slices.ContainsFunc(job.Handouts, func(h Handout) bool { return h.Unit != nil && h.Count > 0 })
	if err := s.printWith(ctx, b, hasPackets && s.lacksPackets(), nil); err != nil {
		return nil, Stack{}, err
	}
	w, h := s.Plan.Incident.Paper.Size(false)
	binding := Binding{Duplex: job.Duplex, Booklet: job.Booklet, Paper: pdf.Size{W: w, H: h}}
	var (
		all   Stack
		lines []render.Handout
		file  = pdf.Assembly{Title: s.Pages.Title(), DropLinks: true}
	)
	for _, handout := range job.Handouts {
		if handout.Count == 0 {
			continue
		}
		one, err := binding.Impose(s.Copy(handout))
		if err != nil {
			return nil, Stack{}, err
		}
		file.Bookmarks = append(file.Bookmarks, pdf.Bookmark{Title: handout.Name(), Page: len(all.Sides) + 1})
		lines = append(lines, render.Handout{Name: handout.Name(), Count: handout.Count, Sheets: one.Sheets, For: handout.For})
		for range handout.Count {
			all.add(one)
		}
	}
	if job.List {
		list, err := s.list(ctx, b, binding, lines)
		if err != nil {
			return nil, Stack{}, err
		}
		for i := range file.Bookmarks {
			file.Bookmarks[i].Page += len(list.Sides)
		}
		list.add(all)
		all = list
	} else if len(lines) == 1 && !job.Duplex && !job.Booklet {
		data, err := s.plain(job.Handouts[0])
		return data, all, err
	}
	file.Pages = all.Sides
	data, err := pdf.Assemble(file)
	return data, all, err
}

func (s *Stack) add(more Stack) {
	s.Sides = append(s.Sides, more.Sides...)
	s.Sheets += more.Sheets
	s.Oversize += more.Oversize
}

// plain returns one copy with its links, and for the full plan its tags.
func (s *Set) plain(h Handout) ([]byte, error) {
	if h.Unit == nil {
		return s.Whole.Doc.Bytes(), nil
	}
	return s.file(h.Unit.Page, s.Packet(h.Unit))
}

// list prints who gets what. In a run of booklets it is not folded, but is turned to lie the same way as they do.
func (s *Set) list(ctx context.Context, b *browser.Browser, binding Binding, lines []render.Handout) (Stack, error) {
	printed, err := Document(ctx, b, s.Plan, s.Pages.HandoutsDocument(lines), nil)
	if err != nil {
		return Stack{}, err
	}
	flat := Binding{Duplex: binding.Duplex || binding.Booklet, Paper: binding.Paper}
	stack, err := flat.Impose(Copy{{Sheets: printed.Sheets(render.HandoutsID)}})
	for i, side := range stack.Sides {
		if binding.Booklet && side.From != nil {
			stack.Sides[i].Turn = 90
		}
	}
	return stack, err
}
