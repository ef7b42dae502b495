package store

import (
	"bytes"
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
		check(t, r.WriteReplay(&file))
		done, err := newStore(t).Import(fileOf(t, file.Bytes()))
		if sound := want == ""; (len(done.Added) == 1) != sound || (err == nil) != sound || !sound && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v and %v, want %q", done.Added, err, want)
		}
	}
}

// FuzzAttempt edits the header of a learner's .replay file. Whatever is then let in has the score that was earned.
func FuzzAttempt(f *testing.F) {
	s := enginetest.Load("model labour revision 1\nseed 1\nduration 3s\nobjective \"Turns her\" { expect left_lateral within 1s }")
	played := &Run{Details{ID: "attempt001", Created: now(), Course: Course{Name: "spring"}}, must(s.Simulate(engine.Options{
		Inputs: []engine.Input{{Tick: 2 * engine.Second, Name: "left_lateral"}},
	}))(f)}
	var file bytes.Buffer
	check(f, played.WriteReplay(&file))
	parts := strings.SplitN(file.String(), "\n", 3)
	for _, edit := range [][2]string{{"", ""}, {`"late"`, `"met"`}, {`"tick":8`, `"tick":2`}, {`"revision":1`, `"revision":9`}} {
		f.Add(edit[0], edit[1])
	}
	f.Fuzz(func(t *testing.T, old, edited string) {
		r, err := ReadReplay(strings.NewReader(parts[0] + "\n" + strings.ReplaceAll(parts[1], old, edited) + "\n" + parts[2]))
		if err != nil || r.Duration > engine.Minute {
			return
		}
		if r.Course.Name != "" && verify(r) == nil && (r.Digest != played.Digest || r.Objectives[0].Status != engine.Late) {
			t.Errorf("it is let in with %+v", r.Objectives)
		}
	})
}
