package picture

import (
	"bytes"
	"encoding/binary"
	"math"
)

// metadata is what the plan needs from a picture's headers. Damaged headers leave it zero.
type metadata struct {
	orientation int
	dpiX, dpiY  float64
	camera      bool
}

// size returns the natural size in points, and whether the file states it.
func (m metadata) size(w, h int) (width, height float64, stated bool) {
	// Cameras and screenshots write 72 or 96 dpi whatever the picture is, which says nothing about paper.
	dpi := math.Round(m.dpiX)
	if m.camera || dpi == 72 || dpi == 96 || !(m.dpiX >= 30 && m.dpiX <= 10000 && m.dpiY >= 30 && m.dpiY <= 10000) {
		return float64(w) * pointsPerPixel, float64(h) * pointsPerPixel, false
	}
	return float64(w) * 72 / m.dpiX, float64(h) * 72 / m.dpiY, true
}

func readMetadata(format string, data []byte) metadata {
	var m metadata
	switch format {
	case "jpeg":
		m.readJPEG(data[2:])
	case "png":
		m.readPNG(data[8:])
	case "webp":
		m.readWebP(data[12:])
	}
	return m
}

var bigEndian = binary.BigEndian

const exifHeader = "Exif\x00\x00"

func (m *metadata) readJPEG(data []byte) {
	const app0, app1, startOfScan = 0xe0, 0xe1, 0xda
	for len(data) >= 4 && data[0] == 0xff && data[1] != startOfScan {
		if data[1] == 0xff { // padding
			data = data[1:]
			continue
		}
		end := 2 + int(bigEndian.Uint16(data[2:]))
		if end < 4 || end > len(data) {
			return
		}
		body := data[4:end]
		switch {
		case data[1] == app0 && len(body) >= 12 && bytes.HasPrefix(body, []byte("JFIF\x00")):
			perInch := map[byte]float64{1: 1, 2: 2.54}[body[7]]
			m.dpiX, m.dpiY = float64(bigEndian.Uint16(body[8:]))*perInch, float64(bigEndian.Uint16(body[10:]))*perInch
		case data[1] == app1 && bytes.HasPrefix(body, []byte(exifHeader)):
			m.readEXIF(body)
		}
		data = data[end:]
	}
}

func (m *metadata) readPNG(data []byte) {
	for len(data) >= 12 && int64(bigEndian.Uint32(data)) <= int64(len(data)-12) {
		body := data[8 : 8+bigEndian.Uint32(data)]
		kind := string(data[4:8])
		switch {
		case kind == "pHYs" && len(body) == 9 && body[8] == 1:
			// Whole pixels per meter cannot say 300 dpi exactly.
			dpi := func(b []byte) float64 { return math.Round(float64(bigEndian.Uint32(b))*0.254) / 10 }
			m.dpiX, m.dpiY = dpi(body), dpi(body[4:])
		case kind == "eXIf":
			m.readEXIF(body)
		}
		data = data[12+len(body):]
	}
}

func (m *metadata) readWebP(data []byte) {
	for len(data) >= 8 && int64(binary.LittleEndian.Uint32(data[4:])) <= int64(len(data)-8) {
		body := data[8 : 8+binary.LittleEndian.Uint32(data[4:])]
		if string(data[:4]) == "EXIF" {
			m.readEXIF(body)
		}
		data = data[min(len(data), 8+len(body)+len(body)%2):]
	}
}

// readEXIF reads only the first directory. EXIF libraries fail on some cameras' own notes further
// on, and then lose the orientation too.
func (m *metadata) readEXIF(data []byte) {
	const orientation, xResolution, yResolution, resolutionUnit, cameraDirectory, maker = 0x112, 0x11a, 0x11b, 0x128, 0x8769, 0x10f
	data = bytes.TrimPrefix(data, []byte(exifHeader))
	if len(data) < 8 {
		return
	}
	var order binary.ByteOrder = bigEndian
	if data[0] == 'I' {
		order = binary.LittleEndian
	}
	follow := func(offset []byte) []byte { return data[min(int64(order.Uint32(offset)), int64(len(data))):] }
	ratio := func(b []byte) float64 {
		if len(b) < 8 {
			return 0
		}
		return float64(order.Uint32(b)) / float64(order.Uint32(b[4:]))
	}
	directory := follow(data[4:])
	if len(directory) < 2 {
		return
	}
	var x, y float64
	var hasMaker, hasExposure bool
	perInch := 1.0
	for n, entry := order.Uint16(directory), directory[2:]; n > 0 && len(entry) >= 12; n, entry = n-1, entry[12:] {
		value := entry[8:12]
		switch order.Uint16(entry) {
		case orientation:
			m.orientation = int(order.Uint16(value))
		case xResolution:
			x = ratio(follow(value))
		case yResolution:
			y = ratio(follow(value))
		case resolutionUnit:
			perInch = map[uint16]float64{2: 1, 3: 2.54}[order.Uint16(value)]
		case maker:
			hasMaker = true
		case cameraDirectory:
			hasExposure = true
		}
	}
	m.camera = hasMaker && hasExposure
	if m.dpiX == 0 {
		m.dpiX, m.dpiY = x*perInch, y*perInch
	}
}
