package engine_test

import (
	"flag"
	"os"
	"path"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func simulate(source string, inputs []engine.Input) *engine.Recording {
	return must(must(engine.Load("case.scn", []byte(source))).Simulate(engine.Options{Inputs: inputs}))
}

// properties hold of every scenario, whatever its inputs.
var properties = []func(*rapid.T){
	layoutCommentsAndWordProcessorsLeaveTheDigestAlone,
	aRuleThatChangesNothingLeavesEverySample,
	twoRunsAgreeUpToTheirFirstDifferingInput,
	aForkKeepsItsParentsPast,
	anInterruptedRunResumesAsIfNothingHadHappened,
	aUsedTextIsAsIfPastedInAndTravelsWithTheRun,
	correctionsAndObjectivesChangeNothingButTheScore,
	aScriptedTeamsRunReplaysFromItsInputsAlone,
}

func TestRandomCases(t *testing.T) { checkProperties(t, 12) }

func TestSweepManyRandomCases(t *testing.T) {
	if os.Getenv("PARTUS_SWEEP") == "" {
		t.Skip("it runs with PARTUS_SWEEP=1")
	}
	checkProperties(t, 100)
}

// checkProperties tries each on so many cases, unless -rapid.checks gives another number.
func checkProperties(t *testing.T, cases int) {
	if checks := flag.Lookup("rapid.checks"); checks.Value.String() == checks.DefValue {
		_ = checks.Value.Set(strconv.Itoa(cases)) // it is a number
		t.Cleanup(func() { _ = checks.Value.Set(checks.DefValue) })
	}
	for _, property := range properties {
		name := runtime.FuncForPC(reflect.ValueOf(property).Pointer()).Name()
		t.Run(path.Ext(name)[1:], func(t *testing.T) {
			t.Parallel()
			rapid.Check(t, property)
		})
	}
}

func randomCase(t *rapid.T) (source string, inputs []engine.Input) {
	source, inputs = enginetest.RandomCase(rapid.Uint64().Draw(t, "case"))
	t.Log(source)
	return source, inputs
}

func requireSameSamples(t *rapid.T, a, b *engine.Recording, ticks engine.Tick) {
	for i, c := range a.Channels {
		if !slices.Equal(c.Samples[:ticks], b.Channels[i].Samples[:ticks]) {
			t.Fatalf("%s differs within %d ticks", c.Name, ticks)
		}
	}
}

func layoutCommentsAndWordProcessorsLeaveTheDigestAlone(t *rapid.T) {
	word := strings.NewReplacer(` "`, " “", `["`, "[“", `"`, "”", " - ", " – ", " = ", "\u00a0=\u00a0", "\n", "\r\n")
	spellings := []func(string) string{
		func(s string) string { return "# A comment\n\n" + strings.ReplaceAll(s, "\n", "  # another\n\n\t") },
		func(s string) string { return string(must(dsl.Format("case.scn", []byte(s)))) },
		strings.ToUpper,
		func(s string) string { return strings.ReplaceAll(s, "Noted.", "Other prose, {uniform(0, 1)}.") },
		func(s string) string { return must(charmap.Windows1252.NewEncoder().String(word.Replace(s))) },
		func(s string) string {
			s = strings.NewReplacer(">=", "≥", "(-", "(−").Replace(word.Replace(s))
			return must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s))
		},
	}
	source, inputs := randomCase(t)
	r := simulate(source, inputs)
	respelt := rapid.SampledFrom(spellings).Draw(t, "spelling")(source)
	if simulate(respelt, inputs).Digest != r.Digest {
		t.Fatalf("another digest for:\n%s", respelt)
	}
}

func aRuleThatChangesNothingLeavesEverySample(t *rapid.T) {
	source, inputs := randomCase(t)
	r := simulate(source, inputs)
	const idle = "let unused = normal(0, 1)\nvar spare = 0\naction idle\nevery 3s { set spare = uniform(0, 1); do idle }\n" +
		"whenever chance(0.5) { mark noticed }\n"
	added := simulate(idle+source, inputs)
	if added.Ticks != r.Ticks {
		t.Fatalf("%d ticks, not %d", added.Ticks, r.Ticks)
	}
	requireSameSamples(t, r, added, r.Ticks)
}

