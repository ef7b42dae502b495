package briefing

import (
	"strings"
	"testing"
)

// sketch writes elements as tag(children), so that they cannot be confused with text.
func sketch(nodes []Node) (text string) {
	for _, n := range nodes {
		if text += n.Text; n.Tag != "" {
			text += n.Tag + "(" + sketch(n.Children) + ")"
		}
	}
	return text
}

func TestParse(t *testing.T) {
	for markdown, want := range map[string]string{
		"## Anna\n*First* baby, **41** weeks\non `2 ml`": "h2(Anna)p(em(First) baby, strong(41) weeks\non code(2 ml))",
		"- a\n- b\n\n1. c\n\n---\n> d":                   "ul(li(a)li(b))ol(li(c))hr()blockquote(p(d))",
		"|BP|Pulse|\n|-|-|\n|120/80|88|":                 "table(tr(th(BP)th(Pulse))tr(td(120/80)td(88)))",
		"pH < 7.2 &amp; 2 \\* 3  \nnext":                 "p(pH < 7.2 & 2 * 3br()next)",
		"```\na &amp; b\n```":                            "pre(a &amp; b\n)",
		"<script>\nalert(1)\n</script>":                  "p(<script>\nalert(1)\n</script>)",
		"a <img src=x onerror=y> b":                      "p(a <img src=x onerror=y> b)",
		"![a scan](scan.png) [notes](javascript:x)":      "p(a scan notes)",
		strings.Repeat(">", 100) + "deep":                strings.Repeat("blockquote(", maxDepth) + "deep" + strings.Repeat(")", maxDepth),
	} {
		if got := sketch(Parse(markdown)); got != want {
			t.Errorf("%q\n got %q\nwant %q", markdown, got, want)
		}
	}
}
