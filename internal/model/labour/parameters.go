package labour

import (
	"fmt"

	"github.com/partus-sim/partus/internal/model"
)

// parameters holds what the scenario has set, as of this tick.
type parameters struct {
	maternalParameters
	fetalParameters
}

// fetalParameters are those of one baby, with its cord and its placenta.
type fetalParameters struct {
	individuality                                                 float64
	placentalFunction                                             float64
	cordCompression, cordOcclusion, cordProlapse, cordPressure    float64
	headCompression                                               float64
	gestation, baseline, variability, sleep, sleepPhase           float64
	fetalHaemoglobin, growthRestriction, initialBaseDeficit       float64
	movements, accelerationSize, dips, dipSize, wander            float64
	resistanceNoise, baroreceptorNoise, vagalNoise, beatNoise     float64
	resistanceColour, baroreceptorColour, vagalColour, unevenness float64
	sympatheticNoise, likenessSize, likenessSkew, baroreflex      float64
	likeness                                                      [LikenessOrder]float64
}

func (s *parameters) table() *model.Table[model.Parameter] {
	type entry = model.Parameter
	t := &model.Table[entry]{}
	t.Add(&s.placentalFunction, entry{Name: "placenta.function", Max: 1, Default: 1,
		Help: "How well the placenta passes oxygen: 1 is healthy, 0.5 gives late decelerations and acidaemia within two hours, 0 is none."})
	t.Add(&s.cordCompression, entry{Name: "cord.compression", Max: 1,
		Help: "How hard each contraction squeezes the cord: 0.3 gives occasional variable decelerations, 1 deep ones nearly every time."})
	t.Add(&s.cordOcclusion, entry{Name: "cord.occlusion", Max: 1,
		Help: "How far the cord is closed all the time, as by a tight knot: 1 stops its flow."})
	t.Add(&s.cordProlapse, entry{Name: "cord.prolapse", Max: 1,
		Help: "How hard the presenting part presses on a prolapsed cord, during contractions and between them. Lifting it helps."})
	t.Add(&s.cordPressure, entry{Name: "cord.pressure", Unit: "mmHg", Max: 150, Advanced: true,
		Help: "A steady pressure on the cord, as from an experimenter's cuff. The vein closes at about 30, the arteries at 90."})
	t.Add(&s.headCompression, entry{Name: "head.compression", Max: 1,
		Help: "How hard each contraction squeezes the head. It gives early decelerations, and does no harm."})

	s.declare(t)

	t.Add(&s.gestation, entry{Name: "fetus.gestation", Unit: "weeks", Min: 24, Max: 42, Default: 40, AtStart: true,
		Help: "A younger baby has a faster heart, less variability and smaller accelerations."})
	t.Add(&s.baseline, entry{Name: "fetus.baseline", Unit: "bpm", Min: 60, Max: 200, Default: 135,
		Help: "The baby's own resting heart rate, as it would be at 40 weeks. Prematurity, fever, drugs and stress add to it."})
	t.Add(&s.variability, entry{Name: "fetus.variability", Max: 3, Default: 1,
		Help: "The baby's own variability: 1 is normal, 0.2 is reduced, 2.5 is saltatory. Sleep, drugs and acidosis lower it."})
	t.Add(&s.sleep, entry{Name: "fetus.sleep", Choices: []string{cycling: "cycling", quietSleep: "quiet", activeSleep: "active"}, Max: activeSleep,
		Help: "Whether the baby goes in and out of quiet sleep about once an hour, or stays in one state."})
	t.Add(&s.fetalHaemoglobin, entry{Name: "fetus.haemoglobin", Unit: "g/dl", Min: 3, Max: 22, Default: 17,
		Help: "The baby's haemoglobin. Below about 7 the trace is sinusoidal, and below 5 the baby becomes acidotic."})
	t.Add(&s.growthRestriction, entry{Name: "fetus.growth_restriction", Max: 1, AtStart: true,
		Help: "How growth-restricted the baby is. At 1 it is well at rest, but has no reserve for contractions."})
	t.Add(&s.initialBaseDeficit, entry{Name: "fetus.initial_base_deficit", Unit: "mmol/l", Max: 20, Default: 2, AtStart: true,
		Help: "The acid that the baby has built up before the case begins: 2 is normal, 8 is tiring, 12 is acidotic."})
	t.Add(&s.individuality, entry{Name: "fetus.individuality", Max: 2, Default: 1, AtStart: true, Advanced: true,
		Help: "How much the baby's reflexes, cord and stamina differ from seed to seed: 0 is always the average baby."})
	t.Add(&s.sleepPhase, entry{Name: "fetus.initial_sleep_phase", Max: 1, Default: 0.1, AtStart: true, Advanced: true,
		Help: "Where in its sleep cycle the baby starts. Active sleep runs from 0 to 0.66, and quiet sleep from there to 1."})
	t.Add(&s.movements, entry{Name: "fetus.movements", Unit: "per hour", Max: 120, Default: 28, Advanced: true,
		Help: "How often the baby moves in active sleep. The larger movements give accelerations."})
	t.Add(&s.accelerationSize, entry{Name: "fetus.acceleration_size", Max: 2, Default: 1, Advanced: true,
		Help: "How far the heart rate rises with a movement: 1 is about 20 bpm for a large one."})
	t.Add(&s.baroreflex, entry{Name: "fetus.baroreflex", Max: 1, Default: 1, Advanced: true,
		Help: "How strongly the baby's heart answers its blood pressure. A weaker reflex gives a smoother trace, without the ripple of six waves a minute."})
	t.Add(&s.dips, entry{Name: "fetus.dips", Unit: "per hour", Max: 600, Default: 6, Advanced: true,
		Help: "How often the heart rate dips harmlessly for a few seconds."})
	t.Add(&s.dipSize, entry{Name: "fetus.dip_size", Max: 8, Default: 1, Advanced: true,
		Help: "How deep those dips are: at 1 most are under 10 bpm."})
	t.Add(&s.wander, entry{Name: "fetus.wander", Unit: "bpm", Max: 10, Default: 2, Advanced: true,
		Help: "How far the baseline usually strays from its mean over tens of minutes."})

	t.Add(&s.resistanceNoise, entry{Name: "variability.resistance", Max: 2, Default: 0.05, Advanced: true,
		Help: "The size of the noise in the baby's blood vessels, which gives slow variability."})
	t.Add(&s.baroreceptorNoise, entry{Name: "variability.baroreceptor", Max: 0.5, Default: 0.06, Advanced: true,
		Help: "The size of the noise in the baby's sensing of blood pressure, which gives variability of every speed."})
	t.Add(&s.vagalNoise, entry{Name: "variability.vagal", Max: 0.2, Default: 0.018, Advanced: true,
		Help: "The size of the noise in the baby's vagus nerve, which gives quick variability and makes decelerations jagged."})
	t.Add(&s.sympatheticNoise, entry{Name: "variability.sympathetic", Max: 2, Default: 0.22, Advanced: true,
		Help: "The size of the slow waves in the baby's sympathetic nerves, two to five a minute, which give the undulation of active sleep."})
	t.Add(&s.beatNoise, entry{Name: "variability.beat_to_beat", Unit: "bpm", Max: 5, Default: 1.45, Advanced: true,
		Help: "How much one beat differs from the next. Only a scalp electrode shows it fully."})
	t.Add(&s.unevenness, entry{Name: "variability.unevenness", Max: 1, Default: 0.3, Advanced: true,
		Help: "How much the variability itself waxes and wanes from minute to minute."})
	colour := func(field *float64, source string, usual float64) {
		t.Add(field, entry{Name: "variability." + source + "_colour", Choices: []string{white: "white", pink: "pink"}, Max: pink, Default: usual,
			AtStart: true, Advanced: true, Help: "Whether the " + source + " noise is equally strong at all speeds (white) or stronger at slow ones (pink, 1/f)."})
	}
	colour(&s.resistanceColour, "resistance", white)
	colour(&s.baroreceptorColour, "baroreceptor", pink)
	colour(&s.vagalColour, "vagal", white)

	t.Add(&s.likenessSize, entry{Name: "likeness.size", Unit: "bpm", Max: 20, AtStart: true, Advanced: true,
		Help: "The size of variability that is copied from a real recording. `partus new --like FILE` fills it in."})
	t.Add(&s.likenessSkew, entry{Name: "likeness.skew", Max: 1.5, AtStart: true, Advanced: true,
		Help: "How much more quickly that variability falls than it recovers: 0 is even, 1 is as in labour."})
	for i := range s.likeness {
		t.Add(&s.likeness[i], entry{Name: fmt.Sprintf("likeness.k%d", i+1), Min: -0.9999, Max: 0.9999, AtStart: true, Advanced: true,
			Help: "One of the numbers that give copied variability its character. `partus new --like FILE` fills it in."})
	}
	return t
}
