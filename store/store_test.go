package store

import (
	"bytes"
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
)

// must returns a function that fails the test on an error, and otherwise passes a result on.
func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		check(t, err)
		return value
	}
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t testing.TB, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Fatalf("got error %v, want one with %q", err, words)
	}
}

func openAt(t testing.TB, path string) *Store {
	t.Helper()
	s := must(Open(path))(t)
	t.Cleanup(func() { check(t, s.Close()) })
	return s
}

// newStore uses a name that would break a careless SQLite address.
func newStore(t testing.TB) *Store {
	return openAt(t, filepath.Join(t.TempDir(), "new földer", "100% #1.db"))
}

func sampleRun(seed uint64) *Run { return &Run{Recording: enginetest.Simulated(seed)} }

func saved(t testing.TB, s *Store, r *Run) *Run {
	t.Helper()
	check(t, s.Save(r))
	return r
}

func ids(t testing.TB, s *Store, q Query) (ids []string) {
	t.Helper()
	runs, _, err := s.List(q)
	check(t, err)
	for _, r := range runs {
		ids = append(ids, r.ID)
	}
	return ids
}

func TestAnyRunComesBackToTheBit(t *testing.T) {
	s := newStore(t)
	rapid.Check(t, func(rt *rapid.T) {
		r := saved(t, s, &Run{
			Details{Parent: "bcdfghjk2345", ForkTick: 3, Course: Course{"c", "lock", "case", 2}, Notes: []Note{{1, "n", "me", now()}}},
			enginetest.Arbitrary(rt),
		})
		var file bytes.Buffer
		check(t, must(s.Load(r.ID))(t).WriteReplay(&file))
		got := must(ReadReplay(&file))(t)
		if enginetest.Describe(got.Recording) != enginetest.Describe(r.Recording) || !reflect.DeepEqual(got.Details, r.Details) {
			rt.Fatalf("got %+v %+v, want %+v %+v", got.Details, got.Inputs, r.Details, r.Inputs)
		}
	})
}

