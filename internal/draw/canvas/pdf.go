package canvas

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"io"
	"math"
	"strconv"
	"unicode/utf16"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// PDF is a document of equal pages, with its fonts embedded.
type PDF struct {
	pen
	doc    *fpdf.Fpdf
	alpha  uint8
	images int
}

// NewPDF returns a document open at its first page.
func NewPDF(width, height vg.Length, title string) *PDF {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: float64(width), Ht: float64(height)}})
	doc.SetTitle(string(utf16Text(Printable(title))), false)
	doc.SetCreator("Partus", false)
	doc.SetAutoPageBreak(false, 0)
	doc.SetLineJoinStyle("round")
	p := &PDF{pen: newPen(width, height), doc: doc}
	p.NextPage()
	return p
}

// NextPage starts a new page, with the pen as it was at first.
func (p *PDF) NextPage() {
	p.doc.AddPage()
	p.pen, p.alpha = newPen(p.Size()), 255
}

// ink sets the colour for stroking (RG) or filling (rg).
func (p *PDF) ink(operator string) {
	c := p.colour
	if c.A != p.alpha {
		p.alpha = c.A
		p.doc.SetAlpha(float64(c.A)/255, "Normal")
	}
	p.doc.RawWriteStr(fmt.Sprintf("%.3f %.3f %.3f %s", float64(c.R)/255, float64(c.G)/255, float64(c.B)/255, operator))
}

// Stroke draws a path's outline.
func (p *PDF) Stroke(path vg.Path) {
	if len(path) == 0 || p.width <= 0 {
		return
	}
	p.ink("RG")
	b := fmt.Appendf(nil, "%.2f w [", p.scaled(p.width))
	for _, dash := range p.dashes {
		b = fmt.Appendf(b, "%.2f ", p.scaled(dash))
	}
	p.doc.RawWriteStr(string(p.appendPath(fmt.Appendf(b, "] %.2f d\n", p.scaled(p.offset)), path)) + "S")
}

// Fill fills a path.
func (p *PDF) Fill(path vg.Path) {
	if len(path) > 0 {
		p.ink("rg")
		p.doc.RawWriteStr(string(p.appendPath(nil, path)) + "f")
	}
}

func (p *PDF) appendPath(b []byte, path vg.Path) []byte {
	walk(path, func(op byte, points ...vg.Point) {
		for _, point := range points {
			x, y := p.onPage(point)
			b = append(strconv.AppendFloat(b, math.Round(x*100)/100, 'f', -1, 64), ' ')
			b = append(strconv.AppendFloat(b, math.Round(y*100)/100, 'f', -1, 64), ' ')
		}
		b = append(b, op, '\n')
	})
	return b
}

// inFrame lets fpdf draw under the pen's transformation. It measures down from the top of the page.
func (p *PDF) inFrame(draw func(top float64)) {
	m := p.matrix
	p.doc.RawWriteStr(fmt.Sprintf("q %.4f %.4f %.4f %.4f %.2f %.2f cm", m[0], m[1], m[2], m[3], m[4], m[5]))
	draw(float64(p.size.Y))
	p.doc.RawWriteStr("Q")
}

// FillString writes text. What the built-in font cannot set is drawn as outlines, with the true
// text attached so that it can still be searched and copied.
func (p *PDF) FillString(face font.Face, at vg.Point, text string) {
	if text = Printable(text); isPlain(text) {
		p.write(face, at, text)
		return
	}
	outline, width := shape(face, at, text)
	p.ink("rg") // even with no outline: an opacity first set in the span would be undone at its end
	p.Fill(outline)
	p.doc.RawWriteStr(fmt.Sprintf("/Span<</ActualText<%x>>>BDC q 3 Tr %.0f Tz", utf16Text(text), 100*width/max(Width(face, "x"), 0.01)))
	p.write(face, at, "x")
	p.doc.RawWriteStr("Q EMC")
}

func (p *PDF) write(face font.Face, at vg.Point, text string) {
	weight := ""
	if isBold(face) {
		weight = "B"
	}
	if p.doc.GetFontDesc("sans", weight).Ascent == 0 {
		// fpdf scribbles on the bytes as it picks out the glyphs in use.
		p.doc.AddUTF8FontFromBytes("sans", weight, bytes.Clone(fontFile(isBold(face))))
	}
	p.ink("rg")
	p.inFrame(func(top float64) {
		p.doc.SetFont("sans", weight, float64(face.Font.Size))
		p.doc.Text(float64(at.X), top-float64(at.Y), text)
	})
}

func utf16Text(text string) []byte {
	b := []byte{0xfe, 0xff}
	for _, unit := range utf16.Encode([]rune(text)) {
		b = append(b, byte(unit>>8), byte(unit))
	}
	return b
}

// DrawImage stretches an image over a rectangle.
func (p *PDF) DrawImage(r vg.Rectangle, img image.Image) {
	var file bytes.Buffer
	p.doc.SetError(png.Encode(&file, img))
	p.images++
	name, options := strconv.Itoa(p.images), fpdf.ImageOptions{ImageType: "png", AllowNegativePosition: true}
	p.doc.RegisterImageOptionsReader(name, options, &file)
	p.inFrame(func(top float64) {
		p.doc.ImageOptions(name, float64(r.Min.X), top-float64(r.Max.Y), float64(r.Size().X), float64(r.Size().Y), false, options, 0, "")
	})
}

// WriteTo closes the document and writes it.
func (p *PDF) WriteTo(w io.Writer) (int64, error) {
	var file bytes.Buffer
	if err := p.doc.Output(&file); err != nil {
		return 0, err
	}
	return file.WriteTo(w)
}
