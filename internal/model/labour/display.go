package labour

import "github.com/partus-sim/partus/internal/model"

var display = model.Display{
	Upper:     "fhr",
	Lower:     "toco",
	Gestation: "fetus.weeks",
	Inside: []model.Panel{
		{Title: "Fetal pH", Signals: []string{"fetus.ph"}},
		{Title: "Fetal oxygen saturation", Signals: []string{"fetus.saturation"}},
		{Title: "Blood flow", Signals: []string{"uterus.flow", "cord.flow", "brain.flow"}},
		{Title: "Fetal acid load", Signals: []string{"fetus.base_deficit", "fetus.lactate"}},
		{Title: "Blood pressure", Signals: []string{"mother.systolic", "mother.diastolic", "fetus.map"}},
		{Title: "Blood lost", Signals: []string{"mother.blood_loss"}},
		{Title: "Magnesium", Signals: []string{"mother.magnesium"}},
		{Title: "Progress", Signals: []string{"cervix.dilation", "fetus.station"}},
	},
	Outcome: []string{
		"fetus.ph", "fetus.base_deficit", "fetus.lactate", "fetus.saturation", "fetus.exhaustion",
		"mother.harm", "mother.blood_loss",
	},
}
