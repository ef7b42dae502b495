package engine

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/registry"
)

func TestTheRevisionIsTheOptionsThenTheLoadersThenTheTextsThenTheNewest(t *testing.T) {
	newest := registry.Find("labour", 0).Revision
	for _, c := range []struct {
		line                 string
		loader, option, want int
	}{
		{"", 0, 0, newest},
		{"model labour revision 1", 0, 0, 1},
		{"model labour revision 1", newest, 0, newest},
		{"model labour", 1, 0, 1},
		{"model labour", 1, newest, newest},
		{"model labour", 0, 1, 1},
	} {
		s, err := Loader{FindIn(toyFiles), c.loader}.Load("a.scn", []byte(c.line+`; duration 1s; show "Scan.png"`))
		if err != nil {
			t.Fatal(err)
		}
		r, err := s.Simulate(Options{Revision: c.option})
		if err != nil || r.Revision != c.want {
			t.Fatalf("%+v: got %+v, %v", c, r, err)
		}
		if again, err := r.Load(); err != nil || again.Revision != c.want {
			t.Errorf("%+v: its scenario came back as %+v, %v", c, again, err)
		}
		mustReplay(t, r)
	}
	if _, err := LoadRevision("a.scn", []byte("seed 1"), 99); err == nil || !strings.Contains(err.Error(), "no revision 99 of the model labour") {
		t.Errorf("got %v", err)
	}
}

func TestAnEarlierRevisionLacksWhatCameLater(t *testing.T) {
	_, err := LoadRevision("a.scn", []byte("at 1m { cause bradycardia }"), 1)
	if err == nil || !strings.Contains(err.Error(), "a.scn:1:15: revision 1 of the model labour has no problems") {
		t.Errorf("got %v", err)
	}
}

func TestAScenarioSaysWhatItIs(t *testing.T) {
	s, err := Load("a.scn", []byte(`handover 20m; guideline "NICE"; level beginner; topic "Hypoxia"; topic "Drugs"; topic "Drugs"`))
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprintf("%v %s %s %v %d", s.Handover, s.Guideline, s.Level, s.Topics, len(s.Files())); got != "20:00 nice beginner [Hypoxia Drugs] 0" {
		t.Error(got)
	}
}

func TestAScenarioListsItsActions(t *testing.T) {
	s := loadToy(t, `use "ward"; action birth; action pill = 5 in 1..9 "mg"; action pick in ["a"]`)
	want := "[{add Top up  1 10 2 [] false false false} {cut Cut  0 0 0 [] false false true} {look Look  0 0 0 [] false false false} " +
		"{nudge Nudge  0 0 0 [] false true false} {ring Ring  0 0 0 [] true false false} {birth Birth  0 0 0 [] true false false} " +
		"{pill Pill mg 1 9 5 [] true false false} {pick Pick  0 0 0 [a] true false false}]"
	if got := fmt.Sprint(s.Actions()); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestAnOverrideOutweighsAProblemAtTheStart(t *testing.T) {
	r := runToy(t, `cause drought; set level = 1; at 0s { cue "{level} {spare}" }`, Options{Overrides: map[string]string{"spare": "90", "level": "9"}})
	if got := told(r, KindCue); got != "0 9 90" {
		t.Error(got)
	}
}

func TestASignalIsLookedUpWithoutAPanic(t *testing.T) {
	r := runToy(t, `at 5s { set level = 7 }; at 10s { set mode = "lost" }`, Options{})
	if out, err := r.Signal("Out"); err != nil || out.Last() != 7 {
		t.Errorf("got %v, %v", out, err)
	}
	if _, err := r.Signal("otu"); err == nil || err.Error() != `the run has no signal "otu"; did you mean "out"?` {
		t.Errorf("got %v", err)
	}
	if never := (&Channel{Step: 1, Samples: []int32{Gap}}); !math.IsNaN(never.Last()) {
		t.Errorf("a signal that was never known ends at %v", never.Last())
	}
}

func TestTheNICEClassIsReadOnlyForACaseThatAsks(t *testing.T) {
	for name, logged := range map[string]bool{"ctg.nice": true, "ctg.figo": false} {
		s, _ := Load("a.scn", []byte(`model labour revision 1; seed 1; duration 16m; at end { cue "{`+name+`}" }`))
		r, _ := s.Simulate(Options{})
		if _, has := r.Readings[len(r.Readings)-1].Words["ctg.nice"]; has != logged || told(r, KindCue) != "960 normal" {
			t.Errorf("%s: %s, after %+v", name, told(r, KindCue), r.Readings[len(r.Readings)-1])
		}
	}
}

func TestEveryProblemGivesTheValuesThatItsModelListsAndLeavesNoTrace(t *testing.T) {
	for _, m := range registry.All() {
		s, _ := Load("a.scn", fmt.Appendf(nil, "model %s revision %d", m.Name, m.Revision))
		run, err := s.Start(Options{})
		if err != nil {
			t.Fatal(err)
		}
		usual := slices.Clone(run.parameters)
		for _, problem := range m.Problems {
			for severity, word := range model.Severities {
				want := slices.Clone(usual)
				for _, cause := range problem.Causes {
					if i := m.Parameter(cause.Parameter); !m.Parameters[i].AtStart {
						want[i] = cause.Values[severity]
					}
				}
				if run.apply(Input{Kind: KindCause, Name: problem.Name, Word: word}); !slices.Equal(run.parameters, want) {
					t.Errorf("%s %s: got\n%v, want\n%v", word, problem.Name, run.parameters, want)
				}
			}
			if run.apply(Input{Kind: KindRelieve, Name: problem.Name}); !slices.Equal(run.parameters, usual) {
				t.Fatalf("relieving %s leaves %v", problem.Name, run.parameters)
			}
		}
	}
}

func TestTheSeedIsTheOptionsThenTheTextsThenANewOne(t *testing.T) {
	seed := func(source string, o Options) uint64 {
		run, _ := loadToy(t, source).Start(o)
		return run.Recording().Seed
	}
	if text, option := seed("seed 7", Options{}), seed("seed 7", Options{Seed: new(uint64(0))}); text != 7 || option != 0 {
		t.Errorf("got %d and %d", text, option)
	}
	// Three alike would be one chance in a million million.
	chosen := func() uint64 { return seed("duration 1s", Options{}) }
	if a, b, c := chosen(), chosen(), chosen(); a == b && b == c {
		t.Errorf("every run gets the seed %d", a)
	}
}
