package labour

import "github.com/partus-sim/partus/internal/model"

// maternalParameters are those of the mother, her uterus and the birth.
type maternalParameters struct {
	abruption, contractionRate, strength, duration, tone, irregularity  float64
	rupture, atony, uterineOcclusion, oxytocinRate, oxytocinSensitivity float64

	initialDilation, parity, obstruction, membranes, pushing float64
	shoulderDystocia, birthEndsCase, deathAllowed            float64

	maternalPressure, pulse, temperature, maternalHaemoglobin, breathing, kidneys float64
	vasodilation, bleeding, sepsis, eclampsia, magnesiumInfusion                  float64
	initialMagnesium, initialPosition, cavalCompression                           float64
}

type parameterTable = model.Table[model.Parameter]

func (s *maternalParameters) declare(t *parameterTable) {
	s.declareUterus(t)
	s.declareProgress(t)
	s.declareMother(t)
}

func (s *maternalParameters) declareUterus(t *parameterTable) {
	type entry = model.Parameter
	t.Add(&s.abruption, entry{Name: "placenta.abruption", Max: 1,
		Help: "The share of the placenta that has come away. Contractions are small and frequent by 0.1, " +
			"and the uterus is hard by 0.3. She bleeds, and little of it shows."})
	t.Add(&s.contractionRate, entry{Name: "uterus.rate", Unit: "per 10 min", Max: 10, Default: 4,
		Help: "Her own contractions in ten minutes, before any oxytocin; 0 for none."})
	t.Add(&s.strength, entry{Name: "uterus.strength", Unit: "mmHg", Max: 120, Default: 50,
		Help: "How far a usual contraction rises above the resting tone."})
	t.Add(&s.duration, entry{Name: "uterus.duration", Unit: "s", Min: 20, Max: 300, Default: 70,
		Help: "How long a usual contraction lasts, from start to finish."})
	t.Add(&s.tone, entry{Name: "uterus.tone", Unit: "mmHg", Max: 60, Default: 15,
		Help: "The pressure between contractions. Above about 25 the placenta cannot refill."})
	t.Add(&s.rupture, entry{Name: "uterus.rupture", Max: 1,
		Help: "How far a scar has given way. By 0.1 each contraction brings a deceleration; up to 0.5 the uterus " +
			"is tense and irritable; beyond it contractions fade. She bleeds, and the placenta separates."})
	t.Add(&s.atony, entry{Name: "uterus.atony", Max: 1,
		Help: "How slack the uterus is after the birth: she loses about 50 ml a minute at 0.3, 130 at 0.6 and 280 at 1."})
	t.Add(&s.irregularity, entry{Name: "uterus.irregularity", Max: 3, Default: 1, Advanced: true,
		Help: "How much contractions differ: 0 is clockwork, 1 a usual labour, 3 an incoordinate one."})
	t.Add(&s.uterineOcclusion, entry{Name: "uterus.artery_occlusion", Max: 1, Advanced: true,
		Help: "How far the uterine arteries are closed all the time: 1 stops their flow."})
	t.Add(&s.oxytocinRate, entry{Name: "oxytocin.rate", Unit: "mU/min", Max: 40,
		Help: "The oxytocin infusion, until the team stops or changes it. " +
			"On top of four contractions in ten minutes, 12 gives about six."})
	t.Add(&s.oxytocinSensitivity, entry{Name: "oxytocin.sensitivity", Max: 4, Default: 1, Advanced: true,
		Help: "How strongly her uterus answers oxytocin: at 2, each dose acts as twice as much."})
}

func (s *maternalParameters) declareProgress(t *parameterTable) {
	type entry = model.Parameter
	t.Add(&s.initialDilation, entry{Name: "cervix.initial_dilation", Unit: "cm", Max: fullDilation, AtStart: true,
		Help: "How far the cervix is open when the case begins. Set it, and labour makes progress " +
			"and may end in a birth; left at 0, it makes none."})
	t.Add(&s.parity, entry{Name: "mother.parity", Max: 10, AtStart: true,
		Help: "How many babies she has had. Later labours are quicker, most of all in the second stage."})
	t.Add(&s.obstruction, entry{Name: "labour.obstruction", Max: 1,
		Help: "How badly the head fits: 0.5 halves the progress, and 1 stops it. From 0.7 an assisted birth fails."})
	t.Add(&s.membranes, entry{Name: "labour.membranes", Max: rupturedMembranes,
		Choices: []string{intactMembranes: "intact", rupturedMembranes: "ruptured"},
		Help: "Whether her waters have broken. They break by themselves at full dilation. " +
			"If the case follows the cervix, intact ones bar a scalp electrode, a scalp sample and an amnioinfusion."})
	t.Add(&s.pushing, entry{Name: "mother.pushing", Max: 1,
		Help: "How hard she pushes with each contraction until the team tells her otherwise: " +
			"0 in the first stage, up to 1 in the second. At full dilation she begins by herself."})
	t.Add(&s.shoulderDystocia, entry{Name: "birth.shoulder_dystocia", Max: 1,
		Help: "How firmly the shoulders stick once the head is born: McRoberts' position frees 0.3, " +
			"suprapubic pressure with it 0.5, and more takes an internal manoeuvre as well."})
	t.Add(&s.birthEndsCase, entry{Name: "birth.ends_case", Max: 1, Default: 1,
		Help: "Set it to 0 for the case to go on after the birth, as for a haemorrhage."})
	t.Add(&s.deathAllowed, entry{Name: "death.allowed", Max: 1, Default: 1,
		Help: "Set it to 0 for the case to stop a little before the mother or the baby would die."})
}

