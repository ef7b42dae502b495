package engine

import (
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/registry"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/textfile"
)

// Language is the newest revision of what rules mean. A run keeps the one it was made with.
const Language = program.Language

// Scenario is a checked scenario. It is never changed, so many goroutines may run one.
type Scenario struct {
	// Name is the library name or the file's name, without folder or ending.
	Name string
	// Title may give the diagnosis away. About is the team's briefing, in Markdown.
	Title, About string
	Model        string
	// Revision is that of the model: the one that the text asks for, or else the newest.
	Revision int
	// Learn holds the learning objectives, and Prompts the questions for the debriefing.
	Learn   []string
	Prompts []Prompt
	// Handover is when the team takes over: a live room opens there, with the trace so far.
	Handover Tick
	// Guideline is the one that the case teaches, such as "nice", or empty if it leaves that open.
	Guideline string
	// Topics and Level, such as "beginner", place it in a library. Both may be empty.
	Topics []string
	Level  string
	// Teams names the scripted teams.
	Teams []string
	// Warnings are the problems that do not stop it from running.
	Warnings dsl.Diagnostics

	file    string
	source  string
	program *program.Program
	model   *model.Model
}

// Prompt is a question for one phase of a PEARLS debriefing: "scene", "reactions", "description",
// "analysis" or "application".
type Prompt struct {
	Phase string `json:"phase"`
	Text  string `json:"text"`
}

// Finder gives a text that a scenario uses, or a picture that it shows. The name, such as "our-ward.scn"
// or "scans/head.png", always passes [fs.ValidPath]. Where there is none, the error is [fs.ErrNotExist].
type Finder func(name string) ([]byte, error)

// FindIn returns a finder of nothing but the given files.
func FindIn(files map[string][]byte) Finder {
	return func(name string) ([]byte, error) {
		if data, found := files[name]; found {
			return data, nil
		}
		return nil, fs.ErrNotExist
	}
}

// Loader says how to load scenarios. The zero value is that of [Load].
type Loader struct {
	// Find is the only way in which a scenario reaches another file. It may be nil: the texts that
	// come with Partus, such as "standard-ward.scn", are found without it.
	Find Finder
	// Revision, unless 0, replaces the revision of its model that a text asks for.
	Revision int
}

// Load is like the function [Load].
func (l Loader) Load(file string, source []byte) (*Scenario, error) {
	return l.load(file, source, registry.All(), Language)
}

// Load checks a scenario against its model. The file name appears in messages. An error is of type
// [dsl.Diagnostics], and lists every problem. A scenario with files of its own needs a [Loader].
func Load(file string, source []byte) (*Scenario, error) { return Loader{}.Load(file, source) }

// LoadRevision is like [Load], with a given revision of the model, whichever the text asks for.
// Revision 0 leaves the choice to the text.
func LoadRevision(file string, source []byte, revision int) (*Scenario, error) {
	return Loader{Revision: revision}.Load(file, source)
}

// OnRevision returns the scenario as it is on another revision of its model. Revision 0 stands for
// its own. An error is of type [dsl.Diagnostics].
func (s *Scenario) OnRevision(revision int) (*Scenario, error) {
	if revision == 0 || revision == s.Revision {
		return s, nil
	}
	return Loader{FindIn(s.program.Files), revision}.load(s.file, []byte(s.source), registry.All(), s.program.Language)
}

// load takes the first of the available models as the default.
func (l Loader) load(file string, source []byte, available []*model.Model, language int) (*Scenario, error) {
	var vocabulary []*model.Catalogue
	for _, m := range available {
		vocabulary = append(vocabulary, &m.Catalogue)
	}
	compiler := dsl.Compiler{Models: vocabulary, Revision: l.Revision, Language: language, Find: l.Find}
	p, diagnostics := compiler.Compile(file, source)
	if p == nil {
		return nil, diagnostics
	}
	text, err := textfile.Decode(source)
	if err != nil {
		return nil, err
	}
	s := &Scenario{
		Name: validText(strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))), Title: p.Title, About: p.About,
		Model: p.Model.Name, Revision: p.Model.Revision, Learn: p.Learn, Warnings: diagnostics,
		Handover: ticksIn(p.Handover), Guideline: p.Guideline, Topics: p.Topics, Level: p.Level,
		file: file, source: text, program: p, model: available[slices.Index(vocabulary, p.Model)],
	}
	if s.Title == "" {
		s.Title = s.Name
	}
	for _, prompt := range p.Prompts {
		s.Prompts = append(s.Prompts, Prompt(prompt))
	}
	for _, team := range p.Teams {
		s.Teams = append(s.Teams, team.Name)
	}
	return s, nil
}

// Source returns the scenario's text, as UTF-8.
func (s *Scenario) Source() string { return s.source }

// Files returns each text that the scenario uses and each picture that it can show, by name.
// Their bytes must not be changed.
func (s *Scenario) Files() map[string][]byte { return maps.Clone(s.program.Files) }

// Program returns the checked scenario, for Partus's own tools. Its type is internal, and may
// change in any release.
func (s *Scenario) Program() *program.Program { return s.program }
