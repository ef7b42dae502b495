package debrief

import (
	"fmt"
	"slices"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/document"
)

// phases follows PEARLS (Eppich and Cheng 2015). The wording is our own.
var phases = []struct {
	key, title, aim string
	always          []string
}{
	{"scene", "1. Set the scene", "Say what the time is for, and make it safe to speak.", []string{
		"We have a few minutes to learn from this case together. Everyone here came to do their best, and what is said stays in the room.",
	}},
	{"reactions", "2. Reactions", "Let first feelings out before the facts.", []string{
		"What is uppermost in your mind right now?",
	}},
	{"description", "3. Description", "Agree on what happened. Keep the hidden signals back until they have.", []string{
		"Who will tell the story of this patient in two sentences?",
		"Looking at the trace, when did you first think that something had changed?",
	}},
	{"analysis", "4. Analysis", "Take one topic at a time: name it, explore it, and sum it up.", []string{
		"Now look at what was happening inside. How does it compare with what you thought at the time?",
	}},
	{"application", "5. Application", "End with what each person takes away.", []string{
		"What is one thing that you will keep doing, and one that you will change, on your next shift?",
	}},
}

// prompts returns ours, the scenario's, and one for each objective that went wrong, in order of phase.
func prompts(own []engine.Prompt, objectives []engine.Objective, ending Ending) (all []engine.Prompt) {
	own = slices.Clone(own)
	if ending.Death != "" {
		own = append(own, engine.Prompt{Phase: "reactions", Text: "This case ended in a death. Would anyone like a pause before we go on?"},
			engine.Prompt{Phase: "application", Text: "Where does a member of staff here find support after a death?"})
	}
	for _, o := range objectives {
		switch o.Status {
		case engine.Late:
			own = append(own, engine.Prompt{Phase: "analysis", Text: fmt.Sprintf("“%s” came late. What were you weighing up before then?", o.Title)})
		case engine.Missed:
			own = append(own, engine.Prompt{Phase: "analysis", Text: fmt.Sprintf("“%s” was missed. How did the situation look to you?", o.Title)})
		}
	}
	for _, phase := range phases {
		for _, text := range phase.always {
			all = append(all, engine.Prompt{Phase: phase.key, Text: text})
		}
		for _, prompt := range own {
			if prompt.Phase == phase.key {
				all = append(all, prompt)
			}
		}
	}
	return all
}

func discussionSection(prompts []engine.Prompt, learn []string) document.Section {
	section := document.Section{Title: "For discussion"}
	if len(learn) > 0 {
		section.Blocks = append(section.Blocks, document.Block{Heading: "What this case teaches", Items: learn})
	}
	for _, phase := range phases {
		block := document.Block{Heading: phase.title, Aside: phase.aim}
		for _, prompt := range prompts {
			if prompt.Phase == phase.key {
				block.Items = append(block.Items, prompt.Text)
			}
		}
		section.Blocks = append(section.Blocks, block)
	}
	return section
}
