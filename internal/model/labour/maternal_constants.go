package labour

// maternalConstants are the numbers in the equations of the mother, her uterus and her treatment.
type maternalConstants struct {
	// The uterus.
	oxytocinPlasmaLag, oxytocinMuscleLag, oxytocinHalfDose, oxytocinRate, oxytocinStrength     float64
	oxytocinTone, fluidEasing, lateralEasing, highestRate, toneLag, irritationRate             float64
	irritationTone, irritationWeakening, abruptionBleeding, ruptureSeparation, ruptureBleeding float64
	urgeToPush, pushLength, pushPause, pushLag, pushPressure, pushingCord, pushingAcid         float64
	pushingHead                                                                                float64
	irritating, tearing                                                                        span

	// The mother.
	maternalPressure, pulsePressure, maternalReflex, maternalReflexRange, maternalReflexLag      float64
	reflexPulse, reflexFilling, arterialConstriction, venousConstriction, uterineConstriction    float64
	arterialDilation, venousDilation, venousSlack, maternalAnaemiaFlow, mostDilation             float64
	blockedReflex, blockedPulse, pulseLag, unrest, unrestMemory, maternalRipple                  float64
	maternalRippleFrequency, painPulse, pushingPulse, feverPulse, temperatureLag, leastBreathing float64
	maternalPCO2Lag, positionLag, cavalPooling, aorticCompression, uprightCompression            float64
	lateralRelief                                                                                float64
	maternalRates, bleedingPressure, bleedingLimit                                               span

	// Treatments.
	tocolyticDose, tocolyticRelaxation, tocolyticPulse, tocolyticFetalRate, maskOxygen          float64
	fluidRate, halfFilled, fluidSupply, fluidStay, hyperoxicConstriction, opioidDose            float64
	opioidSedation, opioidRate, sedationFlattening, magnesiumDose, magnesiumSedation            float64
	magnesiumRate, magnesiumRelaxation, atropineDose, atropineBlock, atropineFlattening         float64
	atropineRate, atropinePulse, vasopressorDose, vasopressorConstriction, epiduralDose         float64
	epiduralDilation, antipyreticDose, antipyreticCooling, amnioinfusionRate, amnioinfusionStay float64
	amnioinfusionRelief, elevationRelief, elevationLag, handlingTime                            float64
	tocolytic, maskCourse, hyperoxiaCourse, opioid, magnesium, atropine, vasopressor, epidural  course
	antipyretic                                                                                 course
	tocolyticLevel, hyperoxicPO2, cushion                                                       span

	// Samples and birth.
	analysisTime, samplePHError, sampleLactateError, venousClearing float64
}

