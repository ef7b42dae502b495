package labour

import (
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// woman is the maternal side: her organs, her labour, and what the team has done.
type woman struct {
	treatment treatment
	uterus    uterus
	mother    mother
	results   results
	birth     birth
}

// birth is how far the baby has come out.
type birth struct {
	over  bool    // the baby is born
	clamp float64 // how far a trapped body closes the cord, as cord.occlusion does
}

func (w *woman) start(p *patient, seed uint64) {
	w.mother.start(&p.k, &p.set, seed)
	w.results.stream = portable.NewStream(seed, "scalp samples")
}

// draw draws what is left to chance on this tick.
func (w *woman) draw(p *patient) {
	w.uterus.contract(p)
	w.mother.fidget(&p.k)
}

// change is one step of all that stands still while she settles.
func (w *woman) change(p *patient) {
	w.treatment.step(p)
	w.mother.bleed(p)
}

// live is one step of the organs, in the order of cause and effect.
func (w *woman) live(p *patient) {
	w.uterus.step(p)
	w.mother.step(p)
	w.mother.perfuse(p)
}

// tell ends a tick, and returns whatever there is to tell.
func (w *woman) tell(p *patient) []model.Report { return w.results.step(p) }

func (w *woman) appendState(state []float64) []float64 {
	state = append(state, float64(w.results.sample), float64(w.results.analysis), float64(w.results.birth))
	return w.treatment.appendState(w.uterus.appendState(w.mother.appendState(state)))
}
