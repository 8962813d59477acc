package disk

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAFileInPiecesIsWrittenAndComparedWhole(t *testing.T) {
	large := strings.Repeat("map ", 200_000)
	file := File{Path: "packet.pdf", Pieces: [][]byte{[]byte("start "), []byte(large), nil, []byte("end")}}
	dir := filepath.Join(t.TempDir(), "packets")
	if err := CreateDir(dir, []File{file}); err != nil {
		t.Fatal(err)
	}
	path := Join(dir, file.Path)
	if got, err := os.ReadFile(path); string(got) != "start "+large+"end" || int64(len(got)) != file.Size() || checksum(got) != checksum(file.Pieces...) {
		t.Errorf("got %d bytes and %v", len(got), err)
	}
	other := File{Pieces: [][]byte{[]byte("start "), []byte(large), []byte("END")}}
	if !file.isAt(path) || other.isAt(path) {
		t.Error("the comparison is wrong")
	}
}
