// Command record writes the frozen recordings that are missing from replays/. It replaces none.
//
// Run it from the top of the checkout: go run ./replays/record
package main

import (
	_ "embed"
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/codec/replayfile"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/registry"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/atomicfile"
	"github.com/partus-sim/partus/scenarios"
)

//go:embed language.scn
var language string

type plan struct {
	source  string
	options engine.Options
}

func main() {
	all := plans()
	for _, name := range slices.Sorted(maps.Keys(all)) {
		path := filepath.Join("replays", name+".replay")
		if _, err := os.Stat(path); err == nil {
			continue
		}
		if err := record(path, all[name]); err != nil {
			log.Fatal(err)
		}
		fmt.Println(path)
	}
}

func record(path string, p plan) error {
	s, err := engine.Loader{Find: find}.Load(path, []byte(p.source))
	if err != nil {
		return err
	}
	r, err := s.Simulate(p.options)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return replayfile.Write(w, r, nil) })
}

func plans() map[string]plan {
	library := func(name, team string) plan {
		source, _ := scenarios.Source(name) // a missing one fails to load
		return plan{string(source), engine.Options{Seed: new(uint64(1)), Team: team}}
	}
	all := map[string]plan{
		fmt.Sprintf("language-%d", engine.Language): {language, engine.Options{Team: "prompt", Overrides: map[string]string{"share": "0.7", "uterus.rate": "5"}}},
		"inputs":                  {language, engine.Options{Inputs: everyKindOfInput()}},
		"fault":                   {"seed 1; var x = 0; at 70s { set uterus.rate = 1 / x }", engine.Options{}},
		"team-fault":              {"seed 1; team a { at 5s { do fluid_bolus 1 / oxytocin.rate } }", engine.Options{Team: "a"}},
		"population":              library("population", ""),
		"second-stage":            library("second-stage", "good"),
		"uterine-rupture":         library("uterine-rupture", "poor"),
		"fetal-anaemia":           library("fetal-anaemia", "good"),
		"welfare-transitions":     library("welfare-transitions", "poor"),
		"collapse":                {"seed 1; duration 35m; at 1m { set cord.occlusion = 1 }", engine.Options{}},
		"placental-insufficiency": library("placental-insufficiency", ""),
	}
	maps.Copy(all, additions())
	// Taking each action in turn brings on no emergency, so these go through the organs that only one wakes.
	for name, team := range map[string]string{
		"postpartum-haemorrhage": "good", "eclampsia": "poor", "magnesium-toxicity": "good", "maternal-sepsis": "poor",
		"maternal-collapse": "good", "shoulder-dystocia": "good", "slow-progress": "good", "cord-compression": "poor",
	} {
		all["labour-2-"+name] = library(name, team)
	}
	all["labour-2-deaths"] = plan{source: "seed 1; duration 45m; set cord.occlusion = 1; at 20m { set mother.breathing = 0 }"}
	for _, m := range registry.All() {
		name := fmt.Sprintf("%s-%d", m.Name, m.Revision)
		all[name+"-actions"] = plan{source: everyAction(&m.Catalogue)}
		all[name+"-parameters"] = plan{source: everyParameter(&m.Catalogue)}
	}
	return all
}

func everyKindOfInput() []engine.Input {
	inputs := []engine.Input{
		{Kind: engine.KindSpeed, Value: new(10.0)},
		{Kind: engine.KindAction, Name: "call_senior", By: "midwife"},
		{Kind: engine.KindPause},
		{Kind: engine.KindSet, Name: "cord.occlusion", Value: new(0.4)},
		{Kind: engine.KindSet, Name: "monitor.toco", Word: "internal"},
		{Kind: engine.KindSet, Name: "tally", Value: new(7.0)},
		{Kind: engine.KindResume},
		{Kind: engine.KindState, Name: "failing"},
		{Kind: engine.KindBookmark, Text: "Come back to this"},
		{Kind: engine.KindAction, Name: "fluid_bolus", Value: new(750.0)},
		{Kind: engine.KindFinish},
	}
	for i := range inputs {
		inputs[i].Tick = engine.Tick(i) * (45*engine.Second + 1)
	}
	return inputs
}

// everyAction takes each action in turn, a minute apart, and then leaves time for them to work.
func everyAction(c *model.Catalogue) string {
	var b strings.Builder
	fmt.Fprintf(&b, "model %s revision %d\nseed 2\nduration %dm\n", c.Name, c.Revision, len(c.Actions)+15)
	for i, a := range c.Actions {
		fmt.Fprintf(&b, "at %dm { do %s }\n", i+1, a.Name)
	}
	return b.String()
}

// everyParameter moves each parameter a quarter of the way to its further limit for two minutes,
// and goes through every choice. One that describes the starting patient is moved from the start.
func everyParameter(c *model.Catalogue) string {
	var b strings.Builder
	seconds := 0
	for _, p := range c.Parameters {
		setting := program.Setting{Type: program.TypeOf(p.Unit, p.Choices)}
		values := []string{setting.Exactly(p.Default + (further(p)-p.Default)/4), setting.Exactly(p.Default)}
		if p.Choices != nil {
			values = nil
			for i := range p.Choices {
				values = append(values, fmt.Sprintf("%q", p.Choices[(int(p.Default)+1+i)%len(p.Choices)]))
			}
		}
		if p.AtStart {
			fmt.Fprintf(&b, "set %s = %s\n", p.Name, values[0])
			continue
		}
		seconds += 30
		for i, value := range values {
			fmt.Fprintf(&b, "at %ds { set %s = %s }\n", seconds+120*i, p.Name, value)
		}
	}
	return fmt.Sprintf("model %s revision %d\nseed 3\nduration %ds\n%s", c.Name, c.Revision, seconds+660, &b)
}

func further(p model.Parameter) float64 {
	if p.Max-p.Default > p.Default-p.Min {
		return p.Max
	}
	return p.Min
}
