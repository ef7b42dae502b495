package labour

// constants holds the numbers in the equations, as the run brought them. constanttable.go gives each
// its value, unit and source, under the same headings.
type constants struct {
	maternalConstants

	stepsPerTick, settlingTime, settlingLag, settled float64
	leastPeriod, leastResistance, leastVenousVolume  float64
	heartRates                                       span

	// The published circulation and oxygen transport.
	fetalHeart                                                                                   ventricle
	fetalArteries, fetalVeins, body, brain, villi                                                chamber
	bodyVessels, brainVessels                                                                    passage
	cordArtery, cordVein, uterineVein                                                            collapsible
	uterineArtery, spaceVolume, spacePressure, spaceStiffness, huefner, solubility, fetalCurve   float64
	maternalCurve, curveBend, bodyDemand, bodyCritical                                           float64
	brainDemand, brainCritical, usualHaemoglobin, usualMaternalHaemoglobin, usualTone, diffusion float64

	// The published regulation.
	brainReference, leastBrainResistance, autoregulationLag, baroWeight, chemoWeight float64
	chemoreceptor, baroreceptor                                                      receptor
	vagal, cardiac, contractility, resistance, venous                                pathway

	// Reflexes that adapt.
	adapts, highestThreshold, lowestThreshold, chemoGain, knee, kneeShare, lastingLag          float64
	hurriedAdaptation, waningLag, labourToll, reserveGain, spiralClosure, resetRange, resetLag float64
	rateCeiling, rateFloor, fillingTime                                                        float64
	adaptation                                                                                 course
	deepHypoxia, lastingFall, waning, reserve, spiralPressure                                  span

	// The cord and the head.
	cordGrip, lieSpread, lieMemory, slipSpread, slipFrequency, shoulderGain, streamingGain float64
	streamingGap, mostStreaming, prolapsePressure, prolapseCatch, headResistance           float64
	headHalfPressure, brainShare, headVagalGain                                            float64
	shoulderBlock, streamingBlock, headGate                                                span
	shoulderCourse                                                                         course
	jelly, snagLag, snagSpread, snagMemory, longestSnag, mostSpasm                         float64
	exposed                                                                                span
	spasmCourse                                                                            course

	// The vagus's hold on the sinus node, and how babies differ.
	starvedRelease, starvedStroke, starvedSteadiness, moodSize, moodMemory, flickerSize, flickerMemory, flickerLag float64
	unjolted, leastHold, release, releaseLag, releaseMemory, reserveRelease                                        float64
	vagalEscape, starvedNode, starvingFall, waveringSlowing, joltingBlock, tightBlock                              span
	starvingCourse, joltingCourse                                                                                  course
	natures                                                                                                        nature

	// Acid-base balance.
	maternalPCO2, restingPCO2, restingCordFlow, restingUterineFlow, cordShare, uterineShare float64
	restingDeficit, restingLactate, venousLag, pco2Rise, acidRise, lactateShare             float64
	deficitClearance, lactateClearance, halfClearance, liberatedCO2, mismatch, wringingLag  float64
	highestPCO2, highestDeficit, anaerobic, indebting, mismatching                          span
	debtCourse                                                                              course

	// Defence and collapse.
	hypoxia, asphyxia, surgeTrigger, surgeAcid, vagalDominance, spentAcid, failureAcid        span
	terminalAcid, thriftAcid, adrenalineAcid, depressionAcid, unresponsiveAcid                span
	freshSurge, surgeRate, freshEndurance, spentEndurance, heartRecovery, failureSlowing      float64
	terminalSlowing, failureWeakness, failureDilation, adrenalineRate, adrenalineConstriction float64
	depressionFlattening, depressionBlunting, depressionDulling                               float64
	surgeCourse, thriftCourse, adrenalineCourse, depressionCourse                             course

	// Chronic hypoxia, and death.
	chronicLag, chronicThrift, chronicDepression, chronicDeficit, chronicThreshold, chronicAdrenaline float64
	chronicAdaptation, chronicGain, chronicBlunting                                                   float64
	survival, acidSurvival, exhaustionRecovery, nearDeath, insultMemory                               float64
	chronicCapacity, stunting, exhausting, lethalPH                                                   span

	// The fetus's own condition.
	term, weeklySlowing, growthMembrane, growthResistance, growthDemand, growthFrailty  float64
	feverRate, feverDemand, anaemiaFlow, anaemiaLimit, anaemiaThrift, anaemiaLag        float64
	sinusoidFrequency, sinusoidSize, sinusoidSpread, sinusoidMemory, sinusoidFlattening float64
	sinusoidalHaemoglobin                                                               span

	// Sleep, movement and variability.
	sleepCycle, sleepSpread, activeShare, sleepLag, quietSlowing, quietMovement                float64
	contractionStirring, arousalGain, startleSize, startleLength, rousedFor, dipSize           float64
	dipSizeSpread, largestDip, dipSpells, dipSpellSize, dipSpellMemory, dipInContraction       float64
	dipInDeceleration, dipInQuietSleep, spellMemory, wanderMemory, vagalJitter, toneCoupling   float64
	snapGain, dipJitter, beatJitter                                                            float64
	breathingMemory, breathingRegularity, breathingSwing, labourApnoea, breathingFrequency     float64
	pretermVariability, pretermAcceleration, postTermVariability, postTermVagal, waveFrequency float64
	waveRegularity, waveStilling, quietSlow, quietFast, acidWithdrawal, pretermMovement        float64
	movementSize, movementLength, stilling, dipLength, dipDrive, coupledTone, jitterDrive      span
	breathingBout, established, maturing, statesEmerge, postTerm, withdrawalAcid               span
	movementsMature                                                                            span
	dipCourse, snapCourse                                                                      course

	// The Apgar scores.
	apgarSedation, apgarImmaturity, apgarPersistence, apgarPallor float64
	apgarPH, apgarHaemoglobin                                     span
}
