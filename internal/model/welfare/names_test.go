package welfare

var (
	heartRateSignal    = Model.Signal("fetus.hr")
	welfareSignal      = Model.Signal("fetus.welfare")
	tierSignal         = Model.Signal("fetus.tier")
	burdenSignal       = Model.Signal("fetus.burden")
	activitySignal     = Model.Signal("fetus.activity")
	baselineSignal     = Model.Signal("heart.baseline")
	variabilitySignal  = Model.Signal("heart.variability")
	decelerationSignal = Model.Signal("heart.deceleration")
	pressureSignal     = Model.Signal("uterus.pressure")
	fhrSignal          = Model.Signal("fhr")
	tocoSignal         = Model.Signal("toco")
)

// k holds the constants as a new run has them.
var k = func() *constants {
	k := new(constants)
	k.table().Load(Model.Defaults(0).Constants)
	return k
}()
