package engine

import (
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

// Load checks a scenario against its model. The file name appears in
// messages. An error is of type [dsl.Diagnostics], and lists every problem.
func Load(file string, source []byte) (*Scenario, error) {
	return load(file, source, registry.All(), 0, Language)
}

// LoadRevision is like [Load], with a given revision of the model, whichever the text asks for.
// Revision 0 leaves the choice to the text.
func LoadRevision(file string, source []byte, revision int) (*Scenario, error) {
	return load(file, source, registry.All(), revision, Language)
}

// OnRevision returns the scenario as it is on another revision of its model. Revision 0 stands for
// its own. An error is of type [dsl.Diagnostics].
func (s *Scenario) OnRevision(revision int) (*Scenario, error) {
	if revision == 0 || revision == s.Revision {
		return s, nil
	}
	return load(s.file, []byte(s.source), registry.All(), revision, s.program.Language)
}

// load takes the first of the available models as the default.
func load(file string, source []byte, available []*model.Model, revision, language int) (*Scenario, error) {
	var vocabulary []*model.Catalogue
	for _, m := range available {
		vocabulary = append(vocabulary, &m.Catalogue)
	}
	p, diagnostics := dsl.Compiler{Models: vocabulary, Revision: revision, Language: language}.Compile(file, source)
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

// Program returns the checked scenario, for Partus's own tools. Its type is internal, and may
// change in any release.
func (s *Scenario) Program() *program.Program { return s.program }
