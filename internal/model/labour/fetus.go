package labour

import "github.com/partus-sim/partus/internal/numeric/portable"

// fetus is the fetal circulation, with the heart and the body's vessels. Its pressures are
// transmural: the uterus presses on all of it alike.
type fetus struct {
	circuit
	body, brain, villi *bed

	// anaemia is how many times over the circulation has quickened to carry thin blood.
	anaemia float64
	// demand is the need for oxygen, 1 being usual.
	demand float64
}

func (f *fetus) start(k *constants, set *parameters) {
	b := newBlood(k, set.fetalHaemoglobin, k.fetalCurve)
	f.circuit = circuit{
		blood:    b,
		arteries: b.fill(k.fetalArteries, 45, 18.5),
		veins:    b.fill(k.fetalVeins, 3, 18.5),
		beds: []bed{
			newBed(b.fill(k.body, 5.13, 15.4), k.bodyVessels),
			newBed(b.fill(k.brain, 5.09, 15.4), k.brainVessels),
			newBed(b.fill(k.villi, 19.8, 22), passage{k.cordArtery.open, k.cordVein.open}),
		},
	}
	f.body, f.brain, f.villi = &f.beds[0], &f.beds[1], &f.beds[2]
	f.prime(k.fetalHeart)
	f.anaemia = 1
}

// sense brings up to date what the other organs read: the arterial pO2, and the needs of the body.
func (f *fetus) sense(p *baby) {
	k := &p.k
	f.setCapacity(k.oxygenCapacity(p.set.fetalHaemoglobin))
	f.blood.measure(&f.arteries)

	thinning := portable.Clamp(k.usualHaemoglobin/p.set.fetalHaemoglobin-1, 0, k.anaemiaLimit)
	p.lag(&f.anaemia, more(k.anaemiaFlow, thinning), k.anaemiaLag)
	f.demand = more(k.feverDemand, p.mother.fever()) * less(k.growthDemand, p.set.growthRestriction) * less(k.anaemiaThrift, f.anaemia-1)
	f.consume(f.body, k.bodyDemand*f.demand, k.bodyCritical)
}

// step hands the reflexes and hormones to the heart and vessels (Jongen 2016, part B).
func (f *fetus) step(p *baby) {
	k, r := &p.k, &p.reflex
	intrinsic := f.intrinsicRate(p)
	// The sinus node answers less and less towards either end of its range, and sooner at the fast one.
	lengthening := r.vagal.effect - r.cardiac.effect
	saturation := max(less(k.rateCeiling, lengthening), more(k.rateFloor, lengthening))
	period := max(k.leastPeriod, 1+lengthening/saturation)
	strength := less(k.failureSlowing, p.stress.failure) * less(k.terminalSlowing, k.terminalAcid.at(p.acid.baseDeficit))
	f.beatsPerSecond = k.heartRates.hold(intrinsic/period*strength) / 60

	// A heart that runs fast of its own accord has less time to fill, and gains little output by it.
	f.strokeShare = f.anaemia * portable.Lerp(1, k.fetalHeart.rate/intrinsic, k.fillingTime)
	f.emptying = 1 / (k.fetalHeart.systolic * (1 + r.contractility.effect) * less(k.failureWeakness, p.stress.failure))

	tone := less(k.failureDilation, p.stress.failure)
	resistance := more(tone, r.resistance.effect+float64(k.adrenalineConstriction*p.stress.adrenaline)) + p.variability.resistance
	f.body.in = f.anaemia / (k.bodyVessels.in * max(k.leastResistance, resistance))
	f.veins.unstressed = float64(k.fetalVeins.unstressed * max(k.leastVenousVolume, more(tone, r.venous.effect)))
}

// intrinsicRate is the rate at which the sinus node would run without the reflexes.
func (f *fetus) intrinsicRate(p *baby) float64 {
	k, drugs := &p.k, &p.treatment
	// A firing vagus overrides the stress hormones, which show themselves when it stops.
	hormones := float64(k.adrenalineRate*p.stress.adrenaline) + float64(k.surgeRate*p.stress.surge)
	rate := p.set.baseline + p.behaviour.restlessness + p.variability.wander +
		float64(k.weeklySlowing*(k.term-p.set.gestation)) +
		float64(k.feverRate*p.mother.fever()) +
		float64(hormones*(1-k.vagalDominance.at(p.reflex.vagal.effect))) +
		float64(k.tocolyticFetalRate*drugs.tocolytic.level()) +
		float64(k.atropineRate*drugs.atropine.level()) -
		float64(k.magnesiumRate*drugs.magnesium.level()) -
		float64(k.opioidRate*drugs.opioid.level())
	return k.heartRates.hold(rate)
}
