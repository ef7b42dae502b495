package document

import (
	"fmt"
	"image/color"
	"io"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/draw/canvas"
	"github.com/partus-sim/partus/internal/draw/strip"
)

const mm = vg.Millimeter

// An A4 page. Its margins also leave the text on a sheet of US Letter.
const (
	pageWidth  = 210 * mm
	pageHeight = 297 * mm
	left       = 14 * mm
	textWidth  = pageWidth - 2*left
	top        = pageHeight - 16*mm
	bottom     = 24 * mm
	lineHeight = 1.35 // times the size of type
)

var (
	teal = color.NRGBA{0x0b, 0x66, 0x70, 0xff}
	rule = color.NRGBA{0xdd, 0xe1, 0xe6, 0xff}
)

// pen is a kind of text.
type pen struct {
	face   font.Face
	colour color.Color
}

func (p pen) line() vg.Length { return p.face.Font.Size * lineHeight }

func bodyPen() pen  { return pen{canvas.Regular(9.5), strip.Ink} }
func asidePen() pen { return pen{canvas.Regular(8), strip.Grey} }

// sheet writes down the pages of a PDF.
type sheet struct {
	*canvas.PDF
	y    vg.Length
	page int
	// headings wait for what follows them, so that none is left at the foot of a page.
	headings []func()
}

// WritePDF writes A4 pages. A figure that is true to size stays so when printed at 100 %.
func (d *Document) WritePDF(w io.Writer) error {
	s := &sheet{PDF: canvas.NewPDF(pageWidth, pageHeight, d.Kind+": "+d.Title)}
	s.startPage()
	s.paragraph(pen{canvas.Bold(9.5), teal}, 0, "Partus · "+d.Kind)
	s.paragraph(pen{canvas.Bold(18), strip.Ink}, 0, d.Title)
	s.paragraph(asidePen(), 0, strings.Join(d.Facts, " · "))
	for _, section := range d.Sections {
		s.headings = append(s.headings, func() {
			s.y -= 6 * mm
			s.paragraph(pen{canvas.Bold(13), strip.Ink}, 0, section.Title)
			s.rule(teal)
			s.y -= 2 * mm
		})
		for _, block := range section.Blocks {
			s.block(block)
		}
	}
	s.need(0)
	_, err := s.WriteTo(w)
	return err
}

func (s *sheet) startPage() {
	s.page++
	s.y = top
	s.text(asidePen(), left, bottom-3*mm, fmt.Sprintf("%s   Page %d", strip.Notice, s.page))
}

// headingRoom is generous for a heading or a remark of two lines.
const headingRoom = 13 * mm

// need makes room for something, on a new page if need be, and writes the headings that wait for it.
func (s *sheet) need(height vg.Length) {
	headings := s.headings
	if s.headings = nil; s.y-height-vg.Length(len(headings))*headingRoom < bottom && s.y < top {
		s.NextPage()
		s.startPage()
	}
	for _, write := range headings {
		write()
	}
}

// text writes one line, whose top is at y.
func (s *sheet) text(p pen, x, y vg.Length, text string) {
	s.SetColor(p.colour)
	s.FillString(p.face, vg.Point{X: x, Y: y - p.face.Font.Size}, text)
}

func (s *sheet) paragraph(p pen, indent vg.Length, text string) {
	for _, line := range canvas.Wrap(p.face, text, textWidth-indent) {
		s.need(p.line())
		s.text(p, left+indent, s.y, line)
		s.y -= p.line()
	}
	s.y -= mm
}

func (s *sheet) rule(colour color.Color) {
	var path vg.Path
	path.Move(vg.Point{X: left, Y: s.y})
	path.Line(vg.Point{X: left + textWidth, Y: s.y})
	s.SetColor(colour)
	s.SetLineWidth(0.6)
	s.Stroke(path)
}

func (s *sheet) block(b Block) {
	if b.Heading != "" {
		s.headings = append(s.headings, func() {
			s.y -= 2 * mm
			s.paragraph(pen{canvas.Bold(10), strip.Ink}, 0, b.Heading)
		})
	}
	if b.Aside != "" {
		s.headings = append(s.headings, func() { s.paragraph(asidePen(), 0, b.Aside) })
	}
	if b.Text != "" && b.Figure != nil {
		s.headings = append(s.headings, func() { s.paragraph(bodyPen(), 0, b.Text) }) // a caption stays with its figure
	} else if b.Text != "" {
		s.paragraph(bodyPen(), 0, b.Text)
	}
	for _, item := range b.Items {
		s.need(bodyPen().line())
		s.text(bodyPen(), left+mm, s.y, "•")
		s.paragraph(bodyPen(), 5*mm, item)
	}
	if b.Table != nil {
		s.table(b.Table)
	}
	if b.Figure != nil {
		for _, picture := range b.Figure.Lay(textWidth) {
			s.picture(picture)
		}
	}
	if b.Image != nil {
		if picture, err := b.Image.picture(); err == nil {
			s.picture(picture)
		} else {
			s.paragraph(asidePen(), 0, fmt.Sprintf("The picture cannot be shown: %v.", err))
		}
	}
	s.need(0)
}

// picture shrinks only what is too tall for any page.
func (s *sheet) picture(p Picture) {
	scale := min(1, (top-bottom-vg.Length(len(s.headings))*headingRoom)/p.Height)
	s.need(p.Height * scale)
	s.Push()
	s.Translate(vg.Point{X: left, Y: s.y})
	s.Scale(float64(scale), float64(scale))
	p.Draw(s.PDF, vg.Point{})
	s.Pop()
	s.y -= p.Height*scale + 2*mm
}
