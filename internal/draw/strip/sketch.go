package strip

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/text/timetext"
)

// sketchGutter is the columns that a sketch's numerals and axis take.
const sketchGutter = 6

// brailleDots are the bits of a braille character's dots, by row from the top and then by column.
var brailleDots = [4][2]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// Sketch draws the first line of the first two panels in braille, for a terminal that is some
// columns wide. Marks are arrows on the time axis.
func (s *Strip) Sketch(columns int) string {
	columns = min(max(columns, 30), 160) - sketchGutter - 1
	from, to := s.span()
	var text strings.Builder
	for i, p := range s.Panels[:min(2, len(s.Panels))] {
		p = p.settled(from, to, false)
		rows := []int{8, 4}[i]
		fmt.Fprintf(&text, "%*s%s\n", sketchGutter, "", strings.TrimSpace(p.Label+" "+p.Unit))
		for row, cells := range p.braille(from, to, columns, rows) {
			axis := "     │"
			if row%2 == 1 {
				axis = p.sketchNumeral(row, rows)
			}
			text.WriteString(strings.TrimRight(axis+string(cells), " ") + "\n")
		}
	}
	columnOf := func(t float64) int { return min(int((t-from)/(to-from)*float64(columns)), columns-1) }
	axis, times := slices.Repeat([]rune{'─'}, columns), ""
	const character = 3 * mm // about as wide as on a screen
	for _, t := range multiples(labelStep(character*vg.Length(float64(columns)/(to-from)), 9*character), from, to) {
		label := timetext.Format(t)
		axis[columnOf(t)] = '┬'
		if at := min(sketchGutter+columnOf(t)-len(label)/2, sketchGutter+columns-len(label)); at > len(times) {
			times += strings.Repeat(" ", at-len(times)) + label
		}
	}
	for _, m := range s.Marks {
		if m.At >= from && m.At <= to {
			axis[columnOf(m.At)] = '▲'
		}
	}
	return text.String() + "     └" + string(axis) + "\n" + times + "\n"
}

// sketchNumeral labels a row of characters with the roundest level that falls in it.
func (p Panel) sketchNumeral(row, rows int) string {
	each := (p.Max - p.Min) / float64(rows)
	top := p.Max - float64(row)*each
	for _, step := range []float64{2 * p.Major, p.Major, p.Minor} {
		if levels := multiples(step, top-each*1.0001, top-each*0.01); levels != nil {
			return fmt.Sprintf("%4s ┤", p.numeral(levels[0]))
		}
	}
	return "     │"
}

// braille returns rows of characters. Each column of dots covers the middle four fifths of its
// samples, so that a stray one does not blot it, and reaches to the column before.
func (p Panel) braille(from, to float64, columns, rows int) [][]rune {
	cells := make([][]rune, rows)
	for row := range cells {
		cells[row] = slices.Repeat([]rune{' '}, columns)
	}
	if len(p.Lines) == 0 {
		return cells
	}
	l, each := p.Lines[0], (to-from)/float64(2*columns)
	lastTop, lastBottom := -1, -1
	for x := range 2 * columns {
		first, end := l.within(len(l.Samples), from+float64(x)*each-l.step()/2, from+float64(x+1)*each+l.step()/2)
		var dots []int
		for _, sample := range l.Samples[first:end] {
			if level := p.level(sample); !math.IsNaN(level) {
				dots = append(dots, int(min(max((p.Max-level)/(p.Max-p.Min)*float64(4*rows), 0), float64(4*rows-1))))
			}
		}
		if dots == nil {
			lastTop = -1
			continue
		}
		slices.Sort(dots)
		top, bottom := dots[len(dots)/10], dots[len(dots)-1-len(dots)/10]
		reachUp, reachDown := top, bottom
		if lastTop >= 0 {
			reachUp, reachDown = min(top, lastBottom+1), max(bottom, lastTop-1)
		}
		for y := reachUp; y <= reachDown; y++ {
			cell := &cells[y/4][x/2]
			*cell = max(*cell, 0x2800) | brailleDots[y%4][x%2]
		}
		lastTop, lastBottom = top, bottom
	}
	return cells
}
