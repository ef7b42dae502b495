// Package briefing reads the Markdown of a case's briefing, for the pages and the debrief.
package briefing

import (
	"html"
	"strconv"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	tables "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// Node is a piece of a briefing: some text, or an HTML element without attributes. A page builds
// its document from these, so nothing that an author writes can be a script or fetch anything.
type Node struct {
	Text     string `json:"text,omitempty"`
	Tag      string `json:"tag,omitempty"`
	Children []Node `json:"children,omitzero"`
}

// maxDepth is the deepest that elements nest. What lies deeper keeps its text.
const maxDepth = 32

var markdown = goldmark.New(goldmark.WithExtensions(extension.Table)).Parser()

// Parse reads Markdown. Raw HTML stays text, and a link or an image gives only its words.
func Parse(about string) []Node {
	source := []byte(about)
	return appendChildren([]Node{}, markdown.Parse(text.NewReader(source)), source, 0)
}

func appendChildren(nodes []Node, parent ast.Node, source []byte, depth int) []Node {
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		if tag := tagOf(n); tag != "" && depth < maxDepth {
			nodes = append(nodes, Node{Tag: tag, Children: appendContent([]Node{}, n, source, depth+1)})
		} else {
			nodes = appendContent(nodes, n, source, depth)
		}
	}
	return nodes
}

func appendContent(nodes []Node, n ast.Node, source []byte, depth int) []Node {
	switch n := n.(type) {
	case *ast.Text:
		words := string(n.Value(source))
		if !n.IsRaw() {
			words = html.UnescapeString(string(util.UnescapePunctuations([]byte(words))))
		}
		if n.HardLineBreak() {
			return append(appendText(nodes, words), Node{Tag: "br", Children: []Node{}})
		} else if n.SoftLineBreak() {
			words += "\n"
		}
		return appendText(nodes, words)
	case *ast.AutoLink:
		return appendText(nodes, string(n.Label(source)))
	case *ast.RawHTML:
		return appendText(nodes, string(n.Segments.Value(source)))
	case *ast.HTMLBlock:
		if nodes = appendText(nodes, string(n.Lines().Value(source))); n.HasClosure() {
			nodes = appendText(nodes, string(n.ClosureLine.Value(source)))
		}
		return nodes
	case *ast.CodeBlock, *ast.FencedCodeBlock:
		return appendText(nodes, string(n.Lines().Value(source)))
	}
	return appendChildren(nodes, n, source, depth)
}

func appendText(nodes []Node, words string) []Node {
	if words == "" {
		return nodes
	}
	return append(nodes, Node{Text: words})
}

var tags = map[ast.NodeKind]string{
	ast.KindParagraph: "p", ast.KindHTMLBlock: "p", ast.KindListItem: "li", ast.KindBlockquote: "blockquote", ast.KindThematicBreak: "hr",
	ast.KindCodeSpan: "code", ast.KindCodeBlock: "pre", ast.KindFencedCodeBlock: "pre", ast.KindList: "ul", ast.KindEmphasis: "em",
	tables.KindTable: "table", tables.KindTableHeader: "tr", tables.KindTableRow: "tr", tables.KindTableCell: "td",
}

func tagOf(n ast.Node) string {
	switch n := n.(type) {
	case *ast.Heading:
		return "h" + strconv.Itoa(n.Level)
	case *ast.List:
		if n.IsOrdered() {
			return "ol"
		}
	case *ast.Emphasis:
		if n.Level > 1 {
			return "strong"
		}
	case *tables.TableCell:
		if n.Parent().Kind() == tables.KindTableHeader {
			return "th"
		}
	}
	return tags[n.Kind()]
}
