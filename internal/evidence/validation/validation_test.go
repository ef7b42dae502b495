package validation

import (
	"math"
	"os"
	"strings"
	"sync"
	"testing"
)

var results = sync.OnceValue(RunAll)

func TestTheModelMeetsEveryTarget(t *testing.T) {
	for _, r := range results() {
		for _, row := range r.Rows {
			if !row.Met() {
				t.Errorf("%s: %s: %s, want %s", r.Name, row.What, row.Measured(), row.Target)
			}
			if width := row.Target.high - row.Target.low; width < 0 || math.IsInf(width, 0) {
				t.Errorf("%s: %s: the target %s needs two ends", r.Name, row.What, row.Target)
			}
		}
	}
}

func TestThePageIsCurrent(t *testing.T) {
	page, err := os.ReadFile("../../../docs/validation.md")
	if err != nil {
		t.Fatal(err)
	}
	const cure = "go run ./internal/evidence/validation/report"
	kept := strings.Split(strings.ReplaceAll(string(page), "\r\n", "\n"), "\n")
	fresh := strings.Split(Page(results()), "\n")
	for i := range min(len(kept), len(fresh)) {
		if kept[i] != fresh[i] {
			t.Fatalf("docs/validation.md:%d is out of date; %s\nit says: %s\nit should: %s", i+1, cure, kept[i], fresh[i])
		}
	}
	if len(kept) != len(fresh) {
		t.Errorf("docs/validation.md has %d lines and should have %d; %s", len(kept), len(fresh), cure)
	}
}

func TestThePageKeepsSourcedTargetsApartAndOwnsUpToAMiss(t *testing.T) {
	r := &Result{Trial: Trial{Title: "Shock"}}
	r.each("Pulse", 120, near(110, 15).from("Someone 1999"))
	r.each("Systolic", 27.6, between(60, 88))
	r.pooled("Unmeasured", math.NaN(), between(0, 1))
	sourced, own, _ := strings.Cut(Page([]*Result{r}), ownHeading)
	for part, wants := range map[string][]string{
		sourced: {"**1 of the 1 [", "\n0 of the 2 [", "| Pulse | 110 ± 15 | 120 | Someone 1999 |"},
		own:     {"| Systolic | 60 to 88 | 27.6 **(missed)** |", "| mean NaN **(missed)** |"},
	} {
		for _, want := range wants {
			if !strings.Contains(part, want) {
				t.Errorf("no %q in:\n%s", want, part)
			}
		}
	}
}
