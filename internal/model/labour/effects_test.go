package labour

import (
	"slices"
	"testing"

	"github.com/partus-sim/partus/internal/model"
)

// alsoHelps holds what may clearly help a problem, beside its own treatments.
var alsoHelps = map[string][]string{
	// Fewer or weaker contractions leave a pinched cord or a poor placenta more time.
	"variable_decelerations": {"tocolysis"},
	"prolapse":               {"tocolysis"},
	"prolonged_deceleration": {"magnesium"},
	"shoulder_dystocia":      {"stop_pushing", "tocolysis"},
	// The usual rate of 4 mU/min turns the pump down, and magnesium is a weak tocolytic (Magann et al. 1993).
	"tachysystole": {"start_oxytocin", "magnesium"},
	// Volume is volume, and an epidural lowers a high pressure.
	"hypotension":  {"transfuse"},
	"sepsis":       {"transfuse"},
	"hypertension": {"epidural"},
	"eclampsia":    {"epidural"},
	"atony":        {"start_oxytocin"},
}

// verdict compares two runs as the audit does, by the signals that are judged.
func verdict(treated, left *ward) (better, worse []string) {
	for _, s := range Model.Signals {
		if s.Judged == nil || s.Name == "cervix.dilation" {
			continue
		}
		gain := left.last(s.Name) - treated.last(s.Name)
		if s.Judged.HigherIsBetter {
			gain = -gain
		}
		if gain >= s.Judged.Matters {
			better = append(better, s.Name)
		} else if gain <= -s.Judged.Matters {
			worse = append(worse, s.Name)
		}
	}
	return better, worse
}

// Each action is taken at its usual dose, five minutes into each problem. A birth is left out, since it
// ends the comparison.
func TestSweepOnlyTheRightActionHelpsEachProblem(t *testing.T) {
	onlyInASweep(t)
	const moderate = 1
	for _, problem := range Model.Problems {
		t.Run(problem.Name, func(t *testing.T) {
			t.Parallel()
			begun := func() *ward { return troubled(801, problem.Name, moderate).wait(5) }
			left := begun().wait(25)
			for _, a := range slices.DeleteFunc(slices.Clone(Model.Actions), func(a model.Action) bool {
				return a.Instructor || a.Name == "deliver" || a.Name == "assisted_birth"
			}) {
				better, worse := verdict(begun().do(a.Name).wait(25), left)
				treats := slices.Contains(problem.Treatments, a.Name)
				switch {
				case worse != nil && better == nil && (treats || a.Harmless):
					t.Errorf("%s worsens %v", a.Name, worse)
				case better != nil && worse == nil && !treats && !slices.Contains(alsoHelps[problem.Name], a.Name):
					t.Errorf("%s improves %v", a.Name, better)
				}
			}
		})
	}
}
