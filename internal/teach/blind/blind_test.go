package blind

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/store"
)

// recording has no heart rate for its first ten minutes.
func recording(name string, minutes int) Recording {
	r := Recording{Name: name}
	for i := range minutes * 240 {
		r.CTG.FHR, r.CTG.Toco = append(r.CTG.FHR, 140.25), append(r.CTG.Toco, float64(i%127))
		if i < 2400 {
			r.CTG.FHR[i] = trace.Gap()
		}
	}
	return r
}

func TestBothKindsAreCutAlike(t *testing.T) {
	plan := Plan{
		Name: "s", Recordings: []Recording{recording("a", 20), recording("b", 30)}, Minutes: 10, Seed: 3,
		Cases: []*engine.Scenario{enginetest.Load("model labour revision 1\nduration 12m")},
	}
	s, err := New(plan)
	again, _ := New(plan)
	if err != nil || len(s.Traces) != 4 || !reflect.DeepEqual(s, again) {
		t.Fatal(err)
	}
	for _, one := range s.Traces {
		if c := one.CTG(); c.Seconds() != 600 || one.Real && (one.From < 480 || c.FHR[2399] != 140 || slices.Max(c.Toco) != 100) {
			t.Errorf("%s from %v s lasts %v s", one.Source, one.From, c.Seconds())
		}
	}
	plan.Recordings[1] = recording("short.csv", 15)
	if _, err := New(plan); err == nil || !strings.HasPrefix(err.Error(), "short.csv has no 10 minutes") {
		t.Errorf("got %v", err)
	}
}

// halves returns a study whose odd-numbered traces are real.
func halves(traces int) *Study {
	s := &Study{Traces: make([]Trace, traces)}
	for i := range s.Traces {
		s.Traces[i].Real = i%2 == 0
	}
	return s
}

func TestTypedAnswersAndTheirFigures(t *testing.T) {
	s := halves(4)
	answers, err := s.ReadAnswers("a.csv", []byte("Rater,Trace,Verdict,Sure,Baseline\nA,1,R,3,3\nA,2,real,1,1\nA,3,?,,2\nA,4,Sim.,2,\nB,1,,,\n"))
	if err != nil {
		t.Fatal(err)
	}
	// The real traces lean +3 and 0, and the simulated +1 and -2, so three pairs of four are in order.
	r := s.Results(answers)
	got := fmt.Sprint(r.Right, r.Wrong, r.CannotTell, *r.Accuracy.Value, *r.AUC.Value, *r.Realism[0].Real.Value, r.AUC.Low)
	if got != "2 1 1 0.625 0.75 2.5 <nil>" {
		t.Errorf("got %s", got)
	}
	var table bytes.Buffer
	_ = WriteAnswers(&table, answers)
	if again, err := s.ReadAnswers("a.csv", table.Bytes()); !reflect.DeepEqual(again, answers) {
		t.Errorf("read back as %v, %v", again, err)
	}
	_, err = s.ReadAnswers("a.csv", []byte("rater,trace,verdict,sure,baseline\nA,5,r,1\nA,1,maybe,1\nA,1,r,\nA,1,r,1,4\nA,1,r,1\na,1,s,1\n"))
	want := []string{"line 2: the traces", "line 3: the verdict", "line 4: say how sure", "line 5: baseline", "line 7: a has already"}
	if err == nil || !slices.EqualFunc(strings.Split(err.Error(), "\n"), want, strings.Contains) {
		t.Errorf("got %v", err)
	}
}

// Traces differ in how real they look, and raters in their skill, so the answers are far from independent.
func TestTheIntervalCoversTheTruth(t *testing.T) {
	const studies, raters, traces = 40, 8, 30
	chance, s, covered := rand.New(rand.NewPCG(1, 1)), halves(traces), 0
	truth := distuv.UnitNormal.CDF(0.5 / math.Sqrt(1+0.25+0.25)) // the mean skill, over the spread of all three parts
	for range studies {
		var answers []Answer
		looks := make([]float64, traces)
		for i := range looks {
			looks[i] = chance.NormFloat64()
		}
		for rater := range raters {
			skill := 0.5 + chance.NormFloat64()/2
			for i, look := range looks {
				a := Answer{Rater: fmt.Sprint(rater), Trace: i + 1, Verdict: Simulated, Sure: 1}
				if right := skill+look+chance.NormFloat64()/2 > 0; right == s.Traces[i].Real {
					a.Verdict = Real
				}
				answers = append(answers, a)
			}
		}
		if e := s.Results(answers).Accuracy; *e.Low <= truth && truth <= *e.High {
			covered++
		}
	}
	if covered < 35 { // 95 % intervals give fewer one time in seventy
		t.Errorf("%d of %d intervals cover the truth", covered, studies)
	}
}

func TestTwoLaptopsStudiesOfOneNameStayApart(t *testing.T) {
	check := func(errs ...error) {
		t.Helper()
		if err := errors.Join(errs...); err != nil {
			t.Fatal(err)
		}
	}
	var laptops [2]*store.Store
	for i, rater := range []string{"Here", "There"} {
		archive, err := store.Open(filepath.Join(t.TempDir(), "partus.db"))
		check(err)
		t.Cleanup(func() { check(archive.Close()) })
		s := &Study{Name: "Spring", Traces: []Trace{{FHR: []byte{byte(140 + i)}}}}
		check(s.Save(archive), s.Record(archive, Answer{Rater: rater, Trace: 1, Verdict: CannotTell}))
		laptops[i] = archive
	}
	here, backup := laptops[0], filepath.Join(t.TempDir(), "there.db")
	check(laptops[1].Backup(backup))
	_, err := here.Import(backup)
	check(err)
	raterOf := func(name string) (*Study, string) {
		s, err := Named(here, name)
		check(err)
		answers, err := s.Answers(here)
		if check(err); len(answers) != 1 {
			t.Fatalf("%s has the answers %+v", name, answers)
		}
		return s, answers[0].Rater
	}
	theirs, rater := raterOf("spring-imported")
	if theirs.Name != "spring-imported" || rater != "There" {
		t.Errorf("%s is judged by %s", theirs.Name, rater)
	}
	check(theirs.Delete(here))
	if _, rater := raterOf("spring"); rater != "Here" {
		t.Errorf("ours is judged by %s", rater)
	}
}

func FuzzAnswers(f *testing.F) {
	f.Add([]byte("rater,trace,verdict,sure,baseline\nA,1,r,3,2\nB,2,?,9,\n"))
	f.Add([]byte("Trace;Rater;Verdict;Sure\n4;Zoë;Simulated;1,0\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		s := halves(4)
		answers, err := s.ReadAnswers("f", data)
		if err != nil {
			return
		}
		if r := s.Results(answers); r.Missing < 0 || r.Right+r.Wrong+r.CannotTell != len(answers) {
			t.Errorf("%d answers give %+v", len(answers), r)
		}
		var table bytes.Buffer
		_ = WriteAnswers(&table, answers) // a buffer takes everything
		if back, err := s.ReadAnswers("f", table.Bytes()); err != nil || len(back) != len(answers) {
			t.Errorf("%+v read back as %+v, %v", answers, back, err)
		}
	})
}
