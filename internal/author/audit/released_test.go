package audit

import (
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/teach/course/released"
	"github.com/partus-sim/partus/scenarios"
)

// The first release's cases have three known faults: every one with a deadline gives full marks to
// a blind team, every one overlooks 600 mg of pethidine, and one forbids the drug that does best.
func TestSweepTheFirstReleasesFaultsAreFound(t *testing.T) {
	sweep(t)
	var cases, timed int
	for _, name := range released.Names() {
		source, _ := released.Source(name)
		s := must(engine.LoadRevision(name+".scn", source, 1))
		if s.Model != "labour" || name == "population" {
			continue
		}
		found := must(Run(t.Context(), s, Options{Seeds: []uint64{1, 2, 3}})).Findings
		expect := func(kind Kind, says string) {
			if !slices.ContainsFunc(found, func(f Finding) bool { return f.Kind == kind && strings.Contains(f.Message, says) }) {
				t.Errorf("%s: no finding says %q", name, says)
			}
		}
		cases++
		expect(Unearned, "“Give pethidine” (600 mg)")
		if len(clausesOf(s.Program(), program.Expect)) > 0 {
			timed++
			expect(Unearned, "buttons at 0:01")
		}
		if name == "placental-abruption" {
			expect(Contradiction, "forbids “Give terbutaline”")
		}
	}
	if cases != 15 || timed != 12 {
		t.Errorf("audited %d cases, %d of them with a deadline", cases, timed)
	}
}

func BenchmarkAuditOfAnHour(b *testing.B) {
	s := must(scenarios.Load("placental-insufficiency"))
	if seconds, _ := s.Program().Duration.Fixed(); seconds < 3600 {
		b.Fatal("the case is shorter than an hour")
	}
	for b.Loop() {
		b.ReportMetric(float64(must(Run(b.Context(), s, Options{})).Runs), "runs")
	}
}
