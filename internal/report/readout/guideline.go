package readout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/store"
)

// guidelineSetting is the name of the archive's setting that holds the guideline which its centre teaches.
const guidelineSetting = "guideline"

// GuidelineNamed finds a guideline that may be taught, by its name or its title in any letter case.
func GuidelineNamed(name string) (ctg.Guideline, error) {
	var names []string
	for _, g := range ctg.Teachable() {
		if names = append(names, g.Name); strings.EqualFold(g.Name, name) || strings.EqualFold(g.Title, name) {
			return g, nil
		}
	}
	return ctg.Guideline{}, fmt.Errorf("there is no guideline %q to teach; choose %s", name, spelling.Either(names))
}

// CentresGuideline returns the guideline that an archive's centre teaches: FIGO's, until it chooses another.
func CentresGuideline(archive *store.Store) (ctg.Guideline, error) {
	name, err := archive.Setting(guidelineSetting)
	if g, unknown := GuidelineNamed(name); unknown == nil {
		return g, nil
	}
	return ctg.Teachable()[0], err
}

// SetCentresGuideline notes the centre's choice.
func SetCentresGuideline(archive *store.Store, g ctg.Guideline) error {
	return archive.SetSetting(guidelineSetting, g.Name)
}

// CasesGuideline returns the name of the guideline that a run's case chose, or "".
func CasesGuideline(r *engine.Recording) string {
	if scenario, err := r.Load(); err == nil { // a run can be read even if its case no longer loads
		return scenario.Guideline
	}
	return ""
}

// Choice says who wants which guideline, each by name or "".
type Choice struct{ Asked, Case, Centre string }

// Verdict returns the classes under the guideline that was asked for, or else the case's, or else the centre's.
func (c Choice) Verdict(a *ctg.Analysis) ctg.Verdict {
	name := cmp.Or(c.Asked, c.Case, c.Centre)
	return a.Guidelines[max(0, slices.IndexFunc(a.Guidelines, func(v ctg.Verdict) bool { return v.Name == name }))]
}
