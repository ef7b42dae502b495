package debrief

import (
	"fmt"
	"slices"
	"strings"

	"github.com/partus-sim/partus/engine"
)

// Ending is how a run turned out, in words.
type Ending struct {
	// Sentences tell of the birth, of what befell the mother, and of how the run ended.
	Sentences []string `json:"sentences"`
	// Death, if there was one, says whose and when. Care is for whoever leads the debriefing.
	Death string `json:"death,omitempty"`
	Care  string `json:"care,omitempty"`
}

// milestones are the model's results that belong to the outcome whenever they come.
var milestones = []string{"birth.apgar_5", "mother.fit", "mother.arrest", "mother.revived"}

// EndingOf tells how a run turned out.
func EndingOf(r *engine.Recording) Ending {
	ending := Ending{Sentences: []string{}}
	var deaths []string
	for _, e := range r.Events {
		told := e.Kind == engine.KindResult && e.Name != ""
		switch last := e.Tick >= r.Ticks-1; {
		case e.Name == "mother.death" && (told || e.Kind == engine.KindFinding):
			deaths = append(deaths, fmt.Sprintf("the mother died at %v", e.Tick))
		case e.Name == "fetus.death" && (told || e.Kind == engine.KindFinding):
			deaths = append(deaths, fmt.Sprintf("the baby died at %v", e.Tick))
		case e.Text == "":
		case last && (told || e.Kind == engine.KindFinish || e.Kind == engine.KindError):
			ending.Sentences = append(ending.Sentences, e.Text)
		case told && slices.Contains(milestones, e.Name):
			ending.Sentences = append(ending.Sentences, fmt.Sprintf("At %v: %s", e.Tick, e.Text))
		}
	}
	if deaths != nil {
		ending.Death = "In this simulation " + strings.Join(deaths, ", and ") + "."
		ending.Care = "Tell the team so plainly, and give them time before you turn to the trace or the score. " +
			"The model is simpler than a patient, and this is no verdict on anyone. Some may have lived through such a death."
	}
	return ending
}

func (e Ending) String() string {
	return strings.TrimSpace(strings.Join(e.Sentences, " ") + " " + e.Death)
}
