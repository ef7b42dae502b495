package strip

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/draw/canvas"
	"github.com/partus-sim/partus/internal/text/timetext"
)

var (
	europeanGrid = color.NRGBA{0x2f, 0x9a, 0x6c, 0xff}
	usGrid       = color.NRGBA{0xe0, 0x58, 0x48, 0xff}
	paperWhite   = color.NRGBA{0xff, 0xfe, 0xfb, 0xff}
)

// plot is one panel of one row.
type plot struct {
	brush
	row *Row
	Panel
	base vg.Length
}

func (p plot) y(level float64) vg.Length {
	return p.base + p.Height*vg.Length((min(max(level, p.Min), p.Max)-p.Min)/(p.Max-p.Min))
}

// colours returns what the grid is printed in, and on.
func (p plot) colours() (grid, ground color.Color) {
	switch {
	case !p.Ruled:
		return blend(Grey, color.White, 0.5), color.White
	case p.row.strip.Scale == US:
		return usGrid, paperWhite
	}
	return europeanGrid, paperWhite
}

// drawPaper draws all that lies under the pen.
func (p plot) drawPaper() {
	grid, ground := p.colours()
	left, right, top := p.row.gutter, p.row.Width, p.base+p.Height
	p.fill(box(left, p.base, right, top), ground)
	if low, high := p.level(p.Normal[0]), p.level(p.Normal[1]); low < high {
		p.fill(box(left, p.y(low), right, p.y(high)), blend(ground, europeanGrid, 0.07))
	}
	rules := func(seconds, levels float64) (path vg.Path) {
		for _, t := range multiples(seconds, p.row.From, p.row.To) {
			path = segment(path, p.row.x(t), p.base, p.row.x(t), top)
		}
		for _, level := range multiples(levels, p.Min, p.Max) {
			path = segment(path, left, p.y(level), right, p.y(level))
		}
		return path
	}
	minor, major := ruling(p.row.perSecond)
	if p.Ruled {
		p.stroke(rules(minor, p.Minor), blend(ground, grid, 0.3), 0.12*mm)
	} else {
		major = p.row.timeStep()
	}
	p.stroke(rules(major, p.Major), blend(ground, grid, 0.5), 0.16*mm)
	if speed := p.row.strip.Speed; p.Ruled && speed > Fit {
		if speed == 1 {
			major = 600
		}
		p.stroke(rules(major, 0), blend(ground, grid, 0.8), 0.22*mm)
	}
	p.stroke(box(left, p.base, right, top), blend(ground, grid, 0.85), 0.25*mm)
	p.drawNumerals()
	p.drawShades()
}

// drawNumerals numbers the axis in the gutter and, as paper does, again every ten centimetres,
// except where the pen passes.
func (p plot) drawNumerals() {
	face := canvas.Regular(smallType)
	grid, ground := p.colours()
	colour := blend(grid, Ink, 0.3)
	if !p.Ruled {
		colour = Grey
	}
	var columns []float64
	if speed := p.row.strip.Speed; p.Ruled && speed > Fit {
		every, margin := 60*math.Floor(10/speed+0.5), float64(25*mm/p.row.perSecond)
		columns = multiples(every, p.row.From+margin, p.row.To-margin)
	}
	for _, level := range multiples(p.Major, p.Min, p.Max) {
		y, numeral := p.y(level), p.numeral(level)
		p.text(face, colour, p.row.gutter-1.2*mm, y, alignRight, numeral)
		if y < p.base+2*mm || y > p.base+p.Height-2*mm {
			continue
		}
		width, behind := canvas.Width(face, numeral), ground
		if level > p.Normal[0] && level < p.Normal[1] {
			behind = blend(ground, europeanGrid, 0.07)
		}
		for _, t := range columns {
			if p.inkNear(t, y, width/2+mm, 1.5*mm) {
				continue
			}
			p.clearFor(p.row.x(t)-width/2, y, width, behind)
			p.text(face, grid, p.row.x(t), y, alignCentre, numeral)
		}
	}
}

// inkNear reports whether any line comes within a box around a moment and a height.
func (p plot) inkNear(t float64, y, across, up vg.Length) bool {
	seconds := float64(across / p.row.perSecond)
	return slices.ContainsFunc(p.Lines, func(l Line) bool {
		first, end := l.within(len(l.Samples), t-seconds, t+seconds)
		reaches := func(side func(vg.Length) bool) bool {
			return slices.ContainsFunc(l.Samples[first:end], func(x float64) bool { return side(p.y(p.level(x))) })
		}
		return reaches(func(at vg.Length) bool { return at > y-up }) && reaches(func(at vg.Length) bool { return at < y+up })
	})
}

