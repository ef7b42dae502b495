package engine

import (
	"crypto/rand"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/registry"
	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/text/spelling"
)

// MaxDuration is the longest that a run may last.
const MaxDuration = program.MaxSeconds * Second

// Options are what may differ between the runs of a scenario.
type Options struct {
	// Seed replaces the scenario's. If neither gives one, one is chosen.
	Seed *uint64
	// Overrides gives values, as an author would type them, to the scenario's params and to the
	// starting patient's parameters.
	Overrides map[string]string
	// Revision, unless 0, replaces the scenario's revision of its model.
	Revision int
	// Duration, unless 0, replaces the scenario's.
	Duration Tick
	// Team names a scripted team of the scenario's. Label names a real one.
	Team, Label string
	// Inputs are taken at their ticks; those of one tick, in this order.
	Inputs []Input
}

// Simulate runs the scenario to its end. A run that a fault stops early is still a recording:
// see [Recording.Failure].
func (s *Scenario) Simulate(o Options) (*Recording, error) {
	r, err := s.Start(o)
	if err != nil {
		return nil, err
	}
	return r.Finish(), nil
}

// Start returns a run that stands before its first tick.
func (s *Scenario) Start(o Options) (*Run, error) {
	s, err := s.OnRevision(o.Revision)
	if err != nil {
		return nil, err
	}
	setup := Setup{
		Scenario: s.Name, Source: s.source, Files: s.Files(), Language: s.program.Language, Analyser: ctg.Version,
		Model: s.Model, Revision: s.model.Revision, Constants: constantsOf(&s.model.Catalogue),
		Duration: o.Duration, Team: strings.ToLower(o.Team), Label: validText(o.Label),
	}
	switch {
	case o.Seed != nil:
		setup.Seed = *o.Seed
	case s.program.Seed != nil:
		setup.Seed = *s.program.Seed
	default:
		setup.Seed = anySeed()
	}
	if len(o.Overrides) > 0 {
		setup.Overrides = map[string]string{}
	}
	for _, name := range slices.Sorted(maps.Keys(o.Overrides)) {
		setup.Overrides[strings.ToLower(strings.TrimSpace(name))] = validText(o.Overrides[name])
	}
	r, err := s.newRun(setup, o.Inputs)
	if err != nil {
		return nil, err
	}
	if err := r.castTeam(0); err != nil {
		return nil, err
	}
	return r, nil
}

// anySeed is short enough to read aloud.
func anySeed() uint64 {
	var b [8]byte
	_, _ = rand.Read(b[:]) // it never fails
	return 1 + binary.LittleEndian.Uint64(b[:])%999_999
}

// In Setup.Constants, these set the defaults of parameters and doses apart from the model's constants.
const (
	defaultPrefix = "default:"
	dosePrefix    = "dose:"
)

func constantsOf(c *model.Catalogue) map[string]float64 {
	constants := make(map[string]float64, len(c.Constants)+len(c.Parameters)+len(c.Actions))
	for _, k := range c.Constants {
		constants[k.Name] = k.Value
	}
	for _, p := range c.Parameters {
		constants[defaultPrefix+p.Name] = p.Default
	}
	for _, a := range c.Actions {
		if a.Max != 0 {
			constants[dosePrefix+a.Name] = a.Default
		}
	}
	return constants
}

// findModel is replaced by tests that bring a model of their own.
var findModel = registry.Find

// Load returns the scenario of a run, bound to the revision of the model that the run used.
func (s *Setup) Load() (*Scenario, error) {
	m := findModel(s.Model, s.Revision)
	if m == nil || s.Revision < 1 || s.Language < 1 || s.Language > Language {
		return nil, fmt.Errorf("this run needs revision %d of the model %q and revision %d of the language, which this Partus lacks; install a newer one",
			s.Revision, s.Model, s.Language)
	}
	return Loader{FindIn(s.Files), s.Revision}.load(s.Scenario+".scn", []byte(s.Source), []*model.Model{m}, s.Language)
}

