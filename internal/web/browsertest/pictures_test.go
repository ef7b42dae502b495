package browsertest

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"maps"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"
)

var (
	pictures = flag.String("pictures", "", "write a picture of every page, at every size, to this `folder`")
	update   = flag.Bool("update", false, "write the pictures in docs/images")
)

// illustrations are the pictures that the manual shows.
var illustrations = []string{"editor", "console", "bedside", "debrief"}

var laptop = [2]int64{1366, 768}

var phone = [2]int64{390, 844}

// sizes are a phone, a tablet both ways up, a projector and a laptop.
var sizes = [][2]int64{phone, {1024, 768}, {768, 1024}, {1920, 1080}, laptop}

// tour returns a site for a walk through pages, which is a sweep unless pictures were asked for.
func tour(t *testing.T) *site {
	t.Helper()
	if *pictures == "" && !*update && os.Getenv("PARTUS_SWEEP") == "" {
		t.Skip("it runs with PARTUS_SWEEP=1, -pictures or -update")
	}
	s := newSite(t)
	s.call(http.MethodPut, "/api/cases/oxytocin", object{"source": readFile(t, "testdata/oxytocin.scn")})
	return s
}

// photograph checks a page at every size, and takes the pictures of it that were asked for.
func (b *tab) photograph(name string) {
	b.t.Helper()
	b.until(`[...document.querySelectorAll(".toast")].every((toast) => !toast.remove())`)
	for _, size := range sizes {
		b.resize(size)
		if size == phone || size == laptop {
			b.accessible()
		} else {
			b.audit()
		}
		if *pictures != "" {
			b.must(os.MkdirAll(*pictures, 0o755))
			file := fmt.Sprintf("%s-%dx%d.png", name, size[0], size[1])
			b.must(os.WriteFile(filepath.Join(*pictures, file), b.capture(), 0o644))
		}
	}
	if *update && slices.Contains(illustrations, name) {
		small, err := shrink(b.capture())
		b.must(err)
		b.must(os.WriteFile(filepath.Join("..", "..", "..", "docs", "images", name+".png"), small, 0o644))
	}
}

// resize gives the window a size, and waits until the paper has followed.
func (b *tab) resize(size [2]int64) {
	b.t.Helper()
	b.do(chromedp.EmulateViewport(size[0], size[1]), chromedp.MouseEvent("mouseMoved", 0, 0))
	b.until(`innerWidth === %s && [...document.querySelectorAll("canvas")].every((c) => !c.clientWidth || c.width === c.parentElement.clientWidth)`, size[0])
}

// capture returns the page as a PNG.
func (b *tab) capture() []byte {
	b.t.Helper()
	picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
	b.must(err)
	return picture
}

// shrink keeps a PNG small with a palette: its commonest colours, but for any that is close to a
// commoner one. The rarer a colour, the further it must be from the rest to earn a place.
func shrink(picture []byte) ([]byte, error) {
	full, err := png.Decode(bytes.NewReader(picture))
	if err != nil {
		return nil, err
	}
	bounds, counts := full.Bounds(), map[color.RGBA]int{}
	for y := range bounds.Dy() {
		for x := range bounds.Dx() {
			counts[color.RGBAModel.Convert(full.At(x, y)).(color.RGBA)]++
		}
	}
	palette := color.Palette{color.RGBA{255, 255, 255, 255}}
	for _, c := range slices.SortedFunc(maps.Keys(counts), func(a, b color.RGBA) int { return counts[b] - counts[a] }) {
		near := palette.Convert(c).(color.RGBA)
		distance := math.Hypot(math.Hypot(float64(c.R)-float64(near.R), float64(c.G)-float64(near.G)), float64(c.B)-float64(near.B))
		if len(palette) < 256 && (distance > 24 || distance*float64(counts[c]) > 3000) {
			palette = append(palette, c)
		}
	}
	small := image.NewPaletted(bounds, palette)
	draw.Draw(small, bounds, full, image.Point{}, draw.Src)
	var out bytes.Buffer
	err = (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&out, small)
	return out.Bytes(), err
}
