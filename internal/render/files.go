package render

import (
	"slices"

	"iap/internal/disk"
)

// lazyFile is a file of a period that has yet to be made.
type lazyFile struct {
	path string
	make func() []byte
}

func (s *Pages) lazyFiles() []lazyFile {
	return slices.Concat(s.screenFiles(), s.travelingFiles(), []lazyFile{{"print.html", s.planDocument}})
}

// Files returns the period's pages and what they load, by their paths in the period's folder.
func (s *Pages) Files() []disk.File {
	var files []disk.File
	for _, f := range s.lazyFiles() {
		files = append(files, disk.File{Path: f.path, Data: f.make()})
	}
	files = append(files, s.pageAssets()...)
	if s.Share != "" {
		files = append(files, s.assets...)
	}
	return files
}

// File makes one of the period's pages, or returns a file that one loads. It is not safe for concurrent use.
func (s *Pages) File(path string) (data []byte, found bool) {
	for _, f := range s.lazyFiles() {
		if f.path == path {
			return f.make(), true
		}
	}
	for _, asset := range s.pageAssets() {
		if asset.Path == path {
			return asset.Data, true
		}
	}
	return nil, false
}

func (s *Pages) pageAssets() []disk.File {
	var files []disk.File
	for _, page := range s.plan.All() {
		for _, asset := range page.Assets {
			if !slices.ContainsFunc(files, func(f disk.File) bool { return f.Path == asset.Path }) {
				files = append(files, disk.File{Path: asset.Path, Data: asset.Data})
			}
		}
		for _, picture := range s.pagePictures(page) {
			files = append(files, disk.File{Path: picture.Src, Data: picture.data})
		}
	}
	return files
}
