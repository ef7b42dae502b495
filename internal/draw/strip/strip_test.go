package strip

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"io"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/recorder"
	"pgregory.net/rapid"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

func wandering(minutes int) (c trace.CTG) {
	random, wander := rand.New(rand.NewPCG(1, 1)), 0.0
	for i := range minutes * 60 * trace.Hz {
		wander = 0.95*wander + random.NormFloat64()
		c.FHR, c.Toco = append(c.FHR, 140+wander), append(c.Toco, 35+25*math.Sin(float64(i)/100))
	}
	return c
}

// inked returns the paths that the pen drew on a row, in millimetres from the row's top left.
func inked(row Row) (paths []vg.Path) {
	var c recorder.Canvas
	row.Draw(&c, vg.Point{})
	ink := false
	for _, action := range c.Actions {
		switch a := action.(type) {
		case *recorder.SetColor:
			ink = a.Color == Ink
		case *recorder.Stroke:
			if ink {
				for i := range a.Path {
					a.Path[i].Pos = a.Path[i].Pos.Scale(1 / mm)
				}
				paths = append(paths, a.Path)
			}
		}
	}
	return paths
}

// A minute at 100 bpm, lost signal for a minute, and a minute at 160, over toco 0 and then 100.
func TestPaperIsTrueToSizeAndGapsStayBlank(t *testing.T) {
	minute := func(x float64) trace.Signal { return slices.Repeat(trace.Signal{x}, 240) }
	c := trace.CTG{FHR: slices.Concat(minute(100), minute(trace.Gap()), minute(160)), Toco: slices.Concat(minute(0), minute(100), minute(100))}
	for _, paper := range []struct {
		scale       Scale
		speed, rise float64
	}{{European, 1, 30}, {European, 2, 30}, {US, 3, 20}} {
		s := CTG(c, paper.scale)
		s.Speed = paper.speed
		paths := inked(s.Rows(300 * mm)[0])
		fhr, toco := paths[0], paths[1]
		if len(fhr) != 4 || fhr[2].Type != vg.MoveComp {
			t.Fatalf("%v: the pen drew %v, not two strokes", paper, fhr)
		}
		step, tocoRise := fhr[2].Pos.Sub(fhr[0].Pos), toco[len(toco)-1].Pos.Y-toco[0].Pos.Y
		if math.Abs(float64(step.X)-20*paper.speed)+math.Abs(float64(step.Y)-paper.rise)+math.Abs(float64(tocoRise)-40) > 1e-6 {
			t.Errorf("%v: 2 min and 60 bpm took %v mm, and 100 units %v mm", paper, step, tocoRise)
		}
	}
}

func TestThinningKeepsEverySampleUnderThePen(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var points []vg.Point
		for i, y := range rapid.SliceOfN(rapid.Float64Range(0, 1), 2, 200).Draw(t, "heights") {
			points = append(points, vg.Point{X: vg.Length(i) * 0.04 * mm, Y: vg.Length(y) * mm})
		}
		kept := straighten(thin(points))
		for _, p := range points {
			nearest := math.Inf(1)
			for i, b := range kept[1:] {
				a, d := p.Sub(kept[i]), b.Sub(kept[i])
				off := a.Sub(d.Scale(min(max(a.Dot(d)/d.Dot(d), 0), 1)))
				nearest = min(nearest, math.Sqrt(float64(off.Dot(off))))
			}
			if nearest > float64(column+tolerance) {
				t.Fatalf("%v is %.2f mm from the line", p, nearest/float64(mm))
			}
		}
	})
}

func TestLabelsNeverCollideOrVanish(t *testing.T) {
	s := CTG(wandering(30), European)
	rapid.Check(t, func(t *rapid.T) {
		s.Marks = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) Mark {
			return Mark{At: float64(rapid.IntRange(0, 1800).Draw(t, "at")), Label: strings.Repeat("W", rapid.IntRange(1, 40).Draw(t, "letters"))}
		}), 0, 25).Draw(t, "marks")
		shown := 0
		for _, row := range s.Rows(200 * mm) {
			labelled := slices.DeleteFunc(row.marks.flags, func(f flag) bool { return f.lane < 0 })
			for i, f := range labelled {
				if f.left < 0 || f.right > row.Width || slices.ContainsFunc(labelled[:i],
					func(g flag) bool { return g.lane == f.lane && g.left < f.right && f.left < g.right }) {
					t.Fatalf("%v has no room among %v", f, labelled)
				}
			}
			notes, more := strings.Join(row.marks.notes, " "), 0
			if _, rest, found := strings.Cut(notes, "; and "); found {
				_, _ = fmt.Sscan(rest, &more)
			}
			shown += len(labelled) + strings.Count(notes, "\u00a0") + more
		}
		if shown != len(s.Marks) {
			t.Fatalf("%d of %d marks are accounted for", shown, len(s.Marks))
		}
	})
}

