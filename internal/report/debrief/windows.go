package debrief

import (
	"fmt"

	"github.com/partus-sim/partus/internal/author/audit"
	"github.com/partus-sim/partus/internal/draw/document"
)

// windowSection has no blocks if the case called for no treatment.
func (r *Report) windowSection() document.Section {
	section := document.Section{Title: "The window"}
	if r.recording.Duration > audit.LongestWithWindows {
		section.Blocks = []document.Block{{
			Text: fmt.Sprintf("Windows are worked out only for cases of up to %.0f hours.", audit.LongestWithWindows.Seconds()/3600),
		}}
	} else if len(r.Windows) > 0 {
		section.Blocks = []document.Block{{
			Aside: "The model's prediction, not a record of what happened: the same patient on the same seed, had one treatment " +
				"come at another minute and all else stayed as the team did it. It looks no further than the end of the case. A poor outcome is shaded.",
		}}
	}
	for _, w := range r.Windows {
		section.Blocks = append(section.Blocks, w.Block("The team"))
	}
	return section
}
