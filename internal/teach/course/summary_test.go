package course

import (
	"bytes"
	"encoding/xml"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
)

// The expected intervals are SciPy's: binomtest(k, n).proportion_ci(method="wilson").
func TestWilsonInterval(t *testing.T) {
	for _, c := range []struct {
		met, teams int
		low, high  float64
	}{{81, 263, 0.2553, 0.3662}, {0, 20, 0, 0.1611}, {1, 29, 0.0061, 0.1718}, {4, 4, 0.5101, 1}} {
		if e := wilson(c.met, c.teams); *e.Low != c.low || *e.High != c.high {
			t.Errorf("%d of %d: %v to %v", c.met, c.teams, *e.Low, *e.High)
		}
	}
}

// Of 10 tosses, under 2 heads has a chance of 11/1024 and under 3 of 56/1024, so the interval runs
// from the second value to the ninth. Five values cannot reach 95 %: 1/32 is over 2.5 %.
func TestIntervalOfTheMedian(t *testing.T) {
	for n, want := range map[int]float64{5: 0, 6: 1, 10: 2, 20: 6, 100: 40} {
		ranks := make([]float64, n)
		for i := range ranks {
			ranks[i] = float64(i + 1)
		}
		e := medianInterval(ranks)
		if *e.Value != float64(n+1)/2 || (e.Low == nil) != (want == 0) || e.Low != nil && (*e.Low != want || *e.High != float64(n+1)-want) {
			t.Errorf("%d values give %+v", n, e)
		}
	}
}

func TestObjectivesWithOneTitleStayApart(t *testing.T) {
	a := attempt{objectives: []engine.Objective{{Title: "Acts", Status: engine.Met}, {Title: "Acts", Status: engine.Missed}}}
	if got := Summarise(a.results()); len(got) != 2 || got[1].Objective != "Acts (2)" || got[1].Missed != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestSummaryAndPlot(t *testing.T) {
	results := []Result{{Case: "no objectives"}, {Case: "b", Objective: "never applies", Status: engine.NotApplicable}}
	for status, delays := range map[engine.Status][]*float64{
		engine.Met: {new(-10.0), new(30.0), new(50.0)}, engine.Late: {new(130.0)}, engine.Missed: {nil}, engine.NotApplicable: {new(1.0)},
	} {
		for _, delay := range delays {
			results = append(results, Result{Case: "=1+1", Objective: "<script>", Status: status, Delay: delay})
		}
	}
	var table, plot bytes.Buffer
	check(t, WriteSummary(&table, Summarise(results)))
	// One team was early. The quartiles of 30, 50 and 130 lie half a step from the middle.
	_, rows, _ := strings.Cut(table.String(), "\n")
	if rows != "b,never applies,0,0,0,0,,,,0,,,,,,0\n'=1+1,<script>,5,3,1,1,0.6,0.2307,0.8824,4,50,40,90,,,1\n" {
		t.Errorf("got\n%s", rows)
	}
	check(t, WritePlot(&plot, "svg", "R&D", Summarise(results)))
	if svg := plot.String(); xml.Unmarshal(plot.Bytes(), new(struct{})) != nil || !strings.Contains(svg, "&lt;script&gt;") || !strings.Contains(svg, ">3/5<") {
		t.Errorf("got\n%s", svg)
	}
}
