package labour

import "github.com/partus-sim/partus/internal/numeric/portable"

// chemoreceptor senses oxygen, and grows used to the level between contractions. The lower that
// level, the less margin is left above its threshold, and the harder it answers any further fall.
type chemoreceptor struct {
	sensor
	usualPO2 float64
	// habit stands in for the part of usualPO2's fall that came before the run began.
	habit float64
	// lasting is how far the pO2 has been under the threshold of late.
	lasting float64
}

func (c *chemoreceptor) step(p *baby) {
	k, f := &p.k, &p.fetus
	// Some blood from the cord streams past the rest to the carotid bodies. They miss it as soon as
	// the cord is closed, and are the first to have it back.
	closed := k.streamingBlock.at(p.cord.block)
	stream := float64((1 - closed) * portable.Clamp((f.villi.po2-f.arteries.po2)/k.streamingGap, 0, k.mostStreaming))
	po2 := f.arteries.po2 + float64(k.streamingGain*(stream-1))

	// A placenta fails over days, which a scenario tells in minutes, so that adaptation is hurried too.
	adaptation := k.adaptation
	adaptation.fall /= more(k.hurriedAdaptation, k.waning.at(p.placenta.lately-p.set.placentalFunction))
	p.follow(&c.usualPO2, max(min(po2, f.arteries.po2), k.lowestThreshold), adaptation)
	p.lag(&c.habit, 0, k.adaptation.fall)
	usual := max(k.lowestThreshold, c.usualPO2-c.habit)
	threshold := portable.Lerp(k.chemoreceptor.reference, min(k.highestThreshold, usual), k.adapts)
	fall := float64((threshold - po2) * k.chemoGain * more(k.reserveGain, k.reserve.at(usual)))

	// Past a knee, a mild and passing fall is answered only in part, and less still by a depressed
	// brain stem. That keeps late decelerations shallow. A closed cord has the whole answer, and so
	// has a fall that is deep or that lasts.
	p.lag(&c.lasting, fall, k.lastingLag)
	mild := (1 - closed) * (1 - k.deepHypoxia.at(po2)) * (1 - k.lastingFall.at(c.lasting))
	spared := float64(k.kneeShare*max(0, fall-k.knee)) + float64(k.depressionDulling*p.stress.depression*portable.Clamp(fall, 0, k.knee))
	c.respond(p.pace, float64(mild*spared)-fall)
}

// accustom makes a settled chemoreceptor used to what contractions will take off the pO2. The
// labour began long before the run, so its first decelerations must not be its deepest.
func (c *chemoreceptor) accustom(p *baby) {
	d := p.uterus.drive
	meanSqueeze := min(1, d.Rate*d.Duration/600) * d.Strength / 2
	c.habit = float64(p.k.labourToll * meanSqueeze)
}
