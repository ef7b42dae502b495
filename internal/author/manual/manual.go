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

// forInstructors are the pages that head the contents, in this order. The rest follow as reference.
var forInstructors = []string{
	"tutorial.md", "install.md", "library.md", "editor.md", "audit.md", "room.md", "debrief.md", "courses.md", "archive.md",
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
	name = cmp.Or(name, forInstructors[0])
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
	guides, reference := contents()
	err = page.Execute(&out, map[string]any{
		"File": name, "Title": titleOf(name), "Guides": guides, "Reference": reference,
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

func contents() (guides, reference []link) {
	files, _ := fs.Glob(docs.Files, "*.md") // the pattern is sound
	for _, file := range forInstructors {
		guides = append(guides, link{file, titleOf(file)})
	}
	for _, file := range files {
		if !slices.Contains(forInstructors, file) {
			reference = append(reference, link{file, titleOf(file)})
		}
	}
	slices.SortFunc(reference, func(a, b link) int { return strings.Compare(a.Title, b.Title) })
	return guides, reference
}

func titleOf(file string) string {
	source, _ := docs.Files.ReadFile(file) // a test follows every link in the contents
	first, _, _ := bytes.Cut(source, []byte("\n"))
	return strings.Trim(string(first), "# \r")
}
