package closeup

import "github.com/partus-sim/partus/internal/model/parts/vessels"

// The constants are those of a term fetus, in mmHg, ml and s. Unless marked as fitted they are from
// van der Hout's research model, as published in Baby-Monitor-Simulator/Matlab-Docker-POC.
const (
	kPa = 7.5006 // mmHg

	termPeriod = 60.0 / 135

	// Fitted: with these the ventricle fills from the 3 mmHg of Jongen 2016, and ejects that
	// model's stroke volume. The research model has 15 ml and 0.225 mmHg·s/ml.
	wallVolume        = 30
	fillingResistance = 0.015

	outletResistance = 0.006 * kPa
	outletInertance  = 0.001 // fitted, to round the upstroke
	aorticCompliance = 0.33  // Jongen 2016
)

var muscle = vessels.Muscle{
	Sarcomere: 2, Slack: 1.5,
	ActiveStress: 75 * kPa, ActiveCurvature: 1,
	// Rise and Velocity are those of its maternal heart. The fetal ones, 0.075 s and 50 µm/s, empty
	// the ventricle in under a fifth of a beat.
	Rise: 0.15, RiseStretch: 0.05, Decay: 0.125, DecayStretch: 0.2,
	Velocity:    10,
	FibreStress: 0.3 * kPa, FibreCurvature: 12, RadialStress: 0.075 * kPa, RadialCurvature: 9,
}

// artery is the vessel on which a Doppler probe would rest. Its resistance is part of its organ's;
// the rest of that, and every change in it, lies beyond its compliance.
type artery struct{ resistance, inertance, compliance float64 }

// Fitted to pulsatility indices at term of about 0.9 (umbilical) and 1.4 (middle cerebral).
var (
	umbilicalArtery = artery{resistance: 2.8, inertance: 0.15, compliance: 0.5 / kPa}
	cerebralArtery  = artery{resistance: 1.8, inertance: 0.03, compliance: 0.028}
)
