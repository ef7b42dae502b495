// Package canvas provides the SVG, PDF and PNG surfaces that gonum/plot's vg draws on.
//
// vg's own will not do for users' text or for long traces: its PDF knows only Windows-1252, its PNG
// no script beyond one font, and its SVG keeps five digits, too few for a metre of paper.
package canvas

import (
	"fmt"
	"image/color"

	"gonum.org/v1/plot/vg"
)

// Draws reports whether New knows a format.
func Draws(format string) bool { return format == "svg" || format == "png" || format == "pdf" }

// New returns a white sheet in a format: "svg", "png" or "pdf".
func New(format string, width, height vg.Length, title string) (vg.CanvasWriterTo, error) {
	switch format {
	case "svg":
		svg := NewSVG(width, height)
		svg.Title = title
		svg.SetColor(color.White)
		svg.Fill(vg.Rectangle{Max: svg.size}.Path())
		svg.SetColor(color.Black)
		return svg, nil
	case "png":
		return newPNG(width, height)
	case "pdf":
		return NewPDF(width, height, title), nil
	}
	return nil, fmt.Errorf("a picture is drawn as svg, png or pdf, not %q", format)
}
