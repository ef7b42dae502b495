package engine

import (
	"fmt"
	"strings"
	"testing"
)

const teamed = `at 10s { mark m }
team prompt { after 5s of m { do add 3 }; on add { if count(add) == 1 { after 20s { do add } } } }
`

func TestAScriptedTeamIsLoggedLikeARealOne(t *testing.T) {
	scripted := runToy(t, teamed, Options{Team: "Prompt"})
	if got, want := told(scripted, KindAction), "15 Add (3), 35.25 Add (2)"; got != want {
		t.Fatalf("got %s, want %s", got, want)
	}
	byHand := runToy(t, teamed, Options{Inputs: []Input{{Tick: 60, Name: "add", Value: new(3.0), By: "someone"}, action(141, "add")}})
	if len(scripted.Inputs) != 2 || scripted.Inputs[0].By != "prompt" || scripted.Digest != byHand.Digest {
		t.Errorf("inputs %+v; digests %s and %s", scripted.Inputs, scripted.Digest, byHand.Digest)
	}
}

func TestATeamThatTakesOverCatchesUpWithoutRepeating(t *testing.T) {
	for team, want := range map[string]string{"": "30 Add (3), 50.25 Add (2)", "prompt": "15 Add (3), 35.25 Add (2)"} {
		fork, err := Fork(runToy(t, teamed, Options{Team: team}), ForkOptions{At: 30 * Second, Team: "prompt"})
		if err != nil {
			t.Fatal(err)
		}
		if got := told(fork.Finish(), KindAction); got != want {
			t.Errorf("from team %q: got %s, want %s", team, got, want)
		}
	}
}

func TestScenarioTestsNameTheSeedAndTheValue(t *testing.T) {
	s := loadToy(t, teamed+`test "holds" { team prompt; duration 1m; set level = 1; at end { check out == 6 } }
test "fails" { duration 1m; every 10s { check out + level > 1 } }
test "unknown" { duration 1m; at end { check since(add) > 1s } }
test "idle" { duration 1m; when out > 1 { check true } }
test "fine" { duration 1m; at 1s { check third > 1 } }
let third = 1 / 3`)
	var got []string
	for _, test := range s.Tests() {
		for _, f := range test.Try(7) {
			got = append(got, fmt.Sprint(f))
		}
	}
	want := `{7 4 0:10 out + level > 1 does not hold (out was 0, level was 0)}
{7 5 1:00 since(add) > 1s cannot be told (since(add) was unknown)}
{7 6 1:00 "when out > 1" never fired, so it checked nothing}
{7 7 0:01 third > 1 does not hold (third was 0.33333)}`
	if strings.Join(got, "\n") != want {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestActionsFiles(t *testing.T) {
	s := loadToy(t, `duration 20m; action call_senior "Ring the consultant"`)
	inputs, err := s.ReadActions("a.csv", []byte("\ufeffMonday;;;\r\nTime;Action;Value;By\r\n12:30;ADD;2,5;Zoë\r\n;;;\r\n"+
		"1m;Call senior;;\r\n2 min;ring the consultant;;\r\n"), 0)
	if err != nil || len(inputs) != 3 {
		t.Fatal(inputs, err)
	}
	if in := inputs[0]; in.Tick != 750*Second || in.Name != "add" || *in.Value != 2.5 || in.By != "Zoë" ||
		inputs[1].Name != "call_senior" || inputs[2].Name != "call_senior" {
		t.Errorf("got %+v", inputs)
	}
	if inputs, err := s.ReadActions("a.csv", []byte("```csv\ntime,action\n1m,add\n```\n"), 0); len(inputs) != 1 {
		t.Errorf("as copied from the manual: %v", err)
	}
	_, err = s.ReadActions("a.csv", []byte("time,action,value\n5,add\n1m,ad\n1m,add,11\n1m,birth,1\n12:30:00,add\n1:30:00 PM,add\n1m,add,much\n"), 0)
	for _, want := range []string{
		"a.csv: line 2: the time \"5\" needs a unit", `line 3: unknown action "ad"; did you mean "add"`, "line 4: add cannot be 11",
		"line 5: birth has no dose", "line 6: 12:30:00 is hours, minutes and seconds", "line 7: \"1:30:00 PM\" is a time of day", "line 8: the value of add",
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %s in:\n%v", want, err)
		}
	}
}

func TestAWaitInAnActionsFileNeedsAUnitUnlessItCanOnlyBeSeconds(t *testing.T) {
	s, err := Load("case.scn", []byte("duration 20m"))
	if err != nil {
		t.Fatal(err)
	}
	for value, seconds := range map[string]float64{"15m": 900, "900": 900, "15": 0} {
		inputs, err := s.ReadActions("a.csv", []byte("time,action,value\n1m,deliver,"+value), 0)
		if (err != nil) != (seconds == 0) || err == nil && *inputs[0].Value != seconds {
			t.Errorf("%s: %+v, %v", value, inputs, err)
		}
	}
}

func FuzzReadActions(f *testing.F) {
	f.Add("time,action,value,by\n12:30,add,2.5,x\n")
	f.Add("sep=;\nTime;Action\n1m;birth")
	f.Add("time,action,value\n1s,pick,B\n2s,pill,5 mg")
	s := loadToy(f, `duration 1m; action pick in ["a", "b"]; action pill = 1 in 1..9 "mg"`)
	f.Fuzz(func(t *testing.T, text string) {
		if inputs, err := s.ReadActions("a.csv", []byte(text), 0); err == nil {
			if _, err := s.Simulate(Options{Inputs: inputs}); err != nil {
				t.Fatalf("read, but cannot be run: %v", err)
			}
		}
	})
}

func TestAValueJustPastItsLimitIsNotRoundedOntoIt(t *testing.T) {
	for x, want := range map[float64]string{7.099997: "7.099997", 7.1: "7.1", 7.23456: "7.2346", 135: "135"} {
		if got := telling(x); got != want {
			t.Errorf("%v: got %s, want %s", x, got, want)
		}
	}
}
