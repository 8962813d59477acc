package pdf

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu"

	"iap/internal/cache"
	"iap/internal/pdf/pdfium"
)

const remake = "open it in a PDF viewer, print it to a new PDF, and use that"

var (
	errEmpty    = errors.New("the file is empty; copy or download it again")
	errNotPDF   = errors.New("the file is not a PDF, though it is named like one; export it as a PDF")
	errDamaged  = errors.New("the PDF is damaged or incomplete; copy or download it again, or " + remake)
	errPassword = errors.New("the PDF needs a password; " + remake)
	errLocked   = errors.New("the PDF is protected in a way that cannot be read here; " + remake)
	errNoPages  = errors.New("the PDF has no pages; export it again")
	errXFA      = errors.New("the PDF is a form that only Adobe Reader can show; print it from there to a new PDF, and use that")

	// ErrIncomplete is the error for a file that opens, but that would print with something missing.
	ErrIncomplete = errors.New("the PDF is cut short or has a part missing, so the whole file is left out of the plan; copy, download or export it again")
)

// Open parses a PDF. Its errors say what is wrong and what to do, and leave
// the caller to name the file. The Doc keeps data, which must not change.
//
// pdfcpu reads a sound file. If it fails, or finds signs that it has not read
// everything, PDFium repairs the file as a viewer would, and pdfcpu reads that.
func Open(data []byte) (*Doc, error) {
	if len(data) == 0 {
		return nil, errEmpty
	}
	if !bytes.Contains(data[:min(len(data), 4096)], []byte("%PDF-")) {
		return nil, errNotPDF
	}
	doc, flaws, err := read(data, outsideFile)
	if err == nil && !flaws.any() || errors.Is(err, errPassword) || errors.Is(err, errXFA) {
		return doc, err
	}
	repaired, repairErr := repair(data)
	switch {
	case repairErr == nil && (err != nil || flaws.lostObject) && repaired.lacksAnnotation():
		return nil, ErrIncomplete
	case repairErr == nil:
		return repaired, nil
	case err != nil:
		return nil, err
	case errors.Is(repairErr, ErrIncomplete):
		return nil, repairErr
	case flaws.wrongLength || isCutShort(data):
		return nil, ErrIncomplete
	}
	// The only flaw is a reference to nothing, which the standard allows.
	return doc, nil
}

// OpenPrint parses a PDF that the browser or this package made, and so never needs PDFium. A plan
// that an earlier release approved may hold an attachment that is cut short, and it opens as it was issued.
func OpenPrint(data []byte) (*Doc, error) {
	doc, _, err := read(data, ownPrint)
	return doc, err
}

// OpenToCut is OpenPrint for a file that will only be copied whole, or have pages cut from it.
// It does not read the tags and the outline, so the Doc must not be stamped.
func OpenToCut(data []byte) (*Doc, error) {
	doc, _, err := read(data, ownPagesOnly)
	return doc, err
}

// A reading says whose file is read, and how much of it.
type reading int

const (
	outsideFile reading = iota
	ownPrint
	ownPagesOnly
)

// repair reads the file as PDFium writes it again.
func repair(data []byte) (*Doc, error) {
	rewritten, err := cache.Load(cache.NewKey("repaired PDF", data), func() (rewritten []byte, err error) {
		err = pdfium.Read(data, func(r *pdfium.Reader) error {
			rewritten, err = r.Rewrite()
			return err
		})
		return rewritten, err
	})
	if err != nil {
		return nil, err
	}
	doc, flaws, err := read(rewritten, outsideFile)
	if err != nil {
		return nil, err
	}
	// What was lost with the end of the file could be a font, a filled field or a note.
	if flaws.missingObject && isCutShort(data) {
		return nil, ErrIncomplete
	}
	doc.data = data
	return doc, nil
}

// lacksAnnotation reports whether a page lists a note or form field that the file does not have.
func (d *Doc) lacksAnnotation() bool {
	for _, p := range d.pages {
		for _, v := range append(array{p.dict["Annots"]}, p.dict.array("Annots")...) {
			if n, isRef := v.(*node); isRef && n.value == nil {
				return true
			}
		}
	}
	return false
}

// isCutShort reports whether the file ends among its objects, as an unfinished download does.
func isCutShort(data []byte) bool {
	return bytes.LastIndex(data, []byte("%%EOF")) < bytes.LastIndex(data, []byte("endobj"))
}

// read makes a Doc of what pdfcpu finds in the file.
func read(data []byte, how reading) (doc *Doc, found flaws, err error) {
	defer func() {
		// pdfcpu panics on some damaged files.
		if recover() != nil {
			doc = nil
			err = errDamaged
		}
	}()
	root, info, found, err := parse(data, how)
	switch {
	case errors.Is(err, pdfcpu.ErrWrongPassword):
		return nil, found, errPassword
	case errors.Is(err, pdfcpu.ErrUnsupportedEncryptionFeature), errors.Is(err, pdfcpu.ErrMalformedEncryption):
		return nil, found, errLocked
	case err != nil:
		return nil, found, errDamaged
	}
	root.inTree = true
	doc = &Doc{data: data, root: root, catalog: as[dict](root), info: info}
	if err := doc.readPages(how != outsideFile); err != nil {
		return nil, found, err
	}
	return doc, found, nil
}

func (d *Doc) readPages(isPrint bool) error {
	if as[bool](d.catalog["NeedsRendering"]) {
		return errXFA
	}
	if err := d.addPages(d.catalog["Pages"], nil); err != nil {
		return err
	}
	if len(d.pages) == 0 {
		return errNoPages
	}
	d.readLinks()
	d.warnOfFilesInside()
	checked := map[*node]bool{}
	for i, p := range d.pages {
		warn := func(problem, hint string) { d.warn(fmt.Sprintf("page %d: %s", i+1, problem), hint) }
		if err := (checker{checked, warn, isPrint}).checkContent(p); err != nil {
			return fmt.Errorf("page %d of %w", i+1, err)
		}
		p.readMarks(d.catalog.dict("AcroForm"), warn)
		p.prepare()
	}
	return nil
}
