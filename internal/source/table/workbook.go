package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"

	"iap/internal/diag"
	"iap/internal/source"
)

// workbook is an open Excel file. excelize supplies each cell's text; the sheets' XML is also read directly,
// for what excelize's streaming reader leaves out (see worksheet.go).
type workbook struct {
	name     string
	file     *excelize.File
	parts    map[string]*zip.File // by lower-case name
	tabs     []tab
	date1904 bool
	stale    bool // the program that wrote it left the formulas for Excel to work out
	formats  map[int]format
	// richStrings holds the shared strings that change font partway through, by their index.
	richStrings map[int][]run
}

// tab is one of a workbook's sheets.
type tab struct {
	name, part string
	hidden     bool
}

const saveAgain = "open it in Excel and use Save As, choosing Excel Workbook (.xlsx) or CSV"

var errTooLarge = errors.New("too many cells")

// withWorkbook opens a workbook, calls use, and reports whatever goes wrong.
func withWorkbook(name string, data []byte, d *diag.List, use func(*workbook) error) {
	at := diag.At(name)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		message, hint := explainNotZip(data)
		d.Error(at, diag.BadWorkbook, message, hint)
		return
	}
	w := &workbook{name: name, parts: map[string]*zip.File{}, formats: map[int]format{}}
	var unpacked uint64 // package zip holds each part to its stated size
	for _, part := range archive.File {
		w.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
		unpacked += min(part.UncompressedSize64, source.MaxUnpacked+1)
	}
	if unpacked > source.MaxUnpacked {
		d.Error(at, diag.TooLarge, "this workbook unpacks to more than the limit of "+source.Size(source.MaxUnpacked),
			"copy the table alone into a new workbook, or save it as CSV")
		return
	}
	err = w.open(data, use)
	switch {
	case errors.Is(err, errTooLarge):
		d.Error(at, diag.TooLarge, "a sheet of this workbook has more than the limit of 5,000,000 cells, counting each row up to its last filled cell",
			"delete the filled cells far to the right of the table, or copy the table alone into a new workbook")
	case err != nil:
		d.Error(at, diag.BadWorkbook, "this file is damaged, or is not an Excel workbook ("+err.Error()+")", saveAgain)
	}
}

func explainNotZip(data []byte) (message, hint string) {
	encrypted := []byte(strings.Join(strings.Split("EncryptedPackage", ""), "\x00"))
	switch old := bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")); {
	case old && bytes.Contains(data, encrypted):
		return "this workbook is locked with a password or a sensitivity label",
			"in Excel, remove it under File, Info, Protect Workbook, and save again"
	case old:
		return "this is a workbook in the old Excel 97-2003 format (.xls), which cannot be read", saveAgain
	case bytes.HasPrefix(data, []byte("PK")):
		return "this workbook is incomplete", "if it is still being saved or copied, wait; otherwise " + saveAgain
	}
	return "this file is named as a workbook but is not one", "if it is a CSV file, end its name with .csv; otherwise " + saveAgain
}

func (w *workbook) open(data []byte, use func(*workbook) error) (err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts some of the indexes in a file
			err = fmt.Errorf("%v", cause)
		}
	}()
	if err := w.readIndex(); err != nil {
		return err
	}
	if err := w.readRichStrings(); err != nil {
		return err
	}
	// With the two limits equal, excelize writes no temporary files.
	w.file, err = excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: source.MaxUnpacked, UnzipXMLSizeLimit: source.MaxUnpacked})
	if err != nil {
		return err
	}
	return errors.Join(use(w), w.file.Close())
}

func (w *workbook) openPart(name string) (io.ReadCloser, error) {
	part := w.parts[strings.ToLower(name)]
	if part == nil {
		return nil, fmt.Errorf("it has no %s", name)
	}
	return part.Open()
}

func (w *workbook) decodePart(name string, into any) error {
	r, err := w.openPart(name)
	if err != nil {
		return err
	}
	return errors.Join(xml.NewDecoder(r).Decode(into), r.Close())
}

// readIndex lists the worksheets and the parts that hold them.
func (w *workbook) readIndex() error {
	var book struct {
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
		Properties struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			OnLoad bool `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
	}
	var links struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:",attr"`
			Target string `xml:",attr"`
		}
	}
	if err := w.decodePart("xl/workbook.xml", &book); err != nil {
		return err
	}
	if err := w.decodePart("xl/_rels/workbook.xml.rels", &links); err != nil {
		return err
	}
	w.date1904 = book.Properties.Date1904
	w.stale = book.Calculation.OnLoad
	parts := map[string]string{}
	for _, link := range links.Relationship {
		if path.Base(link.Type) != "worksheet" {
			continue
		}
		part, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			part = path.Join("xl", part)
		}
		parts[link.ID] = part
	}
	for _, s := range book.Sheets {
		if part := parts[s.ID]; part != "" {
			w.tabs = append(w.tabs, tab{s.Name, part, s.State == "hidden" || s.State == "veryHidden"})
		}
	}
	if len(w.tabs) == 0 {
		return errors.New("it has no worksheets")
	}
	return nil
}
