package labour

import "math"

// apgar is a guess at the scores at one minute and at five, were the baby born now.
func (p *baby) apgar() (first, fifth float64) {
	k, a := &p.k, &p.acid
	flat := either(k.apgarPH.at(a.ph), p.stress.failure)
	drowsy := float64(k.apgarSedation*p.treatment.sedation(k)) + float64(k.apgarImmaturity*(1-k.maturing.at(p.set.gestation)))
	first = max(0, math.Round(float64(9*(1-flat))-drowsy))
	fifth = max(first, math.Round(float64(10*less(flat, float64(k.apgarPersistence*flat)))-float64(drowsy/2)))
	return first, fifth
}
