package labour

// brain regulates its own blood flow, and slows the heart when the head is squeezed.
type brain struct {
	resistance float64 // of its arteries, as a share of the resting value
	vagalDrive float64
}

func (b *brain) step(p *baby) {
	k, f := &p.k, &p.fetus
	// Autoregulation (Jongen 2016): the arteries open as their blood carries less oxygen.
	content := f.arteries.content
	p.lag(&b.resistance, max(k.leastBrainResistance, 2*content/(content+k.brainReference)), k.autoregulationLag)

	engaged := either(p.own.headCompression, k.pushingHead*p.uterus.bearingDown) * less(k.elevationRelief, p.treatment.elevated)
	squeeze := engaged * p.uterus.squeeze / (p.uterus.squeeze + k.headHalfPressure)
	f.brain.in = 1 / (k.brainVessels.in * b.resistance * more(k.headResistance, squeeze))
	f.consume(f.brain, k.brainDemand*f.demand, k.brainCritical)

	// The direct vagal response (van der Hout 2010, C.47 and C.52). Brain pO2 is taken against
	// arterial, since a fall in both is already the chemoreflex's business.
	fall := 1 - f.brain.po2/(k.brainShare*max(1, f.arteries.po2))
	b.vagalDrive = float64(k.headVagalGain * max(0, fall) * k.headGate.at(squeeze))
}
