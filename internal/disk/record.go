package disk

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"hash/crc32"
	"io/fs"
	"slices"
)

// record is what an Output knows of one group. It is replaced, never changed.
type record struct {
	Group string `json:"group"`
	Key   string `json:"key"`
	// Complete is false while files are being written. Files then lists both the old and the new.
	Complete bool    `json:"complete"`
	Files    []entry `json:"files"`
	MetaSum  uint32  `json:"meta"`
	meta     []byte
}

// entry is a file that the program wrote, or is about to.
type entry struct {
	Path string `json:"p"`
	Size int64  `json:"s"`
	Time int64  `json:"t"`
	// Sum tells a file that was edited from one that was only copied or touched.
	Sum uint32 `json:"c"`
}

// unchanged reports whether a file looks as it did when it was written.
func (e entry) unchanged(info fs.FileInfo) bool {
	return info.Mode().IsRegular() && info.Size() == e.Size && info.ModTime().UnixNano() == e.Time
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func checksum(pieces ...[]byte) uint32 {
	var sum uint32
	for _, piece := range pieces {
		sum = crc32.Update(sum, castagnoli, piece)
	}
	return sum
}

// recordName returns a safe file name for a group's record, whatever the group is called.
func recordName(group string) string {
	sum := sha256.Sum256([]byte(group))
	return hex.EncodeToString(sum[:10])
}

// encode returns one line of JSON, then the meta as it is, which costs nothing to read back.
func (r *record) encode() ([]byte, error) {
	header := *r
	header.MetaSum = checksum(r.meta)
	line, err := json.Marshal(header)
	return slices.Concat(line, []byte("\n"), r.meta), err
}

// decodeRecord returns nil for a record that cannot be trusted.
func decodeRecord(data []byte) *record {
	line, meta, _ := bytes.Cut(data, []byte("\n"))
	r := &record{meta: meta}
	if json.Unmarshal(line, r) != nil || slices.ContainsFunc(r.Files, func(e entry) bool { return !local(e.Path) }) {
		return nil
	}
	if checksum(meta) != r.MetaSum {
		r.Complete = false
		r.meta = nil
	}
	return r
}

func (r *record) equal(o *record) bool {
	return r.Key == o.Key && r.Complete == o.Complete && bytes.Equal(r.meta, o.meta) && slices.Equal(r.Files, o.Files)
}
