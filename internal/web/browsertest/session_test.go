package browsertest

import (
	"slices"
	"testing"

	"github.com/partus-sim/partus/engine"
)

// markup goes wherever a user can write, and must come out as the same text.
const markup = `<script>console.error('ran')</script><img src=x>`

const sessionCase = `scenario "Hidden cord ` + markup + `"
model labour revision 1
duration 20m
about "Second baby, **39 weeks**. ` + markup + `"
action call_senior "Call for help"

state calm { after 2m { goto squeezed } }
state squeezed {
  enter {
    cue "The waters break. ` + markup + `"
    note "It is the cord."
    mark waters "The trouble starts"
    ramp cord.compression to 0.7 over 1m
  }
}
state relieved { enter { set cord.compression = 0 } }

objective "Turns her" { expect left_lateral within 5m of waters }
objective "Calls early" { expect call_senior within 1m of waters }
objective "Gives oxygen" { expect oxygen }
team prompt { after 1m of waters { do left_lateral } }
`

// A whole session: write a case, run it with a team, rewind it, debrief it and take it over.
func TestSession(t *testing.T) {
	s := newSite(t)
	b := s.instructor("/cases")
	b.press("New case")
	b.fill("Name", "My cord case")
	b.submit("Create")
	b.press("Text")
	b.fill("Text of the case", sessionCase)
	b.sees(".moment", "20:00")
	b.press("Save")
	b.sees(".page-title", "My cord case Saved")
	b.press("Start")
	b.fill("Team name", "Red "+markup)
	b.submit("Open the room")
	b.sees("h1", "Hidden cord "+markup)

	team := s.visitor("/join")
	b.press("Join code…")
	b.until(`document.querySelector(".invitation img").naturalWidth`)
	team.fill("Join code", await[string](b, `probe.text(".invitation code")`))
	team.press("Join")
	team.sees(".opening strong", "39 weeks")
	b.sees("dialog", "1 screen joined")
	b.submit("Close")

	runWithTeam(b, team)
	first := rewindAndFinish(b, team)
	b.press("Open the debrief")
	second := s.stored(b.subject("runs"))
	if second.Parent != first || second.ForkTick != 4*engine.Minute {
		t.Errorf("the rewound run comes from %q at %v, want %q at 4:00", second.Parent, second.ForkTick, first)
	}
	if got, want := actionsOf(s.stored(first)), []string{"left_lateral", "call_senior", "fluid_bolus", "contraction"}; !slices.Equal(got, want) {
		t.Errorf("the first run's actions are %v, want %v", got, want)
	}
	b.press("Branched from…")
	debriefAndTakeOver(b, first)
}

func runWithTeam(b, team *tab) {
	b.sees(".rules", "In 2:00 On to “squeezed”.")
	b.sees(".prediction", "The model’s prediction for 10:00, if nobody acts")
	b.press("Skip", "5 min ahead")
	team.sees("[role=log]", "The waters break. "+markup)
	team.sees(".clock-face", "5:00 Paused Red "+markup)
	b.sees("[role=log]", "It is the cord.")

	team.press("Position", "Turn her onto her left side", "More", "Call for help")
	b.sees("[role=log]", "Call for help")
	b.press("Change 500 ml…")
	b.fill("Amount (ml)", "1000")
	b.submit("Do it")
	team.sees("[role=log]", "1000 ml")
	b.press("Start a contraction", "Bookmark", "Steer", "Placenta function…")
	b.fill("Placenta function", "0.75")
	b.submit("Change it")
	b.press("Relieved", "10×", "Resume")
	team.sees(".clock-face", "Running at 10×")
	team.sees(".vitals", "Left lateral")
	b.sees(".page-title", "Stage: Relieved")
	b.sees(".settings", "Placenta function 0.75")
	b.sees(".objectives", "Turns her Met")
	b.sees(".objectives", "Calls early Late")
	b.sees(".objectives", "Gives oxygen Pending")
	b.press("Pause")
	b.sees(".clock-face", "Paused")

	for _, secret := range []string{"Hidden cord", "My cord case", "It is the cord", "The trouble starts", "pH", "Start a contraction", "Turns her "} {
		if await[[]bool](team, "[(document.title + document.body.textContent).includes(%s)]", secret)[0] {
			b.t.Errorf("the bedside shows %q", secret)
		}
	}
	b.audit()
	team.audit()
}

// rewindAndFinish returns the id of the run that was left behind.
func rewindAndFinish(b, team *tab) string {
	first := b.site.call("GET", "/api/rooms/"+b.subject("live"), nil)["run"].(string)
	b.press("Rewind")
	b.fill("Go back to", "4:00")
	b.submit("Rewind")
	team.sees(".clock-face", "4:00 Paused")
	team.until(`!probe.text("[role=log]").includes("left side")`)
	b.press("Finish")
	b.submit("Finish the run")
	team.sees(".closing", "The case has ended")
	return first
}

func debriefAndTakeOver(b *tab, run string) {
	b.press("Turn her onto her left side…")
	b.sees(".moment", "5:00")
	b.fill("Note at the cursor", "Well spotted "+markup)
	b.press("Add note", "Reveal the physiology")
	b.sees(".events", "5:00 Added note Well spotted "+markup)
	b.until(`/Fetal pH 7\.\d\d/.test(probe.text(".insides"))`)
	b.press("Pulse")
	b.sees("[role=tabpanel]", "Heartbeats at 5:00")
	b.sees(".wave", "pulsatility index")
	b.press("Reading")
	b.choose("Reading on the paper", "Five tiers")
	b.sees(".legend", "unverified")
	b.sees(".objectives", "unverified")
	b.press("Results")
	b.sees(".objectives", "Gives oxygen Missed")
	b.choose("Compare with", "Nobody acts")
	b.sees(".legend", "The model’s prediction, had nobody acted from 0:00")
	b.sees("table", "Calls early Late Missed")
	b.press("Download")
	broken := await[[]string](b, `Promise.all([...document.querySelectorAll("a[download]")].filter((a) => /format=(csv|replay)/.test(a.href)).map(async (a) => {
		const response = await fetch(a.href);
		return (await response.blob()).size > 0 && response.headers.has("Content-Disposition") ? "ok" : a.href;
	}))`)
	if !slices.Equal(broken, []string{"ok", "ok"}) {
		b.t.Errorf("downloads: %v", broken)
	}
	b.audit()

	b.press("Take over from here")
	b.submit("Open the room")
	b.sees(".clock-face", "5:00 Paused")
	b.press("Give oxygen by mask", "Finish")
	b.submit("Finish the run")
	b.press("Open the debrief")
	fork := b.site.stored(b.subject("runs"))
	if got := actionsOf(fork); fork.Parent != run || !slices.Equal(got, []string{"oxygen"}) {
		b.t.Errorf("the take-over comes from %q with %v, want %q with oxygen alone", fork.Parent, got, run)
	}

	b.press("Archive")
	b.sees("main", "3 runs")
	b.fill("Search the archive", "Well spotted")
	b.sees("main", "1 run")
	b.sees("table", "Red "+markup)
	b.audit()
}
