// Package phrasebook is the editor's help: the language's keywords, each model's names, and
// ready-made rules.
package phrasebook

import (
	_ "embed" // for snippets.txt
	"slices"
	"strings"
	"sync"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/reference"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/registry"
)

// Book is all the help.
type Book struct {
	Keywords []reference.Entry `json:"keywords"`
	Models   []Model           `json:"models"`
}

// Model is what an author can write for one model.
type Model struct {
	Name     string              `json:"name"`
	Help     string              `json:"help"`
	Sections []reference.Section `json:"sections"`
	Snippets []Snippet           `json:"snippets"`
	// Synonyms holds, by name, the clinical words and trade names under which it is looked for.
	Synonyms map[string][]string `json:"synonyms"`
}

// Snippet is a ready-made rule, to add at the end of a case.
type Snippet struct {
	Title  string `json:"title"`
	Help   string `json:"help"`
	Source string `json:"source"`
}

// snippetFile holds, for each snippet, "== " and its title, a line of help, then its source.
//
//go:embed snippets.txt
var snippetFile string

func snippets() (all []Snippet) {
	for _, entry := range strings.Split("\n"+snippetFile, "\n== ")[1:] {
		parts := strings.SplitN(entry, "\n", 3)
		all = append(all, Snippet{parts[0], parts[1], strings.TrimSpace(parts[2]) + "\n"})
	}
	return all
}

// synonyms also lets a parameter be found by the problems that it brings.
func synonyms(c *model.Catalogue) map[string][]string {
	words := map[string][]string{}
	for _, a := range c.Actions {
		words[a.Name] = append([]string{a.Name, a.Label}, a.Synonyms...)
	}
	for _, p := range c.Problems {
		for _, name := range append([]model.Cause{{Parameter: p.Name}}, p.Causes...) {
			words[name.Parameter] = slices.Concat(words[name.Parameter], []string{p.Name, p.Label}, p.Synonyms)
		}
	}
	return words
}

// Open returns the book. A model is offered the snippets that the checker accepts for it.
var Open = sync.OnceValue(func() Book {
	book := Book{Keywords: keywords}
	for _, m := range registry.Newest() {
		page := Model{Name: m.Name, Help: m.Help, Sections: reference.Of(&m.Catalogue)}
		page.Synonyms = synonyms(&m.Catalogue)
		if m.Display.IsCTG() {
			page.Sections = append(page.Sections, reference.Readings())
		}
		page.Sections = append(page.Sections, reference.Functions())
		for _, snippet := range snippets() {
			if _, err := engine.Load("snippet", []byte("model "+m.Name+"\n"+snippet.Source)); err == nil {
				page.Snippets = append(page.Snippets, snippet)
			}
		}
		book.Models = append(book.Models, page)
	}
	return book
})
