package preterm

import "github.com/partus-sim/partus/internal/model"

// vessel is one compartment of the term newborn, before scaling, with the resistance that drains it.
type vessel struct{ elastance, unstressed, resistance float64 }

// pathway is how one effector answers its nerve: after a delay, through a first-order lag.
type pathway struct{ gain, delay, lag float64 }

// sigmoid runs from low to high, and is half-way at its middle.
type sigmoid struct{ low, high, middle, width float64 }

// constants holds the numbers in the model's equations. The table explains each.
type constants struct {
	volumeScale, resistanceScale float64

	leftAtrium, leftVentricle, aorta, arteries, veins, greatVeins vessel
	rightAtrium, rightVentricle, lungArteries, lungVeins          vessel
	leftContracted, rightContracted, inertance                    float64
	twitchRise, twitchDecay                                       float64

	chestPressure, chestSwing, stretchRate, stretchLag float64
	breathMemory, breathRateSpread, breathDepthSpread  float64

	receptorLag, receptorLead                             float64
	afferent, vagal                                       sigmoid
	sympatheticLow, sympatheticHigh, sympatheticSlope     float64
	sympatheticThreshold                                  float64
	stretchOnVagus, stretchOnSympathetic, stimulatedVagus float64

	intrinsicPeriod                                          float64
	slowing, quickening, inotropy, constriction, venousTone  pathway
	vasomotorNoise, vasomotorMemory, vagalNoise, vagalMemory float64
	fullDilation                                             float64

	atropineHalfBlock, atropineOnset, atropineElimination float64
	infusionRate, excessLag, bleedingStops, bleedingSlows float64
}

// Sources.
const (
	jennekens = "Jennekens 2011"
	saCouto   = "Sá Couto 2006, term newborn, as transcribed in PatientEvoPhysio"
	ursino    = "Ursino 1998"
	magosso   = "Ursino and Magosso 2000"
	scaled    = "Ursino 1998, scaled to the infant"
	setHere   = "set here"

	fittedRest     = "fitted to Jennekens 2011, table I"
	fittedAtropine = "fitted to the clinical columns of Jennekens 2011, table II"
)

