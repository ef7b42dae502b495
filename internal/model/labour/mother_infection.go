package labour

// infection is sepsis, and her temperature.
type infection struct {
	sepsis      float64 // mother.sepsis, less what antibiotics have done
	temperature float64
}

const normalTemperature = 37

type infectionConstants struct {
	lag, cure, heat, cooling, temperatureLag float64
	heating                                  span
}

func (k *infectionConstants) declare(t *constantTable) {
	t.From(setHere)
	t.One(&k.lag, "sepsis.lag", 120, "s")
	t.One(&k.cure, "sepsis.cure", 0.7, "")
	t.span(&k.heating, "sepsis.heating", -0.1, 0.8, "")
	t.One(&k.heat, "sepsis.fever", 2.7, "°C")
	t.One(&k.cooling, "antipyretic.cooling", 1.2, "°C")
	t.One(&k.temperatureLag, "mother.temperature_lag", 180, "s")
}

// fever is in degrees above normal, and negative when she is cold.
func (i *infection) fever() float64 { return i.temperature - normalTemperature }

func (i *infection) fester(p *patient) {
	k, care := &p.k.infection, &p.treatment
	p.slow.lag(&i.sepsis, p.set.sepsis*less(k.cure, min(1, care.antibiotic.level())), k.lag)

	// A fever that the case sets and one that sepsis brings are the same fever. Paracetamol lowers
	// it, but never to below normal.
	untreated := p.set.temperature
	if heat := float64(k.heat * (k.heating.at(i.sepsis) - k.heating.at(0))); heat > 0 {
		untreated = max(untreated, min(untreated, normalTemperature)+heat)
	}
	treated := untreated - float64(k.cooling*care.antipyretic.level())
	p.slow.lag(&i.temperature, max(treated, min(untreated, normalTemperature)), k.temperatureLag)
}