func written(t testing.TB, s *Strip, format string) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := s.Write(&file, format); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestUsersTextStaysTextInSVG(t *testing.T) {
	const hostile = `<script>a("&")</script> 产房`
	s := CTG(wandering(5), European)
	s.Title, s.Marks = hostile+"\x00\xff", []Mark{{At: 10, Label: hostile}}
	var texts []string
	for decoder := xml.NewDecoder(bytes.NewReader(written(t, s, "svg"))); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if element, ok := token.(xml.StartElement); ok && !slices.Contains([]string{"svg", "path", "text"}, element.Name.Local) {
			t.Errorf("there is a <%s>", element.Name.Local)
		} else if text, ok := token.(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
	if !slices.Contains(texts, hostile) || !slices.Contains(texts, Notice) {
		t.Errorf("the label or the notice is missing from %q", texts)
	}
}

func TestPagesAndPixels(t *testing.T) {
	c := wandering(60)
	for scale, want := range map[Scale]struct {
		pages int
		box   string
	}{European: {3, "841.89 595.28"}, US: {8, "792.00 612.00"}} { // 25 and 8 minutes to a page
		pdf := written(t, CTG(c, scale), "pdf")
		if pages := len(regexp.MustCompile(`/Type /Page\n`).FindAll(pdf, -1)); pages != want.pages || !bytes.Contains(pdf, []byte(want.box)) {
			t.Errorf("scale %d: %d pages, want %d of %s pt", scale, pages, want.pages, want.box)
		}
	}
	// 30 cm of paper, the numerals and two margins, at five pixels to the millimetre.
	if picture, err := png.Decode(bytes.NewReader(written(t, CTG(wandering(30), European), "png"))); err != nil || picture.Bounds().Dx() != 5*(300+8+16) {
		t.Errorf("the PNG is wrong: %v", err)
	}
}

func TestTwoDays(t *testing.T) {
	s := CTG(wandering(48*60), European)
	if svg := written(t, s, "svg"); !bytes.Contains(svg, []byte(">48:00:00<")) {
		t.Error("the paper does not reach 48:00:00")
	}
	if err := s.Write(io.Discard, "png"); err == nil || !strings.Contains(err.Error(), "use PDF or SVG") {
		t.Errorf("as PNG: %v", err)
	}
	s.Speed = Fit
	if size := len(written(t, s, "svg")); size > 100e3 {
		t.Errorf("the overview takes %d bytes", size)
	}
}

func TestOddSignalsStillDraw(t *testing.T) {
	for name, samples := range map[string][]float64{"none": nil, "one": {5}, "lost": {math.NaN()}, "flat": {7.3, 7.3},
		"wild": {math.Inf(1), -1e300, 0, 1e-300, 1e90}} {
		line := []Line{{Name: name, Samples: samples, Low: samples, High: samples}}
		for _, s := range []*Strip{{}, CTG(trace.CTG{FHR: samples}, US),
			{Panels: []Panel{{Lines: line}, {Lines: line, Log: true}, {Lines: line, Ruled: true}}}} {
			s.Marks = []Mark{{At: 0, Label: name}, {At: math.NaN()}}
			if text := string(written(t, s, "svg")) + s.Sketch(80); strings.Contains(text, "NaN") || strings.Contains(text, "9223372036854775") {
				t.Errorf("%s: something is drawn nowhere", name)
			}
		}
	}
}

// On 32 rows of dots from 210 down to 50, 187 bpm is in the fifth and 62 in the thirtieth.
func TestSketch(t *testing.T) {
	third := func(x float64) trace.Signal { return slices.Repeat(trace.Signal{x}, 2400) }
	s := CTG(trace.CTG{FHR: slices.Concat(third(187), third(trace.Gap()), third(62))}, European)
	s.Marks = []Mark{{At: 900}}
	lines := strings.Split(s.Sketch(37), "\n")
	if !strings.HasPrefix(lines[2], " 180 ┤"+strings.Repeat("⠉", 10)) || !strings.HasSuffix(lines[8], strings.Repeat("⠒", 10)) ||
		lines[5] != "     │" || []rune(lines[14])[6+15] != '▲' {
		t.Errorf("got\n%s", strings.Join(lines, "\n"))
	}
}

func BenchmarkAnHour(b *testing.B) {
	s := CTG(wandering(60), European)
	for _, format := range []string{"svg", "pdf", "png"} {
		b.Run(format, func(b *testing.B) {
			for b.Loop() {
				written(b, s, format)
			}
		})
	}
}
