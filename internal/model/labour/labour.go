// Package labour models a mother and her fetus in labour.
//
// Its base is the beat-averaged circulation, oxygen transport and reflexes of Jongen et al. 2016.
// Around that it adds what a training case needs: acid-base balance, a fetus that adapts, tires
// and recovers, sleep and movement, a mother who can be ill, a labour that progresses, and
// treatments. docs/labour.md describes the baby, and docs/mother.md the rest.
//
// Each organ is a small struct in a file of its own. Its step may read any part of the patient,
// and changes only the organ itself and the vessels that belong to it. patient.go gives the order.
package labour

import (
	"slices"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/parts/closeup"
	"github.com/partus-sim/partus/internal/model/parts/contraction"
	"github.com/partus-sim/partus/internal/model/parts/monitor"
)

// Model is revision 2 of the labour model.
var Model = &model.Model{
	Catalogue: model.Catalogue{
		Name:     "labour",
		Revision: 2,
		Help: "A mother and her baby in labour. " +
			"Every pattern on the trace comes from blood flow, oxygen and reflexes.",
		Parameters: slices.Concat(ownParameters, monitor.Parameters),
		Signals:    gauges.Signals(),
		Actions:    declaredActions(),
		Problems:   problems,
		Constants:  slices.Concat(ownConstants, contraction.Constants, monitor.Constants),
		Display:    display,
	},
	New:     func(start model.Start) model.Patient { return newPatient(start) },
	CloseUp: closeup.CloseUp,
}

var (
	ownParameters = new(parameters).table().Entries
	ownConstants  = new(constants).table().Entries
)
