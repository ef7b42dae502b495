package story

import (
	"encoding/json"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/scenarios"
)

// read gives the story as a page would send it back.
func read(t testing.TB, source string) *Story {
	t.Helper()
	s, err := Read(source)
	if err != nil {
		t.Fatalf("%v\n%s", err, source)
	}
	var back Story
	if encoded, _ := json.Marshal(s); json.Unmarshal(encoded, &back) != nil {
		t.Fatal("the story does not survive JSON")
	}
	return &back
}

func write(t testing.TB, source string, s *Story) string {
	t.Helper()
	text, err := Write(source, s)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func library() map[string]string {
	texts := map[string]string{"awkward": awkward}
	for _, name := range scenarios.Names() {
		source, _ := scenarios.Source(name)
		texts[name] = string(source)
	}
	return texts
}

const awkward = `# At the top.
SCENARIO “Bob’s case” ; duration 20 min  # as Word saves it
about "Has \{braces} and \"quotes\""
let onset = uniform(2m,
  3m)  # two lines

state a
{ # after a brace
  enter {}
  enter { cue "It is {t}."; mark m }
  at onset { if done(m) { goto b } else if true { finish } else { pause } }
  # before a brace
}
state b { after 1m { finish } }
objective "Old style" { expect oxygen within 2m of m; avoid deliver or epidural }
team good { at 1m { do oxygen } }
# No line break follows.`

func TestEveryLibraryCaseGoesToTheStoryAndBackUnchanged(t *testing.T) {
	for name, source := range library() {
		s := read(t, source)
		if back := write(t, source, s); back != source {
			t.Errorf("%s comes back as\n%s", name, back)
		}
		// The story alone holds all of it, without the text to lean on.
		fresh := write(t, "", s)
		if got, want := words(t, fresh), words(t, source); !slices.Equal(got, want) {
			t.Errorf("%s, written from its story alone, has other words:\n%s", name, fresh)
		}
	}
}

// words lists all that a text says, in order of the alphabet.
func words(t *testing.T, source string) []string {
	_, statements, err := dsl.Statements("", []byte(source))
	if err != nil {
		t.Fatalf("%v\n%s", err, source)
	}
	var all []string
	for ; len(statements) > 0; statements = statements[1:] {
		for _, w := range statements[0].Words {
			all = append(all, w.Text)
		}
		statements = append(statements, statements[0].Body...)
	}
	slices.Sort(all)
	return all
}

const commented = `# Written for the spring study day.
scenario "Turn her"  # working title
duration 20m

# Check this with the consultant.
learn "Position matters."
learn "So does time."  # and this

state calm {
  # Long enough to settle in.
  after 5m { goto flat }
}

state flat {
  enter {
    cue "She lies flat."  # not too loud
    mark lies "On her back"
  }
  on left_lateral { goto better }
  after 6m { finish }
}

state better {}

objective "Turns her" { expect left_lateral within 3m after lies }

team good {
  after 1m of lies { do left_lateral }
}
`

func TestAStageIsReadFromAStateAndItsObjectives(t *testing.T) {
	s := read(t, commented)
	got, _ := json.Marshal(s.Stages[1])
	want := `{"name":"flat","mark":"lies","title":"On her back","events":[{"kind":"cue","text":"She lies flat."}],` +
		`"tasks":[{"title":"Turns her","actions":["left_lateral"],"within":"3m"}],` +
		`"acted":"better","after":"6m","otherwise":"(end)","rules":[]}`
	if string(got) != want || !s.DerivesTeam || len(s.Texts)+len(s.Objectives) > 0 {
		t.Errorf("got %s in %+v", got, s)
	}
}

func TestAChangeTouchesOnlyItsOwnLines(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*Story)
		edits  []string // old, new, ...
	}{
		"a title": {func(s *Story) { s.Head[0].Text = `Say "no"` }, []string{`"Turn her"`, `"Say \"no\""`}},
		"a cue":   {func(s *Story) { s.Stages[1].Events[0].Text = "Flat." }, []string{"She lies flat.", "Flat."}},
		"a time":  {func(s *Story) { s.Stages[0].After = "4m" }, []string{"after 5m", "after 4m"}},
		"a deadline, and the team with it": {
			func(s *Story) { s.Stages[1].Tasks[0].Within = "90s" },
			[]string{"within 3m", "within 90s", "after 1m of", "after 30s of"},
		},
		"a line less": {
			func(s *Story) { s.Head = slices.Delete(s.Head, 2, 3) }, []string{"learn \"Position matters.\"\n", ""},
		},
		"a line less, but for its comment": {
			func(s *Story) { s.Head = s.Head[:3] }, []string{`learn "So does time."  `, ""},
		},
		"a line more": {
			func(s *Story) { s.Head = append(s.Head, Line{Kind: "about", Text: "One.\nTwo."}) },
			[]string{"20m\n", "20m\n\nabout \"\"\"\nOne.\nTwo.\n\"\"\"\n"},
		},
		"an event more": {
			func(s *Story) { s.Stages[1].Events = append(s.Stages[1].Events, Line{Kind: "do", Name: "supine"}) },
			[]string{"loud\n", "loud\n    do supine\n"},
		},
		"a task more": {
			func(s *Story) {
				s.Stages[1].Tasks = append(s.Stages[1].Tasks, Task{"Supports her", []string{"fluid_bolus", "vasopressor"}, "6m", ""})
			},
			[]string{
				"  on left_lateral { goto better }\n",
				"  when since(left_lateral) <= elapsed and (since(fluid_bolus) <= elapsed or since(vasopressor) <= elapsed) {\n" +
					"    goto better\n  }\n",
				"after lies }\n", "after lies }\nobjective \"Supports her\" { expect fluid_bolus or vasopressor within 6m after lies }\n",
				"do left_lateral }\n", "do left_lateral }\n  after 2m of lies { do fluid_bolus }\n",
			},
		},
		"a stage more": {
			func(s *Story) {
				s.Stages[1].Otherwise = "+1"
				s.Stages = append(s.Stages, Stage{Name: "+1", Title: "Calm"})
			},
			[]string{
				"{ finish }", "{ goto calm_2 }",
				"better {}\n", "better {}\n\nstate calm_2 {\n  enter { mark calm_2_begins \"Calm\" }\n}\n",
			},
		},
	} {
		s := read(t, commented)
		c.change(s)
		if got, want := write(t, commented, s), strings.NewReplacer(c.edits...).Replace(commented); got != want {
			t.Errorf("%s gives\n%s\nand not\n%s", name, got, want)
		}
	}
}

