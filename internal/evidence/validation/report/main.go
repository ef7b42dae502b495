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
	"runtime"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/partus-sim/partus/internal/draw/strip"
	"github.com/partus-sim/partus/internal/evidence/validation"
	"github.com/partus-sim/partus/internal/text/atomicfile"
)

const introduction = "# Validation of the labour model\n\n" +
	"`go run ./internal/evidence/validation/report` writes this page and its pictures. `go test ./internal/evidence/validation` runs the same\n" +
	"trials, and fails if one misses a target. Of %d targets, %d are met.\n\n" +
	"The constants of the [labour model](labour.md) were fitted with these trials, so they show that the model does what it was\n" +
	"built to do. They are no independent evidence, and no clinician has reviewed the traces. A target without a source is this\n" +
	"project's own. Baseline, variability, events and classes are read from the monitor's output by the analyser behind\n" +
	"`partus analyse`; other rates and shapes are those of the true heart rate.\n\n" +
	"A range is the lowest and highest value over the seeds, and each seed must meet the target. Where a mean is given, the mean must.\n"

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
	trials := validation.Trials()
	results := make([]*validation.Result, len(trials))
	var group errgroup.Group
	group.SetLimit(runtime.NumCPU())
	for i, trial := range trials {
		group.Go(func() error {
			results[i] = trial.Run()
			return draw(folder, trial, results[i])
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, "validation.md"), []byte(page(trials, results)), 0o644)
}

func picture(trial validation.Trial) string { return "images/labour-" + trial.Name + ".png" }

func draw(folder string, trial validation.Trial, r *validation.Result) error {
	if r.Caption == "" {
		return nil
	}
	s := strip.CTG(r.Strip, strip.European)
	s.Title, s.Subtitle, s.From, s.To, s.Speed = trial.Title, r.Caption, r.From, r.To, strip.Fit
	var drawn bytes.Buffer
	if err := s.Write(&drawn, "png"); err != nil {
		return fmt.Errorf("drawing %s: %w", trial.Name, err)
	}
	full, err := png.Decode(&drawn)
	if err != nil {
		return fmt.Errorf("drawing %s: %w", trial.Name, err)
	}
	return atomicfile.Write(filepath.Join(folder, picture(trial)), func(w io.Writer) error {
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

func page(trials []validation.Trial, results []*validation.Result) string {
	var text strings.Builder
	targets, met := 0, 0
	for i, trial := range trials {
		r := results[i]
		fmt.Fprintf(&text, "\n## %s\n\n%s", trial.Title, trial.Method)
		if r.Seeds > 1 {
			fmt.Fprintf(&text, " Seeds 1 to %d.", r.Seeds)
		}
		if r.Caption != "" {
			fmt.Fprintf(&text, "\n\n![%s](%s)", r.Caption, picture(trial))
		}
		text.WriteString("\n\n| Measure | Target | Measured |\n|---|---|---|\n")
		for _, row := range r.Rows {
			measured := row.Measured()
			if targets++; row.Met() {
				met++
			} else {
				measured += " **(missed)**"
			}
			fmt.Fprintf(&text, "| %s | %s | %s |\n", row.What, row.Target, measured)
		}
	}
	return fmt.Sprintf(introduction, targets, met) + text.String()
}
