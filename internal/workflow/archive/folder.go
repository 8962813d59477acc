package archive

import (
	"archive/zip"
	"crypto/sha256"
	"fmt"
	"net/url"
	"path"
	"slices"
	"strings"
	"time"

	"iap/internal/plan"
	"iap/internal/render"
)

const (
	indexFile     = "index.html"
	checksumsFile = "SHA256SUMS.txt"
)

// compressed are the kinds of file that a zip cannot make smaller.
var compressed = []string{".png", ".jpg", ".jpeg", ".xlsx", ".kmz", ".zip"}

// folder is a part of the archive that has its own index and checksums.
type folder struct {
	zip      *zip.Writer
	prefix   string
	modified time.Time
	// checksums is in the format of sha256sum.
	checksums []byte
	periods   []render.ArchivedPeriod
	// last is the period that the last of periods is for.
	last *plan.Period
}

func (f *folder) isEmpty() bool { return len(f.checksums) == 0 }

// add writes a file, and returns a link to it from the folder's index.
func (f *folder) add(name, title string, data []byte) (render.ArchivedFile, error) {
	header := &zip.FileHeader{Name: f.prefix + name, Method: zip.Deflate, Modified: f.modified}
	if slices.Contains(compressed, strings.ToLower(path.Ext(name))) {
		header.Method = zip.Store
	}
	w, err := f.zip.CreateHeader(header)
	if err == nil {
		_, err = w.Write(data)
	}
	f.checksums = fmt.Appendf(f.checksums, "%x *%s\n", sha256.Sum256(data), name)
	return render.ArchivedFile{Title: title, Href: (&url.URL{Path: name}).String()}, err
}

// entry returns a period's entry in the index, and adds it if it is not the last one there.
func (f *folder) entry(period *plan.Period) *render.ArchivedPeriod {
	if f.last != period {
		title := period.Title()
		if period.Shift != "" {
			title += ", " + period.Shift
		}
		f.last = period
		f.periods = append(f.periods, render.ArchivedPeriod{Title: title, When: period.When()})
	}
	return &f.periods[len(f.periods)-1]
}

// finish writes the index, and then the checksums of all the rest.
func (f *folder) finish(layouts *render.ShareLayouts, index render.Archive) error {
	index.Periods = f.periods
	page, err := layouts.ArchiveIndex(index)
	if err != nil {
		return err
	}
	if _, err := f.add(indexFile, "", page); err != nil {
		return err
	}
	_, err = f.add(checksumsFile, "", f.checksums)
	return err
}
