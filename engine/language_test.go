package engine

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

func linesOf(t testing.TB, path string) []string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(data)), "\n")
}

// TestCases runs testdata/cases, whose README gives the form.
func TestCases(t *testing.T) {
	paths, _ := filepath.Glob("testdata/cases/*.txt")
	if len(paths) == 0 {
		t.Fatal("there are no cases")
	}
	for _, path := range paths {
		var c trial
		for i, line := range linesOf(t, path) {
			c.place = fmt.Sprintf("%s:%d", path, i+1)
			switch sign, rest, _ := strings.Cut(line, " "); sign {
			case "----":
				c = trial{}
			case "+":
				c.extra, c.inputs, c.asked = rest, nil, false
			case ">":
				c.addInputs(t, rest)
			case "=":
				what, want, _ := strings.Cut(rest, ":")
				if got := c.ask(t, what); got != strings.TrimSpace(want) {
					t.Errorf("%s: %s:\n got %s\nwant %s", c.place, what, got, strings.TrimSpace(want))
				}
			default:
				c.source += line + "\n"
			}
		}
	}
}

type trial struct {
	place, source, extra string
	inputs               []Input
	asked                bool
}

func (c *trial) addInputs(t *testing.T, line string) {
	if c.asked {
		c.inputs, c.asked = nil, false
	}
	for text := range strings.SplitSeq(line, "; ") {
		if text == "nothing" {
			continue
		}
		time, rest, _ := strings.Cut(text, " ")
		at, err := ParseTime(time)
		name, value, _ := strings.Cut(rest, " ")
		in := Input{Tick: at, Name: name, Word: value}
		if x, notNumber := strconv.ParseFloat(value, 64); notNumber == nil {
			in.Value, in.Word = &x, ""
		}
		if err == nil && strings.HasPrefix(rest, "{") {
			in = Input{Tick: at}
			err = json.Unmarshal([]byte(rest), &in)
		}
		if err != nil {
			t.Fatalf("%s: %v", c.place, err)
		}
		c.inputs = append(c.inputs, in)
	}
}

func (c *trial) ask(t *testing.T, what string) string {
	c.asked = true
	what, when, live := strings.Cut(what, " at ")
	run, err := loadToy(t, c.source+c.extra).Start(Options{Seed: new(uint64(1)), Duration: Minute, Inputs: c.inputs})
	if err != nil {
		return "refused: " + err.Error()
	}
	if until, _ := ParseTime(when); live {
		for run.Tick() < until {
			run.Step()
		}
	} else if v, err := Replay(run.Finish()); !v.Identical || run.fault != "" && what != "error" {
		t.Errorf("%s: %s%s%v", c.place, run.fault, v.Problem, err)
	}
	switch r := run.Recording(); what {
	case "status":
		o := r.Objectives[0]
		status := string(o.Status) + map[bool]string{true: ", overdue"}[o.Overdue]
		if o.At != nil {
			status += fmt.Sprint(" at ", o.At.Seconds())
		}
		if o.Delay != nil {
			status += fmt.Sprint(", delay ", *o.Delay)
		}
		return status
	case "verdict":
		return r.Objectives[0].Detail
	case "problems":
		return fmt.Sprint(run.Situation().Problems)
	case "hidden":
		var names []string
		for _, a := range run.program.Actions {
			if !r.Offered(a.Name, r.Ticks) {
				names = append(names, a.Name)
			}
		}
		return strings.Join(names, ", ")
	default:
		return told(r, Kind(what))
	}
}

func TestExpressions(t *testing.T) {
	const names = `var less = 1; var x = 2; var greater = 3; var yes = true; var no = false; set mode = "lost"; `
	unknowns := strings.NewReplacer("dunno", "(out > 1)", "lost", "out")
	value := func(expression string) string {
		source := names + `at end { cue "{` + unknowns.Replace(expression) + `}" }`
		return strings.TrimPrefix(told(runToy(t, source, Options{Duration: 1}), KindCue), "0.25 ")
	}
	var columns []string
	for i, line := range linesOf(t, "testdata/expressions.txt") {
		cells := strings.Split(line, "|")
		for j := range cells {
			cells[j] = strings.TrimSpace(cells[j])
		}
		switch {
		case line == "" || line[0] == '#':
		case cells[0] == "@":
			columns = cells
		case len(cells) != len(columns):
			t.Errorf("line %d has %d cells under %d headings", i+1, len(cells), len(columns))
		default:
			for j := 1; j < len(cells); j++ {
				if expression := strings.ReplaceAll(cells[0], "@", columns[j]); value(expression) != cells[j] {
					t.Errorf("line %d: %s is %s, not %s", i+1, expression, value(expression), cells[j])
				}
			}
		}
	}
}
