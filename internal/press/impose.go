package press

import (
	"slices"

	"iap/internal/pdf"
)

// Binding says how copies go onto paper.
type Binding struct {
	// Duplex prints on both sides. A Booklet does too, at half size on sheets of the size Paper.
	Duplex, Booklet bool
	Paper           pdf.Size
}

// Stack is a copy as the copier prints it: one side of a sheet after another.
type Stack struct {
	Sides  []pdf.Page
	Sheets int
	// Oversize counts the sheets among them that are not the plan's own paper.
	Oversize int
}

// Impose lays a copy out for the copier.
func (b Binding) Impose(c Copy) (Stack, error) {
	sides, back := b.sides(c)
	stack := Stack{Sides: sides, Sheets: len(sides)}
	if b.Booklet {
		data, err := pdf.Booklet("", pdf.PadBooklet(sides, back), b.Paper)
		if err != nil {
			return Stack{}, err
		}
		booklet, err := pdf.OpenPrint(data)
		if err != nil {
			return Stack{}, err
		}
		stack.Sides = nil
		for i := range booklet.Sizes() {
			stack.Sides = append(stack.Sides, pdf.Page{From: booklet, Number: i + 1})
		}
	}
	perSheet := 1
	if b.Duplex || b.Booklet {
		perSheet = 2
	}
	stack.Sheets = len(stack.Sides) / perSheet
	for sheet := range slices.Chunk(stack.Sides, perSheet) {
		if slices.ContainsFunc(sheet, func(side pdf.Page) bool { return side.From != nil && !samePaper(sizeOf(side), b.Paper) }) {
			stack.Oversize++
		}
	}
	return stack, nil
}

func sizeOf(page pdf.Page) pdf.Size { return page.From.Sizes()[page.Number-1] }

// samePaper ignores which way up the paper is, and the browser's rounding.
func samePaper(a, b pdf.Size) bool {
	near := func(x, y float64) bool { return x-y < 3 && y-x < 3 }
	return near(min(a.W, a.H), min(b.W, b.H)) && near(max(a.W, a.H), max(b.W, b.H))
}

// sides returns a copy's pages, with the blanks that two-sided printing needs. back says whether it has a back page.
func (b Binding) sides(c Copy) (sides []pdf.Page, back bool) {
	finishSheet := func() {
		if b.Duplex && len(sides)%2 == 1 {
			sides = append(sides, pdf.Page{})
		}
	}
	for _, part := range c {
		if part.Front {
			finishSheet()
		}
		back = part.Back
		if back && b.Duplex && (len(sides)+len(part.Sheets))%2 == 1 {
			sides = append(sides, pdf.Page{}) // so that it ends on the outside
		}
		for _, page := range part.Sheets {
			if b.Duplex && !b.Booklet {
				size := sizeOf(page)
				if last := len(sides) - 1; last >= 0 && sides[last].From != nil && !samePaper(size, sizeOf(sides[last])) {
					finishSheet() // the two sides of a sheet are one size
				}
				if size.W > size.H {
					page.Turn = 270 // its top goes to the left
				}
			}
			sides = append(sides, page)
		}
	}
	finishSheet()
	return sides, back
}
