package document

import (
	"bytes"
	"encoding/base64"
	"errors"
	"html/template"
	"image"
	_ "image/jpeg" // for image.Decode
	_ "image/png"  // for image.Decode

	"golang.org/x/image/draw"
	"gonum.org/v1/plot/vg"
)

// address holds the file as it is, for a page that fetches nothing.
func (i *Image) address() template.URL {
	kind := "png"
	if bytes.HasPrefix(i.File, []byte{0xff, 0xd8}) {
		kind = "jpeg"
	}
	return template.URL("data:image/" + kind + ";base64," + base64.StdEncoding.EncodeToString(i.File))
}

// picture lays the image out for paper, with no more dots than a printer can use.
func (i *Image) picture() (Picture, error) {
	const mostPixels, mostDots = 50_000_000, 1200
	if size, _, err := image.DecodeConfig(bytes.NewReader(i.File)); err == nil && size.Width*size.Height > mostPixels {
		return Picture{}, errors.New("it has more than 50 million pixels")
	}
	whole, _, err := image.Decode(bytes.NewReader(i.File))
	if err != nil {
		return Picture{}, err
	}
	size := whole.Bounds().Size()
	longer := max(size.X, size.Y, mostDots)
	small := image.NewNRGBA(image.Rect(0, 0, max(1, size.X*mostDots/longer), max(1, size.Y*mostDots/longer)))
	draw.BiLinear.Scale(small, small.Bounds(), whole, whole.Bounds(), draw.Src, nil)

	const screenDot = vg.Inch / 96
	dot := min(screenDot, 130*mm/vg.Length(size.X), 100*mm/vg.Length(size.Y))
	width, height := dot*vg.Length(size.X), dot*vg.Length(size.Y)
	return Picture{width, height, func(c vg.Canvas, topLeft vg.Point) {
		c.DrawImage(vg.Rectangle{Min: vg.Point{X: topLeft.X, Y: topLeft.Y - height}, Max: vg.Point{X: topLeft.X + width, Y: topLeft.Y}}, small)
	}}, nil
}
