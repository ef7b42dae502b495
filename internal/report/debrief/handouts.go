package debrief

import (
	"cmp"
	"fmt"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/draw/document"
)

// handoutSection shows the results and pictures that the team was given. It has no blocks if there were none.
func handoutSection(r *engine.Recording) document.Section {
	section := document.Section{Title: "Results and pictures"}
	shown := map[string]engine.Tick{}
	for _, e := range r.Events {
		switch {
		case e.Kind == engine.KindResult && e.Body != "":
			section.Blocks = append(section.Blocks, document.Block{Heading: fmt.Sprintf("%v %s", e.Tick, e.Text)})
			section.Blocks = append(section.Blocks, briefingBlocks(e.Body)...)
		case e.Kind == engine.KindPicture:
			caption := cmp.Or(e.Text, "A picture")
			block := document.Block{Heading: fmt.Sprintf("%v %s", e.Tick, caption)}
			if before, again := shown[e.Name]; again {
				block.Aside = fmt.Sprintf("The same picture as at %v.", before)
			} else {
				block.Image, shown[e.Name] = &document.Image{Description: caption, File: r.Files[e.Name]}, e.Tick
			}
			section.Blocks = append(section.Blocks, block)
		}
	}
	return section
}
