package editor

import (
	"strings"
	"testing"

	"golang.org/x/sys/windows"
)

func TestAFileThatExcelHolds(t *testing.T) {
	r := startFlood(t)
	page := r.host().open("/edit/op-01/205")
	name, err := windows.UTF16PtrFromString(r.path("205.csv"))
	must(t, err)
	// Excel lets others read a file that it has open, but not write or replace it.
	held, err := windows.CreateFile(name, windows.GENERIC_READ|windows.GENERIC_WRITE, windows.FILE_SHARE_READ, nil, windows.OPEN_EXISTING, 0, 0)
	must(t, err)
	edit := page.cell("channels", "TAC 1", "rx", "155.7525")
	for range 2 {
		if answer := page.try(edit); len(answer.Results) > 0 || !strings.Contains(answer.Trouble, "Excel") {
			t.Errorf("got %+v", answer)
		}
	}
	must(t, windows.CloseHandle(held))
	page.save(edit)
	r.wantFile("205.csv", "155.7525")
}
