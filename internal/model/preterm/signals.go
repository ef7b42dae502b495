package preterm

import (
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

var shown = model.NewGauge[*infant]

// A mean pressure under the weeks of gestation is the usual bedside rule for hypotension.
var gauges = model.Gauges[*infant]{
	shown(func(p *infant) float64 { return 60 / p.last.length }, model.Signal{
		Name: "infant.hr", Label: "Heart rate", Unit: "bpm", Step: 0.25, Min: 50, Max: 210, Bedside: true,
		Alarm: &model.Alarm{Low: 100, High: 200},
		Help:  "The heart rate, from the last beat."}),
	shown(func(p *infant) float64 { return p.last.systolic }, model.Signal{
		Name: "infant.systolic", Label: "Systolic pressure", Unit: "mmHg", Step: 0.05, Max: 80, Bedside: true,
		Help: "The highest arterial pressure in the last beat."}),
	shown(func(p *infant) float64 { return p.last.mean }, model.Signal{
		Name: "infant.mean", Label: "Mean pressure", Unit: "mmHg", Step: 0.05, Max: 80, Bedside: true,
		Alarm: &model.Alarm{Low: 28, High: 60}, Judged: &model.Judgement{HigherIsBetter: true, Matters: 3, Limit: 28},
		Help: "The mean arterial pressure over the last beat."}),
	shown(func(p *infant) float64 { return p.last.diastolic }, model.Signal{
		Name: "infant.diastolic", Label: "Diastolic pressure", Unit: "mmHg", Step: 0.05, Max: 80, Bedside: true,
		Help: "The lowest arterial pressure in the last beat."}),
	shown(func(p *infant) float64 { return p.interval() }, model.Signal{
		Name: "infant.rr", Label: "R-R interval", Unit: "ms", Step: 0.1, Min: 250, Max: 750, Gaps: true,
		Help: "The length of a heartbeat, at the moment it ends. It is unknown in between."}),
	shown(func(p *infant) float64 { return p.last.strokeVolume }, model.Signal{
		Name: "infant.stroke_volume", Label: "Stroke volume", Unit: "ml", Step: 0.01, Max: 2,
		Help: "The blood that the left ventricle ejected in the last beat."}),
	shown(func(p *infant) float64 { return 60 * p.last.strokeVolume / p.last.length }, model.Signal{
		Name: "infant.cardiac_output", Label: "Cardiac output", Unit: "ml/min", Step: 1, Max: 300,
		Judged: &model.Judgement{HigherIsBetter: true, Matters: 20, Limit: 150},
		Help:   "The last stroke volume times the heart rate."}),
	shown(func(p *infant) float64 { return p.last.pulmonarySystolic }, model.Signal{
		Name: "infant.pulmonary_systolic", Label: "Pulmonary systolic pressure", Unit: "mmHg", Step: 0.1, Max: 40,
		Help: "The highest pressure in the pulmonary artery in the last beat."}),
	shown(func(p *infant) float64 { return p.last.venous }, model.Signal{
		Name: "infant.venous_pressure", Label: "Central venous pressure", Unit: "mmHg", Step: 0.1, Min: -4, Max: 12,
		Help: "The mean pressure in the great veins over the last beat."}),
	shown(func(p *infant) float64 { return p.circulation.Volume() }, model.Signal{
		Name: "infant.blood_volume", Label: "Blood volume", Unit: "ml", Step: 0.1, Min: 60, Max: 140,
		Help: "All the blood in the circulation, normally 110 ml."}),
	shown(func(p *infant) float64 { return p.circulation.arterioles.Resistance }, model.Signal{
		Name: "infant.resistance", Label: "Peripheral resistance", Unit: "mmHg·s/ml", Step: 0.05, Max: 20,
		Help: "The resistance of the body's small arteries."}),
	shown(func(p *infant) float64 {
		return 100 * p.reflex.vagalEffect(p.block.unblocked(p.k)) / p.reflex.restingVagal
	}, model.Signal{
		Name: "infant.vagal", Label: "Vagal effect", Unit: "%", Step: 1, Max: 250,
		Help: "How hard the vagus is slowing the heart: about 100 at rest, half that after atropine."}),
	shown(func(p *infant) float64 { return 100 * (1 + p.reflex.constriction.level/p.reflex.restingDrive) }, model.Signal{
		Name: "infant.sympathetic", Label: "Sympathetic drive", Unit: "%", Step: 1, Max: 250,
		Help: "How hard the sympathetic nerves are driving heart and vessels: about 100 at rest."}),
}

func (p *infant) interval() float64 {
	if !p.beatEnded {
		return trace.Gap()
	}
	return 1000 * p.last.length
}
