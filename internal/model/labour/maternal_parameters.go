package labour

import "github.com/partus-sim/partus/internal/model"

// maternalParameters are those of the mother and her uterus.
type maternalParameters struct {
	abruption                                                    float64
	contractionRate, strength, duration, tone, irregularity      float64
	rupture, uterineOcclusion, oxytocinRate, oxytocinSensitivity float64
	temperature, vasodilation, bleeding, pushing, pulse          float64
	maternalHaemoglobin, breathing                               float64
	initialPosition, cavalCompression                            float64
}

func (s *maternalParameters) declare(t *model.Table[model.Parameter]) {
	type entry = model.Parameter
	t.Add(&s.abruption, entry{Name: "placenta.abruption", Max: 1,
		Help: "The share of the placenta that has come away. She bleeds, and the uterus is tense with frequent small contractions."})

	t.Add(&s.contractionRate, entry{Name: "uterus.rate", Unit: "per 10 min", Max: 10, Default: 4,
		Help: "Her own contractions in ten minutes, before any oxytocin; 0 for none."})
	t.Add(&s.strength, entry{Name: "uterus.strength", Unit: "mmHg", Max: 120, Default: 50,
		Help: "How far a usual contraction rises above the resting tone."})
	t.Add(&s.duration, entry{Name: "uterus.duration", Unit: "s", Min: 20, Max: 300, Default: 70,
		Help: "How long a usual contraction lasts, from start to finish."})
	t.Add(&s.tone, entry{Name: "uterus.tone", Unit: "mmHg", Max: 60, Default: 15,
		Help: "The pressure between contractions. Above about 25 the placenta cannot refill."})
	t.Add(&s.rupture, entry{Name: "uterus.rupture", Max: 1,
		Help: "How far a scar has given way. Up to 0.5 the uterus is tense and irritable; beyond it contractions fade. She bleeds, and the placenta separates."})
	t.Add(&s.irregularity, entry{Name: "uterus.irregularity", Max: 3, Default: 1, Advanced: true,
		Help: "How much contractions differ: 0 is clockwork, 1 a usual labour, 3 an incoordinate one."})
	t.Add(&s.uterineOcclusion, entry{Name: "uterus.artery_occlusion", Max: 1, Advanced: true,
		Help: "How far the uterine arteries are closed all the time: 1 stops their flow."})
	t.Add(&s.oxytocinRate, entry{Name: "oxytocin.rate", Unit: "mU/min", Max: 40,
		Help: "The oxytocin infusion, until the team stops or changes it. On top of four contractions in ten minutes, 12 gives about six."})
	t.Add(&s.oxytocinSensitivity, entry{Name: "oxytocin.sensitivity", Max: 4, Default: 1, Advanced: true,
		Help: "How strongly her uterus answers oxytocin: at 2, each dose acts as twice as much."})

	t.Add(&s.temperature, entry{Name: "mother.temperature", Unit: "°C", Min: 34, Max: 42, Default: normalTemperature,
		Help: "Her temperature without treatment. A fever quickens both hearts, and the baby needs more oxygen."})
	t.Add(&s.vasodilation, entry{Name: "mother.vasodilation", Max: 1,
		Help: "How far her blood vessels have opened, as in a high block or sepsis: 0.7 gives hypotension, 1 is shock."})
	t.Add(&s.bleeding, entry{Name: "mother.bleeding", Unit: "ml/min", Max: 500,
		Help: "How fast she is bleeding. Her pulse rises first; her pressure and the baby suffer after about a litre."})
	t.Add(&s.pushing, entry{Name: "mother.pushing", Max: 1,
		Help: "How hard she pushes with each contraction until the team tells her otherwise: 0 in the first stage, up to 1 in the second."})
	t.Add(&s.pulse, entry{Name: "mother.pulse", Unit: "bpm", Min: 50, Max: 150, Default: 80,
		Help: "Her own resting pulse. Pain, fever, drugs and blood loss add to it."})
	t.Add(&s.maternalHaemoglobin, entry{Name: "mother.haemoglobin", Unit: "g/dl", Min: 6, Max: 16, Default: 12,
		Help: "Her haemoglobin before any fluid. An anaemic mother brings the placenta less oxygen."})
	t.Add(&s.breathing, entry{Name: "mother.breathing", Max: 1, Default: 1,
		Help: "How well she is breathing: 1 is normal, 0.6 drops her saturation to about 90 %, 0 is not at all, as in a fit."})
	t.Add(&s.initialPosition, entry{Name: "mother.initial_position", Choices: positions, Max: leftLateral, AtStart: true,
		Help: "How she is lying when the case begins."})
	t.Add(&s.cavalCompression, entry{Name: "mother.caval_compression", Max: 1, Default: 0.7, Advanced: true,
		Help: "How badly she takes lying on her back: at 0.3 the baby hardly notices, at 0.7 it has a prolonged deceleration."})
}
