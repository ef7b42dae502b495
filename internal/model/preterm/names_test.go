package preterm

var (
	heartRate         = Model.Signal("infant.hr")
	systolic          = Model.Signal("infant.systolic")
	meanPressure      = Model.Signal("infant.mean")
	diastolic         = Model.Signal("infant.diastolic")
	interval          = Model.Signal("infant.rr")
	strokeVolume      = Model.Signal("infant.stroke_volume")
	cardiacOutput     = Model.Signal("infant.cardiac_output")
	pulmonarySystolic = Model.Signal("infant.pulmonary_systolic")
	venousPressure    = Model.Signal("infant.venous_pressure")
	bloodVolume       = Model.Signal("infant.blood_volume")
)
