package welfare

import (
	"slices"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/frozen/labour1/monitor"
)

// Indices into parameters. The monitor's follow them.
const (
	fetusProfile = iota
	fetusBaseline
	fetusVariability
	fetusMovements
	uterusRate
	uterusStrength
	uterusDuration
	uterusTone
	patternBaseline
	patternVariability
	patternDeceleration
	patternDepth
	monitorParameters
)

// automatic is the value of a pattern parameter that leaves the pattern to the model. A forced
// choice is one more than its variability or kind.
const automatic = 0

// parameters are the paper's user control panel.
var parameters = []model.Parameter{
	fetusProfile: {
		Name: "fetus.profile", Choices: []string{"normal", "mild", "moderate", "severe"}, Max: 3,
		Help: "The degree of asphyxia. A worse profile starts worse, tires sooner in contractions and recovers more slowly.",
	},
	fetusBaseline: {
		Name: "fetus.baseline", Unit: "bpm", Min: 100, Max: 180, Default: 140,
		Help: "The baby's baseline heart rate while well.",
	},
	fetusVariability: {
		Name: "fetus.variability", Max: 3, Default: 1,
		Help: "The baby's variability while well: 1 is a band of about 12 bpm.",
	},
	fetusMovements: {
		Name: "fetus.movements", Unit: "per 10 min", Max: 10, Default: 2,
		Help: "How often the baby moves while well. Each movement brings an acceleration.",
	},
	uterusRate: {
		Name: "uterus.rate", Unit: "per 10 min", Max: 10, Default: 3,
		Help: "How often contractions come; 0 for none.",
	},
	uterusStrength: {
		Name: "uterus.strength", Unit: "mmHg", Min: 10, Max: 100, Default: 50,
		Help: "The height of a contraction above the resting tone.",
	},
	uterusDuration: {
		Name: "uterus.duration", Unit: "s", Min: 40, Max: 150, Default: 80,
		Help: "How long a contraction lasts.",
	},
	uterusTone: {
		Name: "uterus.tone", Unit: "mmHg", Min: 5, Max: 50, Default: 15,
		Help: "The pressure between contractions. Above 25 mmHg the baby gets no rest.",
	},
	patternBaseline: {
		Name: "pattern.baseline", Unit: "bpm", Max: 200,
		Help: "Forces the baseline, from 50 bpm up. 0 leaves it to the baby's welfare.",
	},
	patternVariability: {
		Name: "pattern.variability", Choices: append([]string{"auto"}, variabilityNames...), Max: float64(len(variabilityNames)),
		Help: "Forces the variability. \"auto\" leaves it to the baby's welfare.",
	},
	patternDeceleration: {
		Name: "pattern.deceleration", Choices: append([]string{"auto"}, kindNames...), Max: float64(len(kindNames)),
		Help: "Forces this type of deceleration with each contraction. \"auto\" leaves it to the baby's welfare.",
	},
	patternDepth: {
		Name: "pattern.depth", Unit: "bpm", Max: 100,
		Help: "Forces the depth of decelerations. 0 leaves it to their type and the baby's welfare.",
	},
}

// Indices into actions.
const (
	startContraction = iota
	startMovement
	attachElectrode
)

var actions = []model.Action{
	startContraction: {Name: "contraction", Label: "Start a contraction", Instructor: true, Help: "Starts one contraction now."},
	startMovement:    {Name: "movement", Label: "Make the baby move", Instructor: true, Help: "Starts one movement now. A compromised baby does not accelerate with it."},
	attachElectrode:  {Name: "scalp_electrode", Label: "Attach a scalp electrode", Harmless: true, Help: "Replaces the Doppler with a scalp electrode."},
}

// Model is the first revision of the welfare model.
var Model = &model.Model{
	Catalogue: model.Catalogue{
		Name:       "welfare",
		Revision:   1,
		Help:       "A qualitative model in which one number, the baby's welfare, draws the trace. Patterns can also be forced, for drills.",
		Parameters: slices.Concat(parameters, monitor.Parameters),
		Signals:    gauges.Signals(),
		Actions:    actions,
		Constants:  slices.Concat(new(constants).table().Entries, monitor.Constants),
		Display: model.Display{
			Upper: "fhr", Lower: "toco",
			Inside: []model.Panel{
				{Title: "Welfare", Signals: []string{"fetus.welfare", "fetus.burden"}},
				{Title: "Tier", Signals: []string{"fetus.tier"}},
				{Title: "Heart rate", Signals: []string{"fetus.hr", "heart.baseline"}},
			},
			Outcome: []string{"fetus.welfare", "fetus.tier"},
		},
	},
	New: newPatient,
}