// drawShades tints stretches of time, and names each in one of two lanes at the panel's edge.
func (p plot) drawShades() {
	face := canvas.Regular(smallType)
	var taken [2]vg.Length
	for _, s := range p.row.visible(p.Shades) {
		left, right := p.row.x(s.From), p.row.x(s.To)
		p.fill(box(left, p.base, right, p.base+p.Height), veil(s.Colour, 0.13))
		p.fill(box(left, p.base, right, p.base+0.7*mm), veil(s.Colour, 0.8))
		label := canvas.Shorten(face, s.Label, max(right-left, 35*mm))
		width := canvas.Width(face, label)
		x := min(max((left+right-width)/2, p.row.gutter+mm), p.row.Width-width-mm)
		if lane := slices.IndexFunc(taken[:], func(end vg.Length) bool { return end < x }); lane >= 0 && label != "" {
			taken[lane] = x + width + 1.5*mm
			p.text(face, blend(s.Colour, Ink, 0.3), x, p.base+(2.5+3*vg.Length(lane))*mm, alignLeft, label)
		}
	}
}

// visible returns the parts of spans that lie on the row, in order.
func (r *Row) visible(spans []Span) (seen []Span) {
	for _, s := range spans {
		if s.From, s.To = max(s.From, r.From), min(s.To, r.To, r.end); s.From < s.To {
			seen = append(seen, s)
		}
	}
	slices.SortStableFunc(seen, func(a, b Span) int { return cmp.Compare(a.From, b.From) })
	return seen
}

// drawCaption names the panel and its lines: in a corner of ruled paper, or above a chart.
func (p plot) drawCaption() {
	bold, regular := canvas.Bold(labelType), canvas.Regular(labelType)
	grid, ground := p.colours()
	x, y, colour := p.row.gutter, p.base+p.Height+captionHeight/2, color.Color(Ink)
	if p.Ruled {
		x, y, colour = x+1.6*mm, p.base+p.Height-2.4*mm, blend(grid, Ink, 0.3)
	}
	write := func(isBold bool, colour color.Color, indent vg.Length, text string) bool {
		face := regular
		if isBold {
			face = bold
		}
		if text = canvas.Shorten(face, strings.TrimSpace(text), p.row.Width-x-indent-mm); text == "" {
			return false
		}
		width := indent + canvas.Width(face, text)
		if p.Ruled {
			p.clearFor(x, y, width, veil(ground, 0.9))
		}
		p.text(face, colour, x+indent, y, alignLeft, text)
		x += width + 1.2*mm
		return true
	}
	write(true, colour, 0, p.Label)
	write(false, colour, 0, p.Unit)
	for _, l := range p.Lines {
		start := x + 3*mm
		if x = start; write(false, Ink, 6*mm, l.Name) {
			p.stroke(segment(nil, start, y, start+5*mm, y), l.Colour, 0.45*mm, l.dashes()...)
		} else {
			x -= 3 * mm
		}
	}
}

// timeStep returns the seconds between printed times: five minutes on paper at 1 cm/min.
func (r *Row) timeStep() float64 {
	if r.strip.Speed == 1 {
		return 300
	}
	return labelStep(r.perSecond, 19*mm)
}

// drawTimes prints the time under a panel.
func (r *Row) drawTimes(b brush, top vg.Length) {
	face := canvas.Regular(labelType)
	var ticks vg.Path
	for _, t := range multiples(r.timeStep(), r.From, r.To) {
		label, x := timetext.Format(t), r.x(t)
		half := canvas.Width(face, label) / 2
		ticks = segment(ticks, x, top, x, top-mm)
		b.text(face, Ink, min(max(x, r.gutter+half), r.Width-half), top-timesHeight/2, alignCentre, label)
	}
	b.stroke(ticks, Grey, 0.2*mm)
}

func (r *Row) drawBands(b brush) {
	face := canvas.Regular(smallType)
	for i, band := range r.strip.Bands {
		top := r.bandsTop() - vg.Length(i)*bandHeight - 0.4*mm
		bottom := top - bandHeight + 0.4*mm
		b.text(face, Grey, r.gutter-1.2*mm, (top+bottom)/2, alignRight, canvas.Shorten(face, band.Name, r.gutter-1.9*mm))
		b.fill(box(r.gutter, bottom, r.Width, top), blend(color.White, Grey, 0.06))
		for _, s := range r.visible(band.Spans) {
			left, right := r.x(s.From), r.x(s.To)
			b.fill(box(left, bottom, right, top), blend(color.White, s.Colour, 0.36))
			if room := right - left - 2*mm; room > 12*mm || canvas.Width(face, s.Label) <= room {
				b.text(face, Ink, left+mm, (top+bottom)/2, alignLeft, canvas.Shorten(face, s.Label, room))
			}
		}
	}
}
