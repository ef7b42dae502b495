package canvas

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
)

func drawn(t *testing.T, format string, draw func(vg.Canvas)) (path string) {
	t.Helper()
	c, err := New(format, 2*vg.Inch, vg.Inch, "Tïtle")
	if err != nil {
		t.Fatal(err)
	}
	draw(c)
	var file bytes.Buffer
	if _, err := c.WriteTo(&file); err != nil {
		t.Fatal(err)
	}
	path = filepath.Join(t.TempDir(), "picture."+format)
	if err := os.WriteFile(path, file.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func output(t *testing.T, program string, args ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(program, "is not installed")
	}
	out, err := exec.CommandContext(t.Context(), program, args...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// Other programs turn the SVG and the PDF into pixels, at the PNG's 127 to the inch.
func TestEveryFormatShowsTheSame(t *testing.T) {
	scene := func(c vg.Canvas) {
		blue := image.NewRGBA(image.Rect(0, 0, 4, 4))
		for i := range 16 {
			blue.Set(i%4, i/4, color.NRGBA{B: 255, A: 255})
		}
		c.DrawImage(vg.Rectangle{Min: vg.Point{X: 108, Y: 36}, Max: vg.Point{X: 144, Y: 72}}, blue)
		c.Push()
		c.Translate(vg.Point{X: 72})
		c.Rotate(math.Pi / 2)
		c.SetColor(color.NRGBA{R: 255, A: 128})
		var disc vg.Path
		disc.Arc(vg.Point{X: 54, Y: 54}, 10, 0, 2*math.Pi)
		c.Fill(disc)
		c.Pop()
		c.FillString(Bold(40), vg.Point{X: 54, Y: 9}, "█")
	}
	for format, command := range map[string][]string{"png": {"cat"}, "svg": {"rsvg-convert", "-d", "127", "-p", "127"},
		"pdf": {"pdftoppm", "-png", "-r", "127"}} {
		t.Run(format, func(t *testing.T) {
			picture, err := png.Decode(bytes.NewReader(output(t, command[0], append(command[1:], drawn(t, format, scene))...)))
			if err != nil {
				t.Fatal(err)
			}
			for at, want := range map[image.Point][3]uint32{{32, 32}: {255, 127, 127}, {32, 95}: {255, 255, 255},
				{222, 32}: {0, 0, 255}, {118, 90}: {0, 0, 0}} {
				r, g, b, _ := picture.At(at.X, at.Y).RGBA()
				if got := [3]uint32{r >> 8, g >> 8, b >> 8}; !slices.EqualFunc(got[:], want[:], func(a, b uint32) bool { return max(a, b)-min(a, b) < 4 }) {
					t.Errorf("at %v it is %v, not %v", at, got, want)
				}
			}
		})
	}
}

// A joiner has no outline, like an emoji that the computer has only as a picture.
func TestTextWithNoOutlineLeavesAPDFsInkOpaque(t *testing.T) {
	path := drawn(t, "pdf", func(c vg.Canvas) {
		c.SetColor(color.NRGBA{A: 50})
		c.Fill(vg.Rectangle{Max: vg.Point{X: 9, Y: 9}}.Path())
		c.SetColor(color.Black)
		c.FillString(Regular(9), vg.Point{}, "\u200d")
		c.Fill(vg.Rectangle{Max: vg.Point{X: 144, Y: 72}}.Path())
	})
	picture, err := png.Decode(bytes.NewReader(output(t, "pdftoppm", "-png", path)))
	if err != nil {
		t.Fatal(err)
	}
	if got := color.GrayModel.Convert(picture.At(50, 50)); got != (color.Gray{}) {
		t.Errorf("black came out as %v", got)
	}
}

func TestTextInAPDFCanBeCopied(t *testing.T) {
	texts := []string{`Zoë (5\6) ≥ 7`, "Позвать врача", "呼叫医生 🙂"}
	path := drawn(t, "pdf", func(c vg.Canvas) {
		for i, text := range texts {
			c.FillString(Regular(9), vg.Point{X: 5, Y: vg.Length(55 - 20*i)}, text)
		}
	})
	got := string(output(t, "pdftotext", "-enc", "UTF-8", path, "-"))
	for _, text := range texts {
		if !strings.Contains(got, text) {
			t.Errorf("%q is not in %q", text, got)
		}
	}
}

// A digit of Liberation Sans is 0.556 em wide, a space 0.278 and an ellipsis 1.
func TestFittingText(t *testing.T) {
	face := Regular(10)
	if got := Width(face, "12 3"); math.Abs(float64(got)-19.46) > 0.02 {
		t.Errorf("the width is %v", got)
	}
	if got := Shorten(face, "1234567890", 30); got != "123…" {
		t.Errorf("shortened to %q", got)
	}
	if got := Wrap(face, "12 34\n5 1234567", 30); !slices.Equal(got, []string{"12 34", "5 123", "4567"}) {
		t.Errorf("wrapped to %q", got)
	}
}
