package labour

// mother is her body apart from the uterus. Each organ has a file, mother_*.go.
type mother struct {
	posture
	bloodVolume
	infection
	vessels
	heart
	lungs
	mind
	harm
	supply
}

func (m *mother) start(p *patient, seed uint64) {
	m.position, m.temperature = p.set.initialPosition, p.set.temperature
	m.bloodVolume.start(&p.k.volume)
	m.vessels.start(&p.set)
	m.heart.start(p, seed)
	m.supply.start(p)
	m.lungs.start(p)
	m.awake, m.irritability = 1, p.k.mind.firstIrritability
}

// adjust is one second of all that comes to rest if its causes do.
func (m *mother) adjust(p *patient) {
	m.lie(p)
	m.fester(p)
	m.regulate(p)
	m.beat(p)
	m.breathe(p)
	m.rouse(p)
	m.serve(p)
}

// endure is one second of all that builds up, and so stands still while she settles.
func (m *mother) endure(p *patient) {
	m.bypass(p)
	m.bleed(p)
	m.shiftWater(p)
	m.strain(p)
	m.convulse(p)
	m.suffer(p)
}

func (m *mother) appendState(state []float64) []float64 {
	return append(state, m.position, m.supine, m.lateral, m.bypassed,
		m.volume, m.redCells, m.saline, m.oedema, m.lost, m.sepsis, m.temperature,
		m.sympathetic, m.mean, m.output, m.rate, m.exhaustion, m.stunned,
		m.collapsed, m.alveolar, m.arterial, m.venous, m.pco2, m.hyperoxia,
		m.awake, m.irritability, m.sinceFit, m.anoxia, m.danger,
		m.intervillous.volume, m.intervillous.oxygen)
}

// posture is how she lies.
type posture struct {
	position        float64 // one of the choices below
	supine, lateral float64 // how far each has taken effect
	bypassed        float64 // how far the veins beside her spine have opened, to go round the block
	// compression is how hard the uterus lies on the vena cava and the aorta, from 0 to 1.
	compression float64
}

// The choices of mother.position.
const (
	upright = iota
	supine
	leftLateral
)

type postureConstants struct{ positionLag, uprightCompression, lateralRelief, bypass, bypassLag float64 }

func (k *postureConstants) declare(t *constantTable) {
	t.From(setHere)
	t.One(&k.positionLag, "position.lag", 25, "s")
	t.One(&k.uprightCompression, "position.upright_compression", 0.05, "")
	t.One(&k.lateralRelief, "position.cord_relief", 0.15, "")
	t.One(&k.bypass, "position.bypass", 0.6, "")
	t.One(&k.bypassLag, "position.bypass_lag", 1200, "s")
}

func (m *posture) lie(p *patient) {
	k := &p.k
	p.slow.lag(&m.supine, oneIf(m.position == supine), k.positionLag)
	p.slow.lag(&m.lateral, oneIf(m.position == leftLateral), k.positionLag)
	weight := times(m.supine, less(k.bypass, m.bypassed)) + float64(k.uprightCompression*(1-m.supine-m.lateral))
	m.compression = float64(p.set.cavalCompression * weight * oneIf(!p.birth.over))
}

// bypass lets a well woman slowly get used to lying flat. One whose vessels are already wide open cannot.
func (m *posture) bypass(p *patient) {
	p.slow.lag(&m.bypassed, m.supine*(1-p.k.supply.dilating.at(p.mother.dilation)), p.k.bypassLag)
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

// saturating rises from 0 towards 1, and is one half where x is half.
func saturating(x, half float64) float64 { return float64(x) / (float64(x) + float64(half)) }

// sum adds up effects, rounding each one first so that every processor gets the same total.
func sum(effects ...float64) (total float64) {
	for _, effect := range effects {
		total += float64(effect)
	}
	return total
}
