package store

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
)

func TestAnEditedAttemptIsRefused(t *testing.T) {
	const source = "model labour revision 1\nseed 1\nduration 4m\nat 1m { mark due }\nwhen ctg.baseline > 0 { note \"read\" }\n" +
		"objective \"Turns her\" { expect left_lateral within 30s after due }"
	play := func(text string) *engine.Recording {
		return must(enginetest.Load(text).Simulate(engine.Options{Inputs: []engine.Input{{Tick: 2 * engine.Minute, Name: "left_lateral"}}}))(t)
	}
	for want, edit := range map[string]func(*Run){
		"":                     func(*Run) {},
		"minute 1 differs":     func(r *Run) { r.Channel("toco").Samples[9]++ },
		"objectives has chang": func(r *Run) { r.Objectives[0].Status = engine.Met },
		// The checksum has a stretch for each part, so a kinder case's run can lend a true one for its verdicts.
		"not what its actions earn": func(r *Run) {
			kinder := play(strings.Replace(source, "30s", "2m", 1))
			last := len(r.Checksum) - 16
			r.Objectives, r.Checksum = kinder.Objectives, r.Checksum[:last]+kinder.Checksum[last:]
		},
		"cannot be checked": func(r *Run) { r.Revision, r.Course.Name = 99, "spring" },
	} {
		r := &Run{Details{ID: "attempt001", Created: now()}, play(source)}
		edit(r)
		var file bytes.Buffer
		path := filepath.Join(t.TempDir(), "attempt.replay")
		check(t, r.WriteReplay(&file))
		check(t, os.WriteFile(path, file.Bytes(), 0o666))
		s := must(Open(filepath.Join(t.TempDir(), "partus.db")))(t)
		done, err := s.Import(path)
		if check(t, s.Close()); (len(done.Added) == 1) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v and %v, want %q", done.Added, err, want)
		}
	}
}
