package labour

import (
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/model"
)

// action is an entry in the catalogue, and what it does with its dose or setting.
type action struct {
	model.Action
	take func(p *patient, value float64)
}

// deed is an action that waits for its tick.
type deed struct {
	action int
	value  float64
}

// Act implements model.Patient. The action is taken as the next Step begins, so that it meets the
// parameters that were set along with it.
func (p *patient) Act(action int, value float64) { p.deeds = append(p.deeds, deed{action, value}) }

var actions = slices.Concat(
	group("Assess", assessments),
	group("Position", positionings),
	group("Drugs", drugs),
	group("Fluids and oxygen", fluidsAndOxygen),
	group("Birth", births),
	group("Emergency", emergencies),
	instructorActions,
)

func group(heading string, members []action) []action {
	for i := range members {
		members[i].Group = heading
	}
	return members
}

func declaredActions() (declared []model.Action) {
	for _, a := range actions {
		declared = append(declared, a.Action)
	}
	return declared
}

// words splits a list of synonyms at its commas.
func words(list string) []string { return strings.Split(list, ", ") }

// plain is for an action without a dose.
func plain(take func(*patient)) func(*patient, float64) {
	return func(p *patient, _ float64) { take(p) }
}

// unborn is for an action that has no meaning after the birth.
func unborn(take func(*patient, float64)) func(*patient, float64) {
	return func(p *patient, value float64) {
		if p.birth.over {
			p.refuse("treatment.refused", "The baby is already born.")
			return
		}
		take(p, value)
	}
}

// insideMembranes is for an action that needs her waters broken. Only a case that follows the cervix
// tells the team whether they are, so only such a case refuses it.
func insideMembranes(take func(*patient, float64)) func(*patient, float64) {
	return unborn(func(p *patient, value float64) {
		if p.cervix.followed && !p.watersBroken() {
			p.refuse("treatment.refused", "That is not possible while the membranes are intact.")
			return
		}
		take(p, value)
	})
}

// handle is turning or examining her, which disturbs the transducers for a while.
func (p *patient) handle() { p.treatment.handling.start(1, p.k.handlingTime) }

func turn(position float64) func(*patient, float64) {
	return func(p *patient, _ float64) {
		p.mother.position = position
		p.handle()
	}
}

var assessments = []action{
	{model.Action{
		Name: "call_help", Label: "Call for help", Harmless: true,
		Synonyms: words("emergency bell, buzzer, 2222, escalate, senior, obstetrician, anaesthetist, crash call"),
		Help:     "Changes nothing in the patient. It is there to be expected, and for a case to answer.",
	}, func(*patient, float64) {}},
	{model.Action{
		Name: "examine", Label: "Examine her", Harmless: true,
		Synonyms: words("vaginal examination, VE, cervical check, dilation, station"),
		Help:     "Finds a prolapsed cord and bleeding, and the cervix and the head if the case follows them.",
	}, plain((*patient).examine)},
	{model.Action{
		Name: "feel_abdomen", Label: "Feel her abdomen", Harmless: true,
		Synonyms: words("palpate, palpation, fundus, uterine tone"),
		Help:     "Finds how often she contracts, and whether the uterus is soft, hard or tender.",
	}, plain((*patient).feelAbdomen)},
	{model.Action{
		Name: "feel_pulse", Label: "Feel her pulse", Harmless: true,
		Synonyms: words("maternal pulse, radial pulse, carotid, signs of life"),
		Help:     "Gives her pulse, to set beside the rate on the trace.",
	}, plain((*patient).feelPulse)},
	{model.Action{
		Name: "check_reflexes", Label: "Test her reflexes", Harmless: true,
		Synonyms: words("knee jerk, patellar reflex, tendon hammer, clonus"),
		Help:     "They are brisk in severe pre-eclampsia, and lost with too much magnesium.",
	}, plain((*patient).checkReflexes)},
	{model.Action{
		Name: "weigh_loss", Label: "Weigh the blood loss", Harmless: true,
		Synonyms: words("swabs, pads, estimated blood loss, EBL, QBL"),
		Help:     "Gives the blood that has come out. Most of an abruption's or a rupture's has not.",
	}, plain((*patient).weighLoss)},
	{model.Action{
		Name: "scalp_stimulation", Label: "Stimulate the scalp", Harmless: true,
		Synonyms: words("digital fetal scalp stimulation, dFSS"),
		Help:     "A baby who is only asleep answers with an acceleration. An acidotic one does not.",
	}, unborn(func(p *patient, _ float64) { p.baby.behaviour.stimulate(&p.baby) })},
	{model.Action{
		Name: "scalp_sample", Label: "Take a scalp blood sample", Unit: "s", Min: 120, Max: 1800, Default: 480,
		Synonyms: words("fetal blood sample, FBS, scalp pH, scalp lactate"),
		Help:     "Gives the pH and lactate after this wait. The blood is taken two minutes before the result.",
	}, insideMembranes(func(p *patient, wait float64) { p.results.sample.start(wait - p.k.analysisTime); p.handle() })},
	{model.Action{
		Name: "scalp_electrode", Label: "Attach a scalp electrode",
		Synonyms: words("FSE, clip, internal monitoring, fetal ECG"),
		Help: "Takes the heart rate from the baby's ECG from now on, " +
			"with less loss and no confusion with the mother's pulse.",
	}, insideMembranes(func(p *patient, _ float64) { p.monitor.AttachElectrode(); p.handle() })},
}

