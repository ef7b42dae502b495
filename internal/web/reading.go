package web

import (
	"io"
	"net/http"
	"slices"
	"strconv"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/outline"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/parts/monitor"
	signals "github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/report/readout"
	"github.com/partus-sim/partus/internal/report/recorded"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/signal/signalfile"
	"github.com/partus-sim/partus/store"
)

// analysis is the reading of a CTG, with its baseline at each second.
type analysis struct {
	*readout.CTG
	BaselineEachSecond series `json:"baseline_trace"`
}

func analyse(c signals.CTG, beats []float64) analysis {
	read := readout.OfCTG(c, beats, ctg.Options{})
	var baseline []float64
	for second := range slices.Chunk(read.BaselineTrace, signals.Hz) {
		baseline = append(baseline, second[0])
	}
	return analysis{read, seriesOf(baseline, 0.1)}
}

func runAnalysis(_ *request, run *store.Run) (any, error) {
	c := recorded.CTG(run.Recording)
	if !recorded.Catalogue(run.Recording).Display.IsCTG() || c.FHR == nil || c.Toco == nil {
		return nil, failf(http.StatusConflict, "this run has no CTG to read")
	}
	return analyse(c, nil), nil
}

// readRecording shows a real trace in the shape of a run.
func readRecording(r *request) (any, error) {
	record, err := uploadedRecord(r)
	if err != nil {
		return nil, bad(err)
	}
	c, err := record.CTG()
	if err != nil {
		return nil, bad(err)
	}
	if c.Seconds() > engine.MaxDuration.Seconds() {
		return nil, badf("the recording lasts %v, and the viewer shows up to %v", engine.Tick(len(c.FHR)), engine.MaxDuration)
	}
	annotations := []object{}
	for _, a := range record.Annotations {
		annotations = append(annotations, object{"tick": engine.Tick(a.Seconds * signals.Hz), "text": a.Text})
	}
	const step = 0.01
	paper := model.Catalogue{Signals: monitor.Signals, Display: model.Display{Upper: "fhr", Lower: "toco"}}
	return struct {
		samples
		Name        string            `json:"name"`
		Catalogue   outline.Catalogue `json:"catalogue"`
		Analysis    analysis          `json:"analysis"`
		Warnings    []string          `json:"warnings"`
		Annotations []object          `json:"annotations"`
	}{
		samples{0, engine.Tick(len(c.FHR)), map[string]series{"fhr": seriesOf(c.FHR, step), "toco": seriesOf(c.Toco, step)}},
		record.Name, outline.CatalogueOf(&paper), analyse(c, record.Beats), list(record.Warnings), annotations,
	}, nil
}

func uploadedRecord(r *request) (*signalfile.Record, error) {
	options := signalfile.Options{FHR: r.query("fhr"), Toco: r.query("toco"), Time: r.query("time"), TimeUnit: r.query("time_unit")}
	if text := r.query("rate"); text != "" {
		var err error
		if options.Rate, err = strconv.ParseFloat(text, 64); err != nil {
			return nil, badf(`"rate" must be a number of samples a second, not %q`, text)
		}
	}
	var files []signalfile.File
	err := r.eachFile(func(name string, content io.Reader) error {
		data, err := io.ReadAll(content)
		files = append(files, signalfile.File{Name: name, Data: data})
		return err
	})
	if err != nil {
		return nil, err
	}
	return signalfile.Decode(files, options)
}
