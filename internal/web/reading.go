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
	// Guideline is the one that a run's case chose, and Columns says what was read of a file.
	Guideline string `json:"guideline,omitempty"`
	Columns   string `json:"columns,omitempty"`
}

func analyse(c signals.CTG, beats []float64) analysis {
	read := readout.OfCTG(c, beats, ctg.Options{})
	var baseline []float64
	for second := range slices.Chunk(read.BaselineTrace, signals.Hz) {
		baseline = append(baseline, second[0])
	}
	return analysis{CTG: read, BaselineEachSecond: seriesOf(baseline, 0.1)}
}

func runAnalysis(_ *request, run *store.Run) (any, error) {
	c := recorded.CTG(run.Recording)
	if !recorded.Catalogue(run.Recording).Display.IsCTG() || c.FHR == nil || c.Toco == nil {
		return nil, failf(http.StatusConflict, "this run has no CTG to read")
	}
	read := analyse(c, nil)
	read.Guideline = readout.CasesGuideline(run.Recording)
	return read, nil
}

// recording is what is shown of a real trace, and all that is kept of one. The file's header, which
// may name the patient, is no part of it.
type recording struct {
	name        string
	ctg         signals.CTG
	beats       []float64
	warnings    []string
	annotations []annotation
	columns     string
}

type annotation struct {
	Tick engine.Tick `json:"tick"`
	Text string      `json:"text"`
}

// recordingStep is finer than any monitor.
const recordingStep = 0.01

func uploadedRecording(r *request) (*recording, error) {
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
	read := &recording{name: record.Name, ctg: c, beats: record.Beats, warnings: record.Warnings}
	if record.Beats == nil {
		read.columns = record.Columns.String()
	}
	for _, a := range record.Annotations {
		read.annotations = append(read.annotations, annotation{engine.Tick(a.Seconds * signals.Hz), a.Text})
	}
	return read, nil
}

func readRecording(r *request) (any, error) { return showRecording(uploadedRecording(r)) }

// showRecording gives a real trace the shape of a run.
func showRecording(rec *recording, err error) (any, error) {
	if err != nil {
		return nil, err
	}
	paper := model.Catalogue{Signals: monitor.Signals, Display: model.Display{Upper: "fhr", Lower: "toco"}}
	both := map[string]series{"fhr": seriesOf(rec.ctg.FHR, recordingStep), "toco": seriesOf(rec.ctg.Toco, recordingStep)}
	read := analyse(rec.ctg, rec.beats)
	read.Columns = rec.columns
	return struct {
		samples
		Name        string            `json:"name"`
		Catalogue   outline.Catalogue `json:"catalogue"`
		Analysis    analysis          `json:"analysis"`
		Warnings    []string          `json:"warnings"`
		Annotations []annotation      `json:"annotations"`
	}{
		samples{0, engine.Tick(len(rec.ctg.FHR)), both}, rec.name, outline.CatalogueOf(&paper),
		read, list(rec.warnings), list(rec.annotations),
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