func TestATeamOfTheAuthorsOwnIsLeftAlone(t *testing.T) {
	source := strings.Replace(commented, "after 1m of lies", "after 2m of lies", 1)
	s := read(t, source)
	s.Stages[1].Tasks[0].Within = "9m"
	if got := write(t, source, s); s.DerivesTeam || got != strings.Replace(source, "within 3m", "within 9m", 1) {
		t.Error(got)
	}
}

var commentPattern = regexp.MustCompile(`(?m)^# .*`)

// Whatever is done to a story, its text then says just that, and has lost no comment at the margin.
func TestRandomChangesAreWrittenFaithfully(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	texts := library()
	texts["commented"], texts["empty"], texts["comment"] = commented, "", "# only this\n"
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		source := texts[name]
		for range 6 {
			s := read(t, source)
			for range 1 + random.IntN(4) {
				change(random, s)
			}
			text := write(t, source, s)
			if !slices.Equal(words(t, text), words(t, write(t, "", s))) {
				t.Fatalf("%s says something else:\n%s", name, text)
			}
			for _, comment := range commentPattern.FindAllString(source, -1) {
				if !strings.Contains(text, comment) {
					t.Fatalf("%s has lost %q:\n%s", name, comment, text)
				}
			}
		}
	}
}

func change(random *rand.Rand, s *Story) {
	lists := []*[]Line{&s.Head, &s.Rules, &s.Objectives, &s.Texts}
	for i := range s.Stages {
		lists = append(lists, &s.Stages[i].Events, &s.Stages[i].Rules)
	}
	for i := range s.Rules {
		lists = append(lists, &s.Rules[i].Body)
	}
	list := lists[random.IntN(len(lists))]
	fresh := []Line{
		{Kind: "cue", Text: prose(random)}, {Kind: "about", Text: prose(random)}, {Kind: Verbatim, Text: "pause  # mine"},
		{Kind: "on", Name: "oxygen", Body: []Line{{Kind: "note", Text: prose(random)}, {Kind: "finish"}}},
	}[random.IntN(4)]
	switch at := random.IntN(len(*list) + 1); {
	case random.IntN(8) == 0:
		s.Stages = append(s.Stages, Stage{Name: "+" + prose(random), Title: prose(random)})
	case random.IntN(8) == 0 && len(s.Stages) > 0:
		s.Stages = s.Stages[1:]
	case at == len(*list) || random.IntN(3) == 0:
		*list = slices.Insert(*list, at, fresh)
	case random.IntN(2) == 0:
		(*list)[at] = fresh
	default:
		*list = slices.Delete(*list, at, at+1)
	}
}

func prose(random *rand.Rand) string {
	pieces := []string{"word", " ", "\n", `"`, `"""`, "{", "}", `\`, `\n`, "#", ";", "'", "’", "“so”", "«ja»", "é", "🙂", "<b>", "  - x"}
	text := ""
	for range 1 + random.IntN(6) {
		text += pieces[random.IntN(len(pieces))]
	}
	return text
}

func TestWordsReachTheTeamAsTheyWereTyped(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		typed := "a" + prose(random) + "z"
		source := write(t, "", &Story{
			Head:  []Line{{Kind: "model", Name: "welfare"}, {Kind: "about", Text: typed}, {Kind: "duration", Time: "1s"}},
			Rules: []Line{{Kind: "at", Time: "0s", Body: []Line{{Kind: "cue", Text: typed}}}},
		})
		scenario, err := engine.Load("", []byte(source))
		if err != nil {
			t.Fatalf("%q: %v", typed, err)
		}
		run, _ := scenario.Simulate(engine.Options{})
		told := slices.ContainsFunc(run.Events, func(e engine.Event) bool { return e.Text == typed })
		if scenario.About != typed || !told || read(t, source).Rules[0].Body[0].Text != typed {
			t.Fatalf("%q became %q and %+v in\n%s", typed, scenario.About, run.Events, source)
		}
	}
	if got := quote("5” long", false); got != `"5\" long"` {
		t.Errorf("a stray quote gives %s", got)
	}
}

func TestHarmIsReadByTheCasesOwnModel(t *testing.T) {
	const source = `objective "Harm" { avoid others but atropine; avoid atropine where total(atropine) > 20 }
model preterm`
	if s := read(t, source); s.Harm == nil || s.Harm.Limits["atropine"] != 20 || write(t, source, s) != source {
		t.Errorf("%+v", s)
	}
}

func TestBadInputIsRefused(t *testing.T) {
	if _, err := Read("state {"); err == nil {
		t.Error("a broken text has a story")
	}
	if _, err := Write("", &Story{Rules: []Line{{Kind: "on", Body: []Line{{Kind: "dance"}}}}}); err == nil {
		t.Error("a line of no known kind was written")
	}
}
