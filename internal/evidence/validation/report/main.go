// Report runs the labour model's trials, and writes docs/validation.md and its pictures.
//
// Run it from the top of the project:
//
//	go run ./internal/evidence/validation/report
package main

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"io"
	"log"
	"os"
	"path/filepath"

	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/evidence/validation"
	"github.com/partus-sim/partus/internal/text/atomicfile"
)

func main() {
	log.SetFlags(0)
	if err := write("docs"); err != nil {
		log.Fatal(err)
	}
}

func write(folder string) error {
	if _, err := os.Stat(filepath.Join(folder, "images")); err != nil {
		return fmt.Errorf("run this from the top of the project: %w", err)
	}
	results := validation.RunAll()
	for _, r := range results {
		if err := draw(folder, r); err != nil {
			return err
		}
	}
	return os.WriteFile(filepath.Join(folder, "validation.md"), []byte(validation.Page(results)), 0o644)
}

func draw(folder string, r *validation.Result) error {
	if r.Caption == "" {
		return nil
	}
	s := strip.CTG(r.Strip, strip.European)
	s.Title, s.Subtitle, s.From, s.To, s.Speed = r.Title, r.Caption, r.From, r.To, strip.Fit
	var drawn bytes.Buffer
	if err := s.Write(&drawn, "png"); err != nil {
		return fmt.Errorf("drawing %s: %w", r.Name, err)
	}
	full, err := png.Decode(&drawn)
	if err != nil {
		return fmt.Errorf("drawing %s: %w", r.Name, err)
	}
	return atomicfile.Write(filepath.Join(folder, r.Picture()), func(w io.Writer) error {
		return (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(w, inFewColours(full))
	})
}

// inFewColours keeps a picture small. Colours that are nearly the same become the first that was met.
func inFewColours(full image.Image) image.Image {
	few, index := image.NewPaletted(full.Bounds(), nil), map[[3]uint32]uint8{}
	for y := full.Bounds().Min.Y; y < full.Bounds().Max.Y; y++ {
		for x := full.Bounds().Min.X; x < full.Bounds().Max.X; x++ {
			colour := full.At(x, y)
			r, g, b, _ := colour.RGBA()
			shade := [3]uint32{r >> 12, g >> 12, b >> 12}
			if _, met := index[shade]; !met {
				if len(few.Palette) < 256 {
					few.Palette = append(few.Palette, colour)
				}
				index[shade] = uint8(few.Palette.Index(colour))
			}
			few.SetColorIndex(x, y, index[shade])
		}
	}
	return few
}
