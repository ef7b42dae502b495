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

func (f *fetus) start(k *constants, own *fetalParameters) {
	// Pressures and pO2s at rest, in mmHg. The pressures fix how much blood the fetus has.
	const (
		arterial, venous, inBody, inBrain, inVilli = 45, 3, 5.13, 5.09, 19.8
		arterialPO2, tissuePO2, villousPO2         = 18.5, 15.4, 31.7
	)
	b := newBlood(k, own.fetalHaemoglobin, k.fetalCurve)
	f.circuit = circuit{
		blood:    b,
		arteries: b.fill(k.fetalArteries, arterial, arterialPO2),
		veins:    b.fill(k.fetalVeins, venous, arterialPO2),
		beds: []bed{
			newBed(b.fill(k.body, inBody, tissuePO2), k.bodyVessels),
			newBed(b.fill(k.brain, inBrain, tissuePO2), k.brainVessels),
			newBed(b.fill(k.villi, inVilli, villousPO2), passage{k.cordArtery.open, k.cordVein.open}),
		},
	}
	f.body, f.brain, f.villi = &f.beds[0], &f.beds[1], &f.beds[2]
	f.prime(k.fetalHeart)
	f.anaemia = 1
}

// adapt follows the haemoglobin, and the needs of the body.
func (f *fetus) adapt(p *baby) {
	k, own := &p.k, p.own
	f.setCapacity(k.oxygenCapacity(own.fetalHaemoglobin))
	thinning := portable.Clamp(k.usualHaemoglobin/own.fetalHaemoglobin-1, 0, k.anaemiaLimit)
	p.slow.lag(&f.anaemia, more(k.anaemiaFlow, thinning), k.anaemiaLag)
	// A baby on short rations stops growing. A heart that the vagus cannot rest uses more oxygen.
	stunted := portable.Rise(p.placenta.accustomed, k.stunting.from, k.stunting.to)
	f.demand = more(k.feverDemand, p.mother.fever()) * less(k.growthDemand, own.growthRestriction) *
		less(k.anaemiaThrift, f.anaemia-1) * less(k.chronicThrift, stunted*stunted) *
		more(k.atropineDemand, p.sinus.blocked)
}

// sense brings up to date what the other organs read: the pO2 in the arteries and in the body.
func (f *fetus) sense(p *baby) {
	f.blood.measure(&f.arteries)
	f.consume(f.body, p.k.bodyDemand*f.demand, p.k.bodyCritical)
}

// step hands the reflexes and hormones to the heart and vessels (Jongen 2016, part B).
func (f *fetus) step(p *baby) {
	k, r := &p.k, &p.reflex
	f.beatsPerSecond = p.sinus.rate * p.sinus.hurry / 60
	// A heart that runs fast of its own accord has less time to fill, and gains little output by it.
	// It gains none by atropine. One that is starved of oxygen pumps less with each beat.
	f.strokeShare = f.anaemia * portable.Lerp(1, k.fetalHeart.rate/p.sinus.intrinsic, k.fillingTime) *
		less(k.starvedStroke, p.sinus.starved) / p.sinus.hurry
	f.emptying = 1 / (k.fetalHeart.systolic * (1 + r.contractility.effect) * less(k.failureWeakness, p.stress.failure))

	tone := less(k.failureDilation, p.stress.failure)
	constriction := r.resistance.effect + times(k.adrenalineConstriction, p.stress.adrenaline)
	resistance := more(tone, constriction) + p.variability.resistance
	f.body.in = f.anaemia / (k.bodyVessels.in * max(k.leastResistance, resistance))
	f.veins.unstressed = times(k.fetalVeins.unstressed, max(k.leastVenousVolume, more(tone, r.venous.effect)))
}
