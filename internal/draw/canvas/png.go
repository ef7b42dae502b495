package canvas

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image/png"
	"io"
	"slices"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

const (
	// pixelsPerMillimetre is whole, so that every line of a ruled grid comes out alike.
	pixelsPerMillimetre = 5
	mostPixels          = 50e6
)

// PNG is a picture on white that knows its size in print.
type PNG struct {
	*vgimg.Canvas
}

// newPNG returns a white picture, or an error if it would be too large for viewers to open.
func newPNG(width, height vg.Length) (*PNG, error) {
	w, h := width/vg.Millimeter*pixelsPerMillimetre, height/vg.Millimeter*pixelsPerMillimetre
	if w*h > mostPixels {
		return nil, fmt.Errorf("a PNG of %.0f by %.0f pixels would be too large to open; draw less, or use PDF or SVG", w, h)
	}
	return &PNG{vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pixelsPerMillimetre*25.4))}, nil
}

// Stroke draws a path's outline. The rasteriser's time grows with the square of a path's length,
// so a long one goes in pieces.
func (p *PNG) Stroke(path vg.Path) {
	const piece = 128
	for start := piece; start < len(path); start++ {
		if path[start].Type == vg.MoveComp {
			p.Canvas.Stroke(path[:start])
			path, start = path[start:], piece
		}
	}
	p.Canvas.Stroke(path)
}

// FillString draws text.
func (p *PNG) FillString(face font.Face, at vg.Point, text string) {
	outline, _ := shape(face, at, Printable(text))
	p.Fill(outline)
}

// WriteTo writes the picture.
func (p *PNG) WriteTo(w io.Writer) (int64, error) {
	var file bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, p.Image()); err != nil {
		return 0, err
	}
	// image/png cannot write the pHYs chunk, which gives the pixels in a metre.
	const endOfHeader = 33
	chunk := binary.BigEndian.AppendUint32([]byte("\x00\x00\x00\x09pHYs"), 1000*pixelsPerMillimetre)
	chunk = append(binary.BigEndian.AppendUint32(chunk, 1000*pixelsPerMillimetre), 1)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
	n, err := w.Write(slices.Insert(file.Bytes(), endOfHeader, chunk...))
	return int64(n), err
}
