package debrief

import (
	"strings"

	"github.com/partus-sim/partus/internal/draw/document"
	"github.com/partus-sim/partus/internal/text/briefing"
)

// briefingBlocks gives a briefing's paragraphs and lists, in plain type. A table's rows are a list.
func briefingBlocks(markdown string) (blocks []document.Block) {
	for _, n := range briefing.Parse(markdown) {
		var block document.Block
		if n.Tag == "ul" || n.Tag == "ol" || n.Tag == "table" {
			for _, item := range n.Children {
				block.Items = append(block.Items, words(item))
			}
		} else {
			block.Text = words(n)
		}
		blocks = append(blocks, block)
	}
	return blocks
}

func words(n briefing.Node) string {
	var b strings.Builder
	var gather func(briefing.Node)
	gather = func(n briefing.Node) {
		if n.Tag != "" && n.Tag != "em" && n.Tag != "strong" && n.Tag != "code" {
			b.WriteByte(' ')
		}
		b.WriteString(n.Text)
		for _, child := range n.Children {
			gather(child)
		}
	}
	gather(n)
	return strings.Join(strings.Fields(b.String()), " ")
}
