package monitor

import "github.com/partus-sim/partus/internal/model"

// constants holds the numbers in the monitor's equations, as the run brought them.
type constants struct {
	// The mother's comings and goings.
	restlessSpread, fidgetRate, fidgetInContraction, fidgetLength, absenceRate, absenceLength float64

	// Losing and finding the heart.
	aimMemory, depthSpread, aimGain, effortGain, swingGain, movementGain, kickShare, dopplerGapRate, coarseGapRate float64
	scalpGapRate, gapLength, gapSpread, coarseGapSpread, dopplerHoldRate, coarseHoldRate, holdLength               float64
	leapRate, leapSize, leapGapShare, leapGapLength, maternalChance, maternalLength, miscountChance                float64
	miscountLength, strayTime, coarseLeapRate, coarseLeapSize                                                      float64

	// Timing each beat.
	jitterInBadAim, faintInBadAim, slipInBadAim, faintSpread, smoothingSpread                    float64
	dopplerJitter, scalpJitter, jitterTail, jitterSpread, dopplerSmoothing, dopplerFaintShare    float64
	coarseFaintShare, slipRate, slipSpread, jitterInUnrest, slipInUnrest, fineClock, coarseClock float64

	// The belt, and the machine's filter.
	usualTone, restLevel, levelLoss, levelSpread, levelSkew, gripLoss, gripSpread, gripSkew, wallGrip float64
	rearing, creepShare, creepTime, reseatRate, driftSize, driftMemory, pushSize, zeroingRate         float64
	zeroLevel, selfZeroing, coarseWindow, fineResponse, notchFrequency, notchWidth, notchDepth        float64
	catheterShare, rippleGrip, coarseGrip                                                             float64

	// The abdominal wall.
	buildSpread, painSpread, uneaseSpread, uneaseMemory, swaySize, swayMemory, tenseSize, tenseSpread float64
	tenseBand, tenseInContraction, joltSize, joltBias, joltBand, nudgeRate, nudgeInContraction        float64
	nudgeSize, nudgeSpread, nudgeTime, kickSize, pulseSize, pulseSpread, breathRate, breathRateSpread float64
	breathSize, breathSpread, breathUnsteadiness, breathDepthSpread, breathDuty, breathInContraction  float64
	pantingSpread, rustleSize, rustleSpread, rustleInContraction, breathSlowing                       float64
}

// Constants are the numbers in the monitor's equations. Rates of faults are those at a quality of 0.5.
var Constants = new(constants).table().Entries

