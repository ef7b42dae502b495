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

	po2, fall       float64 // as it senses them, mmHg
	threshold, gain float64
	spent           float64 // the share of its reserve of oxygen that the baby has lost
}

// adapt moves the threshold and the gain with the usual pO2.
func (c *chemoreceptor) adapt(p *baby) {
	k, slow := &p.k, &p.slow
	// A placenta fails over days, which a scenario tells in minutes, so that adaptation is hurried too.
	adaptation := k.adaptation
	adaptation.fall /= more(k.hurriedAdaptation, k.waning.at(p.placenta.lately-p.own.placentalFunction))
	// A chronically hypoxic baby lives on the threshold. It answers the least fall, but only while it lasts.
	adaptation.fall /= more(k.chronicAdaptation, p.stress.chronic)
	slow.follow(&c.usualPO2, max(min(c.po2, p.fetus.arteries.po2), k.lowestThreshold), adaptation)
	slow.lag(&c.habit, 0, adaptation.fall)
	slow.lag(&c.lasting, c.fall, k.lastingLag)

	usual := max(k.lowestThreshold, c.usualPO2-c.habit)
	c.threshold = portable.Lerp(k.chemoreceptor.reference, min(k.highestThreshold, usual), k.adapts)
	c.spent = k.reserve.at(usual)
	c.gain = k.chemoGain * more(k.reserveGain, c.spent) * more(k.chronicGain, p.stress.chronic)
}

func (c *chemoreceptor) step(p *baby) {
	k, f := &p.k, &p.fetus
	// Some blood from the cord streams past the rest to the carotid bodies. They miss it as soon as
	// the cord is closed, and are the first to have it back. A dying heart drives no such stream.
	closed := k.streamingBlock.at(p.cord.block)
	stream := times((1-closed)*(1-k.exhausting.at(p.stress.failure)), portable.Clamp((f.villi.po2-f.arteries.po2)/k.streamingGap, 0, k.mostStreaming))
	c.po2 = f.arteries.po2 + times(k.streamingGain, stream-1)
	c.fall = times(c.threshold-c.po2, c.gain) + times(k.chronicThreshold, p.stress.chronic)

	// Past a knee, a mild and passing fall is answered only in part, and less still by a depressed
	// brain stem. That keeps late decelerations shallow. A closed cord has the whole answer, and so
	// has a fall that is deep or that lasts.
	spared := 0.0
	if c.fall > 0 {
		mild := (1 - closed) * (1 - k.deepHypoxia.at(c.po2)) * (1 - k.lastingFall.at(c.lasting))
		dulled := times(k.depressionDulling*p.stress.depression, min(c.fall, k.knee))
		spared = times(mild, times(k.kneeShare, max(0, c.fall-k.knee))+dulled)
	}
	c.respond(p.pace, spared-c.fall)
}

// accustom makes a settled chemoreceptor used to what contractions will take off the pO2. The
// labour began long before the run, so its first decelerations must not be its deepest.
func (c *chemoreceptor) accustom(p *baby) {
	d := p.uterus.drive
	meanSqueeze := min(1, d.Rate*d.Duration/600) * d.Strength / 2
	c.habit = float64(p.k.labourToll * meanSqueeze)
}
