package picture

import (
	"errors"
	"fmt"
	"image/color"
	"net/url"
	"regexp"
	"strings"

	"github.com/boombuler/barcode/qr"
)

// QR returns an inline SVG of a QR code for text, with its quiet zone. It has no size of its own.
func QR(text string) (svg string, err error) {
	if text == "" {
		return "", errors.New("there is no address to put in a QR code")
	}
	code, err := qr.Encode(inASCII(text), qr.M, qr.Unicode)
	if err != nil {
		return "", errors.New("the address is too long for a QR code: use a shorter one")
	}
	const quiet = 4
	size := code.Bounds().Dx()
	dark := func(x, y int) bool { return x < size && color.GrayModel.Convert(code.At(x, y)) == color.Gray{} }
	var path strings.Builder
	for y := range size {
		for x := 0; x < size; x++ {
			from := x
			for dark(x, y) {
				x++
			}
			if x > from {
				fmt.Fprintf(&path, "M%d %dh%dv1h-%[3]dz", from+quiet, y+quiet, x-from)
			}
		}
	}
	// The white square keeps the code readable on a dark page.
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %[1]d" role="img" aria-label="QR code for %s" shape-rendering="crispEdges">`+
		`<rect width="%[1]d" height="%[1]d" fill="#fff"/><path fill="#000" d="%[3]s"/></svg>`, size+2*quiet, escape(text), path.String()), nil
}

var (
	webAddress = regexp.MustCompile(`(?i)^(https?|mailto):`)
	notInURL   = regexp.MustCompile(`[^!-~]+`)
)

// inASCII percent-encodes an address's spaces and accents, since scanners differ on what other bytes mean.
func inASCII(text string) string {
	if !webAddress.MatchString(text) {
		return text
	}
	return notInURL.ReplaceAllStringFunc(text, url.PathEscape)
}
