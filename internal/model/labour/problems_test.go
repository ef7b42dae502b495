package labour

import (
	"fmt"
	"os"
	"slices"
	"testing"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/signal/ctg"
)

// sign is one thing that is seen of a problem, with its range at each severity.
type sign struct {
	what    string
	measure func(*ward) float64
	ranges  [len(model.Severities)][2]float64
}

// A problem begins after a quiet start, and is read for half an hour once it has taken hold.
const onset, takenHold, readUntil = 10, 20, 50

func (w *ward) reading() *ctg.Analysis {
	return ctg.Analyse(w.paper, ctg.Options{From: takenHold * 60, To: readUntil * 60})
}

// decelerations is how many of a type there are for each contraction.
func decelerations(kind string) func(*ward) float64 {
	return func(w *ward) float64 {
		found, contractions := 0.0, 0.0
		for _, e := range w.reading().Events {
			found += oneIf(e.Type == kind)
			contractions += oneIf(e.Kind == ctg.Contraction)
		}
		return found / contractions
	}
}

func usual(name string) func(*ward) float64 { return func(w *ward) float64 { return w.usual(name) } }

// soon is the mean from 3 to 8 minutes after the onset.
func soon(name string) func(*ward) float64 {
	return func(w *ward) float64 { return w.mean(name, onset+3, onset+8) }
}

func after(report string) func(*ward) float64 {
	return func(w *ward) float64 { return w.when(report) - onset }
}

func baseline(w *ward) float64 { return float64(w.reading().Baseline) }

type ranges = [len(model.Severities)][2]float64

// The pictures follow FIGO's definitions of 2015, and each problem's own sentence.
var pictures = map[string][]sign{
	"early_decelerations": {
		{"early ones", decelerations(ctg.Early), ranges{{0.2, 1.1}, {0.4, 1.1}, {0.5, 1.1}}},
		{"pH", usual("fetus.ph"), ranges{{7.28, 7.4}, {7.28, 7.4}, {7.28, 7.4}}},
	},
	"variable_decelerations": {
		{"dips", func(w *ward) float64 {
			return decelerations(ctg.Variable)(w) + decelerations(ctg.Early)(w) + decelerations(ctg.Late)(w)
		}, ranges{{0.3, 1.2}, {0.5, 1.2}, {0.6, 1.2}}},
		{"pH", usual("fetus.ph"), ranges{{7.25, 7.4}, {7.2, 7.4}, {7.1, 7.33}}},
	},
	"late_decelerations": {
		{"late ones", decelerations(ctg.Late), ranges{{0.2, 1.1}, {0.5, 1.1}, {0.5, 1.1}}},
		{"baseline", baseline, ranges{{110, 165}, {110, 170}, {110, 175}}},
	},
	"prolonged_deceleration": {
		{"rate", soon("fetus.hr"), ranges{{85, 120}, {70, 110}, {60, 100}}},
	},
	"bradycardia": {
		{"rate", soon("fetus.hr"), ranges{{75, 100}, {65, 90}, {50, 70}}},
	},
	"tachycardia": {
		{"baseline", baseline, ranges{{160, 178}, {165, 188}, {175, 200}}},
	},
	"reduced_variability": {
		{"variability", func(w *ward) float64 { return float64(w.reading().Variability) },
			ranges{{2, 5}, {1, 4.5}, {0, 3}}},
		{"pH", usual("fetus.ph"), ranges{{7.28, 7.4}, {7.28, 7.4}, {7.28, 7.4}}},
	},
	"sinusoidal": {
		{"minutes of it", func(w *ward) (minutes float64) {
			for _, e := range w.reading().Episodes {
				minutes += oneIf(e.Kind == ctg.Sinusoidal) * (e.End - e.Start) / 60
			}
			return minutes
		}, ranges{{15, 45}, {15, 45}, {15, 45}}},
	},
	"tachysystole": {
		{"contractions", func(w *ward) float64 { return float64(w.reading().Contractions) },
			ranges{{5.1, 7}, {6, 8}, {6.5, 11}}},
		{"rate", usual("fetus.hr"), ranges{{115, 165}, {105, 170}, {0, 100}}},
	},
	"slow_progress":     {{"cm", usual("cervix.dilation"), ranges{{5.3, 5.8}, {5.2, 5.6}, {5, 5.4}}}},
	"obstructed_labour": {{"cm", usual("cervix.dilation"), ranges{{5.3, 5.9}, {5.2, 5.6}, {5, 5.35}}}},
	"prolapse":          {{"rate", soon("fetus.hr"), ranges{{65, 110}, {55, 100}, {50, 90}}}},
	"abruption": {
		{"pressure", soon("uterus.pressure"), ranges{{25, 38}, {35, 50}, {38, 55}}},
		{"rate", func(w *ward) float64 { return w.mean("fetus.hr", 25, 30) },
			ranges{{110, 165}, {60, 115}, {35, 85}}},
	},
	"rupture": {
		{"rate", soon("fetus.hr"), ranges{{105, 145}, {70, 120}, {45, 85}}},
		{"pressure", soon("uterus.pressure"), ranges{{20, 35}, {20, 40}, {10, 18}}},
	},
	"shoulder_dystocia": {{"stage", usual("labour.stage"),
		ranges{{headBorn, headBorn}, {headBorn, headBorn}, {headBorn, headBorn}}}},
	"hypotension": {{"systolic", soon("mother.systolic"), ranges{{90, 100}, {80, 90}, {65, 75}}}},
	"hypertension": {
		{"systolic", usual("mother.systolic"), ranges{{140, 152}, {160, 172}, {180, 193}}},
		{"pH", usual("fetus.ph"), ranges{{7.28, 7.4}, {7.28, 7.4}, {7.28, 7.4}}},
	},
	"eclampsia": {
		{"minutes to the first fit", func(w *ward) float64 { return w.told[0].minute - onset },
			ranges{{8, 12}, {4, 6}, {2, 4}}},
	},
	"sepsis": {
		{"temperature", usual("mother.thermometer"), ranges{{38, 39}, {39, 40}, {39, 40}}},
		{"pulse", usual("mother.hr"), ranges{{90, 110}, {110, 135}, {125, 165}}},
		{"systolic", usual("mother.systolic"), ranges{{110, 125}, {98, 118}, {60, 90}}},
		{"the baby's rate", func(w *ward) float64 { return w.mean("fetus.hr", 18, 23) },
			ranges{{148, 175}, {155, 190}, {90, 190}}},
	},
	"haemorrhage": {
		{"ml in ten minutes", func(w *ward) float64 { return w.mean("mother.blood_loss", 19.9, 20) },
			ranges{{270, 330}, {720, 880}, {1600, 2000}}},
	},
	"atony": {
		{"ml in ten minutes", func(w *ward) float64 { return w.mean("mother.blood_loss", 19.9, 20) },
			ranges{{700, 1100}, {1400, 2000}, {2500, 3400}}},
	},
	"magnesium_toxicity": {
		{"minutes to 10 breaths", func(w *ward) float64 { return w.falls("mother.respiration", 10) - onset },
			ranges{{40, never}, {25, 40}, {12, 22}}},
	},
	"respiratory_failure": {
		{"saturation", soon("mother.spo2"), ranges{{88, 95}, {65, 88}, {0, 30}}},
		{"minutes to an arrest", after("mother.arrest"), ranges{{never, never}, {30, never}, {5, 10}}},
	},
}

