package beatchart

import (
	"bytes"
	"encoding/xml"
	"strings"
	"testing"

	"github.com/partus-sim/partus/internal/model"
)

var (
	pressure = model.Wave{Label: "Arterial pressure", Unit: "mmHg", Samples: []float64{32, 58, 40, 38}, Mean: 42}
	forward  = model.Wave{Label: "Flow", Unit: "ml/min", Samples: []float64{200, 600, 400, 400}, Mean: 400, Pulsatility: 1}
	reversed = model.Wave{Label: "Flow", Unit: "ml/min", Samples: []float64{-20, 280, 100, 40}, Mean: 100, Pulsatility: 3}
	stopped  = model.Wave{Label: "Flow", Unit: "ml/min", Samples: []float64{-200, 400, 0, -201}, Mean: -0.25}
)

func TestSummary(t *testing.T) {
	for want, w := range map[string]model.Wave{
		"58/32 mmHg, mean 42":                                           pressure,
		"mean 400 ml/min, pulsatility index 1.00":                       forward,
		"mean 100 ml/min, pulsatility index 3.00, reversed in diastole": reversed,
		"mean 0 ml/min, almost no forward flow":                         stopped,
	} {
		if got := Summary(w); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestWrite(t *testing.T) {
	const title = "Zoë's <case> & co"
	closeUp := model.CloseUp{Hz: 10, Waves: []model.Wave{pressure, reversed, {Unit: "ml/min", Samples: []float64{0, 0}}}}
	starts := map[string]string{"svg": "<svg", "png": "\x89PNG", "pdf": "%PDF"}
	for _, format := range []string{"svg", "png", "pdf"} {
		var out bytes.Buffer
		if err := Write(&out, format, title, closeUp); err != nil || !strings.HasPrefix(out.String(), starts[format]) {
			t.Fatalf("%s: error %v, and a file that begins %.8q", format, err, out.String())
		}
		if format != "svg" {
			continue
		}
		var picture struct {
			Texts []string `xml:"text"`
		}
		if err := xml.Unmarshal(out.Bytes(), &picture); err != nil {
			t.Fatal(err)
		}
		for _, want := range []string{title, "Arterial pressure: 58/32", "reversed in diastole", "\n0\n100\n200\n", "never for patient care"} {
			if !strings.Contains(strings.Join(picture.Texts, "\n"), want) {
				t.Errorf("the picture lacks %q", want)
			}
		}
	}
}
