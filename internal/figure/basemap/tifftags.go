package basemap

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
)

// The picture decoder does not give out a TIFF's tags, so those that place it are read here.
const (
	tagWidth          = 256
	tagHeight         = 257
	tagBitsPerSample  = 258
	tagPixelScale     = 33550
	tagTiePoints      = 33922
	tagTransformation = 34264
	tagGeoKeys        = 34735
	tagGeoNumbers     = 34736
	tagGeoText        = 34737
)

var wantedTags = []int{tagWidth, tagHeight, tagBitsPerSample, tagPixelScale, tagTiePoints, tagTransformation, tagGeoKeys, tagGeoNumbers, tagGeoText}

// The types of a tag's values, and their sizes in bytes.
const typeText, typeShort, typeLong, typeDouble = 2, 3, 4, 12

var typeSizes = map[uint16]int64{typeText: 1, typeShort: 2, typeLong: 4, typeDouble: 8}

// mostValues is far more than any of the wanted tags holds.
const mostValues = 1 << 16

type tiffTags struct {
	numbers map[int][]float64
	// citations is the text that names the coordinate system.
	citations string
}

// readTags reads the first directory of a TIFF.
func readTags(data []byte) (tiffTags, bool) {
	tags := tiffTags{numbers: map[int][]float64{}}
	var order binary.ByteOrder
	switch {
	case len(data) < 8:
		return tags, false
	case bytes.HasPrefix(data, []byte("II*\x00")):
		order = binary.LittleEndian
	case bytes.HasPrefix(data, []byte("MM\x00*")):
		order = binary.BigEndian
	default:
		return tags, false
	}
	const entrySize = 12
	size := int64(len(data))
	start := int64(order.Uint32(data[4:])) + 2
	if start > size {
		return tags, false
	}
	end := start + entrySize*int64(order.Uint16(data[start-2:]))
	if end > size {
		return tags, false
	}
	seen := map[int]bool{}
	for at := start; at < end; at += entrySize {
		tag := int(order.Uint16(data[at:]))
		kind := order.Uint16(data[at+2:])
		count := int64(order.Uint32(data[at+4:]))
		if !slices.Contains(wantedTags, tag) || typeSizes[kind] == 0 {
			continue
		}
		// Values that fit in four bytes stand in the entry itself.
		from := at + 8
		length := count * typeSizes[kind]
		if length > 4 {
			from = int64(order.Uint32(data[from:]))
		}
		// With a repeated tag, the decoder could see another size than the one that was checked.
		if seen[tag] || count > mostValues || from+length > size {
			return tags, false
		}
		seen[tag] = true
		tags.add(tag, kind, data[from:from+length], order)
	}
	return tags, true
}

func (t *tiffTags) add(tag int, kind uint16, values []byte, order binary.ByteOrder) {
	if kind == typeText {
		t.citations = string(bytes.TrimRight(values, "\x00"))
		return
	}
	for value := range slices.Chunk(values, int(typeSizes[kind])) {
		var n float64
		switch kind {
		case typeShort:
			n = float64(order.Uint16(value))
		case typeLong:
			n = float64(order.Uint32(value))
		case typeDouble:
			n = math.Float64frombits(order.Uint64(value))
		}
		t.numbers[tag] = append(t.numbers[tag], n)
	}
}

func (t tiffTags) number(tag int) float64 {
	if len(t.numbers[tag]) == 0 {
		return 0
	}
	return t.numbers[tag][0]
}

// geoKeys returns the GeoTIFF keys that are numbers. After a header, each key is its id, the tag that holds its
// value (0 for none), a count, and the value or its index.
func (t tiffTags) geoKeys() map[int]float64 {
	keys := map[int]float64{}
	directory, numbers := t.numbers[tagGeoKeys], t.numbers[tagGeoNumbers]
	for at := 4; at+4 <= len(directory); at += 4 {
		id, holder, value := int(directory[at]), directory[at+1], directory[at+3]
		switch {
		case holder == 0:
			keys[id] = value
		case holder == tagGeoNumbers && value >= 0 && value < float64(len(numbers)):
			keys[id] = numbers[int(value)]
		}
	}
	return keys
}
