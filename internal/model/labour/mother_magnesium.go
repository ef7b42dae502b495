package labour

// magnesium is in her plasma and in a deeper pool, and leaves only by her kidneys. Levels are in mmol/l.
type magnesium struct {
	syringe      float64 // still to run, mmol
	plasma, deep float64
	doses        float64 // the excess in her plasma, in usual doses
	pump         order   // in place of magnesium.rate
}

// usualMagnesium is the level of a woman who has had none (PMID 26599617).
const usualMagnesium = 0.85

type magnesiumConstants struct {
	perGram, plasmaVolume, deepVolume, clearance, exchange float64
	injection, doseLevel, calcium                          float64
}

func (k *magnesiumConstants) declare(t *constantTable) {
	t.From("the molar mass of MgSO4·7H2O")
	t.One(&k.perGram, "magnesium.per_gram", 4.06, "mmol/g")
	t.From("PMID 12403646")
	t.One(&k.plasmaVolume, "magnesium.central_volume", 24, "l")
	t.One(&k.deepVolume, "magnesium.peripheral_volume", 25, "l")
	t.One(&k.clearance, "magnesium.clearance", 5, "l/h")
	t.One(&k.exchange, "magnesium.exchange", 5.6, "l/h")
	t.From(setHere)
	t.One(&k.injection, "magnesium.injection", 240, "s")
	t.One(&k.doseLevel, "magnesium.dose_level", 0.5, "mmol/l")
	t.One(&k.calcium, "calcium.antagonism", 0.42, "")
}

func (m *magnesium) start(p *patient) {
	m.plasma, m.deep = p.set.initialMagnesium, p.set.initialMagnesium
	m.doses = max(0, m.plasma-usualMagnesium) / p.k.magnesium.doseLevel
}

// infusion is what the pump is giving, in g/h.
func (m *magnesium) infusion(set *parameters) float64 { return m.pump.or(set.magnesiumInfusion) }

func (m *magnesium) step(p *patient) {
	const hour = 3600
	k, c := &p.k.magnesium, p.slow.pace
	injected := m.syringe
	c.lag(&m.syringe, 0, k.injection)
	injected -= m.syringe

	infused := c.during(k.perGram * m.infusion(&p.set) / hour)
	excreted := c.during(k.clearance * p.set.kidneys * (m.plasma - usualMagnesium) / hour)
	stored := c.during(k.exchange * (m.plasma - m.deep) / hour)
	m.plasma += (injected + infused - excreted - stored) / k.plasmaVolume
	m.deep += stored / k.deepVolume
	m.doses = max(0, m.plasma-usualMagnesium) / k.doseLevel
}

// level is on the scale of any other drug's.
func (m *magnesium) level() float64 { return 2 * saturating(m.doses, 1) }

// unopposed is the level that her nerves and muscles feel. Calcium hides part of it, and removes none.
func (m *magnesium) unopposed(p *patient) float64 {
	return float64(m.plasma * less(p.k.magnesium.calcium, p.treatment.calcium.level()))
}
