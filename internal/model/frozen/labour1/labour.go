// Package labour1 is revision 1 of the labour model, with the monitor and the contractions that it
// was released with. Stored runs depend on every bit of it, so it never changes: a test in
// ../../registry pins its files. The present model is in ../../labour.
package labour1

import (
	"slices"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/frozen/labour1/contraction"
	"github.com/partus-sim/partus/internal/model/frozen/labour1/monitor"
	"github.com/partus-sim/partus/internal/model/parts/closeup"
)

// Model is revision 1 of the labour model.
var Model = &model.Model{
	Catalogue: model.Catalogue{
		Name:       "labour",
		Revision:   1,
		Help:       "A mother and her baby in labour. Every pattern on the trace comes from blood flow, oxygen and reflexes.",
		Parameters: slices.Concat(ownParameters, monitor.Parameters),
		Signals:    slices.Concat(monitor.Signals, ownSignals),
		Actions:    declaredActions(),
		Constants:  slices.Concat(ownConstants, contraction.Constants, monitor.Constants),
		Display: model.Display{
			Upper: "fhr",
			Lower: "toco",
			Inside: []model.Panel{
				{Title: "Fetal pH", Signals: []string{"fetus.ph"}},
				{Title: "Fetal oxygen saturation", Signals: []string{"fetus.saturation"}},
				{Title: "Blood flow", Signals: []string{"uterus.flow", "cord.flow", "brain.flow"}},
				{Title: "Fetal acid load", Signals: []string{"fetus.base_deficit", "fetus.lactate"}},
				{Title: "Blood pressure", Signals: []string{"mother.systolic", "mother.diastolic", "fetus.map"}},
			},
			Outcome: []string{"fetus.ph", "fetus.base_deficit", "fetus.lactate", "fetus.saturation"},
		},
	},
	New:     func(start model.Start) model.Patient { return newPatient(start) },
	CloseUp: closeup.CloseUp,
}

var (
	ownParameters = new(parameters).table().entries
	ownConstants  = new(constants).table().entries
)
