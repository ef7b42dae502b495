package strip

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/draw/canvas"
)

const mm = vg.Millimeter

// The heights of a row's parts. They are whole millimetres, to keep a PNG's grid even.
const (
	bandHeight    = 4 * mm
	laneHeight    = 4 * mm
	timesHeight   = 6 * mm
	captionHeight = 5 * mm
	rowPadding    = 2 * mm
)

// The sizes of type, in points.
const (
	smallType = 6.5
	labelType = 7.5
	titleType = 12
)

// Row is a length of a strip, ready to draw.
type Row struct {
	From, To      float64 // of the paper, which may run on past the signals
	Width, Height vg.Length

	strip     *Strip
	panels    []Panel
	end       float64 // of the signals
	gutter    vg.Length
	perSecond vg.Length
	marks     markLayout
}

// Rows cuts a strip into rows of whole minutes that are no wider than a width, or with the speed
// Fit returns one row of just that width. Rows have no title and no Notice.
func (s *Strip) Rows(width vg.Length) []Row {
	from, to := s.span()
	row := Row{strip: s, end: to, gutter: 8 * mm}
	for _, p := range s.Panels {
		p = p.settled(from, to, s.Speed <= Fit)
		row.panels = append(row.panels, p)
		for _, level := range []float64{p.Min, p.Max} {
			row.gutter = max(row.gutter, canvas.Width(canvas.Regular(smallType), p.numeral(level))+2*mm)
		}
	}
	for _, band := range s.Bands {
		row.gutter = max(row.gutter, canvas.Width(canvas.Regular(smallType), band.Name)+2*mm)
	}
	row.gutter = vg.Length(math.Ceil(float64(min(row.gutter, 25*mm)/mm)-1e-6)) * mm
	room, seconds := max(width-row.gutter, 10*mm), to-from
	if row.perSecond = room / vg.Length(seconds); s.Speed > Fit {
		row.perSecond = vg.Length(s.Speed) * vg.Centimeter / 60
		minutes := max(1, math.Floor(float64(room/row.perSecond)/60+1e-6))
		if minutes > 20 {
			minutes -= math.Mod(minutes, 5)
		}
		seconds = 60 * min(minutes, max(math.Ceil(seconds/60), math.Ceil(10/s.Speed)))
	}
	row.Width = row.gutter + vg.Length(seconds)*row.perSecond
	marks := slices.SortedStableFunc(slices.Values(s.Marks), func(a, b Mark) int { return cmp.Compare(a.At, b.At) })
	marks = slices.DeleteFunc(marks, func(m Mark) bool { return !(m.At >= from && m.At <= to) })
	rows := make([]Row, max(1, int(math.Ceil((to-from)/seconds-1e-9))))
	for i := range rows {
		row.From, row.To = from+float64(i)*seconds, from+float64(i+1)*seconds
		n := slices.IndexFunc(marks, func(m Mark) bool { return m.At >= row.To })
		if n < 0 || i == len(rows)-1 {
			n = len(marks)
		}
		row.marks, marks = row.layOut(marks[:n]), marks[n:]
		row.Height = -row.bottom(len(row.panels)-1) + row.belowPanels() + vg.Length(len(row.marks.notes))*laneHeight
		rows[i] = row
	}
	return rows
}

// A row's own coordinates start at its top left, so every y is negative.

func (r *Row) x(t float64) vg.Length {
	return r.gutter + vg.Length(min(max(t, r.From), r.To)-r.From)*r.perSecond
}

func (r *Row) bandsTop() vg.Length { return -rowPadding - vg.Length(r.marks.lanes)*laneHeight }

func (r *Row) top(panel int) vg.Length {
	if panel < 0 || panel >= len(r.panels) {
		return 0
	}
	y := r.bandsTop() - vg.Length(len(r.strip.Bands))*bandHeight
	if panel == 0 && len(r.strip.Bands) > 0 {
		y -= mm
	}
	if panel > 0 {
		y = r.bottom(panel - 1)
	}
	if panel == 1 {
		y -= timesHeight
	}
	if !r.panels[panel].Ruled {
		return y - captionHeight - mm
	}
	if panel > 1 {
		y -= 4 * mm
	}
	return y
}

func (r *Row) bottom(panel int) vg.Length {
	if panel < 0 {
		return r.bandsTop()
	}
	return r.top(panel) - r.panels[panel].Height
}

// belowPanels is the room under the last panel, where a tall stack has its times again.
func (r *Row) belowPanels() vg.Length {
	if len(r.panels) == 2 {
		return rowPadding
	}
	return timesHeight
}

// Draw draws the row with its top left corner at a point.
func (r *Row) Draw(c vg.Canvas, topLeft vg.Point) {
	c.Push()
	defer c.Pop()
	c.Translate(topLeft)
	b := brush{c}
	var plots []plot
	for i, p := range r.panels {
		plots = append(plots, plot{b, r, p, r.bottom(i)})
		plots[i].drawPaper()
		if i == 0 || i == len(r.panels)-1 && i > 1 {
			r.drawTimes(b, r.bottom(i))
		}
	}
	r.drawBands(b)
	r.drawMarks(b)
	for _, p := range plots {
		p.drawLines()
		p.drawCaption()
	}
}
