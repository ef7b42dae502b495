package preterm

import "github.com/partus-sim/partus/internal/model"

// Model is revision 1 of the preterm infant.
var Model = &model.Model{Catalogue: catalogue, New: newInfant, CloseUp: closeUp}

// The parameters and actions, in the catalogue's order.
const (
	bleeding = iota
	initialBloodLoss
	vasodilation
	contractility
	vagalStimulation
	breathingRate
	baroreflex
	variability
)

const (
	atropine = iota
	fluidBolus
)

// normalVolume is the blood, in ml, of an infant of 1000 g (Jennekens 2011). At that weight a dose
// per kilogram is the dose itself.
const normalVolume = 110

var catalogue = model.Catalogue{
	Name:     "preterm",
	Revision: 1,
	Help:     "An infant of 28 weeks and 1000 g, a week old, with a beating heart and a baroreflex.",
	Parameters: []model.Parameter{
		bleeding: {Name: "infant.bleeding", Unit: "ml/min", Max: 10,
			Help: "How fast blood is being lost. The infant has only 110 ml."},
		initialBloodLoss: {Name: "infant.initial_blood_loss", Unit: "ml", Max: 35, AtStart: true,
			Help: "Blood that was lost before the case begins."},
		vasodilation: {Name: "infant.vasodilation", Max: 1,
			Help: "Widening of the small arteries, as in sepsis or after a sedative: 0 none, 1 profound."},
		contractility: {Name: "infant.contractility", Min: 0.2, Max: 1.5, Default: 1,
			Help: "The strength of the heart muscle: 1 normal, less after asphyxia."},
		vagalStimulation: {Name: "infant.vagal_stimulation", Max: 1,
			Help: "Reflex slowing of the heart by a laryngoscope, suction or a feeding tube: 0 none, 1 the strongest."},
		breathingRate: {Name: "infant.breathing_rate", Unit: "/min", Min: 25, Max: 90, Default: 55,
			Help: "Breaths a minute, on average. Breathing sways the pressure and the heart rate."},
		baroreflex: {Name: "infant.baroreflex", Max: 1, Default: 1, Advanced: true,
			Help: "How well the infant senses its blood pressure and defends it: 1 normal, 0 not at all."},
		variability: {Name: "infant.variability", Max: 2, Default: 1, Advanced: true,
			Help: "The size of chance fluctuations in vessel tone, vagal tone and breathing: 1 normal, 0 none."},
	},
	Signals: gauges.Signals(),
	Actions: []model.Action{
		atropine: {Name: "atropine", Label: "Give atropine", Unit: "µg/kg", Min: 5, Max: 40, Default: 10,
			Help: "Blocks the vagus within a minute, for hours. 10 µg/kg blocks half of its effect, 20 µg/kg two thirds."},
		fluidBolus: {Name: "fluid_bolus", Label: "Give a fluid bolus", Unit: "ml/kg", Min: 5, Max: 20, Default: 10,
			Help: "Adds volume to the circulation: 10 ml/kg runs in over 5 minutes. A second bolus follows the first."},
	},
	Constants: new(constants).table().Entries,
	Display: model.Display{
		Upper:    "infant.hr",
		Lower:    "infant.mean",
		Envelope: []string{"infant.diastolic", "infant.systolic"},
		Beats: &model.Beats{
			Interval: "infant.rr", Pressure: "infant.systolic",
			LF: [2]float64{0.04, 0.15}, HF: [2]float64{0.4, 1.5}, // Jennekens 2011, II.B
		},
		Inside: []model.Panel{
			{Title: "Cardiac output", Signals: []string{"infant.cardiac_output"}},
			{Title: "Blood volume", Signals: []string{"infant.blood_volume"}},
			{Title: "Nerves", Signals: []string{"infant.vagal", "infant.sympathetic"}},
			{Title: "Peripheral resistance", Signals: []string{"infant.resistance"}},
		},
		Outcome: []string{"infant.mean", "infant.hr", "infant.cardiac_output", "infant.blood_volume"},
	},
}
