package model

import (
	"slices"
	"testing"
)

// tank fills at a rate. Revision 2 added a leak, and revision 3 a plug, each in front of the older names.
type tank struct{ level, scale, leaked float64 }

func (t *tank) Act(action int, value float64) {
	t.level = []float64{0, t.level + value}[action]
}

func (t *tank) Step(p []float64) []Report {
	t.level, t.leaked = t.level+float64(t.scale*p[1])-p[0], t.leaked+p[0]
	return nil
}

func (t *tank) Read(signals []float64)                { signals[0], signals[1] = t.leaked, t.level }
func (t *tank) AppendState(state []float64) []float64 { return append(state, t.level) }

var tanks = &Model{
	Catalogue: Catalogue{
		Revision:   3,
		Parameters: []Parameter{{Name: "leak", Since: 2}, {Name: "rate", Default: 2}},
		Signals:    []Signal{{Name: "leaked", Since: 2}, {Name: "level"}},
		Actions:    []Action{{Name: "plug", Since: 3}, {Name: "pour"}},
		Problems:   []Problem{{Name: "leaky", Since: 2}},
		Constants:  []Constant{{Name: "unused", Value: 9, Since: 3}, {Name: "scale", Value: 1}},
		Display:    Display{Outcome: []string{"leaked", "level"}, Inside: []Panel{{Signals: []string{"leaked"}}}},
	},
	New: func(s Start) Patient { return &tank{scale: s.Constants[1]} },
}

func TestAnEarlierRevisionIsAViewWithoutTheAdditions(t *testing.T) {
	revisions := tanks.Revisions()
	if len(revisions) != 3 || revisions[2] != tanks {
		t.Fatalf("there are %d revisions", len(revisions))
	}
	first, second := revisions[0], revisions[1]
	if second.Revision != 2 || second.Parameter("leak") != 0 || second.Problem("leaky") != 0 || second.Action("plug") >= 0 {
		t.Errorf("the second is %+v", second.Catalogue)
	}
	if first.Revision != 1 || len(first.Problems)+len(first.Display.Inside) > 0 || !slices.Equal(first.Display.Outcome, []string{"level"}) {
		t.Errorf("the first is %+v", first.Catalogue)
	}
	p, signals := first.New(Start{Parameters: []float64{2}, Constants: []float64{10}}), []float64{0}
	p.Act(first.Action("pour"), 1)
	p.Step([]float64{3})
	if p.Read(signals); signals[0] != 1+10*3 {
		t.Errorf("the level is %v", signals[0])
	}
}
