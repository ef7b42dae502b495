package canvas

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"image"
	"image/png"
	"io"
	"math"
	"strconv"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// svgUnits is how many of an SVG's own units make a point. Whole numbers of them are finer than
// print can show, and short to write.
const svgUnits = 10

// SVG is a picture with no prologue, ids or style sheet, so it can be a file or part of a page.
type SVG struct {
	pen
	// Title is what a screen reader says.
	Title string
	body  []byte
	err   error
}

// NewSVG returns an empty, transparent picture.
func NewSVG(width, height vg.Length) *SVG { return &SVG{pen: newPen(width, height)} }

// Stroke draws a path's outline.
func (s *SVG) Stroke(path vg.Path) {
	if len(path) == 0 || s.width <= 0 {
		return
	}
	s.body = fmt.Appendf(s.body, `<path fill="none"%s stroke-width="%.3g"`, s.paint("stroke"), s.scaled(s.width)*svgUnits)
	if len(s.dashes) > 0 {
		s.body = fmt.Appendf(s.body, ` stroke-dashoffset="%.0f" stroke-dasharray="`, s.scaled(s.offset)*svgUnits)
		for _, dash := range s.dashes {
			s.body = fmt.Appendf(s.body, "%.0f ", s.scaled(dash)*svgUnits)
		}
		s.body[len(s.body)-1] = '"'
	}
	s.endPath(path)
}

// Fill fills a path.
func (s *SVG) Fill(path vg.Path) {
	if len(path) > 0 {
		s.body = fmt.Appendf(s.body, "<path%s", s.paint("fill"))
		s.endPath(path)
	}
}

func (s *SVG) paint(property string) string {
	c := s.colour
	text := fmt.Sprintf(` %s="#%02x%02x%02x"`, property, c.R, c.G, c.B)
	if c.A < 255 {
		text += fmt.Sprintf(` %s-opacity="%.2f"`, property, float64(c.A)/255)
	}
	return text
}

func (s *SVG) inUnits(at vg.Point) (x, y int64) {
	px, py := s.onPage(at)
	return int64(math.Round(px * svgUnits)), int64(math.Round((float64(s.size.Y) - py) * svgUnits))
}

// endPath writes each point as a step from the last, which for a trace is a digit or two.
func (s *SVG) endPath(path vg.Path) {
	b := append(s.body, ` d="`...) //nolint:gocritic // it is stored again below
	var x, y, startX, startY int64
	var previous byte
	number := func(n int64) {
		if last := b[len(b)-1]; n >= 0 && last >= '0' && last <= '9' {
			b = append(b, ' ')
		}
		b = strconv.AppendInt(b, n, 10)
	}
	walk(path, func(op byte, points ...vg.Point) {
		if op == 'h' {
			b, x, y, previous = append(b, 'z'), startX, startY, op
			return
		}
		if op != previous || op == 'm' {
			b, previous = append(b, op), op
		}
		fromX, fromY := x, y
		for _, point := range points {
			x, y = s.inUnits(point)
			number(x - fromX)
			number(y - fromY)
		}
		if op == 'm' {
			startX, startY = x, y
		}
	})
	s.body = append(b, "\"/>\n"...) //nolint:gocritic // b is the body
}

// placed returns the attributes that put text or an image at a point, the right way up.
func (s *SVG) placed(at vg.Point) string {
	x, y := s.inUnits(at)
	if m := s.matrix; [4]float64(m[:4]) != [4]float64{1, 0, 0, 1} {
		return fmt.Sprintf(`transform="matrix(%.4g %.4g %.4g %.4g %d %d)"`, m[0], -m[1], -m[2], m[3], x, y)
	}
	return fmt.Sprintf(`x="%d" y="%d"`, x, y)
}

// FillString writes text as text, for the viewer to set in whatever fonts it needs.
func (s *SVG) FillString(face font.Face, at vg.Point, text string) {
	weight := ""
	if isBold(face) {
		weight = ` font-weight="bold"`
	}
	s.body = fmt.Appendf(s.body, "<text %s font-size=\"%.0f\"%s%s>%s</text>\n",
		s.placed(at), face.Font.Size*svgUnits, weight, s.paint("fill"), html.EscapeString(Printable(text)))
}

// DrawImage stretches an image over a rectangle.
func (s *SVG) DrawImage(r vg.Rectangle, img image.Image) {
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		s.err = err
	}
	s.body = fmt.Appendf(s.body, "<image %s width=\"%.0f\" height=\"%.0f\" preserveAspectRatio=\"none\" href=\"data:image/png;base64,%s\"/>\n",
		s.placed(vg.Point{X: r.Min.X, Y: r.Max.Y}), r.Size().X*svgUnits, r.Size().Y*svgUnits, base64.StdEncoding.EncodeToString(file.Bytes()))
}

// WriteTo writes the picture, sized in millimetres.
func (s *SVG) WriteTo(w io.Writer) (int64, error) {
	if s.err != nil {
		return 0, s.err
	}
	n, err := fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="%s" width="%.2fmm" height="%.2fmm" viewBox="0 0 %.1f %.1f" `+
		`font-family="Liberation Sans,Arial,Helvetica,sans-serif" stroke-linejoin="round">`+"\n%s</svg>\n",
		html.EscapeString(Printable(s.Title)), s.size.X/vg.Millimeter, s.size.Y/vg.Millimeter, s.size.X*svgUnits, s.size.Y*svgUnits, s.body)
	return int64(n), err
}