func twoRunsAgreeUpToTheirFirstDifferingInput(t *rapid.T) {
	source, inputs := randomCase(t)
	r := simulate(source, inputs)
	at := engine.Tick(rapid.IntRange(0, int(r.Ticks)).Draw(t, "at"))
	action := rapid.SampledFrom(must(r.Load()).Program().Actions).Draw(t, "action")
	other := simulate(source, append(inputs, engine.Input{Tick: at, Name: action.Name, Word: "good"}))
	requireSameSamples(t, r, other, at)
	if at < r.Ticks && other.Digest == r.Digest {
		t.Fatal("the digest overlooked an input")
	}
}

func aForkKeepsItsParentsPast(t *rapid.T) {
	r := simulate(randomCase(t))
	o := engine.ForkOptions{At: engine.Tick(rapid.IntRange(0, int(r.Ticks)).Draw(t, "at")), Keep: rapid.Bool().Draw(t, "keep")}
	fork := must(engine.Fork(r, o)).Finish()
	requireSameSamples(t, r, fork, o.At)
	if o.Keep && fork.Digest != r.Digest {
		t.Fatal("the same inputs gave another digest")
	}
	later := func(in engine.Input) bool { return in.Tick >= o.At && (in.Corrects == nil || in.Corrects.Tick >= o.At) }
	if !o.Keep && slices.ContainsFunc(fork.Inputs, later) {
		t.Fatal("it kept a later input")
	}
}

func anInterruptedRunResumesAsIfNothingHadHappened(t *rapid.T) {
	source, _ := randomCase(t)
	run := must(must(engine.Load("case.scn", []byte(source))).Start(engine.Options{}))
	for range rapid.IntRange(0, 250).Draw(t, "ticks") {
		run.Step()
	}
	if _, err := run.Submit(engine.Input{Name: "call"}); err != nil {
		t.Skip("a fault ended it")
	}
	saved := run.Recording()
	saved.Channels, saved.Events = nil, nil
	if must(engine.Resume(saved)).Finish().Digest != run.Finish().Digest {
		t.Fatal("another digest")
	}
}

func aUsedTextIsAsIfPastedInAndTravelsWithTheRun(t *rapid.T) {
	seed := rapid.Uint64().Draw(t, "case")
	source, files, inputs := enginetest.RandomCaseWithFiles(seed)
	s := must(engine.Loader{Find: engine.FindIn(files)}.Load("case.scn", []byte(source)))
	r := must(s.Simulate(engine.Options{Inputs: inputs, Duration: 20 * engine.Second}))
	pasted := strings.Replace(source, `use "ward"`, string(files["ward.scn"]), 1)
	s = must(engine.Loader{Find: engine.FindIn(files)}.Load("case.scn", []byte(pasted)))
	if must(s.Simulate(engine.Options{Inputs: inputs, Duration: 20 * engine.Second})).Digest != r.Digest {
		t.Fatal("another digest")
	}
	if v := must(engine.Replay(r)); !v.Identical {
		t.Fatal(v.Problem)
	}
}

func correctionsAndObjectivesChangeNothingButTheScore(t *rapid.T) {
	source, inputs := randomCase(t)
	r := simulate(source, inputs)
	inputs = slices.DeleteFunc(inputs, func(in engine.Input) bool { return in.Kind == engine.KindCorrection })
	if simulate(source+`objective "More" { avoid others where t > 1s; require tally < 1 }`, inputs).Digest != r.Digest {
		t.Fatal("another digest")
	}
}

func aScriptedTeamsRunReplaysFromItsInputsAlone(t *rapid.T) {
	// It draws, waits, reads the run, and may divide by zero.
	const team = `team script {
		every uniform(3s, 20s) { if chance(0.7) { do call tally }; after wait { do call 1 / (2 - count(call)) } }
		on call { after 40s of first { do call } }
		whenever state == "later" for 1s { do call elapsed / 1s }
	}`
	source, inputs := randomCase(t)
	scripted := must(must(engine.Load("case.scn", []byte(source+team))).Simulate(engine.Options{Team: "script", Inputs: inputs}))
	at := engine.Tick(rapid.IntRange(0, int(scripted.Ticks)).Draw(t, "at"))
	fork := must(engine.Fork(scripted, engine.ForkOptions{At: at, Team: "script", Keep: rapid.Bool().Draw(t, "keep")})).Finish()
	if v := must(engine.Replay([]*engine.Recording{scripted, fork}[rapid.IntRange(0, 1).Draw(t, "which")])); !v.Identical {
		t.Fatal(v.Problem)
	}
}
