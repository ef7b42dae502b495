package scenarios

import (
	"bytes"
	"slices"
	"testing"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/internal/author/casetest"
)

func TestEveryCaseIsAnExampleToCopy(t *testing.T) {
	for _, name := range Names() {
		s, err := Load(name)
		if err != nil {
			t.Fatal(err)
		}
		source, _ := Source(name)
		if tidy, _ := dsl.Format(name, source); !bytes.Equal(tidy, source) || len(s.Warnings) > 0 {
			t.Errorf("%s is untidy, or has warnings: %v", name, s.Warnings)
		}
		if name == "population" {
			continue // it is for research, and teaches nothing
		}
		for part, present := range map[string]bool{
			"briefing": s.About != "", "learning objectives": len(s.Learn) > 0, "prompts": len(s.Prompts) > 0,
			"objectives": len(s.Program().Objectives) > 0, "tests": len(s.Tests()) > 0,
			"good team": slices.Contains(s.Teams, "good"), "poor team": slices.Contains(s.Teams, "poor"),
		} {
			if !present {
				t.Errorf("%s has no %s", name, part)
			}
		}
	}
}

func TestEveryCaseTeachesItsLessonOnTwentySeeds(t *testing.T) {
	for _, name := range Names() {
		t.Run(name, func(t *testing.T) {
			s, err := Load(name)
			if err != nil {
				t.Fatal(err)
			}
			for _, test := range s.Tests() {
				result, err := casetest.Run(t.Context(), test, func() {})
				if err != nil || result.Seeds < 20 || result.Failed > 0 {
					t.Errorf("%+v, %v", result, err)
				}
			}
		})
	}
}
