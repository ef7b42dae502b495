package labour

import "math"

// apgar is a guess at the scores at one minute and at five, were the baby born now.
func (p *baby) apgar() (first, fifth float64) {
	if p.dead {
		return 0, 0
	}
	const usualFirst, usualFifth = 9, 10
	k := &p.k
	// A baby is born flat if its heart is failing, if it has lately been asphyxiated, or if it has too little blood.
	pale := times(k.apgarPallor, k.apgarHaemoglobin.at(p.own.fetalHaemoglobin))
	flat := either(either(p.stress.insult, times(p.stress.failure, p.stress.failure)), pale)
	drowsy := times(k.apgarSedation, p.treatment.sedation(k)) + times(k.apgarImmaturity, 1-k.maturing.at(p.own.gestation))

	// Resuscitation soon mends a mild depression, and does little for a deep one. A beating heart scores 1.
	stillFlat := times(k.apgarPersistence*flat, flat)
	first = max(1, math.Round(times(usualFirst, 1-flat)-drowsy))
	fifth = max(first, math.Round(times(usualFifth, 1-stillFlat)-times(0.5, drowsy)))
	return first, fifth
}
