package welfare

import "github.com/partus-sim/partus/internal/model"

// constants holds the numbers in the equations. The table explains each.
type constants struct {
	profiles [4]profile // in the order of fetus.profile
	peaks    [3]resonance
	shapes   [prolonged - early + 1]shape

	contractionPressure, burdenShare, floorGain, chargeGain, dischargeGain, trendTime         float64
	fullBurden, forgetTime                                                                    float64
	tiringAt, stillAt, rallyAt, flatAt, collapseAt, silentAt                                  float64
	baselineRise, terminalRate, collapseTime, patternTime, absentBand, minimalBand            float64
	moderateBand, markedBand, sinusoidalBand, sineRate, bandInDeviations                      float64
	movementSpread, movementLength, accelerationHeight, accelerationTime                      float64
	intervalSpread, strengthSpread, durationSpread, toneNoise, toneMemory, maternalRate       float64
	maternalResponse                                                                          float64
	burdenStrain, restingChance, variableOdds, lateOdds, prolongedOdds, habitGain, repeatGain float64
	prolongedPause                                                                            float64
	uniformSpread, variableSpread, troughUnrest, shoulderHeight                               float64
}

// profile is an asymptote and a time constant in contractions, and between them.
type profile struct{ ceiling, floor, chargeTime, dischargeTime float64 }

// resonance is one peak of the spectrum.
type resonance struct{ centre, sharpness, power float64 }

// shape is one type of deceleration.
type shape struct{ depth, worstDepth, delay, descent, trough, recovery float64 }

