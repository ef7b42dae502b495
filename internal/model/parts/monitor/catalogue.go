package monitor

import "github.com/partus-sim/partus/internal/model"

// Indices into Parameters.
const (
	fhrSource = iota
	tocoSource
	quality
	maternalPulse
	resolution
)

// The choices of monitor.fhr, monitor.toco and monitor.resolution.
const (
	doppler, scalp, ideal, fhrOff = 0, 1, 2, 3
	external, internal, tocoOff   = 0, 1, 2
	fine, coarse, whole           = 0, 1, 2
)

// Parameters are the monitor's settings, in the order that Step takes them.
var Parameters = []model.Parameter{
	fhrSource: {
		Name: "monitor.fhr", Choices: []string{"doppler", "scalp", "ideal", "off"}, Max: fhrOff, Default: doppler,
		Help: "How the baby's heart rate is picked up: by ultrasound, by a scalp electrode, exactly as it is, or not at all.",
	},
	tocoSource: {
		Name: "monitor.toco", Choices: []string{"external", "internal", "off"}, Max: tocoOff, Default: external,
		Help: "How contractions are picked up: by a belt, which shows their timing only, by a pressure catheter, or not at all.",
	},
	quality: {
		Name: "monitor.quality", Max: 1, Default: 0.9,
		Help: "How good the signal is: 1 has no faults, 0.5 is an ordinary hospital recording, 0 is barely readable.",
	},
	maternalPulse: {
		Name: "monitor.maternal_pulse", Max: 1,
		Help: "The share of the time that the Doppler follows the mother's pulse instead of the baby's. A scalp electrode ends it.",
	},
	resolution: {
		Name: "monitor.resolution", Choices: []string{"fine", "coarse", "whole"}, Max: whole, Default: fine, Advanced: true,
		Help: "The kind of machine: a fine one draws the toco in half units up to 127.5, a coarse one in whole units up to 100. A whole one is coarse, and shows whole beats a minute.",
	},
}

// Signals are what the monitor shows: FHR, then Toco.
var Signals = []model.Signal{
	{
		Name: "fhr", Label: "Fetal heart rate", Unit: "bpm", Step: rateStep, Min: 50, Max: 210, Gaps: true, Bedside: true,
		Alarm: &model.Alarm{Low: 110, High: 160},
		Help:  "The baby's heart rate as the monitor shows it. It is unknown while the signal is lost.",
	},
	{
		Name: "toco", Label: "Contractions", Step: 0.5, Max: 100, Gaps: true, Bedside: true,
		Help: "Uterine activity as the monitor shows it: mmHg with a catheter, arbitrary units with a belt. It is unknown while the sensor is off.",
	},
}
