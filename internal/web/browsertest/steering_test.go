package browsertest

import (
	"bytes"
	"errors"
	"image"
	"image/png"
	"slices"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/saved"
	"github.com/partus-sim/partus/store"
)

const handedOver = `duration 40m
seed 1
handover 10m
action classify "Classify the trace" in ["normal", "suspicious"]
action hydralazine "Give hydralazine" = 5 in 2.5..20 "mg"
hide atropine
set cervix.initial_dilation = 5
on hydralazine {
  result "Blood count" "Platelets **61** ` + markup + `"
  show "blood film.png" "The film"
}
objective "Reads the trace" { expect classify within 1m after handover }
objective "No hydralazine" { avoid hydralazine }
`

// A team with a phone takes a case over, and the instructor steers it and puts its record right.
func TestSteeringAndTheRecord(t *testing.T) {
	s := newSite(t)
	var film bytes.Buffer
	err := errors.Join(png.Encode(&film, image.NewGray(image.Rect(0, 0, 40, 30))), s.archive.Attach(store.Attachment{
		Owner: store.OfDocument(store.CaseDocument, "ward"), Kind: saved.Picture, Name: "blood film.png", Data: film.Bytes(),
	}))
	if err != nil {
		t.Fatal(err)
	}
	s.call("PUT", "/api/cases/ward", object{"source": handedOver})
	r := s.openRoom(object{"case": "ward", "allow_actions": true})
	b, team := s.instructor("/live/"+r.id), s.visitor("/join#code="+r.code)
	team.resize(phone)
	team.press("Look at the 10 min so far")
	team.until(`document.querySelector(".paper").ariaLabel.includes("0:00 to 10:00") && probe.ink().length > 50`)
	team.until(`(scrollTo(0, 0), probe.control("Drugs").getBoundingClientRect().bottom <= innerHeight)`)
	team.fill("Find an action", "atropine")
	team.sees(".tray", "No action has those words")
	b.press("Choose the team’s buttons", "Give atropine")
	b.submit("Close")
	team.sees(".tray", "Give atropine")

	b.fill("Done by", "O'Neill")
	b.press("Examine her", "Skip", "5 min ahead")
	b.sees(".objectives", "Reads the trace Overdue")
	team.sees("[role=log]", "(O'Neill)")
	team.press("More", "Classify the trace…", "Suspicious", "More", "Change 5 mg…")
	team.fill("Amount (mg)", "10")
	team.submit("Do it")
	b.press("Tell")
	b.until(`document.querySelector(".thumbnail img").naturalWidth === 40`)
	b.until(`getComputedStyle(document.querySelector(".thumbnail")).marginLeft === "0px"`) // unlike a library card's
	b.fill("Message", "She feels faint.")
	b.press("Send the message")
	team.sees("[role=log]", "She feels faint.")
	b.fill("Result", "Urine")
	b.fill("Its findings", "Protein +++\nNo ketones")
	b.press("Send the result", "Steer", "Severe", "Bradycardia", "Skip", "5 min ahead")
	team.sees(".alarm", "Fetal heart rate low")
	b.sees(".problem-board", "Severe · Relieve")
	team.press("Open Urine")
	team.until(`document.querySelector("dialog .prose").innerText === "Protein +++\nNo ketones"`)
	team.submit("Close")
	team.press("Notes", "Results…")
	team.sees(".results", "Platelets 61 "+markup)
	team.until(`document.querySelector(".results img[alt='The film']").naturalWidth === 40`)
	team.press("Partogram")
	team.until(`/\d cm/.test(probe.text(".partogram table")) && document.querySelectorAll(".partogram path.cervix").length === 1`)
	team.accessible()

	b.sees(".objectives", "Reads the trace Late")
	b.sees(".objectives", "No hydralazine Missed")
	b.press("Relieve Bradycardia…", "Correct Give hydralazine…", "Strike it out: it was not done")
	b.submit("Correct it")
	b.press("Correct Classify…")
	b.fill("Really done at", "10:30")
	b.fill("Done by", "Ana")
	b.submit("Correct it")
	b.sees("[role=log]", "Struck out")
	b.sees("[role=log]", "Counts as done at 10:30, by Ana")
	b.accessible()
	r.close()
	run := s.stored(r.run)
	if got := actionsOf(run); !slices.Equal(got, []string{"examine", "classify", "hydralazine"}) {
		t.Errorf("the original taps are %v", got)
	}
	for _, objective := range run.Objectives {
		if objective.Status != engine.Met {
			t.Errorf("%s is %s: %s", objective.Title, objective.Status, objective.Detail)
		}
	}
}
