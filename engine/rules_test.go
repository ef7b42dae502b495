package engine

import (
	"fmt"
	"strings"
	"testing"
)

func TestFaultsStopTheRunAndKeepTheRecording(t *testing.T) {
	for _, c := range []struct {
		source, want string
		ticks        Tick
	}{
		{"var x = 0\nat 10s { set level = 1 / x }", "at 0:10: line 2: 1 / x has no finite value", 40},
		{"when log(9.9 - t / 1s) > 5 { pause }", "at 0:10: line 1: log(9.9 - t / 1s) > 5 has no finite", 40},
		{`at 10s { set mode = "broken" }`, "the model's out is not finite", 40},
		{"action a; action b\non a { do b }\non b { do a }\nat 10s { do a }", `without end: "on a" on line 2, "on b" on line 3`, 40},
		{"state a { enter { goto b } }\nstate b { enter { goto a } }", `"enter" on line 2`, 0},
		{"action a\non a { after 0s { do a } }\nat 10s { do a }", `without end: "on a" on line 2, "after 0s" on line 2`, 41},
		// 100 a tick reach the limit in 1,000 ticks, and the first is at tick 1.
		{"every 0.25s {" + strings.Repeat(`cue "a";`, 100) + "}", "limit of 100000 events", 1001},
		// The "every" is a timer too.
		{"every 0.25s {" + strings.Repeat("after 1h {};", 100) + "}", "more than 100000 timers", 1000},
	} {
		r := runToy(t, c.source, Options{Duration: 10 * Minute})
		if err := r.Failure(); err == nil || !strings.Contains(err.Error(), c.want) || r.Ticks != c.ticks || len(r.Channels[0].Samples) != int(c.ticks) {
			t.Errorf("%.60s: after %d ticks, got %v; want %s", c.source, r.Ticks, err, c.want)
		}
		if v, err := Replay(r); !v.Identical {
			t.Errorf("%.60s: %+v, %v", c.source, v, err)
		}
	}
}

func TestARuleKeepsItsDrawsWhateverIsAddedAroundIt(t *testing.T) {
	const rule = "at 1s { set level = uniform(0, 100) }\n"
	level := func(source string, seed uint64) string {
		return fmt.Sprint(runToy(t, source, Options{Seed: &seed}).Channels[0].At(8))
	}
	want := level(rule, 1)
	for _, source := range []string{
		"let x = uniform(0, 1)\nvar y = 0\nat 0s { set y = normal(0, 1) }\n" + rule,
		"AT 1 second {\n  cue \"{uniform(0, 1)}\"  # prose\n  set level = (uniform(0.0, 1e2))\n}",
	} {
		if got := level(source, 1); got != want {
			t.Errorf("%s\ndrew %s, not %s", source, got, want)
		}
	}
	if level(rule+rule, 1) == want || level(rule, 2) == want {
		t.Error("a rule's twin, or another seed, drew the same")
	}
}

func TestOverrides(t *testing.T) {
	const source = `param wait = 5s in 1s..10s; param word = "a" in ["a", "b"]; let fixed = 1; set level = 1
		at wait { cue "{word} {out}" }`
	if got := told(runToy(t, source, Options{Overrides: map[string]string{"Wait": "2s", "word": "b", "level": "9"}}), KindCue); got != "2 b 9" {
		t.Error(got)
	}
	for setting, want := range map[string]string{
		"wait=2": "needs a unit", "wait=11s": "from 1s to 10s", "word=c": `choose "a" or "b"`, "level=0,5": "decimal comma",
		"level=nan": "must be a number", "fixed=2": `declared with "let"`, "lveel=2": `did you mean "level"`,
	} {
		name, value, _ := strings.Cut(setting, "=")
		if _, err := loadToy(t, source).Start(Options{Overrides: map[string]string{name: value}}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", setting, err, want)
		}
	}
}

func TestSituationListsTheSoonestRuleFirst(t *testing.T) {
	r, _ := loadToy(t, "state a {\non add { pause }\nat 50s { pause }\nwhen t >= 5s for 20s { pause }\nat 1s { set level = 3 }\n}").Start(Options{})
	for r.Tick() < 10*Second {
		r.Step()
	}
	s := r.Situation()
	got := fmt.Sprintf("%s %v %s", s.State, s.Numbers["level"], s.Words["mode"])
	for _, a := range s.Armed {
		got += fmt.Sprintf("; %d %v", a.Line, a.Due)
	}
	if want := "a 3 fine; 4 0:25; 3 0:50; 2 <nil>"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
