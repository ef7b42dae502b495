package debrief

import (
	"strings"

	"github.com/partus-sim/partus/internal/draw/document"
	"github.com/partus-sim/partus/internal/text/briefing"
)

// briefingBlocks gives the paragraphs, lists and tables of a briefing or a result, in plain type.
func briefingBlocks(markdown string) (blocks []document.Block) {
	for _, n := range briefing.Parse(markdown) {
		var block document.Block
		switch n.Tag {
		case "ul", "ol":
			block.Items = wordsOfEach(n)
		case "table":
			block.Table = &document.Table{Header: wordsOfEach(n.Children[0])}
			for _, row := range n.Children[1:] {
				cells := document.Cells(wordsOfEach(row)...)
				for i, cell := range row.Children {
					if len(cell.Children) > 0 && cell.Children[0].Tag == "strong" {
						cells[i].Tone = document.Strong
					}
				}
				block.Table.Rows = append(block.Table.Rows, cells)
			}
		default:
			block.Text = words(n)
		}
		blocks = append(blocks, block)
	}
	return blocks
}

func wordsOfEach(n briefing.Node) (texts []string) {
	for _, child := range n.Children {
		texts = append(texts, words(child))
	}
	return texts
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
