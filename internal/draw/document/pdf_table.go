package document

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/draw/canvas"
	"github.com/partus-sim/partus/internal/draw/strip"
)

const columnGap = 4 * mm

func penOf(tone Tone) pen {
	const size = 8.5
	colours := map[Tone]color.Color{Good: strip.Green, Fair: strip.Orange, Bad: strip.Red, Strong: strip.Ink}
	switch {
	case colours[tone] != nil:
		return pen{canvas.Bold(size), colours[tone]}
	case tone == Quiet:
		return pen{canvas.Regular(size), strip.Grey}
	}
	return pen{canvas.Regular(size), strip.Ink}
}

func (s *sheet) table(t *Table) {
	header := Cells(t.Header...)
	for i := range header {
		header[i].Tone = Quiet
	}
	rows := append([][]Cell{header}, t.Rows...)
	widths := columnWidths(rows)
	s.need(16 * mm)
	for _, row := range rows {
		s.row(row, widths)
	}
	s.y -= 2 * mm
}

// columnWidths gives the narrow columns all that they need, and shares the rest among the others.
func columnWidths(rows [][]Cell) []vg.Length {
	widths := make([]vg.Length, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], canvas.Width(penOf(cell.Tone).face, cell.Text)+columnGap+1)
		}
	}
	room, share := textWidth, textWidth
	for i, width := range slices.Sorted(slices.Values(widths)) {
		if share = room / vg.Length(len(widths)-i); width > share {
			break
		}
		room -= width
	}
	for i := range widths {
		widths[i] = min(widths[i], share)
	}
	return widths
}

// row goes line by line, so that even a cell taller than a page is written whole.
func (s *sheet) row(cells []Cell, widths []vg.Length) {
	lines, most := make([][]string, len(cells)), 1
	for i, cell := range cells {
		lines[i] = canvas.Wrap(penOf(cell.Tone).face, cell.Text, max(widths[i]-columnGap, 2*mm))
		most = max(most, len(lines[i]))
	}
	height := penOf("").line()
	s.need(vg.Length(min(most, 8))*height + 2*mm)
	s.y -= mm
	for n := range most {
		s.need(height)
		x := left
		for i, cell := range cells {
			if n < len(lines[i]) {
				s.text(penOf(cell.Tone), x, s.y, lines[i][n])
			}
			x += widths[i]
		}
		s.y -= height
	}
	s.y -= mm / 2
	s.rule(rule)
}
