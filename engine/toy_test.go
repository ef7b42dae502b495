package engine

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math"
	"strings"
	"testing"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/registry"
)

// toy is a model whose every output can be worked out by hand: "out" is "level" as the last step
// had it, plus all that "add" has given, and is unknown while "mode" is "lost". Its seed is
// part of its state, and shows in no signal. It refuses a "cut" while "spare" is 0.
var toy = &model.Model{
	Catalogue: model.Catalogue{
		Name: "toy", Revision: 1,
		Parameters: []model.Parameter{
			{Name: "level", Min: 0, Max: 100}, {Name: "mode", Choices: []string{"fine", "lost", "broken"}},
			{Name: "spare", Min: 0, Max: 100, Default: 50}, {Name: "size", Min: 0, Max: 9, AtStart: true},
		},
		Signals: []model.Signal{{Name: "out", Label: "The output", Unit: "ml", Step: 0.25, Gaps: true}},
		Actions: []model.Action{
			{Name: "add", Label: "Add", Min: 1, Max: 10, Default: 2}, {Name: "birth", Label: "Birth"}, {Name: "cut", Label: "Cut"},
			{Name: "look", Label: "Look", Harmless: true}, {Name: "nudge", Label: "Nudge", Instructor: true},
		},
		Problems: []model.Problem{
			{Name: "flood", Label: "Flood", Causes: []model.Cause{{Parameter: "level", Values: [3]float64{20, 40, 80}}}},
			{Name: "swell", Label: "Swell", Causes: []model.Cause{
				{Parameter: "level", Values: [3]float64{10, 30, 60}}, {Parameter: "size", Values: [3]float64{1, 2, 3}},
			}},
			{Name: "drought", Label: "Drought", Causes: []model.Cause{
				{Parameter: "level", Values: [3]float64{8, 4, 2}}, {Parameter: "spare", Values: [3]float64{30, 30, 30}},
			}},
			{Name: "fog", Label: "Fog", Causes: []model.Cause{{Parameter: "mode", Values: [3]float64{1, 1, 1}}}},
		},
	},
	New: func(s model.Start) model.Patient { return &toyPatient{out: s.Parameters[0], seed: float64(s.Seed)} },
}

type toyPatient struct {
	out, added, seed float64
	born             bool
	asked            []int
}

func (p *toyPatient) Act(action int, value float64) {
	p.added, p.born, p.asked = p.added+value, action == 1, append(p.asked, action)
}

func (p *toyPatient) Step(parameters []float64) (news []model.Report) {
	p.out = []float64{parameters[0] + p.added, math.NaN(), math.Inf(1)}[int(parameters[1])]
	for i, action := range p.asked {
		if action == 2 && parameters[2] == 0 {
			news = append(news, model.Report{Name: "refused", Text: "There is none to spare.", Refuses: i + 1})
		}
	}
	if p.asked = nil; p.born {
		news = append(news, model.Report{Name: "weight", Value: 3500, Ends: true})
	}
	return news
}

func (p *toyPatient) Read(signals []float64) { signals[0] = p.out }

func (p *toyPatient) AppendState(state []float64) []float64 { return append(state, p.added, p.seed) }

func init() {
	findModel = func(name string, revision int) *model.Model {
		if name == toy.Name {
			return toy
		}
		return registry.Find(name, revision)
	}
}

var toyFiles = map[string][]byte{
	"ward.scn": []byte("# Shared\naction ring \"Ring\"\nlabel add \"Top up\"\nhide cut\non ring { cue \"Coming\" }\n"),
	"Scan.png": onePixel(),
}

func onePixel() []byte {
	var b bytes.Buffer
	_ = png.Encode(&b, image.NewGray(image.Rect(0, 0, 1, 1))) // a buffer takes anything
	return b.Bytes()
}

func loadToy(t testing.TB, source string) *Scenario {
	t.Helper()
	s, err := Loader{Find: FindIn(toyFiles)}.load("toy.scn", []byte(source), []*model.Model{toy}, Language)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// runToy runs a scenario for a minute on seed 1, unless the options say otherwise.
func runToy(t testing.TB, source string, o Options) *Recording {
	t.Helper()
	if o.Duration == 0 {
		o.Duration = Minute
	}
	if o.Seed == nil {
		o.Seed = new(uint64(1))
	}
	r, err := loadToy(t, source).Simulate(o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// told lists the events of one kind as "seconds text".
func told(r *Recording, kind Kind) string {
	var lines []string
	for _, e := range r.Events {
		if e.Kind == kind {
			lines = append(lines, fmt.Sprintf("%g %s", e.Tick.Seconds(), e.Text))
			if e.Body != "" {
				lines[len(lines)-1] += fmt.Sprintf(" %q", e.Body)
			}
		}
	}
	return strings.Join(lines, ", ")
}

func action(at Tick, name string) Input { return Input{Tick: at, Kind: KindAction, Name: name} }
