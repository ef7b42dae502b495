package labour

import (
	"fmt"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// woman is the maternal side: her organs, her labour, and what the team has done. docs/mother.md
// describes it. Only the contractions and the intervillous space keep the baby's pace.
type woman struct {
	treatment treatment
	uterus    uterus
	cervix    cervix
	birth     birth
	mother    mother
	results   results

	// What is done to her and what she has to tell, on this tick.
	deeds  []deed
	taking int // which of them, counting from 1
	news   []model.Report
}

// maternalConstants are the numbers in the equations of the mother, her labour and her treatment.
// Each organ's file declares its own.
type maternalConstants struct {
	treatmentConstants
	uterusConstants
	postureConstants
	sampleConstants

	progress    cervixConstants
	delivery    birthConstants
	afterbirth  afterbirthConstants
	volume      volumeConstants
	vessels     vesselConstants
	pulse       heartConstants
	airway      lungConstants
	mind        mindConstants
	infection   infectionConstants
	magnesium   magnesiumConstants
	supply      supplyConstants
	dangerSigns harmConstants
}

func (k *maternalConstants) declare(t *constantTable) {
	for _, organ := range []interface{ declare(*constantTable) }{
		&k.uterusConstants, &k.progress, &k.delivery, &k.afterbirth, &k.postureConstants, &k.volume, &k.vessels,
		&k.pulse, &k.airway, &k.mind, &k.infection, &k.magnesium, &k.supply, &k.dangerSigns,
		&k.treatmentConstants, &k.sampleConstants,
	} {
		organ.declare(t)
	}
}

// She settles by herself before the baby does, with slow processes hurried.
const maternalSettlingTime, maternalSettlingLag = 200, 10

func (w *woman) start(p *patient, seed uint64) {
	w.treatment.magnesium.start(p)
	w.cervix.start(p, seed)
	w.mother.start(p, seed)
	w.results.stream = portable.NewStream(seed, "scalp samples")

	p.slow.longestLag = maternalSettlingLag
	for range maternalSettlingTime {
		w.uterus.step(p)
		w.mother.adjust(p)
	}
}

// draw begins a tick with its actions, and with what is left to chance.
func (w *woman) draw(p *patient) {
	for i, d := range w.deeds {
		w.taking = i + 1
		actions[d.action].take(p, d.value)
	}
	w.deeds = w.deeds[:0]
	w.uterus.contract(p)
	w.mother.fidget(&p.k.pulse)
}

// change steps her organs when a second has passed, in the order of cause and effect.
func (w *woman) change(p *patient) {
	shaken := oneIf(w.mother.fitting || w.treatment.compressing)
	w.treatment.handled = max(shaken, w.treatment.handling.step(p.dt))
	if !p.slow.due {
		return
	}
	w.treatment.step(p)
	w.uterus.step(p)
	w.cervix.step(p)
	w.mother.adjust(p)
	w.mother.endure(p)
}

// live is one step at the baby's pace.
func (w *woman) live(p *patient) {
	w.uterus.pressure = w.uterus.tone + w.uterus.squeeze
	w.mother.perfuse(p)
}

// say tells the room something at the end of this tick.
func (w *woman) say(name string, value float64, format string, arguments ...any) {
	w.news = append(w.news, model.Report{Name: name, Value: value, Text: fmt.Sprintf(format, arguments...)})
}

// refuse tells the room why the action in hand cannot be done. It then meets no objective.
func (w *woman) refuse(name, why string) {
	w.news = append(w.news, model.Report{Name: name, Text: why, Refuses: w.taking})
}

// record logs a figure that a sentence of the same tick has put in words.
func (w *woman) record(name string, value float64) {
	w.news = append(w.news, model.Report{Name: name, Value: value})
}

// end makes what was last said the end of the run.
func (w *woman) end() { w.news[len(w.news)-1].Ends = true }

// tell ends a tick, and returns whatever there is to tell.
func (w *woman) tell(p *patient) []model.Report {
	w.results.step(p)
	w.birth.step(p)
	news := w.news
	w.news = nil
	return news
}

func (w *woman) appendState(state []float64) []float64 {
	state = w.mother.appendState(state)
	state = w.uterus.appendState(state)
	state = w.birth.appendState(state)
	state = w.treatment.appendState(state)
	return append(state, w.cervix.dilation, w.cervix.station, float64(w.results.sample), float64(w.results.analysis))
}