func (s *maternalParameters) declareMother(t *parameterTable) {
	type entry = model.Parameter
	t.Add(&s.maternalPressure, entry{Name: "mother.pressure", Unit: "mmHg", Min: 80, Max: 240, Default: usualSystolic,
		Help: "Her own resting systolic pressure: 140 is hypertension, and 160 is severe. " +
			"The diastolic follows it, and her lungs take fluid less well."})
	t.Add(&s.pulse, entry{Name: "mother.pulse", Unit: "bpm", Min: 50, Max: 150, Default: 80,
		Help: "Her own resting pulse. Pain, fever, drugs and blood loss add to it."})
	t.Add(&s.temperature, entry{Name: "mother.temperature", Unit: "°C", Min: 34, Max: 42, Default: normalTemperature,
		Help: "Her temperature without treatment. A fever quickens both hearts, and the baby needs more oxygen."})
	t.Add(&s.sepsis, entry{Name: "mother.sepsis", Max: 1,
		Help: "How septic she is without antibiotics: 0.3 gives a fever, 0.6 a fast pulse and fast breathing, " +
			"and 1 a shock that deepens."})
	t.Add(&s.eclampsia, entry{Name: "mother.eclampsia", Max: 1,
		Help: "How prone she is to fits, which magnesium prevents: at 1 she has the first after 3 minutes " +
			"and then one every 10, and at 0.5 they take twice as long."})
	t.Add(&s.vasodilation, entry{Name: "mother.vasodilation", Max: 1,
		Help: "How far her blood vessels have opened, as in a high block: 0.7 gives hypotension, 1 is shock."})
	t.Add(&s.bleeding, entry{Name: "mother.bleeding", Unit: "ml/min", Max: 700,
		Help: "How fast she is bleeding. Her pulse rises first; her pressure and the baby suffer after about a litre."})
	t.Add(&s.breathing, entry{Name: "mother.breathing", Max: 1, Default: 1,
		Help: "How well she is breathing: 1 is normal, 0.6 drops her saturation to about 90 %, " +
			"and 0 is not at all, which stops her heart in about seven minutes."})
	t.Add(&s.maternalHaemoglobin, entry{Name: "mother.haemoglobin", Unit: "g/dl", Min: 6, Max: 16, Default: 12,
		Help: "Her haemoglobin before any fluid. An anaemic mother brings the placenta less oxygen."})
	t.Add(&s.initialPosition, entry{Name: "mother.initial_position", Choices: positions, Max: leftLateral, AtStart: true,
		Help: "How she is lying when the case begins."})
	t.Add(&s.magnesiumInfusion, entry{Name: "magnesium.rate", Unit: "g/h", Max: 80,
		Help: "The magnesium infusion, until the team stops it. 1 is usual; a pump that is set wrongly gives 10 or more."})
	t.Add(&s.initialMagnesium, entry{Name: "mother.initial_magnesium", Unit: "mmol/l", Min: 0.5, Max: 8,
		Default: usualMagnesium, AtStart: true, Advanced: true,
		Help: "Her magnesium when the case begins: 2 is treatment, reflexes go at 4, and breathing fails from 5."})
	t.Add(&s.kidneys, entry{Name: "mother.kidneys", Max: 1, Default: 1, Advanced: true,
		Help: "How well her kidneys work. At 0 she gets rid of neither magnesium nor water."})
	t.Add(&s.cavalCompression, entry{Name: "mother.caval_compression", Max: 1, Default: 0.7, Advanced: true,
		Help: "How badly she takes lying on her back: at 0.3 the baby hardly notices, " +
			"at 0.7 it has a prolonged deceleration."})
}
