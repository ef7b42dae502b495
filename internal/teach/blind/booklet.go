package blind

import (
	"fmt"
	"io"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/draw/canvas"
	"github.com/partus-sim/partus/internal/draw/strip"
)

const (
	mm                    = vg.Millimeter
	pageWidth, pageHeight = 297 * mm, 210 * mm
	margin                = 10 * mm
)

// Paper returns a trace on paper that is the same for all: no title, no marks, and times from 0.
func (t Trace) Paper(scale strip.Scale) *strip.Strip { return strip.CTG(t.CTG(), scale) }

// booklet is a PDF that is written from the top of each page.
type booklet struct{ *canvas.PDF }

// WriteBooklet writes A4 pages with every trace and its questions. Nothing in it says which is which.
func (s *Study) WriteBooklet(w io.Writer, scale strip.Scale) error {
	b := booklet{canvas.NewPDF(pageWidth, pageHeight, "Real or simulated?")}
	b.text(canvas.Bold(24), margin+20*mm, 50*mm, "Real or simulated?")
	for i, line := range []string{
		fmt.Sprintf("This booklet has %d CTG traces of %d minutes. Some were recorded in labour, and some were made by a computer.", len(s.Traces), s.Minutes),
		"For each, tick what you think it is, and how sure you are. Then tick how realistic each feature looks.",
		"Leave a feature empty if the trace does not show it. Please work alone, and do not go back.",
		"", "Your name or initials: " + strings.Repeat("_", 40),
	} {
		b.text(canvas.Regular(12), margin+20*mm, 66*mm+vg.Length(i)*8*mm, line)
	}
	b.footer()
	for i, t := range s.Traces {
		rows := t.Paper(scale).Rows(pageWidth - 2*margin)
		for part, row := range rows {
			b.NextPage()
			title := fmt.Sprint("Trace ", i+1)
			if len(rows) > 1 {
				title += fmt.Sprintf(", part %d of %d", part+1, len(rows))
			}
			b.text(canvas.Bold(12), margin, margin+3*mm, title)
			row.Draw(b, vg.Point{X: margin, Y: pageHeight - margin - 6*mm})
			b.footer()
		}
		b.questions()
	}
	_, err := b.WriteTo(w)
	return err
}

func (b booklet) footer() {
	b.text(canvas.Regular(7), margin, pageHeight-6*mm, strip.Notice+" Print at 100 %.")
}

func (b booklet) questions() {
	const top, line = pageHeight - 42*mm, 6 * mm
	b.choices(margin, top, "This trace is", []string{Real, Simulated, CannotTell})
	b.choices(margin, top+line, "How sure?", numbered(Sureness))
	for i, feature := range Features {
		b.choices(pageWidth/2, top+vg.Length(i)*line, strings.ToUpper(feature[:1])+feature[1:], numbered(Realism))
	}
}

func numbered(words []string) (labels []string) {
	for i, word := range words {
		labels = append(labels, fmt.Sprint(i+1, " ", word))
	}
	return labels
}

func (b booklet) choices(x, y vg.Length, question string, labels []string) {
	const side = 3.2 * mm
	b.text(canvas.Bold(9), x, y, question)
	for i, label := range labels {
		corner := vg.Point{X: x + 28*mm + vg.Length(i)*34*mm, Y: pageHeight - y - 0.4*mm}
		b.SetLineWidth(0.2 * mm)
		b.SetLineDash(nil, 0)
		b.Stroke(vg.Rectangle{Min: corner, Max: corner.Add(vg.Point{X: side, Y: side})}.Path())
		b.text(canvas.Regular(9), corner.X+side+1.5*mm, y, label)
	}
}

func (b booklet) text(face font.Face, x, baseline vg.Length, text string) {
	b.SetColor(strip.Ink)
	b.FillString(face, vg.Point{X: x, Y: pageHeight - baseline}, text)
}