func (k *maternalConstants) declare(t *constantTable) {
	// The uterus.
	t.FittedTo("tachysystole that ends about 14 min after the infusion stops")
	t.One(&k.oxytocinPlasmaLag, "oxytocin.plasma_lag", 180, "s")
	t.One(&k.oxytocinMuscleLag, "oxytocin.muscle_lag", 450, "s")
	t.One(&k.oxytocinHalfDose, "oxytocin.half_dose", 18, "mU/min")
	t.One(&k.oxytocinRate, "oxytocin.contraction_rate", 5, "per 10 min")
	t.One(&k.oxytocinStrength, "oxytocin.strength", 0.35, "")
	t.One(&k.oxytocinTone, "oxytocin.tone", 22, "mmHg")
	t.One(&k.fluidEasing, "uterus.fluid_easing", 0.15, "")
	t.One(&k.lateralEasing, "uterus.lateral_easing", 0.06, "")
	t.From(setHere)
	t.One(&k.highestRate, "uterus.highest_rate", 11, "per 10 min")
	t.One(&k.toneLag, "uterus.tone_lag", 10, "s")
	t.One(&k.irritationRate, "irritation.rate", 8, "per 10 min")
	t.One(&k.irritationTone, "irritation.tone", 25, "mmHg")
	t.One(&k.irritationWeakening, "irritation.weakening", 0.7, "")
	t.One(&k.abruptionBleeding, "abruption.bleeding", 100, "ml/min")
	t.span(&k.irritating, "rupture.irritating", 0, 0.7, "")
	t.span(&k.tearing, "rupture.tearing", 0.5, 0.9, "")
	t.One(&k.ruptureSeparation, "rupture.separation", 0.85, "")
	t.One(&k.ruptureBleeding, "rupture.bleeding", 120, "ml/min")
	t.One(&k.urgeToPush, "pushing.urge", 0.4, "")
	t.One(&k.pushLength, "pushing.length", 10, "s")
	t.One(&k.pushPause, "pushing.pause", 3.5, "s")
	t.One(&k.pushLag, "pushing.lag", 1, "s")
	t.One(&k.pushPressure, "pushing.pressure", 45, "mmHg")
	t.One(&k.pushingCord, "pushing.cord_compression", 0.16, "")
	t.One(&k.pushingAcid, "pushing.acid", 0.08, "mmol/(l·min)")
	t.One(&k.pushingHead, "pushing.head_compression", 0.6, "")

	// The mother.
	t.One(&k.maternalPressure, "mother.pressure", 78.2, "mmHg")
	t.One(&k.pulsePressure, "mother.pulse_pressure", 0.55, "mmHg/ml")
	t.One(&k.maternalReflex, "mother.reflex", 1, "")
	t.One(&k.maternalReflexRange, "mother.reflex_range", 18, "mmHg")
	t.One(&k.maternalReflexLag, "mother.reflex_lag", 10, "s")
	t.One(&k.reflexPulse, "mother.reflex_pulse", 0.7, "")
	t.One(&k.reflexFilling, "mother.reflex_filling", 0.2, "")
	t.One(&k.arterialConstriction, "mother.arterial_constriction", 0.4, "")
	t.One(&k.venousConstriction, "mother.venous_constriction", 0.3, "")
	t.One(&k.uterineConstriction, "mother.uterine_constriction", 0.4, "")
	t.One(&k.arterialDilation, "mother.arterial_dilation", 0.57, "")
	t.One(&k.venousDilation, "mother.venous_dilation", 0.28, "")
	t.One(&k.venousSlack, "mother.venous_slack", 450, "ml")
	t.One(&k.maternalAnaemiaFlow, "mother.anaemia_flow", 0.8, "")
	t.One(&k.mostDilation, "mother.most_dilation", 1.25, "")
	t.One(&k.blockedReflex, "mother.blocked_reflex", 0.62, "")
	t.One(&k.blockedPulse, "mother.blocked_pulse", 0.6, "")
	t.span(&k.maternalRates, "mother.pulse_range", 35, 170, "bpm")
	t.One(&k.pulseLag, "mother.pulse_lag", 4, "s")
	t.One(&k.unrest, "mother.unrest", 3, "bpm")
	t.One(&k.unrestMemory, "mother.unrest_memory", 20, "s")
	t.One(&k.maternalRipple, "mother.ripple", 6, "bpm")
	t.One(&k.maternalRippleFrequency, "mother.ripple_frequency", 0.12, "Hz")
	t.One(&k.painPulse, "mother.pain_pulse", 20, "bpm")
	t.One(&k.pushingPulse, "mother.pushing_pulse", 20, "bpm")
	t.One(&k.feverPulse, "mother.fever_pulse", 10, "bpm/°C")
	t.One(&k.temperatureLag, "mother.temperature_lag", 180, "s")
	t.One(&k.leastBreathing, "mother.least_breathing", 0.4, "")
	t.One(&k.maternalPCO2Lag, "mother.pco2_lag", 300, "s")
	t.span(&k.bleedingPressure, "bleeding.pressure", 10, 50, "mmHg")
	t.span(&k.bleedingLimit, "bleeding.limit", 3000, 3500, "ml")
	t.One(&k.positionLag, "position.lag", 25, "s")
	t.One(&k.cavalPooling, "position.caval_pooling", 0.52, "")
	t.One(&k.aorticCompression, "position.aortic_compression", 0.35, "")
	t.One(&k.uprightCompression, "position.upright_compression", 0.05, "")
	t.One(&k.lateralRelief, "position.cord_relief", 0.15, "")

	// Treatments. Each dose is the amount that counts as one.
	t.FittedTo("terbutaline in Magann et al. 1993")
	t.One(&k.tocolyticDose, "tocolytic.dose", 0.2, "mg")
	t.course(&k.tocolytic, "tocolytic", 150, 1500)
	t.span(&k.tocolyticLevel, "tocolytic.level", 0.15, 1, "")
	t.One(&k.tocolyticRelaxation, "tocolytic.relaxation", 0.6, "")
	t.One(&k.tocolyticPulse, "tocolytic.maternal_pulse", 25, "bpm")
	t.One(&k.tocolyticFetalRate, "tocolytic.fetal_rate", 10, "bpm")
	t.FittedTo("fetal saturation in Simpson and James 2005")
	t.One(&k.maskOxygen, "mask.po2", 560, "mmHg")
	t.course(&k.maskCourse, "mask", 100, 200)
	t.One(&k.fluidRate, "fluid.rate", 90, "ml/min")
	t.One(&k.halfFilled, "fluid.half_filled", 600, "ml")
	t.One(&k.fluidSupply, "fluid.uterine_supply", 0.45, "")
	t.One(&k.fluidStay, "fluid.stay", 2160, "s")
	t.FittedTo("the unchanged cord pH in Raghuraman et al. 2021")
	t.span(&k.hyperoxicPO2, "hyperoxia.po2", 120, 500, "mmHg")
	t.course(&k.hyperoxiaCourse, "hyperoxia", 650, 120)
	t.One(&k.hyperoxicConstriction, "hyperoxia.constriction", 0.34, "")
	t.FittedTo("Hill et al. 2003 and Zimmer et al. 1988")
	t.One(&k.opioidDose, "opioid.dose", 40, "mg")
	t.course(&k.opioid, "opioid", 300, 2700)
	t.One(&k.opioidSedation, "opioid.sedation", 0.75, "")
	t.One(&k.opioidRate, "opioid.rate", 3, "bpm")
	t.One(&k.sedationFlattening, "sedation.flattening", 0.8, "")
	t.FittedTo("Hallak et al. 1999")
	t.One(&k.magnesiumDose, "magnesium.dose", 4, "g")
	t.course(&k.magnesium, "magnesium", 900, 20800)
	t.One(&k.magnesiumSedation, "magnesium.sedation", 0.4, "")
	t.One(&k.magnesiumRate, "magnesium.rate", 3, "bpm")
	t.One(&k.magnesiumRelaxation, "magnesium.relaxation", 0.15, "")
	t.From(setHere)
	t.One(&k.atropineDose, "atropine.dose", 0.8, "mg")
	t.course(&k.atropine, "atropine", 300, 3600)
	t.One(&k.atropineBlock, "atropine.block", 0.62, "")
	t.One(&k.atropineFlattening, "atropine.flattening", 1, "")
	t.One(&k.atropineRate, "atropine.fetal_rate", 22, "bpm")
	t.One(&k.atropinePulse, "atropine.maternal_pulse", 30, "bpm")
	t.One(&k.vasopressorDose, "vasopressor.dose", 80, "µg")
	t.course(&k.vasopressor, "vasopressor", 25, 420)
	t.One(&k.vasopressorConstriction, "vasopressor.constriction", 0.6, "")
	t.One(&k.epiduralDose, "epidural.dose", 15, "ml")
	t.course(&k.epidural, "epidural", 200, 3600)
	t.One(&k.epiduralDilation, "epidural.dilation", 1.18, "")
	t.One(&k.antipyreticDose, "antipyretic.dose", 0.8, "g")
	t.course(&k.antipyretic, "antipyretic", 1500, 14400)
	t.One(&k.antipyreticCooling, "antipyretic.cooling", 1.2, "°C")
	t.One(&k.amnioinfusionRate, "amnioinfusion.rate", 17, "ml/min")
	t.One(&k.amnioinfusionStay, "amnioinfusion.stay", 14400, "s")
	t.span(&k.cushion, "amnioinfusion.cushion", 0, 500, "ml")
	t.One(&k.amnioinfusionRelief, "amnioinfusion.relief", 0.55, "")
	t.One(&k.elevationRelief, "elevation.relief", 0.7, "")
	t.One(&k.elevationLag, "elevation.lag", 10, "s")
	t.One(&k.handlingTime, "handling.time", 20, "s")

	// Samples and birth.
	t.One(&k.analysisTime, "sample.analysis_time", 120, "s")
	t.One(&k.samplePHError, "sample.ph_error", 0.012, "")
	t.One(&k.sampleLactateError, "sample.lactate_error", 0.06, "")
	t.One(&k.venousClearing, "birth.venous_clearing", 0.55, "")
}
