// Package figure turns a map or an attachment into the sheets that it prints on.
package figure

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"iap/internal/diag"
	"iap/internal/figure/geodata"
	"iap/internal/figure/mapsheet"
	"iap/internal/figure/picture"
	"iap/internal/pdf"
	"iap/internal/source"
)

// File is one of a figure's sources.
type File struct {
	Path string
	Data []byte
}

// Figure is a PDF, a picture, or a map drawn from data.
type Figure struct {
	// Title names a drawn map for a screen reader.
	Title string
	// File is the PDF or picture. A map from data has Layers instead.
	File   File
	Layers []File
	// Base is a PDF or a picture under the layers, and World its world file.
	Base, World File
	CRS         string
	Extent      []string
	Paper       Paper
	// Orientation is "portrait", "landscape", or "" for whichever suits.
	Orientation string
	MapSettings
	// Pos is the figure's .toml if it has one, and otherwise its file.
	Pos, ExtentPos diag.Pos
	// Withhold, if not nil, rewrites the text of a map drawn from data. The map's source files are then kept off the site.
	Withhold func(text string, at diag.Pos) string

	// The rest is set by Load.

	Sheets  []Sheet
	PDF     *pdf.Doc
	Picture picture.Picture
	Map     mapsheet.Sheet
	// Problem says why there are no Sheets.
	Problem string
}

// Sheet is one printed page of a figure.
type Sheet struct {
	Landscape bool
	// W and H are the figure's own size in points.
	W, H float64
	// Sized is false for a picture with no size of its own, which may be enlarged to fit.
	Sized bool
}

// frameW and frameH are the points that a sheet's margins, title and footer take up. The theme's
// paper/31-figure.css must agree.
const frameW, frameH = 52, 122

// IsPDF reports whether a file's name is that of a PDF.
func IsPDF(name string) bool { return strings.EqualFold(path.Ext(name), ".pdf") }

// Is reports whether a file can be a figure by itself.
func Is(name string) bool { return IsPDF(name) || picture.Is(name) || geodata.Is(name) }

// Sources returns the files that the figure is made of.
func (f *Figure) Sources() []File {
	var files []File
	for _, file := range slices.Concat([]File{f.File, f.Base, f.World}, f.Layers, f.Parts) {
		if file.Path != "" {
			files = append(files, file)
		}
	}
	return files
}

// Digest changes when what the figure shows does, but not with a checkout's line endings.
func (f *Figure) Digest() string {
	h := sha256.New()
	fmt.Fprintln(h, f.CRS, f.Extent, f.Paper, f.Orientation, f.Label, f.Category, f.Credit)
	for _, file := range f.Sources() {
		fmt.Fprintln(h, source.Checksum(file.Path, file.Data))
	}
	return hex.EncodeToString(h.Sum(nil))
}

// Load reads the figure's files, which can be slow. id keeps a drawn map's own ids apart from another's.
func (f *Figure) Load(id string, d *diag.List) {
	before := len(*d)
	switch {
	case f.Problem != "":
	case f.File.Path == "":
		f.draw(id, d)
	case IsPDF(f.File.Path):
		f.openPDF(d)
		f.warnIfTooSmall(d)
	default:
		if pic, ok := PreparePicture(f.File, d); ok {
			f.Picture = pic
			f.Sheets = []Sheet{f.sheet(pic.W, pic.H, pic.Inches)}
			f.warnIfTooSmall(d)
		}
	}
	for _, problem := range (*d)[before:] {
		if problem.Severity == diag.Error && f.Sheets == nil && f.Problem == "" {
			f.Problem = problem.File + ": " + problem.Message
		}
	}
}

func (f *Figure) sheet(w, h float64, sized bool) Sheet {
	return Sheet{Landscape: f.Orientation == "landscape" || f.Orientation == "" && w > h, W: w, H: h, Sized: sized}
}

// PreparePicture makes a picture ready for a page. Each picture is processed once, and then cached.
func PreparePicture(file File, d *diag.List) (picture.Picture, bool) {
	isMap := strings.EqualFold(path.Base(path.Dir(file.Path)), "maps")
	settings := fmt.Sprint(strings.ToLower(path.Ext(file.Path)), isMap)
	pic, err := rememberOnDisk(settings, []File{file}, func() (picture.Picture, error) {
		if isMap {
			return picture.PrepareMap(file.Path, file.Data)
		}
		return picture.Prepare(file.Path, file.Data)
	})
	if err != nil {
		report(diag.At(file.Path), err, d)
	}
	return pic, err == nil
}

// advice splits "what is wrong; what to do" into a message and a hint.
func advice(text string) (message, hint string) {
	message, hint, _ = strings.Cut(text, "; ")
	return message, cmp.Or(hint, "open it in the program that made it and save it again, or move it out of the period's folder")
}

func report(at diag.Pos, err error, d *diag.List) {
	message, hint := advice(err.Error())
	code := diag.Unreadable
	if limit, ok := errors.AsType[*picture.LimitError](err); ok {
		code = limit.Code
	}
	d.Error(at, code, message, hint)
}
