package geodata

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"iter"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

// dbfTable is a dBASE file, which holds a shapefile's attributes in rows of a fixed width.
type dbfTable struct {
	data        []byte // the rows
	rows, width int
	fields      []dbfField
	// encoding is nil if the file does not say.
	encoding encoding.Encoding
}

type dbfField struct {
	name          string
	kind          byte
	start, length int
}

// openDBF reads a table's header. codePage is the text of the .cpg file.
func openDBF(data []byte, codePage string) (*dbfTable, bool) {
	const descriptor, endOfFields = 32, 0x0d
	if len(data) <= descriptor {
		return nil, false
	}
	rows := int64(binary.LittleEndian.Uint32(data[4:]))
	header := int(binary.LittleEndian.Uint16(data[8:]))
	width := int(binary.LittleEndian.Uint16(data[10:]))
	if width == 0 || int64(header)+rows*int64(width) > int64(len(data)) {
		return nil, false
	}
	t := &dbfTable{data: data[header:], rows: int(rows), width: width, encoding: dbfEncoding(codePage, data[29])}
	start := 1 // A row begins with the mark that says whether it is deleted.
	for at := descriptor; at+descriptor <= header && data[at] != endOfFields; at += descriptor {
		name, _, _ := bytes.Cut(data[at:at+11], []byte{0})
		field := dbfField{name: t.decode(name), kind: data[at+11], start: start, length: int(data[at+16])}
		start += field.length
		if field.length > 0 {
			t.fields = append(t.fields, field)
		}
	}
	return t, start <= width
}

func dbfEncoding(codePage string, languageDriver byte) encoding.Encoding {
	name := strings.ToLower(strings.TrimSpace(codePage))
	for _, prefix := range []string{"ansi ", "oem ", "cp"} {
		name = strings.TrimPrefix(name, prefix)
	}
	switch {
	case name == "65001":
		return unicode.UTF8
	case name == "437", name == "" && languageDriver == 1:
		return charmap.CodePage437
	case name == "850", name == "" && languageDriver == 2:
		return charmap.CodePage850
	case strings.HasPrefix(name, "8859"):
		name = "iso-8859-" + strings.TrimLeft(name[4:], "-_")
	case strings.HasPrefix(name, "125"):
		name = "windows-" + name
	}
	found, _ := htmlindex.Get(name) // An unknown name is the same as none.
	return found
}

func (t *dbfTable) decode(raw []byte) string {
	raw = bytes.Trim(raw, " \x00")
	if t.encoding == nil && utf8.Valid(raw) {
		return string(raw)
	}
	text, err := cmp.Or[encoding.Encoding](t.encoding, charmap.Windows1252).NewDecoder().Bytes(raw)
	if err != nil {
		return string(raw)
	}
	return string(text)
}

func (t *dbfTable) isDeleted(row int) bool { return t.data[row*t.width] == '*' }

// row yields each field's name and text.
func (t *dbfTable) row(row int) iter.Seq2[string, string] {
	return func(yield func(name, value string) bool) {
		for _, field := range t.fields {
			if !yield(field.name, field.format(t.decode(t.data[row*t.width+field.start:][:field.length]))) {
				return
			}
		}
	}
}

// format rewrites a number or a date as the other formats give it. A field with no value holds asterisks or zeros.
func (f dbfField) format(text string) string {
	switch f.kind {
	case 'N', 'F':
		number, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return ""
		}
		return strconv.FormatFloat(number, 'f', -1, 64)
	case 'D':
		if len(text) != 8 || text == "00000000" {
			return ""
		}
		return text[:4] + "-" + text[4:6] + "-" + text[6:]
	}
	return text
}
