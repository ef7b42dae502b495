package strip

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

const (
	penWidth = 0.26 * mm
	// tolerance is how far a drawn line may stray from its samples: far less than the pen's width.
	tolerance = 0.04 * mm
	// column is the width within which only the highest and lowest sample can be told apart.
	column = 0.15 * mm
)

func (l Line) dashes() []vg.Length {
	if l.Dashed {
		return []vg.Length{1.6 * mm, 0.9 * mm}
	}
	return nil
}

func (p plot) drawLines() {
	for _, l := range p.Lines {
		p.drawEnvelope(l)
	}
	for i, l := range slices.Backward(p.Lines) {
		var path vg.Path
		for _, points := range p.strokes(l, l.Samples) {
			if first := points[0]; len(points) == 1 { // a lone sample is a dot
				points = []vg.Point{{X: first.X - penWidth/2, Y: first.Y}, {X: first.X + penWidth/2, Y: first.Y}}
			}
			for k, point := range points {
				// Starting afresh now and then lets a rasteriser take the line in pieces.
				if k > 0 {
					path.Line(point)
				}
				if k == 0 || k%128 == 0 && k < len(points)-1 && !l.Dashed {
					path.Move(point)
				}
			}
		}
		width := penWidth
		if !p.Ruled || i > 0 && l.Dashed {
			width *= 1.3
		}
		p.stroke(path, l.Colour, width, l.dashes()...)
	}
}

// drawEnvelope tints between a line's Low and High, wherever it has both.
func (p plot) drawEnvelope(l Line) {
	first, end := l.within(min(len(l.Low), len(l.High)), p.row.From, p.row.To)
	low, high := slices.Clone(l.Low[first:end]), slices.Clone(l.High[first:end])
	for i := range low {
		if math.IsNaN(p.level(low[i]) + p.level(high[i])) {
			low[i], high[i] = math.NaN(), math.NaN()
		}
	}
	l.Start, l.Jump = l.Start+float64(first)*l.step(), 0
	var path vg.Path
	under := p.strokes(l, low)
	for i, over := range p.strokes(l, high) {
		path.Move(over[0])
		slices.Reverse(under[i])
		for _, point := range slices.Concat(over[1:], under[i]) {
			path.Line(point)
		}
		path.Close()
	}
	p.fill(path, veil(l.Colour, 0.2))
}

// strokes returns the unbroken stretches of some samples, with no more points than can be seen.
func (p plot) strokes(l Line, samples []float64) (all [][]vg.Point) {
	from, to := p.row.From, min(p.row.To, p.row.end)
	first, end := l.within(len(samples), from-l.step()*0.999, to+l.step()*0.999)
	var points []vg.Point
	lift := func() {
		if len(points) > 0 {
			all, points = append(all, straighten(thin(points))), nil
		}
	}
	// An overview cannot show a lifted pen or a gap narrower than the pen, and would pay dearly for them.
	dense := vg.Length(l.step())*p.row.perSecond < column/8
	for i := first; i < end; i++ {
		t, level := l.Start+float64(i)*l.step(), p.level(samples[i])
		if edge := min(max(t, from), to); edge != t {
			// The sample is off the row: meet the edge on the way to its neighbour.
			neighbour := i + int(math.Copysign(1, edge-t))
			if neighbour < 0 || neighbour >= len(samples) {
				continue
			}
			t, level = edge, level+(p.level(samples[neighbour])-level)*math.Abs(edge-t)/l.step()
		}
		if math.IsNaN(level) {
			if !dense || len(points) > 0 && p.row.x(t)-points[len(points)-1].X > column {
				lift()
			}
			continue
		}
		if l.Jump > 0 && !dense && i > 0 && math.Abs(samples[i]-samples[i-1]) > l.Jump {
			lift()
		}
		points = append(points, vg.Point{X: p.row.x(t), Y: p.y(level)})
	}
	lift()
	return all
}

// thin keeps the ends of a line and the highest and lowest point in each column.
func thin(points []vg.Point) []vg.Point {
	kept := []vg.Point{points[0]}
	for start := 1; start < len(points)-1; {
		low, high, end := start, start, start
		for ; end < len(points)-1 && points[end].X-points[start].X < column; end++ {
			if points[end].Y < points[low].Y {
				low = end
			} else if points[end].Y > points[high].Y {
				high = end
			}
		}
		if kept = append(kept, points[min(low, high)]); low != high {
			kept = append(kept, points[max(low, high)])
		}
		start = end
	}
	if len(points) > 1 {
		kept = append(kept, points[len(points)-1])
	}
	return kept
}

// straighten drops the points that a straight line passes within tolerance of. It keeps the range
// of slopes from the last kept point that would do for all the points since.
func straighten(points []vg.Point) []vg.Point {
	kept := []vg.Point{points[0]}
	least, most := vg.Length(math.Inf(-1)), vg.Length(math.Inf(1))
	for i := 1; i < len(points); i++ {
		step := points[i].Sub(kept[len(kept)-1])
		if slope := step.Y / step.X; slope < least || slope > most {
			kept = append(kept, points[i-1])
			step = points[i].Sub(points[i-1])
			least, most = vg.Length(math.Inf(-1)), vg.Length(math.Inf(1))
		}
		least, most = max(least, (step.Y-tolerance)/step.X), min(most, (step.Y+tolerance)/step.X)
	}
	if len(points) > 1 {
		kept = append(kept, points[len(points)-1])
	}
	return kept
}