func (k *constants) table() *model.ConstantTable {
	const recordings = "the first stage of CTU-UHB recordings (Chudáček 2014)"
	t := &model.ConstantTable{}

	// The mother's comings and goings.
	t.FittedTo(recordings)
	t.One(&k.restlessSpread, "monitor.restless_spread", 0.96, "")
	t.One(&k.fidgetRate, "monitor.fidget_rate", 23, "1/h")
	t.One(&k.fidgetInContraction, "monitor.fidget_in_contraction", 0.33, "")
	t.One(&k.fidgetLength, "monitor.fidget_length", 1.8, "s")
	t.One(&k.absenceRate, "monitor.absence_rate", 0.8, "1/h")
	t.One(&k.absenceLength, "monitor.absence_length", 320, "s")

	// Losing and finding the heart.
	t.One(&k.aimMemory, "monitor.aim_memory", 450, "s")
	t.One(&k.depthSpread, "monitor.depth_spread", 0.42, "")
	t.One(&k.aimGain, "monitor.aim_gain", 2, "")
	t.One(&k.effortGain, "monitor.effort_gain", 0.89, "")
	t.One(&k.swingGain, "monitor.swing_gain", 1.2, "")
	t.One(&k.movementGain, "monitor.movement_gain", 1.1, "")
	t.One(&k.kickShare, "monitor.kick_share", 0.8, "")
	t.One(&k.dopplerGapRate, "monitor.doppler_gap_rate", 20, "1/h")
	t.One(&k.coarseGapRate, "monitor.coarse_gap_rate", 1.7, "1/h")
	t.One(&k.scalpGapRate, "monitor.scalp_gap_rate", 1.7, "1/h")
	t.One(&k.gapLength, "monitor.gap_length", 1.3, "s")
	t.One(&k.gapSpread, "monitor.gap_spread", 1.6, "")
	t.One(&k.coarseGapSpread, "monitor.coarse_gap_spread", 1.2, "")
	t.One(&k.dopplerHoldRate, "monitor.doppler_hold_rate", 16, "1/h")
	t.One(&k.coarseHoldRate, "monitor.coarse_hold_rate", 2.9, "1/h")
	t.One(&k.holdLength, "monitor.hold_length", 0.68, "s")
	t.One(&k.leapRate, "monitor.leap_rate", 0.33, "1/s")
	t.One(&k.leapSize, "monitor.leap_size", 8.6, "bpm")
	t.One(&k.coarseLeapRate, "monitor.coarse_leap_rate", 0.11, "1/s")
	t.One(&k.coarseLeapSize, "monitor.coarse_leap_size", 17, "bpm")
	t.One(&k.leapGapShare, "monitor.leap_gap_share", 0.36, "")
	t.One(&k.leapGapLength, "monitor.leap_gap_length", 1.2, "s")
	t.From("set here")
	t.One(&k.maternalChance, "monitor.maternal_chance", 0.035, "")
	t.One(&k.maternalLength, "monitor.maternal_length", 7, "s")
	t.One(&k.miscountChance, "monitor.miscount_chance", 0.02, "")
	t.One(&k.miscountLength, "monitor.miscount_length", 3.5, "s")
	t.One(&k.strayTime, "monitor.stray_time", 60, "s")

	// Timing each beat.
	t.FittedTo(recordings)
	t.One(&k.dopplerJitter, "monitor.doppler_jitter", 0.8, "ms")
	t.One(&k.scalpJitter, "monitor.scalp_jitter", 0.59, "ms")
	t.One(&k.jitterTail, "monitor.jitter_tail", 0.19, "")
	t.One(&k.jitterSpread, "monitor.jitter_spread", 0.26, "")
	t.One(&k.dopplerSmoothing, "monitor.doppler_smoothing", 0.22, "")
	t.One(&k.smoothingSpread, "monitor.smoothing_spread", 0.28, "")
	t.One(&k.dopplerFaintShare, "monitor.doppler_faint_share", 0.066, "")
	t.One(&k.coarseFaintShare, "monitor.coarse_faint_share", 0.0037, "")
	t.One(&k.faintSpread, "monitor.faint_spread", 0.5, "")
	t.One(&k.jitterInBadAim, "monitor.jitter_in_bad_aim", 0.055, "")
	t.One(&k.faintInBadAim, "monitor.faint_in_bad_aim", 0.53, "")
	t.One(&k.slipRate, "monitor.slip_rate", 14, "1/h")
	t.One(&k.slipInBadAim, "monitor.slip_in_bad_aim", 0.69, "")
	t.One(&k.slipSpread, "monitor.slip_spread", 0.035, "")
	t.One(&k.jitterInUnrest, "monitor.jitter_in_unrest", 0.9, "")
	t.One(&k.slipInUnrest, "monitor.slip_in_unrest", 1.7, "")
	t.One(&k.fineClock, "monitor.fine_clock", 0.625, "ms")
	t.One(&k.coarseClock, "monitor.coarse_clock", 2, "ms")

	// The belt, and the machine's filter.
	t.One(&k.levelLoss, "monitor.level_loss", 8.9, "")
	t.One(&k.levelSpread, "monitor.level_spread", 11.5, "")
	t.One(&k.levelSkew, "monitor.level_skew", 0.48, "")
	t.One(&k.gripLoss, "monitor.grip_loss", 0.52, "")
	t.One(&k.gripSpread, "monitor.grip_spread", 1.1, "")
	t.One(&k.gripSkew, "monitor.grip_skew", 0.18, "")
	t.One(&k.wallGrip, "monitor.wall_grip", 0.48, "")
	t.One(&k.rippleGrip, "monitor.ripple_grip", 0.27, "")
	t.One(&k.coarseGrip, "monitor.coarse_grip", 0.085, "")
	t.One(&k.rearing, "monitor.rearing", 0.45, "")
	t.One(&k.creepShare, "monitor.creep_share", 0.5, "")
	t.One(&k.creepTime, "monitor.creep_time", 39, "s")
	t.One(&k.reseatRate, "monitor.reseat_rate", 1.2, "1/s")
	t.One(&k.driftSize, "monitor.drift_size", 0.95, "")
	t.One(&k.driftMemory, "monitor.drift_memory", 300, "s")
	t.One(&k.zeroingRate, "monitor.zeroing_rate", 8.1, "1/h")
	t.One(&k.zeroLevel, "monitor.zero_level", 5, "")
	t.One(&k.selfZeroing, "monitor.self_zeroing", 27, "s")
	t.One(&k.coarseWindow, "monitor.coarse_window", 0.8, "s")
	t.One(&k.fineResponse, "monitor.fine_response", 0.069, "s")
	t.One(&k.notchFrequency, "monitor.notch_frequency", 0.29, "Hz")
	t.One(&k.notchWidth, "monitor.notch_width", 0.24, "Hz")
	t.One(&k.notchDepth, "monitor.notch_depth", 0.84, "")
	t.From("set here")
	t.One(&k.restLevel, "monitor.rest_level", 15, "")
	t.One(&k.pushSize, "monitor.push_size", 25, "")
	t.One(&k.catheterShare, "monitor.catheter_share", 0.4, "")
	t.From("Jongen et al. 2016")
	t.One(&k.usualTone, "monitor.usual_tone", 15, "mmHg")

	// The abdominal wall.
	t.FittedTo(recordings)
	t.One(&k.buildSpread, "monitor.build_spread", 0.67, "")
	t.One(&k.painSpread, "monitor.pain_spread", 0.94, "")
	t.One(&k.uneaseSpread, "monitor.unease_spread", 0.55, "")
	t.One(&k.uneaseMemory, "monitor.unease_memory", 16, "s")
	t.One(&k.swaySize, "monitor.sway_size", 0.6, "")
	t.One(&k.swayMemory, "monitor.sway_memory", 8.4, "s")
	t.One(&k.tenseSize, "monitor.tense_size", 8.4, "")
	t.One(&k.tenseSpread, "monitor.tense_spread", 0.43, "")
	t.One(&k.tenseBand, "monitor.tense_band", 0.065, "Hz")
	t.One(&k.tenseInContraction, "monitor.tense_in_contraction", 0.89, "")
	t.One(&k.joltSize, "monitor.jolt_size", 56, "")
	t.One(&k.joltBias, "monitor.jolt_bias", 0.21, "")
	t.One(&k.joltBand, "monitor.jolt_band", 0.21, "Hz")
	t.One(&k.nudgeRate, "monitor.nudge_rate", 0.15, "1/s")
	t.One(&k.nudgeInContraction, "monitor.nudge_in_contraction", 1.2, "")
	t.One(&k.nudgeSize, "monitor.nudge_size", 2.5, "")
	t.One(&k.nudgeSpread, "monitor.nudge_spread", 0.3, "")
	t.One(&k.nudgeTime, "monitor.nudge_time", 2.3, "s")
	t.One(&k.pulseSize, "monitor.pulse_size", 0.83, "")
	t.One(&k.pulseSpread, "monitor.pulse_spread", 0.29, "")
	t.One(&k.breathRate, "monitor.breath_rate", 19, "1/min")
	t.One(&k.breathRateSpread, "monitor.breath_rate_spread", 0.24, "")
	t.One(&k.breathSize, "monitor.breath_size", 3.25, "")
	t.One(&k.breathSpread, "monitor.breath_spread", 0.28, "")
	t.One(&k.breathUnsteadiness, "monitor.breath_unsteadiness", 0.086, "")
	t.One(&k.breathDepthSpread, "monitor.breath_depth_spread", 0.21, "")
	t.One(&k.breathDuty, "monitor.breath_duty", 0.66, "")
	t.One(&k.breathInContraction, "monitor.breath_in_contraction", 0.91, "")
	t.One(&k.pantingSpread, "monitor.panting_spread", 0.33, "")
	t.One(&k.rustleSize, "monitor.rustle_size", 0.28, "")
	t.One(&k.rustleSpread, "monitor.rustle_spread", 0.58, "")
	t.One(&k.rustleInContraction, "monitor.rustle_in_contraction", 0.48, "")
	t.One(&k.breathSlowing, "monitor.breath_slowing", 0.11, "")
	t.From("set here")
	t.One(&k.kickSize, "monitor.kick_size", 12, "")
	return t
}
