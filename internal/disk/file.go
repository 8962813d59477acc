package disk

import (
	"bytes"
	"io"
	"os"
	"slices"
)

// File is a file to write. Path is slash-separated and relative to the folder that it goes in.
type File struct {
	Path string
	Data []byte
	// Pieces, if set, is the content in place of Data. Files can share pieces, so thirty packets
	// that all hold one large map need the memory of only one.
	Pieces [][]byte
}

func (f File) pieces() [][]byte {
	if f.Pieces != nil {
		return f.Pieces
	}
	return [][]byte{f.Data}
}

// Size returns the length of the file's content.
func (f File) Size() int64 {
	var size int64
	for _, piece := range f.pieces() {
		size += int64(len(piece))
	}
	return size
}

// Bytes returns the file's content. It makes a new copy of a file that is in pieces.
func (f File) Bytes() []byte {
	if f.Pieces != nil {
		return bytes.Join(f.Pieces, nil)
	}
	return f.Data
}

// isAt reports whether the file at path starts with f's content. It reads a little at a time.
func (f File) isAt(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // it was only read
	found := make([]byte, min(f.Size(), 256<<10))
	for _, piece := range f.pieces() {
		for chunk := range slices.Chunk(piece, max(1, len(found))) {
			if _, err := io.ReadFull(file, found[:len(chunk)]); err != nil || !bytes.Equal(found[:len(chunk)], chunk) {
				return false
			}
		}
	}
	return true
}
