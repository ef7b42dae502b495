package labour

import (
	"fmt"
	"math"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// results is what the team is waiting for: a scalp sample, or the birth.
type results struct {
	stream      *portable.Stream
	sample      countdown
	analysis    countdown
	ph, lactate float64 // of the sample in the analyser
	birth       countdown
}

// countdown is a wait in seconds. It is 0 when nothing is awaited.
type countdown float64

// start begins a wait, unless one that ends sooner is under way.
func (c *countdown) start(seconds float64) {
	if wait := countdown(max(seconds, model.TickSeconds)); *c == 0 || wait < *c {
		*c = wait
	}
}

// ends moves on one tick, and reports whether that ended the wait.
func (c *countdown) ends() bool {
	waiting := *c > 0
	*c = max(0, *c-model.TickSeconds)
	return waiting && *c == 0
}

func (r *results) step(p *patient) (reports []model.Report) {
	k := &p.k
	if r.analysis.ends() {
		reports = append(reports,
			model.Report{Name: "scalp.ph", Value: r.ph, Text: fmt.Sprintf("Scalp sample: pH %.2f, lactate %.1f mmol/l.", r.ph, r.lactate)},
			model.Report{Name: "scalp.lactate", Value: r.lactate})
	}
	if r.sample.ends() {
		r.ph = rounded(r.stream.Gaussian(p.baby.acid.ph, k.samplePHError), 100)
		r.lactate = rounded(r.stream.LogNormal(p.baby.acid.lactate, k.sampleLactateError), 10)
		r.analysis.start(k.analysisTime)
		p.baby.behaviour.stimulate(&p.baby)
	}
	if r.birth.ends() {
		reports = append(reports, born(p)...)
	}
	return reports
}

// rounded gives x to the nearest tenth, hundredth or other part.
func rounded(x, parts float64) float64 { return math.Round(x*parts) / parts }

// born gives the cord gases, and a guess at the Apgar scores.
func born(p *patient) []model.Report {
	k, a := &p.k, &p.baby.acid
	arterial, deficit := rounded(a.ph, 100), rounded(a.baseDeficit, 10)

	// Blood in the vein has just left the placenta. After a cord accident it is far better than
	// the artery's; when the placenta itself has failed, the two are alike.
	cleared := k.venousClearing * min(1, p.baby.placenta.membrane) * portable.Rise(p.mother.intervillous.inflow, 0, float64(k.restingUterineFlow/4))
	venous := rounded(solvePH(portable.Lerp(a.pco2, p.mother.pco2, cleared), min(a.baseDeficit, a.venousDeficit)), 100)

	first, fifth := p.baby.apgar()
	return []model.Report{
		{Name: "birth.arterial_ph", Value: arterial},
		{Name: "birth.venous_ph", Value: venous},
		{Name: "birth.pco2", Value: rounded(a.pco2, 1)},
		{Name: "birth.base_deficit", Value: deficit},
		{Name: "birth.lactate", Value: rounded(a.lactate, 10)},
		{Name: "birth.apgar_1", Value: first},
		{Name: "birth.apgar_5", Value: fifth, Ends: true, Text: fmt.Sprintf(
			"The baby is born. Cord artery pH %.2f, base deficit %.1f mmol/l; vein pH %.2f. Apgar about %.0f at 1 minute and %.0f at 5 (a rough estimate).",
			arterial, deficit, venous, first, fifth)},
	}
}
