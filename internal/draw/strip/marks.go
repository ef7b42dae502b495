package strip

import (
	"fmt"
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/draw/canvas"
	"github.com/partus-sim/partus/internal/text/timetext"
)

const (
	mostLanes   = 5
	mostNotes   = 3
	widestLabel = 75 * mm
	labelIndent = 1.1 * mm
)

// markLayout places a row's marks. Labels stand in lanes above the paper; those that find no room
// there are listed in notes below it.
type markLayout struct {
	flags []flag
	lanes int
	notes []string
}

// flag is a mark with its place. Its label runs from left to right, on either side of its pole.
type flag struct {
	Mark
	pole, left, right vg.Length
	lane              int // from the paper up; -1 if the label is in the notes
}

func (r *Row) layOut(marks []Mark) (layout markLayout) {
	face := canvas.Regular(labelType)
	var labelled []flag
	var crowdedOut []Mark
	// Going from the right, and rising above the poles already there, makes a staircase in which
	// no pole crosses a label, and marks at one moment read from the top down.
	for _, m := range slices.Backward(marks) {
		f := flag{Mark: m, pole: r.x(m.At), lane: -1}
		if f.Colour == nil {
			f.Colour = Blue
		}
		// The check spares measuring thousands of labels in a row that is already full.
		if m.Label != "" && len(labelled) < mostLanes*int(r.Width/(3*mm)) && f.withLabel(r.Width, 0).freeLane(labelled) >= 0 {
			f.Label = canvas.Shorten(face, m.Label, min(widestLabel, r.Width/2-2*labelIndent))
			f = f.withLabel(r.Width, canvas.Width(face, f.Label))
			f.lane = f.freeLane(labelled)
		}
		if f.lane >= 0 {
			labelled, layout.lanes = append(labelled, f), max(layout.lanes, f.lane+1)
		} else if m.Label != "" {
			crowdedOut = append(crowdedOut, m)
		}
		if n := len(layout.flags); f.lane >= 0 || n == 0 || layout.flags[n-1].pole-f.pole > 0.5*mm {
			layout.flags = append(layout.flags, f)
		}
	}
	slices.Reverse(crowdedOut)
	layout.notes = notes(crowdedOut, r.Width-r.gutter)
	return layout
}

// withLabel makes room for a label, to the right of the pole unless the row ends there.
func (f flag) withLabel(rowWidth, width vg.Length) flag {
	if f.left, f.right = f.pole, f.pole+width+2*labelIndent; f.right > rowWidth {
		f.left, f.right = f.pole-width-2*labelIndent, f.pole
	}
	return f
}

// freeLane returns the lowest lane in which the flag neither covers a pole nor has its own pole
// covered, or failing that the lowest that has room, or -1.
func (f flag) freeLane(others []flag) int {
	var taken, crossed [mostLanes]bool
	for _, other := range others {
		if other.left > f.right+mm || other.right < f.left-mm {
			continue
		}
		taken[other.lane] = true
		for lane := range mostLanes {
			crossed[lane] = crossed[lane] || lane < other.lane && f.covers(other.pole) || lane > other.lane && other.covers(f.pole)
		}
	}
	for lane := range mostLanes {
		if !taken[lane] && !crossed[lane] {
			return lane
		}
	}
	return slices.Index(taken[:], false)
}

func (f flag) covers(x vg.Length) bool { return x > f.left+0.3*mm && x < f.right-0.3*mm }

// notes lists marks with their times, in a few lines, and counts the rest.
func notes(marks []Mark, width vg.Length) []string {
	face := canvas.Regular(smallType)
	var entries, lines []string
	for i, m := range marks {
		entries = append(entries, timetext.Format(m.At)+"\u00a0"+canvas.Shorten(face, m.Label, min(widestLabel, width/2)))
		text := "Also: " + strings.Join(entries, "; ")
		if rest := len(marks) - i - 1; rest > 0 {
			text += fmt.Sprintf("; and %d more", rest)
		}
		longer := canvas.Wrap(face, text, width)
		if len(longer) > mostNotes {
			break
		}
		lines = longer
	}
	return lines
}

func (r *Row) drawMarks(b brush) {
	face := canvas.Regular(labelType)
	foot := r.bandsTop()
	middle := func(f flag) vg.Length { return foot + (vg.Length(f.lane)+0.6)*laneHeight }
	for _, f := range r.marks.flags {
		var across vg.Path
		for i := range r.panels {
			across = segment(across, f.pole, r.top(i), f.pole, r.bottom(i))
		}
		b.stroke(across, veil(f.Colour, 0.75), 0.2*mm, 0.9*mm, 0.7*mm)
		if f.lane >= 0 {
			b.stroke(segment(nil, f.pole, foot, f.pole, middle(f)), f.Colour, 0.2*mm)
		}
		head := segment(nil, f.pole-0.9*mm, r.top(0), f.pole+0.9*mm, r.top(0))
		head.Line(vg.Point{X: f.pole, Y: r.top(0) - 1.6*mm})
		head.Close()
		b.fill(head, f.Colour)
	}
	for _, f := range r.marks.flags {
		if y := middle(f); f.lane >= 0 {
			b.fill(box(f.left, y-1.7*mm, f.right, y+1.7*mm), blend(color.White, f.Colour, 0.11))
			b.fill(box(f.pole-0.2*mm, y-1.7*mm, f.pole+0.2*mm, y+1.7*mm), f.Colour)
			b.text(face, blend(f.Colour, Ink, 0.45), f.left+labelIndent, y, alignLeft, f.Label)
		}
	}
	for i, line := range r.marks.notes {
		b.text(canvas.Regular(smallType), Grey, r.gutter, -r.Height+(vg.Length(len(r.marks.notes)-i)-0.5)*laneHeight, alignLeft, line)
	}
}