// prepare works out the author's values and the starting patient, and settles that patient.
func (r *Run) prepare() error {
	p, setup := r.program, &r.recording.Setup
	if setup.Seed > MaxSeed {
		return fmt.Errorf("a seed is a whole number from 0 to %d", uint64(MaxSeed))
	}
	for _, name := range slices.Sorted(maps.Keys(constantsOf(p.Model))) {
		if _, stored := setup.Constants[name]; !stored {
			return fmt.Errorf("the run lacks the model's constant %q", name)
		}
	}
	overrides, err := r.overrides()
	if err != nil {
		return err
	}
	for _, parameter := range p.Model.Parameters {
		x := setup.Constants[defaultPrefix+parameter.Name]
		if parameter.Choices != nil && !(x >= 0 && x < float64(len(parameter.Choices))) {
			return fmt.Errorf("the run's default for %s is none of its choices", parameter.Name)
		}
		r.parameters, r.layers = append(r.parameters, x), append(r.layers, layers{base: x})
	}
	for i, v := range p.Values {
		ref := program.Ref{Source: program.Own, Index: i}
		x, overridden := overrides[ref]
		if !overridden {
			x = r.eval(v.Initial, &site{line: v.Line, chance: portable.NewStream(setup.Seed, "let "+v.Name)})
		}
		r.write(ref, x, v.Line)
	}
	r.setStartingPatient(overrides)
	if setup.Duration == 0 {
		seconds := r.eval(p.Duration, &site{chance: portable.NewStream(setup.Seed, "duration")})
		setup.Duration = max(ticksIn(seconds), 1)
	}
	if r.fault != "" {
		return fmt.Errorf("%s cannot start: %s", setup.Scenario, r.fault)
	}
	if setup.Duration < 1 || setup.Duration > MaxDuration {
		return fmt.Errorf("a run can last up to %.0f hours, and this one would last %v", MaxDuration.Seconds()/3600, setup.Duration)
	}
	start := model.Start{Seed: setup.Seed, Revision: setup.Revision, Parameters: slices.Clone(r.parameters)}
	for _, k := range p.Model.Constants {
		start.Constants = append(start.Constants, setup.Constants[k.Name])
	}
	r.patient = r.model.New(start)
	r.patient.Read(r.signals)
	return nil
}

func (r *Run) overrides() (map[program.Ref]float64, error) {
	values, given := map[program.Ref]float64{}, r.recording.Overrides
	for _, name := range slices.Sorted(maps.Keys(given)) {
		ref, err := r.program.Settable(name, "param")
		if err != nil {
			return nil, err
		}
		if values[ref], err = r.program.Parse(r.program.Setting(ref), given[name]); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// setStartingPatient applies each top-level set and cause. An override takes the place of the scenario's.
func (r *Run) setStartingPatient(overrides map[program.Ref]float64) {
	override := func() {
		for i := range r.parameters {
			ref := program.Ref{Source: program.Parameter, Index: i}
			if x, overridden := overrides[ref]; overridden {
				r.release(ref)
				r.write(ref, x, 0)
			}
		}
	}
	override()
	for _, one := range r.newCast(r.program.Start).rules {
		st := &one.Body[0]
		if st.Verb == program.Cause {
			r.problem(st, &one.site)
			override()
		} else if _, overridden := overrides[st.Target]; !overridden {
			x := r.eval(st.Value, &one.site)
			r.release(st.Target)
			r.write(st.Target, x, st.Line)
		}
	}
}

// castTeam lets the scripted team that the setup names act, from a given tick on.
func (r *Run) castTeam(from Tick) error {
	name := r.recording.Team
	if name == "" {
		return nil
	}
	var names []string
	for _, team := range r.program.Teams {
		if names = append(names, team.Name); team.Name == name {
			r.team = &scriptedTeam{cast: r.newCast(team.Rules), from: from}
			r.team.cast.team = r.team
			return nil
		}
	}
	if names == nil {
		return fmt.Errorf("unknown team %q: this scenario scripts no teams (the name of a real team is a label)", name)
	}
	return fmt.Errorf("unknown team %q%s", name, spelling.Among(name, names))
}