// table lists every constant. The paper gives none, so all are set to give the courses of its figures.
func (k *constants) table() *model.ConstantTable {
	t := &model.ConstantTable{}
	t.From("set here")

	// The profiles.
	t.One(&k.profiles[0].ceiling, "welfare.normal_ceiling", 0.8, "")
	t.One(&k.profiles[0].floor, "welfare.normal_floor", 0.03, "")
	t.One(&k.profiles[0].chargeTime, "welfare.normal_charge_time", 800, "s")
	t.One(&k.profiles[0].dischargeTime, "welfare.normal_discharge_time", 190, "s")
	t.One(&k.profiles[1].ceiling, "welfare.mild_ceiling", 0.88, "")
	t.One(&k.profiles[1].floor, "welfare.mild_floor", 0.1, "")
	t.One(&k.profiles[1].chargeTime, "welfare.mild_charge_time", 580, "s")
	t.One(&k.profiles[1].dischargeTime, "welfare.mild_discharge_time", 250, "s")
	t.One(&k.profiles[2].ceiling, "welfare.moderate_ceiling", 0.95, "")
	t.One(&k.profiles[2].floor, "welfare.moderate_floor", 0.18, "")
	t.One(&k.profiles[2].chargeTime, "welfare.moderate_charge_time", 390, "s")
	t.One(&k.profiles[2].dischargeTime, "welfare.moderate_discharge_time", 300, "s")
	t.One(&k.profiles[3].ceiling, "welfare.severe_ceiling", 1, "")
	t.One(&k.profiles[3].floor, "welfare.severe_floor", 0.48, "")
	t.One(&k.profiles[3].chargeTime, "welfare.severe_charge_time", 300, "s")
	t.One(&k.profiles[3].dischargeTime, "welfare.severe_discharge_time", 450, "s")

	// How the tier and the accumulator act on them.
	t.One(&k.contractionPressure, "welfare.contraction_pressure", 25, "mmHg")
	t.One(&k.burdenShare, "welfare.burden_share", 0.35, "")
	t.One(&k.floorGain, "welfare.floor_gain", 0.18, "")
	t.One(&k.chargeGain, "welfare.charge_gain", 1, "")
	t.One(&k.dischargeGain, "welfare.discharge_gain", 1, "")
	t.One(&k.trendTime, "welfare.trend_time", 45, "s")
	t.One(&k.fullBurden, "welfare.full_burden", 300, "beats")
	t.One(&k.forgetTime, "welfare.forget_time", 1200, "s")

	// The levels of welfare at which the trace changes.
	t.One(&k.tiringAt, "welfare.tiring_at", 0.25, "")
	t.One(&k.stillAt, "welfare.still_at", 0.5, "")
	t.One(&k.rallyAt, "welfare.rally_at", 0.65, "")
	t.One(&k.flatAt, "welfare.flat_at", 0.74, "")
	t.One(&k.collapseAt, "welfare.collapse_at", 0.83, "")
	t.One(&k.silentAt, "welfare.silent_at", 0.93, "")

	// The heart rate.
	t.One(&k.baselineRise, "welfare.baseline_rise", 24, "bpm")
	t.One(&k.terminalRate, "welfare.terminal_rate", 72, "bpm")
	t.One(&k.collapseTime, "welfare.collapse_time", 70, "s")
	t.One(&k.patternTime, "welfare.pattern_time", 25, "s")
	t.One(&k.absentBand, "welfare.absent_band", 1.2, "bpm")
	t.One(&k.minimalBand, "welfare.minimal_band", 3.8, "bpm")
	t.One(&k.moderateBand, "welfare.moderate_band", 12, "bpm")
	t.One(&k.markedBand, "welfare.marked_band", 34, "bpm")
	t.One(&k.sinusoidalBand, "welfare.sinusoidal_band", 13, "bpm")
	t.One(&k.sineRate, "welfare.sine_rate", 3.8, "1/min")
	t.One(&k.bandInDeviations, "welfare.band_in_deviations", 3.9, "")
	t.One(&k.peaks[0].centre, "welfare.slow_centre", 0.03, "Hz")
	t.One(&k.peaks[0].sharpness, "welfare.slow_sharpness", 0.4, "")
	t.One(&k.peaks[0].power, "welfare.slow_power", 0.5, "")
	t.One(&k.peaks[1].centre, "welfare.low_centre", 0.09, "Hz")
	t.One(&k.peaks[1].sharpness, "welfare.low_sharpness", 0.7, "")
	t.One(&k.peaks[1].power, "welfare.low_power", 0.44, "")
	t.One(&k.peaks[2].centre, "welfare.high_centre", 0.45, "Hz")
	t.One(&k.peaks[2].sharpness, "welfare.high_sharpness", 0.5, "")
	t.One(&k.peaks[2].power, "welfare.high_power", 0.06, "")

	// Movements.
	t.One(&k.movementSpread, "welfare.movement_spread", 0.45, "")
	t.One(&k.movementLength, "welfare.movement_length", 26, "s")
	t.One(&k.accelerationHeight, "welfare.acceleration_height", 27, "bpm")
	t.One(&k.accelerationTime, "welfare.acceleration_time", 3, "s")

	// Contractions, and the mother's pulse, which only a straying Doppler shows.
	t.One(&k.intervalSpread, "welfare.interval_spread", 0.13, "")
	t.One(&k.strengthSpread, "welfare.strength_spread", 0.1, "")
	t.One(&k.durationSpread, "welfare.duration_spread", 0.07, "")
	t.One(&k.toneNoise, "welfare.tone_noise", 0.8, "mmHg")
	t.One(&k.toneMemory, "welfare.tone_memory", 60, "s")
	t.One(&k.maternalRate, "welfare.maternal_rate", 88, "bpm")
	t.One(&k.maternalResponse, "welfare.maternal_response", 0.25, "bpm/mmHg")

	// The choice of deceleration.
	t.One(&k.burdenStrain, "welfare.burden_strain", 0.08, "")
	t.One(&k.restingChance, "welfare.resting_chance", 0.5, "")
	t.One(&k.variableOdds, "welfare.variable_odds", 0.1, "")
	t.One(&k.lateOdds, "welfare.late_odds", 0.1, "")
	t.One(&k.prolongedOdds, "welfare.prolonged_odds", 6, "")
	t.One(&k.habitGain, "welfare.habit_gain", 1, "")
	t.One(&k.repeatGain, "welfare.repeat_gain", 0.5, "")
	t.One(&k.prolongedPause, "welfare.prolonged_pause", 270, "s")

	// The shape of each type. The delay is from the contraction's peak to the start of the trough.
	t.One(&k.shapes[0].depth, "welfare.early_depth", 20, "bpm")
	t.One(&k.shapes[0].worstDepth, "welfare.early_worst_depth", 25, "bpm")
	t.One(&k.shapes[0].delay, "welfare.early_delay", 0, "s")
	t.One(&k.shapes[0].descent, "welfare.early_descent", 48, "s")
	t.One(&k.shapes[0].trough, "welfare.early_trough", 0, "s")
	t.One(&k.shapes[0].recovery, "welfare.early_recovery", 44, "s")
	t.One(&k.shapes[variable-early].depth, "welfare.variable_depth", 40, "bpm")
	t.One(&k.shapes[variable-early].worstDepth, "welfare.variable_worst_depth", 75, "bpm")
	t.One(&k.shapes[variable-early].delay, "welfare.variable_delay", -8, "s")
	t.One(&k.shapes[variable-early].descent, "welfare.variable_descent", 14, "s")
	t.One(&k.shapes[variable-early].trough, "welfare.variable_trough", 14, "s")
	t.One(&k.shapes[variable-early].recovery, "welfare.variable_recovery", 17, "s")
	t.One(&k.shapes[late-early].depth, "welfare.late_depth", 18, "bpm")
	t.One(&k.shapes[late-early].worstDepth, "welfare.late_worst_depth", 38, "bpm")
	t.One(&k.shapes[late-early].delay, "welfare.late_delay", 34, "s")
	t.One(&k.shapes[late-early].descent, "welfare.late_descent", 50, "s")
	t.One(&k.shapes[late-early].trough, "welfare.late_trough", 0, "s")
	t.One(&k.shapes[late-early].recovery, "welfare.late_recovery", 50, "s")
	t.One(&k.shapes[prolonged-early].depth, "welfare.prolonged_depth", 55, "bpm")
	t.One(&k.shapes[prolonged-early].worstDepth, "welfare.prolonged_worst_depth", 75, "bpm")
	t.One(&k.shapes[prolonged-early].delay, "welfare.prolonged_delay", 15, "s")
	t.One(&k.shapes[prolonged-early].descent, "welfare.prolonged_descent", 45, "s")
	t.One(&k.shapes[prolonged-early].trough, "welfare.prolonged_trough", 140, "s")
	t.One(&k.shapes[prolonged-early].recovery, "welfare.prolonged_recovery", 120, "s")
	t.One(&k.uniformSpread, "welfare.uniform_spread", 0.12, "")
	t.One(&k.variableSpread, "welfare.variable_spread", 0.3, "")
	t.One(&k.troughUnrest, "welfare.trough_unrest", 0.045, "")
	t.One(&k.shoulderHeight, "welfare.shoulder_height", 8, "bpm")
	return t
}
