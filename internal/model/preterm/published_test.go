package preterm

import (
	"testing"

	"github.com/partus-sim/partus/internal/signal/spectrum"
)

// study is one column of tables I and II of Jennekens 2011: a figure for each row.
type study map[string]float64

// measure watches an infant for 15 minutes, and adds a share of each figure to the study.
func (s study) measure(c cot, share float64) {
	signals := c.watch(900)
	var beats []float64
	seconds := 0.0
	for _, rr := range signals.byBeat(interval) {
		seconds += rr / 1000
		beats = append(beats, seconds)
	}
	rr, sbp := spectrum.FromBeats(beats), spectrum.AtBeats(beats, signals.byBeat(systolic))
	bands := spectrum.Options{LF: Model.Display.Beats.LF, HF: Model.Display.Beats.HF}
	rrPower, sbpPower := spectrum.Measure(rr, bands), spectrum.Measure(sbp, bands)
	transfer := spectrum.MeasureTransfer(sbp, rr, bands).LF

	for name, x := range (study{
		"systolic": signals.mean(systolic), "mean": signals.mean(meanPressure), "diastolic": signals.mean(diastolic),
		"pulmonary systolic": signals.mean(pulmonarySystolic), "stroke volume": signals.mean(strokeVolume),
		"output": signals.mean(cardiacOutput), "R-R": signals.mean(interval),
		"R-R LF": float64(rrPower.LF), "R-R total": float64(rrPower.Total),
		"systolic LF": float64(sbpPower.LF), "systolic total": float64(sbpPower.Total),
		"LF gain": float64(transfer.Gain), "LF phase": float64(transfer.Phase), "LF coherence": float64(transfer.Coherence),
	}) {
		s[name] += share * x
	}
}

// With -v this prints the figures of docs/preterm.md.
func TestPublishedTables(t *testing.T) {
	const seeds = 5
	control, treated := study{}, study{}
	for seed := range uint64(seeds) {
		c := admit(seed+1, nil)
		control.measure(c, 1.0/seeds)
		c.Act(atropine, Model.Actions[atropine].Default)
		c.watch(120)
		treated.measure(c, 1.0/seeds)
	}

	type span [2]float64
	paper := func(x float64) *span { return &span{0.95 * x, 1.05 * x} }
	for _, row := range []struct {
		name          string
		before, after *span // nil where there is no target
	}{
		// Within 5 % of the paper's model.
		{"systolic", paper(57), paper(55.8)},
		{"mean", paper(42), nil},
		{"diastolic", paper(31), nil},
		{"pulmonary systolic", paper(25), nil},
		{"stroke volume", paper(1.25), nil},
		{"output", paper(177), nil},
		{"R-R", paper(430), paper(383)},
		// Within the interquartile range of the infants.
		{"R-R LF", &span{34, 155}, &span{3, 35}},
		{"R-R total", &span{59, 173}, &span{8, 52}},
		{"systolic LF", &span{0.8, 2.2}, &span{1.1, 2.9}},
		{"LF gain", &span{2.6, 7.0}, &span{0.9, 2.3}},
		{"LF phase", &span{-5.8, 0.2}, &span{-5.9, 2.8}},
		// Reported only.
		{"systolic total", nil, nil},
		{"LF coherence", nil, nil},
	} {
		t.Logf("%-18s %7.2f, after atropine %7.2f", row.name, control[row.name], treated[row.name])
		if row.before != nil {
			between(t, row.name, control[row.name], row.before[0], row.before[1])
		}
		if row.after != nil {
			between(t, row.name+" after atropine", treated[row.name], row.after[0], row.after[1])
		}
	}
}