func (k *constants) table() *model.ConstantTable {
	const elastance, resistance, firing = "mmHg/ml", "mmHg·s/ml", "spikes/s"
	t := &model.ConstantTable{}

	t.From(jennekens)
	t.One(&k.volumeScale, "scale.volume", 0.35, "")
	t.One(&k.resistanceScale, "scale.resistance", 2, "")

	t.From(saCouto)
	t.One(&k.leftAtrium.elastance, "left_atrium.elastance", 3.5, elastance)
	t.One(&k.leftAtrium.unstressed, "left_atrium.unstressed", 0.25, "ml")
	t.One(&k.leftAtrium.resistance, "left_atrium.resistance", 0.06, resistance)
	t.One(&k.leftVentricle.elastance, "left_ventricle.elastance", 2.63, elastance)
	t.One(&k.leftContracted, "left_ventricle.contracted", 53.1, elastance)
	t.One(&k.leftVentricle.unstressed, "left_ventricle.unstressed", 0.5, "ml")
	t.One(&k.leftVentricle.resistance, "left_ventricle.resistance", 0.018, resistance)
	t.One(&k.aorta.elastance, "aorta.elastance", 13.6, elastance)
	t.One(&k.aorta.unstressed, "aorta.unstressed", 9.16, "ml")
	t.One(&k.aorta.resistance, "aorta.resistance", 1.5, resistance)
	t.One(&k.inertance, "aorta.inertance", 0.0018, "mmHg·s²/ml")
	t.One(&k.arteries.elastance, "arteries.elastance", 5.8, elastance)
	t.One(&k.arteries.unstressed, "arteries.unstressed", 24.2, "ml")
	t.One(&k.arteries.resistance, "arteries.resistance", 4.2, resistance)
	t.One(&k.veins.elastance, "veins.elastance", 0.25, elastance)
	t.One(&k.veins.unstressed, "veins.unstressed", 65.4, "ml")
	t.One(&k.veins.resistance, "veins.resistance", 0.21, resistance)
	t.One(&k.greatVeins.elastance, "great_veins.elastance", 0.5, elastance)
	t.One(&k.greatVeins.unstressed, "great_veins.unstressed", 77.8, "ml")
	t.One(&k.greatVeins.resistance, "great_veins.resistance", 0.015, resistance)
	t.One(&k.rightAtrium.elastance, "right_atrium.elastance", 2.6, elastance)
	t.One(&k.rightAtrium.unstressed, "right_atrium.unstressed", 0.25, "ml")
	t.One(&k.rightAtrium.resistance, "right_atrium.resistance", 0.06, resistance)
	t.One(&k.rightVentricle.elastance, "right_ventricle.elastance", 2.62, elastance)
	t.One(&k.rightContracted, "right_ventricle.contracted", 34.4, elastance)
	t.One(&k.rightVentricle.unstressed, "right_ventricle.unstressed", 0.33, "ml")
	t.One(&k.rightVentricle.resistance, "right_ventricle.resistance", 0.018, resistance)
	t.One(&k.lungArteries.elastance, "lung_arteries.elastance", 10.9, elastance)
	t.One(&k.lungArteries.unstressed, "lung_arteries.unstressed", 3.27, "ml")
	t.One(&k.lungArteries.resistance, "lung_arteries.resistance", 0.85, resistance)
	t.One(&k.lungVeins.elastance, "lung_veins.elastance", 0.48, elastance)
	t.One(&k.lungVeins.unstressed, "lung_veins.unstressed", 22.9, "ml")
	t.One(&k.lungVeins.resistance, "lung_veins.resistance", 0.015, resistance)
	t.From(fittedRest)
	t.One(&k.twitchRise, "twitch.rise", 0.22, "s/√s")
	t.One(&k.twitchDecay, "twitch.decay", 0.14, "s/√s")

	t.From(saCouto)
	t.One(&k.chestPressure, "chest.pressure", -3, "mmHg")
	t.From(setHere)
	t.One(&k.chestSwing, "chest.swing", 1.5, "mmHg")
	t.One(&k.breathMemory, "breath.memory", 5, "s")
	t.One(&k.breathRateSpread, "breath.rate_spread", 0.15, "")
	t.One(&k.breathDepthSpread, "breath.depth_spread", 0.2, "")
	t.From(magosso + ", for a breath of ordinary depth")
	t.One(&k.stretchRate, "stretch.rate", 11.6, firing)
	t.From(magosso)
	t.One(&k.stretchLag, "stretch.lag", 2, "s")
	t.One(&k.stretchOnVagus, "stretch.on_vagus", 0.103, "")
	t.One(&k.stretchOnSympathetic, "stretch.on_sympathetic", 0.34, "")

	t.From(ursino)
	t.One(&k.receptorLag, "baroreceptor.lag", 2.076, "s")
	t.From(fittedAtropine + "; 6.37 s in " + ursino)
	t.One(&k.receptorLead, "baroreceptor.lead", 2.3, "s")
	t.From(ursino)
	t.One(&k.afferent.low, "baroreceptor.low", 2.52, firing)
	t.One(&k.afferent.high, "baroreceptor.high", 47.78, firing)
	t.From(fittedRest)
	t.One(&k.afferent.middle, "baroreceptor.middle", 41.5, "mmHg")
	t.From(scaled)
	t.One(&k.afferent.width, "baroreceptor.width", 5.37, "mmHg")
	t.From(ursino)
	t.One(&k.vagal.low, "vagus.low", 3.2, firing)
	t.One(&k.vagal.high, "vagus.high", 6.3, firing)
	t.One(&k.vagal.middle, "vagus.middle", 25, firing)
	t.One(&k.vagal.width, "vagus.width", 7.06, firing)
	t.From(setHere)
	t.One(&k.stimulatedVagus, "vagus.stimulated", 30, firing)
	t.From(ursino)
	t.One(&k.sympatheticLow, "sympathetic.low", 2.10, firing)
	t.One(&k.sympatheticHigh, "sympathetic.high", 16.11, firing)
	t.One(&k.sympatheticSlope, "sympathetic.slope", 0.0675, "s")
	t.One(&k.sympatheticThreshold, "sympathetic.threshold", 2.66, firing)

	t.From(fittedAtropine)
	t.One(&k.intrinsicPeriod, "period.intrinsic", 0.311, "s")
	t.One(&k.slowing.gain, "period.vagal.gain", 0.024, "s²")
	t.From(jennekens)
	t.One(&k.slowing.delay, "period.vagal.delay", 0.2, "s")
	t.From(ursino)
	t.One(&k.slowing.lag, "period.vagal.lag", 1.5, "s")
	t.From(fittedAtropine)
	t.One(&k.quickening.gain, "period.sympathetic.gain", -0.06, "s")
	t.From(ursino)
	t.One(&k.quickening.delay, "period.sympathetic.delay", 2, "s")
	t.From(fittedAtropine + "; 2 s in " + ursino)
	t.One(&k.quickening.lag, "period.sympathetic.lag", 30, "s")
	t.From(scaled)
	t.One(&k.inotropy.gain, "contractility.gain", 0.16, "")
	t.From(ursino)
	t.One(&k.inotropy.delay, "contractility.delay", 2, "s")
	t.One(&k.inotropy.lag, "contractility.lag", 8, "s")
	t.From(scaled)
	t.One(&k.constriction.gain, "resistance.gain", 0.33, "")
	t.From(ursino)
	t.One(&k.constriction.delay, "resistance.delay", 2, "s")
	t.One(&k.constriction.lag, "resistance.lag", 6, "s")
	t.From(scaled)
	t.One(&k.venousTone.gain, "venous_volume.gain", -0.16, "")
	t.From(ursino)
	t.One(&k.venousTone.delay, "venous_volume.delay", 5, "s")
	t.One(&k.venousTone.lag, "venous_volume.lag", 20, "s")

	t.From(fittedAtropine)
	t.One(&k.vasomotorNoise, "noise.vasomotor", 0.1, "")
	t.From(setHere)
	t.One(&k.vasomotorMemory, "noise.vasomotor_memory", 3, "s")
	t.From(fittedAtropine)
	t.One(&k.vagalNoise, "noise.vagal", 0.7, firing)
	t.From(setHere)
	t.One(&k.vagalMemory, "noise.vagal_memory", 1, "s")

	t.One(&k.fullDilation, "vasodilation.full", 0.7, "")
	t.From(setHere + ", so that the usual dose blocks half, as in " + jennekens)
	t.One(&k.atropineHalfBlock, "atropine.half_block", 10, "µg/kg")
	t.From(setHere)
	t.One(&k.atropineOnset, "atropine.onset", 15, "s")
	t.One(&k.atropineElimination, "atropine.elimination", 21600, "s")
	t.One(&k.infusionRate, "fluid.rate", 2, "ml/min")
	t.One(&k.excessLag, "fluid.excess_lag", 1800, "s")
	t.One(&k.bleedingSlows, "bleeding.slows", 20, "mmHg")
	t.One(&k.bleedingStops, "bleeding.stops", 10, "mmHg")
	return t
}

// readConstants takes a run's own values, which are in the table's order.
func readConstants(values []float64) *constants {
	k := new(constants)
	k.table().Load(values)
	return k
}
