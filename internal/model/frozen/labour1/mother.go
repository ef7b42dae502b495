package labour1

import (
	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// mother is her circulation, breathing and temperature. The published mother has no reflexes;
// this one defends her blood pressure, at the cost of the uterus.
type mother struct {
	circuit
	tissue, intervillous *bed

	stream *portable.Stream
	drift  portable.Drift
	unrest float64 // bpm
	waves  portable.Biquad
	// ripple comes with her breathing, in bpm. A Doppler follows it; her circulation does not.
	ripple float64

	position        float64 // one of the choices below
	supine, lateral float64 // how far each has taken effect

	sympathetic, dilation float64
	rate                  float64 // bpm
	uterineSupply         float64 // the share of its usual bore that the uterine artery has

	inspired    float64 // pO2
	uptake      float64 // of oxygen in the lungs, ml/s
	hyperoxia   float64 // 0 to 1
	pco2        float64
	temperature float64

	lost             float64 // blood, ml
	haemoglobinShare float64 // what is left of her first concentration, after fluids
}

// The choices of mother.position.
const (
	upright = iota
	supine
	leftLateral
)

const normalTemperature = 37

func (m *mother) start(k *constants, set *parameters, seed uint64) {
	b := newBlood(k, set.maternalHaemoglobin, k.maternalCurve)
	m.circuit = circuit{
		blood:    b,
		arteries: b.fill(k.maternalArteries, 80, 98),
		veins:    b.fill(k.maternalVeins, 5, 98),
		beds: []bed{
			newBed(b.fill(k.tissue, 9.25, 40), k.tissueVessels),
			newBed(b.fill(chamber{k.spaceVolume / 2, 1}, 0, 40), passage{k.uterineArtery, k.uterineVein.open}),
		},
	}
	m.tissue, m.intervillous = &m.beds[0], &m.beds[1]
	m.prime(k.maternalHeart)
	m.stream = portable.NewStream(seed, "mother's pulse")
	m.drift = portable.NewDrift(m.stream, k.unrestMemory*trace.Hz)
	m.waves = portable.BandPass(k.maternalRippleFrequency, portable.Butterworth, trace.Hz)
	m.position, m.temperature, m.rate = set.initialPosition, set.temperature, set.pulse
	m.inspired, m.pco2, m.haemoglobinShare = k.roomAir, k.maternalPCO2, 1
}

// fever is in degrees above normal, and negative when she is cold.
func (m *mother) fever() float64 { return m.temperature - normalTemperature }

// fidget draws one tick of the unevenness of her pulse.
func (m *mother) fidget(k *constants) {
	m.unrest = float64(k.unrest * m.drift.Step(m.stream.Normal()))
	m.ripple = float64(k.maternalRipple * m.waves.Step(m.stream.Normal()))
}

func (m *mother) step(p *patient) {
	k := &p.k
	p.lag(&m.supine, oneIf(m.position == supine), k.positionLag)
	p.lag(&m.lateral, oneIf(m.position == leftLateral), k.positionLag)
	cooling := float64(k.antipyreticCooling * p.treatment.antipyretic.level())
	p.lag(&m.temperature, max(min(p.set.temperature, normalTemperature), p.set.temperature-cooling), k.temperatureLag)
	m.regulate(p)
	m.breathe(p)
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

func (m *mother) regulate(p *patient) {
	k, care := &p.k, &p.treatment
	shortfall := (k.maternalPressure - m.arteries.pressure) / k.maternalReflexRange
	p.lag(&m.sympathetic, k.maternalReflex*portable.Clamp(shortfall, -0.5, 1), k.maternalReflexLag)

	// An epidural opens the vessels by blocking the very nerves that would close them again.
	block := min(1, care.epidural.level())
	p.lag(&m.dilation, min(k.mostDilation, p.set.vasodilation+float64(k.epiduralDilation*block*care.epidural.level())), k.maternalReflexLag)
	constriction := float64(m.sympathetic*less(k.blockedReflex, min(1, m.dilation))) + float64(k.vasopressorConstriction*care.vasopressor.level())
	// On her back, the uterus lies on the vena cava and the aorta.
	compression := float64(p.set.cavalCompression * (m.supine + float64(k.uprightCompression*(1-m.supine-m.lateral))))

	m.tissue.in = more(k.arterialDilation, m.dilation) / (k.tissueVessels.in * more(k.arterialConstriction, constriction))
	// Blood pools in the same veins of her legs either way, and they fill only once.
	pooling := portable.Lerp(float64(k.venousDilation*m.dilation), k.cavalPooling, compression) - float64(k.venousConstriction*constriction)
	// Veins that are nearly empty flatten instead of sucking.
	m.veins.unstressed = min(portable.Scale(k.maternalVeins.unstressed, 1, pooling), m.veins.volume+k.venousSlack)
	// A mother who has long been anaemic makes up most of it in flow.
	accustomed := portable.Lerp(1, k.usualMaternalHaemoglobin/p.set.maternalHaemoglobin, k.maternalAnaemiaFlow)
	m.uterineSupply = accustomed * less(k.aorticCompression, compression) * more(k.fluidSupply, care.filled(k)) *
		less(k.hyperoxicConstriction, m.hyperoxia) / more(k.uterineConstriction, max(0, m.sympathetic))

	own := p.set.pulse + m.unrest +
		float64(k.painPulse*p.uterus.effort()*(1-block)) +
		float64(k.pushingPulse*p.uterus.bearingDown*p.uterus.effort()) +
		float64(k.feverPulse*m.fever()) +
		float64(k.tocolyticPulse*care.tocolytic.level()) +
		float64(k.atropinePulse*care.atropine.level())
	p.lag(&m.rate, k.maternalRates.hold(own*more(k.reflexPulse, m.sympathetic*less(k.blockedPulse, block))), k.pulseLag)
	m.beatsPerSecond = m.rate / 60
	m.strokeShare = portable.Lerp(1, k.maternalHeart.rate*more(k.reflexFilling, m.sympathetic)/m.rate, k.fillingTime)
}

func (m *mother) breathe(p *patient) {
	k := &p.k
	m.setCapacity(k.oxygenCapacity(p.set.maternalHaemoglobin * m.haemoglobinShare))
	m.consume(m.tissue, k.maternalDemand, k.tissueCritical)
	m.blood.measure(&m.veins)
	p.follow(&m.inspired, portable.Lerp(k.roomAir, k.maskOxygen, p.treatment.oxygen), k.maskCourse)
	m.uptake = exchange(k.lungs*p.set.breathing, m.inspired-m.veins.po2, m.veins.buffer, p.dt)
	// More oxygen than her blood can use slowly narrows the vessels to the placenta, which takes
	// back what a mask first gave.
	p.follow(&m.hyperoxia, k.hyperoxicPO2.at(m.veins.po2), k.hyperoxiaCourse)
	p.lag(&m.pco2, k.maternalPCO2/max(k.leastBreathing, p.set.breathing), k.maternalPCO2Lag)
}

// bleed takes blood from her veins. It slows as her pressure falls, and stops before she is empty.
func (m *mother) bleed(p *patient) {
	k, set := &p.k, &p.set
	rate := set.bleeding + float64(k.abruptionBleeding*set.abruption) + float64(k.ruptureBleeding*set.rupture)
	ml := p.during(rate / 60 * k.bleedingPressure.at(m.arteries.pressure) * (1 - k.bleedingLimit.at(m.lost)))
	m.lost += ml
	m.veins.volume -= ml
	m.veins.oxygen -= float64(ml * m.veins.content)
}

// infuse adds salt water to her veins, or takes it away.
func (m *mother) infuse(ml float64) {
	if ml == 0 {
		return
	}
	total := 0.0
	for part := range m.compartments {
		total += part.volume
	}
	// The new volume arrives at the veins' content, and the next step thins all her blood to match.
	m.haemoglobinShare *= total / (total + ml)
	m.veins.volume += ml
	m.veins.oxygen += float64(ml * m.veins.content)
}

// pulsePressure is the swing around her mean pressure, a third of it below and the rest above.
func (m *mother) pulsePressure(k *constants) float64 {
	return float64(k.pulsePressure * m.output / m.beatsPerSecond)
}

func (m *mother) appendState(state []float64) []float64 {
	return append(m.circuit.appendState(state), m.position, m.supine, m.lateral, m.sympathetic, m.dilation, m.rate,
		m.inspired, m.hyperoxia, m.pco2, m.temperature, m.lost, m.haemoglobinShare)
}
