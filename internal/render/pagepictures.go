package render

import (
	"fmt"
	"slices"

	"iap/internal/plan"
)

// PagePicture shows one page of a PDF map or attachment on the screen.
type PagePicture struct {
	Src string
	// Number counts from 1. Width and Height are in pixels.
	Number, Width, Height int

	data []byte
}

// pagePictures returns the pictures of a page's PDF, or nil. They are drawn here, and not when the
// plan is loaded, so that checking and printing never wait for them, and so that a PDF that the
// edition withholds has none.
func (s *Pages) pagePictures(page *plan.Page) []PagePicture {
	pictures, done := s.pictures[page]
	if done || page.Form != nil || page.Figure == nil {
		return pictures
	}
	for i, drawn := range page.Figure.PagePictures(page.Section == plan.Maps, &s.Diags) {
		pictures = append(pictures, PagePicture{Src: fmt.Sprintf("pictures/%s-%d%s", page.Stem, i+1, drawn.Ext),
			Number: i + 1, Width: drawn.PixelsW, Height: drawn.PixelsH, data: drawn.Data})
	}
	s.pictures[page] = pictures
	return pictures
}

func (s *Pages) screenFigure(page *plan.Page) ScreenFigure {
	return ScreenFigure{Figure: s.figureData(page), Pictures: s.pagePictures(page)}
}

// admitPictures chooses the pictures that the offline copy has room for. Maps come first.
func (s *Pages) admitPictures(in *inliner) {
	room := pictureRoom
	for _, maps := range []bool{true, false} {
		for _, page := range s.plan.Pages {
			if (page.Section == plan.Maps) != maps {
				continue
			}
			for _, picture := range s.pagePictures(page) {
				if len(picture.data) > room {
					break
				}
				in.admitted[picture.Src] = true
				room -= len(picture.data)
				in.room -= len(picture.data)
			}
		}
	}
}

// savedFigure returns a figure with the pictures and the original that the offline copy has room for.
func (s *Pages) savedFigure(page *plan.Page, in *inliner) ScreenFigure {
	figure := s.screenFigure(page)
	all := figure.Pictures
	figure.Offline = true
	figure.Pictures = slices.DeleteFunc(slices.Clone(all), func(p PagePicture) bool { return !in.admitted[p.Src] })
	figure.LeftOut = len(all) - len(figure.Pictures)
	figure.TooLarge = figure.PDF != "" && (figure.LeftOut > 0 || !in.admit(figure.PDF))
	return figure
}
