package outline

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
)

func outlineOf(t *testing.T, source string) *Outline {
	t.Helper()
	scenario, err := engine.Load("case.scn", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	return Of(scenario)
}

func TestTheDiagramFollowsEveryGoto(t *testing.T) {
	o := outlineOf(t, `var calls = 0
state quiet { after 5m { goto bad } }
state bad {
  on left_lateral {
    after 2m {
      if calls > 1 { goto quiet } else { goto worse }
    }
  }
}
state worse { enter { cue "Worse." } }
when fetus.ph < 7 { goto worse }`)
	want := []Transition{
		{"quiet", "bad", "after 5m", 2},
		{"bad", "quiet", "on left_lateral, after 2m, if calls > 1", 6},
		{"bad", "worse", "on left_lateral, after 2m, unless calls > 1", 6},
		{"", "worse", "when fetus.ph < 7", 11},
	}
	if !reflect.DeepEqual(o.Transitions, want) || !reflect.DeepEqual(o.States, []State{{"quiet", 2}, {"bad", 3}, {"worse", 10}}) {
		t.Fatalf("%+v\n%+v", o.States, o.Transitions)
	}
}

func TestWhatCanBeSetBeforeARunAndDuringIt(t *testing.T) {
	o := outlineOf(t, `duration 45m
param reserve = 0.7 in 0.3..1
param sleep = "quiet" in ["quiet", "active"]
let onset = uniform(4m, 8m)
var wait = 90s
action push "Push the bed"
set fetus.gestation = 41
set fetus.sleep = "active"`)
	describe := func(list []Setting, name string) string {
		i := slices.IndexFunc(list, func(s Setting) bool { return s.Name == name })
		if i < 0 {
			return "absent"
		}
		s := list[i]
		s.Name, s.Help = "", ""
		text, _ := json.Marshal(s)
		return strings.ReplaceAll(strings.TrimPrefix(string(text), `{"name":"",`), `"`, "")
	}
	sleep := "type:word,choices:[cycling,quiet,active],default:active}"
	for name, want := range map[string][2]string{
		"reserve":         {"type:number,min:0.3,max:1,default:0.7,own:true}", "absent"},
		"sleep":           {"type:word,choices:[quiet,active],default:quiet,own:true}", "absent"},
		"onset":           {"absent", "absent"},
		"wait":            {"absent", "type:time,default:90s,own:true}"},
		"fetus.gestation": {"type:number,unit:weeks,min:24,max:42,default:41}", "absent"},
		"fetus.sleep":     {sleep, sleep},
	} {
		if got := [2]string{describe(o.Overrides, name), describe(o.Settings, name)}; got != want {
			t.Errorf("%s: %q", name, got)
		}
	}
	var pushes []string
	for _, a := range o.Actions {
		if a.Name == "push" {
			pushes = append(pushes, a.Label)
		}
	}
	if !slices.Equal(pushes, []string{"Push the bed"}) || o.Duration != 45*engine.Minute {
		t.Errorf("%q, %v", pushes, o.Duration)
	}
}
