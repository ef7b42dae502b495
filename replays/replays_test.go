package replays

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/codec/replayfile"
	"github.com/partus-sim/partus/internal/model/registry"
	"github.com/partus-sim/partus/internal/program"
)

func frozen(t *testing.T) map[string]*engine.Recording {
	t.Helper()
	paths, _ := filepath.Glob("*.replay")
	if len(paths) == 0 {
		t.Fatal("there are no recordings")
	}
	recordings := map[string]*engine.Recording{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err == nil {
			recordings[path], err = replayfile.Read(bytes.NewReader(data), nil)
		}
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
	}
	return recordings
}

func replayAll(t *testing.T) {
	for path, r := range frozen(t) {
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			if v, err := engine.Replay(r); !v.Identical {
				t.Errorf("%s%v\nA change to what a run computes needs a new revision; see docs/architecture.md.", v.Problem, err)
			}
		})
	}
}

func TestEveryRecordingReplays(t *testing.T) { replayAll(t) }

func TestRecalibratingEveryModelLeavesThemIdentical(t *testing.T) {
	shift := func(x *float64) {
		was := *x
		*x = was*1.1 + 0.01
		t.Cleanup(func() { *x = was })
	}
	for _, m := range registry.All() {
		for i := range m.Constants {
			shift(&m.Constants[i].Value)
		}
		for i := range m.Parameters {
			shift(&m.Parameters[i].Default)
		}
		for i := range m.Actions {
			shift(&m.Actions[i].Default)
		}
	}
	replayAll(t)
}

func TestTheRecordingsCoverEveryActionAndFeature(t *testing.T) {
	seen := map[string]bool{}
	var statements func([]program.Statement)
	statements = func(body []program.Statement) {
		for _, st := range body {
			seen[fmt.Sprint("statement ", st.Verb)] = true
			statements(st.Then)
			statements(st.Else)
		}
	}
	sources := ""
	for _, r := range frozen(t) {
		for _, e := range r.Events {
			seen[fmt.Sprint(r.Model, r.Revision, e.Name)], seen["event "+string(e.Kind)] = true, true
		}
		for _, in := range r.Inputs {
			seen["input "+string(in.Kind)] = true
		}
		s, err := r.Load()
		if err != nil {
			t.Fatal(err)
		}
		for _, rule := range s.Program().Rules {
			seen[fmt.Sprint("trigger ", rule.Trigger)] = true
			statements(rule.Body)
		}
		seen["readings"] = seen["readings"] || s.Program().SteersByCTG && len(r.Readings) > 0
		seen["use"] = seen["use"] || len(s.Program().Files) > len(s.Program().Pictures)
		sources += r.Source
	}

	wanted := []string{"readings", "use"}
	for _, m := range registry.All() {
		for _, a := range m.Actions {
			wanted = append(wanted, fmt.Sprint(m.Name, m.Revision, a.Name))
		}
	}
	for trigger := range program.Exit + 1 {
		wanted = append(wanted, fmt.Sprint("trigger ", trigger))
	}
	for verb := range program.Show + 1 {
		if verb != program.Check { // only a test has it
			wanted = append(wanted, fmt.Sprint("statement ", verb))
		}
	}
	for kind := range strings.FieldsSeq("action set state finish bookmark pause resume speed cause relieve hide offer cue result picture correction") {
		wanted = append(wanted, "input "+kind)
	}
	for kind := range strings.FieldsSeq("ramp drive shift mark cue note result warning error") {
		wanted = append(wanted, "event "+kind)
	}
	for _, f := range program.Functions {
		seen[f.Name] = strings.Contains(sources, f.Name+"(") || strings.Contains(sources, " "+f.Name+" ")
		wanted = append(wanted, f.Name)
	}
	for _, what := range wanted {
		if !seen[what] {
			t.Errorf("no recording has %s", what)
		}
	}
}
