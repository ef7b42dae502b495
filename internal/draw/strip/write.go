package strip

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/draw/canvas"
	"github.com/partus-sim/partus/internal/text/timetext"
)

const (
	margin        = 8 * mm
	headingHeight = 7 * mm
	footerHeight  = 5 * mm
	rowGap        = 3 * mm
	// pictureWidth holds 30 cm of paper: half an hour at 1 cm/min, and ten minutes at 3.
	pictureWidth = 325 * mm
	longestHours = 72
)

// FormatOf returns the format that a file's name asks for.
func FormatOf(path string) (string, error) {
	if format := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")); canvas.Draws(format) {
		return format, nil
	}
	return "", fmt.Errorf("cannot tell what to draw from the name %q: end it in .svg, .png or .pdf", path)
}

// Write writes the strip as "svg" or "png", in rows on one sheet, or as "pdf", in pages.
func (s *Strip) Write(w io.Writer, format string) error {
	if err := s.check(); err != nil {
		return err
	}
	if format == "pdf" {
		return s.writePDF(w)
	}
	rows := s.Rows(pictureWidth)
	width := max(rows[0].Width, 200*mm) + 2*margin
	height := vg.Length(math.Ceil(float64((heightOf(rows)+frameHeight)/mm)-1e-6)) * mm
	sheet, err := canvas.New(format, width, height, s.description())
	if err != nil {
		return err
	}
	if format == "png" {
		sheet.Translate(vg.Point{X: 0.1 * mm, Y: 0.1 * mm}) // puts the grid on the middles of pixels
	}
	s.drawSheet(sheet, rows, "")
	_, err = sheet.WriteTo(w)
	return err
}

func (s *Strip) check() error {
	from, to := s.span()
	switch {
	case s.Speed != Fit && s.Speed != 1 && s.Speed != 2 && s.Speed != 3:
		return fmt.Errorf("the paper speed is 1, 2 or 3 cm/min, not %v", s.Speed)
	case s.Speed != Fit && !(to-from <= longestHours*3600):
		return fmt.Errorf("%s is too long for paper; draw at most %d hours at a time", timetext.Span(to-from), longestHours)
	}
	return nil
}

func (s *Strip) description() string {
	var labels []string
	for _, p := range s.Panels {
		labels = append(labels, p.Label)
	}
	from, to := s.span()
	return strings.TrimPrefix(fmt.Sprintf("%s: %s, %s to %s", s.Title, strings.Join(labels, ", "), timetext.Format(from), timetext.Format(to)), ": ")
}

// frameHeight is what a sheet needs besides its rows.
const frameHeight = 2*margin + headingHeight + footerHeight

func heightOf(rows []Row) (height vg.Length) {
	for _, row := range rows {
		height += row.Height + rowGap
	}
	return height - rowGap
}

// writePDF turns the page upright for a stack of panels that is too tall, and if that is not enough
// makes the page longer: shrinking the paper would falsify its scale.
func (s *Strip) writePDF(w io.Writer) error {
	width, height := 297*mm, 210*mm
	if s.Scale == US {
		width, height = 11*vg.Inch, 8.5*vg.Inch
	}
	tallest := func(rows []Row) (h vg.Length) {
		for _, row := range rows {
			h = max(h, row.Height+frameHeight)
		}
		return h
	}
	rows := s.Rows(width - 2*margin)
	if tallest(rows) > height+0.01 {
		rows = s.Rows(height - 2*margin)
		width, height = height, max(width, tallest(rows))
	}
	var pages [][]Row
	for len(rows) > 0 {
		n := 1
		for n < len(rows) && heightOf(rows[:n+1])+frameHeight <= height {
			n++
		}
		pages, rows = append(pages, rows[:n]), rows[n:]
	}
	pdf := canvas.NewPDF(width, height, s.description())
	for i, page := range pages {
		if i > 0 {
			pdf.NextPage()
		}
		s.drawSheet(pdf, page, fmt.Sprintf("Page %d of %d", i+1, len(pages)))
	}
	_, err := pdf.WriteTo(w)
	return err
}

// drawSheet draws rows under the title, and the notice and the scale under them.
func (s *Strip) drawSheet(c vg.CanvasSizer, rows []Row, page string) {
	b := brush{c}
	width, height := c.Size()
	start := margin
	if page != "" {
		start = max(margin, (width-max(rows[0].Width, 200*mm))/2)
	}
	left, right := start+rows[0].gutter, min(start+max(rows[0].Width, 200*mm), width-margin)
	bold, regular := canvas.Bold(titleType), canvas.Regular(labelType+1)

	y := height - margin - headingHeight/2
	title := canvas.Shorten(bold, s.Title, right-left-25*mm-min(canvas.Width(regular, s.Subtitle), (right-left)/2))
	b.text(bold, Ink, left, y, alignLeft, title)
	x := left
	if title != "" {
		x += canvas.Width(bold, title) + 4*mm
	}
	y -= 0.35 * (bold.Font.Size - regular.Font.Size) // to share the title's baseline
	b.text(regular, Grey, x, y, alignLeft, canvas.Shorten(regular, s.Subtitle, right-x-21*mm))
	b.text(regular, Grey, right, y, alignRight, page)

	y = height - margin - headingHeight
	for _, row := range rows {
		row.Draw(c, vg.Point{X: start, Y: y})
		y -= row.Height + rowGap
	}
	y += rowGap - footerHeight/2
	b.text(canvas.Bold(labelType), Red, left, y, alignLeft, Notice)
	b.text(canvas.Regular(labelType), Grey, right, y, alignRight, s.scaleInWords())
}

func (s *Strip) scaleInWords() string {
	if s.Speed == Fit {
		return "Overview, not to scale · Partus"
	}
	words := fmt.Sprintf("%g cm/min", s.Speed)
	if len(s.Panels) > 0 {
		if p := s.Panels[0]; p.Ruled && p.Height > 0 && p.Min < p.Max && !p.Log {
			words += fmt.Sprintf(", %.3g %s/cm", (p.Max-p.Min)/float64(p.Height/vg.Centimeter), p.Unit)
		}
	}
	return words + " when printed at 100 % · Partus"
}
