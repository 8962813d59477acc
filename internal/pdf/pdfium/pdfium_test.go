package pdfium

import (
	"errors"
	"fmt"
	"image"
	"strings"
	"testing"
	"time"

	"iap/internal/testkit/pdftest"
)

func page(content string) []byte {
	return pdftest.Raw("<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Kids[3 0 R]/Count 1>>",
		"<</Type/Page/Parent 2 0 R/MediaBox[0 0 100 100]/Contents 4 0 R>>", fmt.Sprintf("<</Length %d>>\nstream\n%s\nendstream", len(content), content))
}

func TestBandsJoinWithoutASeam(t *testing.T) {
	size := image.Pt(3000, 3000)
	err := Read(page("1 0 0 rg 0 0 100 100 re f"), func(r *Reader) error {
		img, err := r.Draw(1, size, image.Rectangle{Max: size})
		for y := 0; err == nil && y < size.Y; y++ {
			if c := img.RGBAAt(y, y); c.R != 0xff || c.G != 0 || c.B != 0 || c.A != 0xff {
				return fmt.Errorf("row %d is %v", y, c)
			}
		}
		return err
	})
	if err != nil {
		t.Error(err)
	}
}

func TestEndlessWorkIsStoppedAndTheNextFileIsRead(t *testing.T) {
	data := page(strings.Repeat("0 0 m 100 99 l S ", 100))
	err := readWithin(50*time.Millisecond, data, func(r *Reader) error {
		for {
			if _, err := r.Draw(1, image.Pt(500, 500), image.Rect(0, 0, 500, 500)); err != nil {
				return err
			}
		}
	})
	if !errors.Is(err, errTooSlow) {
		t.Errorf("got %v", err)
	}
	if err := Read(data, func(*Reader) error { return nil }); err != nil {
		t.Error(err)
	}
}
