// Package dsl is the scenario language: it scans, parses, checks and formats it.
//
// Most programs want [github.com/partus-sim/partus/engine.Load], which checks a scenario against
// the built-in models. docs/language.md is the language's reference.
package dsl

import (
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/textfile"
)

// MaxBytes is the size of the largest scenario, with the texts that it uses.
const MaxBytes = 1 << 20

// MaxPictureBytes is the size of the largest picture, and so the most that a finder need read.
const MaxPictureBytes = 4 << 20

// The other limits on a scenario.
const (
	maxRules      = 2000
	maxNesting    = 32
	maxExpression = 2000 // tokens
	maxTestSeeds  = 100_000
	maxFiles      = 32
	maxFileBytes  = 16 << 20 // of them all
	maxPixels     = 40_000_000
)

// Compile checks a scenario, and reports every problem in it under the given file name.
// The program is nil if any of them is an error. The vocabulary holds the names of each model that
// the scenario may use, the default first.
//
// It is for the engine: its types are internal, and may change in any release.
func Compile(file string, source []byte, vocabulary []*model.Catalogue) (*program.Program, Diagnostics) {
	return Compiler{Models: vocabulary, Language: program.Language}.Compile(file, source)
}

// Compiler holds all that the meaning of a scenario depends on, besides its text. Like [Compile],
// it is for the engine.
type Compiler struct {
	// Models holds each revision of each model that a scenario may use, the default model first.
	Models []*model.Catalogue
	// Revision, unless 0, replaces the revision of its model that a scenario asks for.
	Revision int
	// Language is the revision of what rules mean.
	Language int
	// Find gives the texts that a scenario uses and the pictures that it shows. It may be nil.
	Find func(name string) ([]byte, error)
}

// Compile is like the function [Compile].
func (c Compiler) Compile(file string, source []byte) (*program.Program, Diagnostics) {
	r := read(file, source)
	if r.list.failed() {
		return nil, r.sorted()
	}
	f := &files{reporter: r, find: c.Find, textBytes: len(r.text)}
	nodes, whole := f.expand(parse(scan(r), r), nil)
	if !whole {
		return nil, r.sorted() // every name that the missing text declares would be unknown
	}
	p := check(nodes, c, f)
	if r.list.failed() {
		p = nil
	}
	return p, r.sorted()
}

// Format returns a scenario in canonical layout, as UTF-8. It keeps comments and line breaks, and
// needs only the syntax to be right. An error is of type [Diagnostics].
func Format(file string, source []byte) ([]byte, error) {
	r := read(file, source)
	tokens := scan(r)
	if parse(tokens, r); r.list.failed() {
		return nil, r.sorted()
	}
	return []byte(format(tokens)), nil
}

func read(file string, source []byte) *reporter {
	r := &reporter{file: file}
	text, err := textfile.Decode(source)
	switch {
	case len(source) > MaxBytes || len(text) > MaxBytes:
		r.errorf(span{}, "the scenario is larger than the limit of %d MiB", MaxBytes>>20)
	case err != nil:
		r.errorf(span{}, "%v", err)
	default:
		r.addText(text)
	}
	return r
}
