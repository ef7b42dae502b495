package labour

// bloodVolume is how much blood she has, how thin it is, and the water that has left it.
type bloodVolume struct {
	volume   float64 // ml
	redCells float64 // as the ml of her own blood that would hold them
	saline   float64 // infused, and still in her blood, ml
	oedema   float64 // infused, and now in her tissues, ml
	leaked   float64 // plasma that sepsis has let out, ml

	lost, concealed float64 // all the blood that she has lost, and the part that does not show, ml
	bleeding        float64 // ml/min
}

type volumeConstants struct {
	usual, reserve                                       float64
	abruption, rupture, concealed, relaxedBleeding       float64
	poorClotting, tranexamicClotting                     float64
	salineStay, depletedStay, oedemaStay, leak, leakLag  float64
	unitVolume, unitHaemoglobin, transfusionRate         float64
	bleedingPressure, consumedClotting, leaking, drained span
}

func (k *volumeConstants) declare(t *constantTable) {
	t.From(jongen)
	t.One(&k.usual, "mother.blood_volume", 7000, "ml")
	t.FittedTo("a shock index of about 0.9, 1.3 and 2 after losing 1, 2 and 3 litres")
	t.One(&k.reserve, "mother.volume_reserve", 4500, "ml")
	t.From(setHere)
	t.One(&k.abruption, "abruption.bleeding", 100, "ml/min")
	t.One(&k.rupture, "rupture.bleeding", 120, "ml/min")
	t.One(&k.concealed, "bleeding.concealed", 0.85, "")
	t.One(&k.relaxedBleeding, "bleeding.under_tocolysis", 0.6, "")
	t.span(&k.bleedingPressure, "bleeding.pressure", 0, 75, "mmHg")
	t.span(&k.drained, "bleeding.drained", 3000, 2000, "ml")
	t.span(&k.consumedClotting, "clotting.consumed", 1500, 4000, "ml")
	t.One(&k.poorClotting, "clotting.failed", 0.4, "")
	t.One(&k.tranexamicClotting, "clotting.tranexamic_acid", 0.2, "")
	t.One(&k.salineStay, "fluid.stay", 2160, "s")
	t.One(&k.depletedStay, "fluid.stay_when_depleted", 6, "")
	t.One(&k.oedemaStay, "fluid.oedema_stay", 14400, "s")
	t.span(&k.leaking, "sepsis.leaking", 0.5, 1, "")
	t.One(&k.leak, "sepsis.leak", 2400, "ml")
	t.One(&k.leakLag, "sepsis.leak_lag", 5400, "s")
	t.FittedTo("a rise of about 1 g/dl for each unit of red cells")
	t.One(&k.unitVolume, "transfusion.unit_volume", 300, "ml")
	t.One(&k.unitHaemoglobin, "transfusion.unit_haemoglobin", 65, "g")
	t.One(&k.transfusionRate, "transfusion.rate", 100, "ml/min")
}

func (b *bloodVolume) start(k *volumeConstants) { b.volume, b.redCells = k.usual, k.usual }

// haemoglobin is in g/dl.
func (b *bloodVolume) haemoglobin(set *parameters) float64 {
	return set.maternalHaemoglobin * b.redCells / b.volume
}

// depletion is the share of her reserve of blood that is gone. It is negative when she is overfilled.
func (b *bloodVolume) depletion(k *volumeConstants) float64 { return (k.usual - b.volume) / k.reserve }

// bleed lets out blood from every source. It slows as her pressure falls.
func (b *bloodVolume) bleed(p *patient) {
	k, set, care := &p.k.volume, &p.set, &p.treatment
	// Behind the placenta or through a scar, only the grip of the muscle holds the vessels shut.
	inside := sum(k.abruption*set.abruption, k.rupture*set.rupture) * more(k.relaxedBleeding, care.tocolysis(&p.k))
	outside := set.bleeding
	if p.birth.over {
		inside, outside = 0, sum(set.bleeding, p.birth.bleeding(p))*oneIf(!care.repaired)
	}
	clotting := more(k.poorClotting, k.consumedClotting.at(b.lost)) *
		less(k.tranexamicClotting, min(1, care.tranexamic.level()))
	flowing := clotting * k.bleedingPressure.at(p.mother.mean) * (1 - k.drained.at(b.volume))

	b.bleeding = sum(inside, outside) * flowing
	ml := p.slow.during(b.bleeding / 60)
	b.concealed += p.slow.during(k.concealed * inside * flowing / 60)
	b.lost += ml
	left := 1 - ml/b.volume
	b.volume, b.redCells, b.saline = b.volume-ml, float64(b.redCells*left), float64(b.saline*left)
}

// shiftWater runs in what hangs on the drip stand, and lets water out into her tissues.
func (b *bloodVolume) shiftWater(p *patient) {
	k, care, c := &p.k.volume, &p.treatment, p.slow.pace
	saline, blood := care.bag.run(c, p.k.fluidRate), care.bloodBag.run(c, k.transfusionRate)
	b.redCells += blood / k.unitVolume * k.unitHaemoglobin * 100 / p.set.maternalHaemoglobin

	// An empty circulation holds on to fluid for longer than a full one.
	seeping := c.during(b.saline / (k.salineStay * more(k.depletedStay, max(0, b.depletion(k)))))
	b.saline += saline - seeping
	b.oedema += seeping - c.during(b.oedema*p.set.kidneys/k.oedemaStay)

	leakedBefore := b.leaked
	c.lag(&b.leaked, k.leak*k.leaking.at(p.mother.sepsis)*(1-k.drained.at(b.volume)), k.leakLag)
	b.volume += saline + blood - seeping - (b.leaked - leakedBefore)
}
