// Package document is a report as a list of blocks, which it writes as one self-contained HTML
// page or as a PDF. Whatever text a block holds stays text in both.
package document

import (
	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/draw/strip"
)

// Document is a report.
type Document struct {
	// Kind stands above the title, and Facts below it.
	Kind, Title string
	Facts       []string
	Sections    []Section
}

// Section is a heading and what stands under it.
type Section struct {
	Title  string
	Blocks []Block
}

// Block is one part of a section. It shows whichever of its fields are set, in this order.
type Block struct {
	Heading string
	Aside   string // a remark in small print
	Text    string
	Items   []string
	Table   *Table
	Figure  *Figure
	Image   *Image
}

// Image is a PNG or JPEG file, such as a scan that a team was shown.
type Image struct {
	Description string
	File        []byte
}

// Table is rows of cells under a header.
type Table struct {
	Header []string
	Rows   [][]Cell
}

// Cell is a table's cell. Its tone only underlines what its words say.
type Cell struct {
	Text string
	Tone Tone
}

// Tone is the colour of a cell.
type Tone string

// The tones.
const (
	Good   Tone = "good"
	Fair   Tone = "fair"
	Bad    Tone = "bad"
	Quiet  Tone = "quiet"
	Strong Tone = "strong"
	Code   Tone = "code" // something to type
)

// Cells returns plain cells.
func Cells(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

// Figure is one or more pictures, which are laid out once the width of the page is known.
type Figure struct {
	// Description is for those who cannot see it.
	Description string
	Lay         func(width vg.Length) []Picture
	// TrueSize keeps a page from scaling it to fit.
	TrueSize bool
}

// Picture is something to draw, with its top left corner at a point.
type Picture struct {
	Width, Height vg.Length
	Draw          func(c vg.Canvas, topLeft vg.Point)
}

// FigureOf returns a strip as a figure.
func FigureOf(s *strip.Strip, description string) *Figure {
	return &Figure{Description: description, TrueSize: s.Speed != strip.Fit, Lay: func(width vg.Length) (pictures []Picture) {
		for _, row := range s.Rows(width) {
			pictures = append(pictures, Picture{row.Width, row.Height, row.Draw})
		}
		return pictures
	}}
}
