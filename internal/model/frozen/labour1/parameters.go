package labour1

import (
	"fmt"

	"github.com/partus-sim/partus/internal/model"
)

// parameters holds what the scenario has set, as of this tick.
type parameters struct {
	placentalFunction, abruption                                  float64
	cordCompression, cordOcclusion, cordProlapse, cordPressure    float64
	headCompression                                               float64
	contractionRate, strength, duration, tone, irregularity       float64
	rupture, uterineOcclusion, oxytocinRate, oxytocinSensitivity  float64
	gestation, baseline, variability, sleep, sleepPhase           float64
	fetalHaemoglobin, growthRestriction, initialBaseDeficit       float64
	movements, accelerationSize, dips, dipSize, wander            float64
	temperature, vasodilation, bleeding, pushing, pulse           float64
	maternalHaemoglobin, breathing                                float64
	initialPosition, cavalCompression                             float64
	resistanceNoise, baroreceptorNoise, vagalNoise, beatNoise     float64
	resistanceColour, baroreceptorColour, vagalColour, unevenness float64
	sympatheticNoise, likenessSize, likenessSkew, baroreflex      float64
	likeness                                                      [LikenessOrder]float64
}

func (s *parameters) table() *table[model.Parameter] {
	type entry = model.Parameter
	t := &table[entry]{}
	t.add(&s.placentalFunction, entry{Name: "placenta.function", Max: 1, Default: 1,
		Help: "How well the placenta passes oxygen: 1 is healthy, 0.5 gives late decelerations and acidaemia within two hours, 0 is none."})
	t.add(&s.abruption, entry{Name: "placenta.abruption", Max: 1,
		Help: "The share of the placenta that has come away. She bleeds, and the uterus is tense with frequent small contractions."})
	t.add(&s.cordCompression, entry{Name: "cord.compression", Max: 1,
		Help: "How hard each contraction squeezes the cord: 0.3 gives occasional variable decelerations, 1 deep ones every time."})
	t.add(&s.cordOcclusion, entry{Name: "cord.occlusion", Max: 1,
		Help: "How far the cord is closed all the time, as by a tight knot: 1 stops its flow."})
	t.add(&s.cordProlapse, entry{Name: "cord.prolapse", Max: 1,
		Help: "How hard the presenting part presses on a prolapsed cord, during contractions and between them. Lifting it helps."})
	t.add(&s.cordPressure, entry{Name: "cord.pressure", Unit: "mmHg", Max: 150, Advanced: true,
		Help: "A steady pressure on the cord, as from an experimenter's cuff. The vein closes at about 30, the arteries at 90."})
	t.add(&s.headCompression, entry{Name: "head.compression", Max: 1,
		Help: "How hard each contraction squeezes the head. It gives early decelerations, and does no harm."})

	t.add(&s.contractionRate, entry{Name: "uterus.rate", Unit: "per 10 min", Max: 10, Default: 4,
		Help: "Her own contractions in ten minutes, before any oxytocin; 0 for none."})
	t.add(&s.strength, entry{Name: "uterus.strength", Unit: "mmHg", Max: 120, Default: 50,
		Help: "How far a usual contraction rises above the resting tone."})
	t.add(&s.duration, entry{Name: "uterus.duration", Unit: "s", Min: 20, Max: 300, Default: 70,
		Help: "How long a usual contraction lasts, from start to finish."})
	t.add(&s.tone, entry{Name: "uterus.tone", Unit: "mmHg", Max: 60, Default: 15,
		Help: "The pressure between contractions. Above about 25 the placenta cannot refill."})
	t.add(&s.rupture, entry{Name: "uterus.rupture", Max: 1,
		Help: "How far a scar has given way. Up to 0.5 the uterus is tense and irritable; beyond it contractions fade. She bleeds, and the placenta separates."})
	t.add(&s.irregularity, entry{Name: "uterus.irregularity", Max: 3, Default: 1, Advanced: true,
		Help: "How much contractions differ: 0 is clockwork, 1 a usual labour, 3 an incoordinate one."})
	t.add(&s.uterineOcclusion, entry{Name: "uterus.artery_occlusion", Max: 1, Advanced: true,
		Help: "How far the uterine arteries are closed all the time: 1 stops their flow."})
	t.add(&s.oxytocinRate, entry{Name: "oxytocin.rate", Unit: "mU/min", Max: 40,
		Help: "The oxytocin infusion, until the team stops or changes it. On top of four contractions in ten minutes, 12 gives about six."})
	t.add(&s.oxytocinSensitivity, entry{Name: "oxytocin.sensitivity", Max: 4, Default: 1, Advanced: true,
		Help: "How strongly her uterus answers oxytocin: at 2, each dose acts as twice as much."})

	t.add(&s.gestation, entry{Name: "fetus.gestation", Unit: "weeks", Min: 24, Max: 42, Default: 40, AtStart: true,
		Help: "A younger baby has a faster heart, less variability and smaller accelerations."})
	t.add(&s.baseline, entry{Name: "fetus.baseline", Unit: "bpm", Min: 60, Max: 200, Default: 135,
		Help: "The baby's own resting heart rate, as it would be at 40 weeks. Prematurity, fever, drugs and stress add to it."})
	t.add(&s.variability, entry{Name: "fetus.variability", Max: 3, Default: 1,
		Help: "The baby's own variability: 1 is normal, 0.2 is reduced, 2.5 is saltatory. Sleep, drugs and acidosis lower it."})
	t.add(&s.sleep, entry{Name: "fetus.sleep", Choices: []string{cycling: "cycling", quietSleep: "quiet", activeSleep: "active"}, Max: activeSleep,
		Help: "Whether the baby goes in and out of quiet sleep about once an hour, or stays in one state."})
	t.add(&s.fetalHaemoglobin, entry{Name: "fetus.haemoglobin", Unit: "g/dl", Min: 3, Max: 22, Default: 17,
		Help: "The baby's haemoglobin. Below about 7 the trace is sinusoidal, and below 5 the baby becomes acidotic."})
	t.add(&s.growthRestriction, entry{Name: "fetus.growth_restriction", Max: 1, AtStart: true,
		Help: "How growth-restricted the baby is. At 1 it is well at rest, but has no reserve for contractions."})
	t.add(&s.initialBaseDeficit, entry{Name: "fetus.initial_base_deficit", Unit: "mmol/l", Max: 20, Default: 2, AtStart: true,
		Help: "The acid that the baby has built up before the case begins: 2 is normal, 8 is tiring, 12 is acidotic."})
	t.add(&s.sleepPhase, entry{Name: "fetus.initial_sleep_phase", Max: 1, Default: 0.1, AtStart: true, Advanced: true,
		Help: "Where in its sleep cycle the baby starts. Active sleep runs from 0 to 0.66, and quiet sleep from there to 1."})
	t.add(&s.movements, entry{Name: "fetus.movements", Unit: "per hour", Max: 120, Default: 28, Advanced: true,
		Help: "How often the baby moves in active sleep. The larger movements give accelerations."})
	t.add(&s.accelerationSize, entry{Name: "fetus.acceleration_size", Max: 2, Default: 1, Advanced: true,
		Help: "How far the heart rate rises with a movement: 1 is about 20 bpm for a large one."})
	t.add(&s.baroreflex, entry{Name: "fetus.baroreflex", Max: 1, Default: 1, Advanced: true,
		Help: "How strongly the baby's heart answers its blood pressure. A weaker reflex gives a smoother trace, without the ripple of six waves a minute."})
	t.add(&s.dips, entry{Name: "fetus.dips", Unit: "per hour", Max: 600, Default: 6, Advanced: true,
		Help: "How often the heart rate dips harmlessly for a few seconds."})
	t.add(&s.dipSize, entry{Name: "fetus.dip_size", Max: 8, Default: 1, Advanced: true,
		Help: "How deep those dips are: at 1 most are under 10 bpm."})
	t.add(&s.wander, entry{Name: "fetus.wander", Unit: "bpm", Max: 10, Default: 2, Advanced: true,
		Help: "How far the baseline usually strays from its mean over tens of minutes."})

	t.add(&s.temperature, entry{Name: "mother.temperature", Unit: "°C", Min: 34, Max: 42, Default: normalTemperature,
		Help: "Her temperature without treatment. A fever quickens both hearts, and the baby needs more oxygen."})
	t.add(&s.vasodilation, entry{Name: "mother.vasodilation", Max: 1,
		Help: "How far her blood vessels have opened, as in a high block or sepsis: 0.7 gives hypotension, 1 is shock."})
	t.add(&s.bleeding, entry{Name: "mother.bleeding", Unit: "ml/min", Max: 500,
		Help: "How fast she is bleeding. Her pulse rises first; her pressure and the baby suffer after about a litre."})
	t.add(&s.pushing, entry{Name: "mother.pushing", Max: 1,
		Help: "How hard she pushes with each contraction until the team tells her otherwise: 0 in the first stage, up to 1 in the second."})
	t.add(&s.pulse, entry{Name: "mother.pulse", Unit: "bpm", Min: 50, Max: 150, Default: 80,
		Help: "Her own resting pulse. Pain, fever, drugs and blood loss add to it."})
	t.add(&s.maternalHaemoglobin, entry{Name: "mother.haemoglobin", Unit: "g/dl", Min: 6, Max: 16, Default: 12,
		Help: "Her haemoglobin before any fluid. An anaemic mother brings the placenta less oxygen."})
	t.add(&s.breathing, entry{Name: "mother.breathing", Max: 1, Default: 1,
		Help: "How well she is breathing: 1 is normal, 0.6 drops her saturation to about 90 %, 0 is not at all, as in a fit."})
	t.add(&s.initialPosition, entry{Name: "mother.initial_position", Choices: positions, Max: leftLateral, AtStart: true,
		Help: "How she is lying when the case begins."})
	t.add(&s.cavalCompression, entry{Name: "mother.caval_compression", Max: 1, Default: 0.7, Advanced: true,
		Help: "How badly she takes lying on her back: at 0.3 the baby hardly notices, at 0.7 it has a prolonged deceleration."})

	t.add(&s.resistanceNoise, entry{Name: "variability.resistance", Max: 2, Default: 0.05, Advanced: true,
		Help: "The size of the noise in the baby's blood vessels, which gives slow variability."})
	t.add(&s.baroreceptorNoise, entry{Name: "variability.baroreceptor", Max: 0.5, Default: 0.06, Advanced: true,
		Help: "The size of the noise in the baby's sensing of blood pressure, which gives variability of every speed."})
	t.add(&s.vagalNoise, entry{Name: "variability.vagal", Max: 0.2, Default: 0.018, Advanced: true,
		Help: "The size of the noise in the baby's vagus nerve, which gives quick variability and makes decelerations jagged."})
	t.add(&s.sympatheticNoise, entry{Name: "variability.sympathetic", Max: 2, Default: 0.21, Advanced: true,
		Help: "The size of the slow waves in the baby's sympathetic nerves, two to five a minute, which give the undulation of active sleep."})
	t.add(&s.beatNoise, entry{Name: "variability.beat_to_beat", Unit: "bpm", Max: 5, Default: 1.55, Advanced: true,
		Help: "How much one beat differs from the next. Only a scalp electrode shows it fully."})
	t.add(&s.unevenness, entry{Name: "variability.unevenness", Max: 1, Default: 0.3, Advanced: true,
		Help: "How much the variability itself waxes and wanes from minute to minute."})
	colour := func(field *float64, source string, usual float64) {
		t.add(field, entry{Name: "variability." + source + "_colour", Choices: []string{white: "white", pink: "pink"}, Max: pink, Default: usual,
			AtStart: true, Advanced: true, Help: "Whether the " + source + " noise is equally strong at all speeds (white) or stronger at slow ones (pink, 1/f)."})
	}
	colour(&s.resistanceColour, "resistance", white)
	colour(&s.baroreceptorColour, "baroreceptor", pink)
	colour(&s.vagalColour, "vagal", white)

	t.add(&s.likenessSize, entry{Name: "likeness.size", Unit: "bpm", Max: 20, AtStart: true, Advanced: true,
		Help: "The size of variability that is copied from a real recording. `partus new --like FILE` fills it in."})
	t.add(&s.likenessSkew, entry{Name: "likeness.skew", Max: 1.5, AtStart: true, Advanced: true,
		Help: "How much more quickly that variability falls than it recovers: 0 is even, 1 is as in labour."})
	for i := range s.likeness {
		t.add(&s.likeness[i], entry{Name: fmt.Sprintf("likeness.k%d", i+1), Min: -0.9999, Max: 0.9999, AtStart: true, Advanced: true,
			Help: "One of the numbers that give copied variability its character. `partus new --like FILE` fills it in."})
	}
	return t
}