func TestNamesOfRuns(t *testing.T) {
	s := newStore(t)
	if _, err := s.Load("last"); !errors.Is(err, ErrNotFound) {
		t.Errorf("last of none: %v", err)
	}
	for _, id := range []string{"bcdf22222222", "bcdg22222222", "bb2222222222"} {
		saved(t, s, &Run{Details{ID: id}, enginetest.Invented(1, 4)})
	}
	live := sampleRun(1)
	check(t, s.Begin(live, nil))
	for name, want := range map[string]string{"bcdf2": "bcdf22222222", "BCDG22": "bcdg22222222", "last": "bb2222222222"} {
		if got := must(s.Resolve(name))(t); got != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
	for name, words := range map[string]string{"bcd": "several runs", "": "not found", "%": "not found", live.ID: "not finished"} {
		_, err := s.Load(name)
		wantError(t, err, words)
	}
	wantError(t, s.Save(&Run{Details{ID: "bcdf22222222"}, enginetest.Invented(1, 4)}), "already in the archive")
	wantError(t, s.Save(&Run{Details{ID: "../x"}, enginetest.Invented(1, 4)}), "not a run's id")
}

func TestListing(t *testing.T) {
	s := newStore(t)
	a := saved(t, s, &Run{Recording: enginetest.Invented(1, 40)})
	b := &Run{Details{Parent: a.ID, Course: Course{Name: "spring"}}, enginetest.Invented(2, 40)}
	b.Scenario, b.Label = "cord_prolapse", "100% [night]"
	saved(t, s, b)
	must(s.AddNote(a.ID, Note{Text: "Good handover"}))(t)
	for q, want := range map[Query][]string{
		{}: {b.ID, a.ID}, {Limit: 1}: {b.ID}, {Offset: 1}: {a.ID},
		{Parent: a.ID}: {b.ID}, {Course: "spring"}: {b.ID}, {Scenario: "invented"}: {a.ID}, {Label: "Équipe A"}: {a.ID},
		{Search: "éQUIPE"}: {a.ID}, {Search: "HANDOVER invented"}: {a.ID}, {Search: "handover prolapse"}: nil,
		{Search: "%"}: {b.ID}, {Search: "_"}: {b.ID}, {Search: "[NIGHT]"}: {b.ID}, {Search: "é*"}: nil, {Search: "'"}: nil,
	} {
		if got := ids(t, s, q); !slices.Equal(got, want) {
			t.Errorf("%+v gives %v, want %v", q, got, want)
		}
	}
	if runs, total, _ := s.List(Query{Limit: 1}); total != 2 || runs[0].Met != 1 || runs[0].Objectives != 2 {
		t.Errorf("got %+v of %d, want 1 of 2 objectives met, of 2 runs", runs, total)
	}
}

func TestNotesAndDeletion(t *testing.T) {
	s := newStore(t)
	parent := saved(t, s, &Run{Recording: enginetest.Invented(1, engine.Minute)})
	fork := saved(t, s, &Run{Details{Parent: parent.ID}, enginetest.Invented(2, 4)})
	second := must(s.AddNote(parent.ID, Note{Tick: 9, Text: " second ", By: "Ana"}))(t)
	first := must(s.AddNote(parent.ID, Note{Tick: 2, Text: "first"}))(t)
	if got := must(s.Load(parent.ID))(t).Notes; !slices.Equal(got, []Note{first, second}) || second.Text != "second" {
		t.Errorf("notes are %v", got)
	}
	_, err := s.AddNote(parent.ID, Note{Tick: 2 * engine.Minute, Text: "late"})
	wantError(t, err, "no moment 2:00: it lasted 1:00")
	_, err = s.AddNote(parent.ID, Note{Text: " "})
	wantError(t, err, "empty")

	check(t, s.Delete(parent.ID))
	wantError(t, s.Delete(parent.ID), "not found")
	must(s.Load(fork.ID))(t)
	for _, name := range []string{"sources", "inputs", "events", "objectives", "notes", "samples", "readings"} {
		var left int
		check(t, s.reader.QueryRow("SELECT count(*) FROM "+name+" WHERE run = ?", parent.ID).Scan(&left))
		if left > 0 {
			t.Errorf("%d rows are left in %s", left, name)
		}
	}
}

func TestDamageIsNamed(t *testing.T) {
	s := newStore(t)
	for change, words := range map[string]string{
		"UPDATE samples SET data = substr(data, 1, 40) WHERE signal = 'fhr' AND first_tick = 2400 AND run = ?": "samples of fhr from 10:00 to 20:00",
		"DELETE FROM samples WHERE signal = 'toco' AND first_tick = 4800 AND run = ?":                          "toco from 20:00 to 25:00 cannot be read: they are missing",
		"UPDATE readings SET data = x'00' WHERE run = ?":                                                       "readings cannot be read",
		"UPDATE runs SET ticks = 4000000000 WHERE id = ?":                                                      "48 hours",
		"DELETE FROM sources WHERE run = ?":                                                                    "scenario is missing",
	} {
		r := saved(t, s, &Run{Recording: enginetest.Invented(1, 25*engine.Minute)})
		must(s.writer.Exec(change, r.ID))(t)
		_, err := s.Load(r.ID)
		wantError(t, err, words)
		check(t, s.Delete(r.ID))
	}
}

func TestALiveRunResumesAndCompletes(t *testing.T) {
	s := newStore(t)
	whole := enginetest.Invented(1, engine.Minute)
	r := &Run{Details{Course: Course{"c", "lock", "case", 1}}, &engine.Recording{Setup: whole.Setup, Title: whole.Title}}
	check(t, s.Begin(r, []byte("first")))
	action, pause := whole.Inputs[0], engine.Input{Tick: 170, Kind: engine.KindPause}
	for _, step := range []struct {
		key      string
		in, want engine.Input
		added    bool
	}{{"k", action, action, true}, {"k", pause, action, false}, {"", pause, pause, true}, {"", pause, pause, true}} {
		if got, added, err := s.AppendInput(r.ID, step.key, step.in); err != nil || added != step.added || !reflect.DeepEqual(got, step.want) {
			t.Fatalf("%+v gave %+v, %v, %v", step, got, added, err)
		}
	}
	readings := []engine.Reading{{Tick: 0}, {Tick: 60}, {Tick: 120}}
	check(t, s.SaveProgress(r.ID, 61, readings[:2], []byte("second")))
	check(t, s.SaveProgress(r.ID, 130, readings, nil))
	note := must(s.AddNote(r.ID, Note{Tick: 200, Text: "while live"}))(t)

	got := must(openAt(t, s.path).Unfinished())(t)[0]
	if got.Ticks != 170 || string(got.State) != "second" || !slices.Equal(got.Keys, []string{"k", "", ""}) ||
		!reflect.DeepEqual(got.Readings, readings) || !reflect.DeepEqual(got.Setup, whole.Setup) ||
		!reflect.DeepEqual(got.Inputs, []engine.Input{action, pause, pause}) {
		t.Errorf("resumed as %+v, %+v", got, got.Recording)
	}

	check(t, s.Complete(r.ID, whole))
	r.Notes = []Note{note}
	if got := must(s.Load("last"))(t); enginetest.Describe(got.Recording) != enginetest.Describe(whole) || !reflect.DeepEqual(got.Details, r.Details) {
		t.Errorf("completed as %+v", got.Details)
	}
	if _, _, err := s.AppendInput(r.ID, "late", pause); !errors.Is(err, ErrFinished) || len(must(s.Unfinished())(t)) > 0 {
		t.Errorf("the run is still open: %v", err)
	}
}

func TestADamagedLiveRunDoesNotHideOthers(t *testing.T) {
	s := newStore(t)
	bad, good := sampleRun(1), sampleRun(2)
	check(t, errors.Join(s.Begin(bad, nil), s.Begin(good, nil)))
	must(s.writer.Exec("DELETE FROM sources WHERE run = ?", bad.ID))(t)
	if got := must(s.Unfinished())(t); len(got) != 2 || got[0].Err == nil || got[1].Err != nil || got[1].Seed != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestDocumentsKeepEveryVersion(t *testing.T) {
	s := newStore(t)
	for _, text := range []string{"one", "two", "two", "one"} {
		must(s.SaveDocument(CaseDocument, "mine", text))(t)
	}
	must(s.SaveDocument(CourseDocument, "mine", "a course"))(t)
	var texts []string
	for _, d := range slices.Concat(must(s.Versions(CaseDocument, "mine"))(t), must(s.Documents(CaseDocument))(t)) {
		texts = append(texts, d.Text)
	}
	if !slices.Equal(texts, []string{"one", "two", "one", "one"}) {
		t.Errorf("the versions and the newest are %q", texts)
	}
	check(t, s.DeleteDocument(CaseDocument, "mine"))
	if _, err := s.Versions(CaseDocument, "mine"); !errors.Is(err, ErrNotFound) || len(must(s.Documents(CourseDocument))(t)) != 1 {
		t.Errorf("after deleting the case: %v", err)
	}
}

func TestSettings(t *testing.T) {
	s := newStore(t)
	check(t, errors.Join(s.SetSetting("paper", "us"), s.SetSetting("paper", "european")))
	if paper, other := must(s.Setting("paper"))(t), must(s.Setting("other"))(t); paper != "european" || other != "" {
		t.Errorf("got %q and %q", paper, other)
	}
}
