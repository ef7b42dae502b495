package labour

import (
	"math"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// results is what the team is waiting for: a scalp sample, or word from theatre.
type results struct {
	stream      *portable.Stream
	sample      countdown
	analysis    countdown
	ph, lactate float64 // of the sample in the analyser
}

type sampleConstants struct{ analysisTime, samplePHError, sampleLactateError float64 }

func (k *sampleConstants) declare(t *constantTable) {
	t.From(setHere)
	t.One(&k.analysisTime, "sample.analysis_time", 120, "s")
	t.One(&k.samplePHError, "sample.ph_error", 0.012, "")
	t.One(&k.sampleLactateError, "sample.lactate_error", 0.06, "")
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
	if *c == 0 {
		return false
	}
	*c = max(0, *c-model.TickSeconds)
	return *c == 0
}

func (r *results) step(p *patient) {
	k := &p.k
	if r.analysis.ends() {
		p.say("scalp.ph", r.ph, "Scalp sample: pH %.2f, lactate %.1f mmol/l.", r.ph, r.lactate)
		p.record("scalp.lactate", r.lactate)
	}
	if r.sample.ends() && !p.birth.over {
		r.ph = rounded(r.stream.Gaussian(p.baby.acid.ph, k.samplePHError), 100)
		r.lactate = rounded(r.stream.LogNormal(p.baby.acid.lactate, k.sampleLactateError), 10)
		r.analysis.start(k.analysisTime)
		p.baby.behaviour.stimulate(&p.baby)
	}
	if p.treatment.surgery.ends() {
		p.treatment.repaired = true
		p.say("mother.haemostasis", 1, "The bleeding has been stopped in theatre.")
	}
}

// rounded gives x to the nearest tenth, hundredth or other part.
func rounded(x, parts float64) float64 { return math.Round(x*parts) / parts }
