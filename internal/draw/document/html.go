package document

import (
	_ "embed"
	"html/template"
	"io"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/partus-sim/partus/internal/draw/canvas"
	"github.com/partus-sim/partus/internal/draw/strip"
)

var (
	//go:embed page.tmpl
	pageSource string
	//go:embed page.css
	style string
)

// htmlWidth fits both a laptop's screen and a sheet of paper on its side.
const htmlWidth = 262 * vg.Millimeter

// WriteHTML writes one page that has no scripts and fetches nothing.
func (d *Document) WriteHTML(w io.Writer) error {
	page, err := template.New("page").Funcs(template.FuncMap{
		"style":    func() template.CSS { return template.CSS(style) },
		"notice":   func() string { return strip.Notice },
		"pictures": inline,
		"address":  (*Image).address,
	}).Parse(pageSource)
	if err != nil {
		return err
	}
	return page.Execute(w, d)
}

// inline draws a figure as SVG, in which the canvas has escaped all text.
func inline(f *Figure) (template.HTML, error) {
	var b strings.Builder
	for _, picture := range f.Lay(htmlWidth) {
		svg := canvas.NewSVG(picture.Width, picture.Height)
		svg.Title = f.Description
		picture.Draw(svg, vg.Point{Y: picture.Height})
		if _, err := svg.WriteTo(&b); err != nil {
			return "", err
		}
	}
	return template.HTML(b.String()), nil
}
