// Package manual turns the pages of docs/ into HTML, for the Help link.
package manual

import (
	"bytes"
	"cmp"
	_ "embed" // for page.tmpl
	"html/template"
	"io/fs"
	"net/http"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/partus-sim/partus/docs"
)

// readers arranges the contents. The last takes every page that no other names.
var readers = []struct{ heading, pages string }{
	{"For instructors", "tutorial install library editor audit room debrief publishing language names archive paper"},
	{"For researchers", "courses research labour mother validation monitor welfare preterm pulse analysis files beats"},
	{"For maintainers", ""},
}

// part is a heading of the contents, with its pages.
type part struct {
	Heading string
	Pages   []link
}

var (
	//go:embed page.tmpl
	pageSource string
	page       = template.Must(template.New("page").Parse(pageSource))

	markdown = goldmark.New(
		goldmark.WithExtensions(extension.Table), goldmark.WithParserOptions(parser.WithAutoHeadingID()),
	)
	// What scrolls sideways must be within reach of the keyboard.
	focusable = strings.NewReplacer("<pre>", `<pre tabindex="0">`, "<table>", `<table tabindex="0">`)
)

type link struct{ File, Title string }

// Open returns a page such as "room.md", or an image, and its media type. The first page needs no name.
// The error of an unknown name is [fs.ErrNotExist].
func Open(name string) (content []byte, mediaType string, err error) {
	name = cmp.Or(name, "tutorial.md")
	source, err := docs.Files.ReadFile(name)
	if err != nil {
		return nil, "", fs.ErrNotExist // a folder is no page either
	}
	if !strings.HasSuffix(name, ".md") {
		return source, http.DetectContentType(source), nil
	}
	tree := markdown.Parser().Parse(text.NewReader(source))
	unlink(tree)
	var body, out bytes.Buffer
	if err := markdown.Renderer().Render(&body, source, tree); err != nil {
		return nil, "", err
	}
	err = page.Execute(&out, map[string]any{
		"File": name, "Title": titleOf(name), "Contents": contents(),
		"Body": template.HTML(focusable.Replace(body.String())), // goldmark leaves raw HTML out
	})
	return out.Bytes(), "text/html; charset=utf-8", err
}

// unlink keeps only the words of each link to the rest of the source tree, which the program does not hold.
func unlink(parent ast.Node) {
	for n := parent.FirstChild(); n != nil; {
		next := n.NextSibling()
		if l, is := n.(*ast.Link); is && bytes.HasPrefix(l.Destination, []byte("../")) {
			for l.HasChildren() {
				parent.InsertBefore(parent, l, l.FirstChild())
			}
			parent.RemoveChild(parent, l)
		}
		unlink(n)
		n = next
	}
}

func contents() (parts []part) {
	rest, _ := fs.Glob(docs.Files, "*.md") // the pattern is sound
	for _, reader := range readers {
		p := part{Heading: reader.heading}
		for name := range strings.FieldsSeq(reader.pages) {
			p.Pages = append(p.Pages, link{name + ".md", titleOf(name + ".md")})
			rest = slices.DeleteFunc(rest, func(file string) bool { return file == name+".md" })
		}
		parts = append(parts, p)
	}
	last := &parts[len(parts)-1]
	for _, file := range rest {
		last.Pages = append(last.Pages, link{file, titleOf(file)})
	}
	return parts
}

func titleOf(file string) string {
	source, _ := docs.Files.ReadFile(file) // a test follows every link in the contents
	first, _, _ := bytes.Cut(source, []byte("\n"))
	return strings.Trim(string(first), "# \r")
}