// troubled is a labour at 5 cm in which a problem has just begun.
func troubled(seed uint64, problem string, severity int) *ward {
	w := admit(seed, given{"cervix.initial_dilation": 5}).wait(onset).cause(problem, severity)
	if problem == "atony" || problem == "shoulder_dystocia" {
		w.do("vaginal_birth")
	}
	return w
}

func holdToPictures(t *testing.T, severities []int, seeds ...uint64) {
	for _, problem := range Model.Problems {
		t.Run(problem.Name, func(t *testing.T) {
			t.Parallel()
			if len(pictures[problem.Name]) == 0 {
				t.Fatal("it has no picture to be held to")
			}
			for _, severity := range severities {
				for _, seed := range seeds {
					w := troubled(seed, problem.Name, severity).wait(readUntil - onset)
					for _, s := range pictures[problem.Name] {
						what := fmt.Sprintf("%s, %s, seed %d: %s", problem.Name, model.Severities[severity], seed, s.what)
						within(t, what, s.measure(w), s.ranges[severity][0], s.ranges[severity][1])
					}
				}
			}
		})
	}
}

func TestEachProblemGivesItsPicture(t *testing.T) {
	t.Parallel()
	holdToPictures(t, []int{1}, 701)
}

func onlyInASweep(t *testing.T) {
	if os.Getenv("PARTUS_SWEEP") == "" {
		t.Skip("set PARTUS_SWEEP=1")
	}
}

func TestSweepEachProblemGivesItsPictureAtEverySeverity(t *testing.T) {
	onlyInASweep(t)
	holdToPictures(t, []int{0, 1, 2}, 1101, 1102, 1103, 1104, 1105, 1106, 1107, 1108)
}

// In about one baby in eight, a squeezed cord gives dips so long that the analyser calls most of them late. So
// their type is held over several babies, and only their number in each.
func TestSweepMostDecelerationsOfASqueezedCordAreReadAsVariable(t *testing.T) {
	onlyInASweep(t)
	const babies = 8
	for severity, least := range []float64{0.3, 0.5, 0.6} {
		share := 0.0
		for seed := range uint64(babies) {
			w := troubled(1101+seed, "variable_decelerations", severity).wait(readUntil - onset)
			share += decelerations(ctg.Variable)(w) / babies
		}
		within(t, model.Severities[severity], share, least, 1.2)
	}
}

func TestProblemsUseTheCataloguesNames(t *testing.T) {
	t.Parallel()
	for _, problem := range Model.Problems {
		for _, c := range problem.Causes {
			i := Model.Parameter(c.Parameter)
			lowest, highest := slices.Min(c.Values[:]), slices.Max(c.Values[:])
			if i < 0 || lowest < Model.Parameters[i].Min || highest > Model.Parameters[i].Max {
				t.Errorf("%s sets %s to %v", problem.Name, c.Parameter, c.Values)
			}
		}
		for _, name := range problem.Treatments {
			if Model.Action(name) < 0 {
				t.Errorf("%s is treated by %q, which is no action", problem.Name, name)
			}
		}
	}
}

func TestTooMuchOxytocinEndsInABradycardiaUnlessItIsStopped(t *testing.T) {
	t.Parallel()
	const severe = 2
	left := troubled(702, "tachysystole", severe).wait(30)
	within(t, "left running: minutes under 100", left.under("fetus.hr", 100), 8, 25)
	stopped := troubled(702, "tachysystole", severe).wait(8).do("stop_oxytocin").wait(32)
	within(t, "stopped: the rate", stopped.usual("fetus.hr"), 120, 170)
	within(t, "stopped: the lowest pH", stopped.lowest("fetus.ph"), 7.15, 7.32)
}
