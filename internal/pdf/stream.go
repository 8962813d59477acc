package pdf

import (
	"bytes"
	"compress/flate"
	"compress/zlib"
	"errors"
	"io"

	"github.com/pdfcpu/pdfcpu/pkg/filter"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"
)

// A stream is data as the file stores it, with the filters that decode it.
type stream struct {
	raw     []byte
	filters []types.PDFFilter
}

// whitespace is what PDF counts as space.
const whitespace = "\x00\t\n\f\r "

// newStream makes a stream, compressed unless it is small. It keeps d and may change it.
func newStream(d dict, data []byte) *node {
	if len(data) < 512 {
		return &node{value: d, stream: &stream{raw: data}}
	}
	d["Filter"] = name(filter.Flate)
	return &node{value: d, stream: &stream{deflate(data), []types.PDFFilter{{Name: filter.Flate}}}}
}

func deflate(data []byte) []byte {
	var packed bytes.Buffer
	z := zlib.NewWriter(&packed)
	_, _ = z.Write(data) // a buffer cannot fail
	_ = z.Close()
	return packed.Bytes()
}

// decode returns the stream's data. The error is errDamaged, or ErrIncomplete with the data that there is.
func (s *stream) decode() ([]byte, error) {
	data := s.raw
	for _, f := range s.filters {
		var err error
		data, err = undoFilter(f, data)
		if err != nil {
			return data, err
		}
	}
	return data, nil
}

func undoFilter(f types.PDFFilter, data []byte) ([]byte, error) {
	if len(bytes.Trim(data, whitespace)) == 0 {
		return nil, nil
	}
	if f.Name == filter.Flate {
		var plain bytes.Buffer
		_, err := inflate(&plain, data)
		if err != nil || len(f.DecodeParms) == 0 {
			return plain.Bytes(), err
		}
		// pdfcpu undoes a predictor only while it inflates, and it needs a correct checksum.
		data = deflate(plain.Bytes())
	}
	sd := types.StreamDict{Dict: types.Dict{}, Raw: data, FilterPipeline: []types.PDFFilter{f}}
	if err := sd.DecodeWithLimit(filter.DefaultMaxDecodeBytes); err != nil {
		return nil, errDamaged
	}
	return sd.Content, nil
}

// inflate unpacks zlib data and returns its size. Like a viewer, it ignores the checksum. Unlike
// one, it reports data that stops in the middle.
func inflate(out io.Writer, packed []byte) (int64, error) {
	const header = 2
	if len(packed) < header {
		return 0, errDamaged
	}
	size, err := io.Copy(out, io.LimitReader(flate.NewReader(bytes.NewReader(packed[header:])), filter.DefaultMaxDecodeBytes))
	// Some programs flush their compressor and never close it. All of their data is there.
	flushed := bytes.HasSuffix(bytes.TrimRight(packed, "\r\n"), []byte{0, 0, 0xff, 0xff})
	switch {
	case size == filter.DefaultMaxDecodeBytes && out != io.Discard:
		return size, errDamaged
	case err == nil, flushed && errors.Is(err, io.ErrUnexpectedEOF):
		return size, nil
	case errors.Is(err, io.ErrUnexpectedEOF):
		return size, ErrIncomplete
	}
	return size, errDamaged
}

// checkImage returns an error if a picture's data is garbled or stops before its last row.
func checkImage(n *node) error {
	s := n.stream
	if len(s.filters) == 0 || len(s.raw) < 2 {
		return nil
	}
	switch s.filters[0].Name {
	case filter.DCT:
		const startOfScan, endOfImage = "\xff\xda", "\xff\xd9"
		if bytes.LastIndex(s.raw, []byte(endOfImage)) < bytes.LastIndex(s.raw, []byte(startOfScan)) {
			return ErrIncomplete
		}
	case filter.Flate:
		size, err := inflate(io.Discard, s.raw)
		if errors.Is(err, ErrIncomplete) && float64(size) >= imageBytes(as[dict](n)) {
			return nil
		}
		return err
	}
	return nil
}

// imageBytes returns how much data a picture needs, at the least.
func imageBytes(image dict) float64 {
	components := 1.0
	if space := list(image["ColorSpace"]); len(space) > 0 {
		switch as[name](space[0]) {
		case "DeviceRGB", "CalRGB", "Lab":
			components = 3
		case "DeviceCMYK":
			components = 4
		case "ICCBased":
			components = number(as[dict](space[len(space)-1])["N"])
		}
	}
	return number(image["Width"]) * number(image["Height"]) * components * max(1, number(image["BitsPerComponent"])) / 8
}