var positionings = []action{
	{model.Action{
		Name: "left_lateral", Label: "Turn her onto her left side", Harmless: true,
		Synonyms: words("tilt, wedge, reposition, recovery position, manual uterine displacement"),
		Help: "Takes the uterus off the great vessels within a minute or two, and eases the cord a little. " +
			"In an arrest it stands for pushing the uterus aside.",
	}, turn(leftLateral)},
	{model.Action{
		Name: "supine", Label: "Lay her on her back",
		Synonyms: words("lie flat, lithotomy, dorsal"),
		Help:     "The uterus presses on the vena cava and the aorta, so her pressure and the placenta's supply fall.",
	}, turn(supine)},
	{model.Action{
		Name: "sit_up", Label: "Sit her up", Harmless: true,
		Synonyms: words("upright, semi-recumbent, prop up"),
		Help:     "Props her up in bed, which is how she starts unless the scenario says otherwise.",
	}, turn(upright)},
}

var instructorActions = []action{
	{model.Action{
		Name: "contraction", Label: "Start a contraction", Instructor: true, Synonyms: words("tightening"),
		Help: "Starts a contraction now.",
	}, func(p *patient, _ float64) { p.uterus.rhythm.Trigger() }},
	{model.Action{
		Name: "movement", Label: "Make the baby move", Instructor: true, Synonyms: words("kick, acceleration"),
		Help: "The baby moves now, with an acceleration, whatever its state.",
	}, func(p *patient, _ float64) { p.baby.behaviour.startle.start(p.k.startleSize, p.k.startleLength) }},
	{model.Action{
		Name: "vaginal_birth", Label: "Let the baby be born", Instructor: true,
		Synonyms: words("spontaneous birth, normal delivery, SVD, head born"),
		Help:     "The head is born now, whatever the cervix. The body follows unless birth.shoulder_dystocia is set.",
	}, func(p *patient, _ float64) { p.birth.crown(p) }},
	{model.Action{
		Name: "seizure", Label: "Start a fit", Instructor: true, Synonyms: words("fit, convulsion, eclampsia"),
		Help: "She fits for over a minute without breathing, and wakes over a quarter of an hour. " +
			"The baby has a prolonged deceleration, and recovers.",
	}, func(p *patient, _ float64) { p.mother.fit(p) }},
	{model.Action{
		Name: "cardiac_arrest", Label: "Stop her heart", Instructor: true, Unit: "s", Min: 10, Max: 3600, Default: 270,
		Synonyms: words("collapse, asystole, PEA, amniotic fluid embolism"),
		Help: "Her heart stops until it has had this long of the best resuscitation: compressions and ventilation, " +
			"with the baby born. With the uterus only pushed aside it takes half as long again.",
	}, func(p *patient, stunning float64) { p.mother.arrest(p, stunning) }},
}
