package course

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
	"github.com/partus-sim/partus/store"
)

const twoByTwo = "case,seed\na,1\nb,2\nteams\nRed\n=1+1\n"

func newArchive(t *testing.T) *store.Store {
	archive, err := store.Open(filepath.Join(t.TempDir(), "partus.db"))
	check(t, err)
	t.Cleanup(func() { check(t, archive.Close()) })
	return archive
}

// play runs a team's next case, or the named one, with a call for help after 80 s.
func play(t *testing.T, c *Course, archive *store.Store, team, name string, more ...engine.Input) *store.Run {
	t.Helper()
	a, err := c.Assign(archive, team, name)
	check(t, err)
	a.Options.Inputs = append([]engine.Input{{Tick: 80 * engine.Second, Name: "call", By: "Ana"}}, more...)
	run := &store.Run{Details: a.Details}
	run.Recording, err = a.Scenario.Simulate(a.Options)
	check(t, errors.Join(err, archive.Save(run)))
	return run
}

func differences(t *testing.T, c *Course, archive *store.Store) (list []string) {
	t.Helper()
	v, err := c.Verify(t.Context(), archive)
	check(t, err)
	for _, d := range slices.Concat(v.Differences, v.Uncounted) {
		list = append(list, d.Team+": "+d.What)
	}
	if v.Identical != (len(v.Differences)+len(v.Changes) == 0) {
		t.Errorf("%+v contradicts itself", v)
	}
	return list
}

func TestAStudyOnTwoLaptops(t *testing.T) {
	c, here, there := read(t, shelfOf(t), twoByTwo), newArchive(t), newArchive(t)
	faster := engine.Input{Kind: engine.KindSpeed, Value: new(2.0)} // the same for all is no difference
	for i := range 2 {
		red, other := play(t, c, here, " red", "", faster), play(t, c, there, "=1+1", "", faster)
		if red.Label != "Red" || red.Course.Position != i+1 || red.Course.Case == other.Course.Case || red.Course.Lock != other.Course.Lock {
			t.Fatalf("the teams played %+v and %+v", red.Course, other.Course)
		}
	}
	if _, err := c.Assign(here, "Red", ""); !errors.Is(err, ErrComplete) {
		t.Errorf("a third case: %v", err)
	}
	if _, err := c.Assign(here, "Rde", ""); err == nil || !strings.Contains(err.Error(), `did you mean "Red"`) {
		t.Errorf("a mistyped team: %v", err)
	}
	backup := filepath.Join(t.TempDir(), "there.db")
	check(t, there.Backup(backup))
	_, err := here.Import(backup)
	check(t, err)
	if got := differences(t, c, here); got != nil {
		t.Errorf("the differences are %q", got)
	}

	results, err := c.Results(t.Context(), here)
	var table bytes.Buffer
	check(t, errors.Join(err, WriteResults(&table, results)))
	if want := fmt.Sprintf(",'=1+1,b,%d,2,Calls for help,met,1,20,180,1,0,", results[3].Position); len(results) != 4 ||
		!strings.Contains(table.String(), want) {
		t.Errorf("want %s in\n%s", want, &table)
	}

	again, elsewhere := slices.Clone(results), slices.Clone(results)
	teams, err1 := Pseudonymise(here, results)
	_, err2 := Pseudonymise(here, again)
	_, err3 := Pseudonymise(there, elsewhere)
	table.Reset()
	check(t, errors.Join(err1, err2, err3, WriteResults(&table, results)))
	if text := table.String(); len(teams) != 2 || strings.Contains(text, "Red") || strings.Count(text, ",,\n") != 4 ||
		again[0].Team != results[0].Team || teams[elsewhere[0].Team] != "" {
		t.Errorf("the key is %v for\n%s", teams, text)
	}
}

func TestEveryDifferenceIsListed(t *testing.T) {
	shelf, archive := shelfOf(t), newArchive(t)
	c := read(t, shelf, twoByTwo)
	first := c.Order("Red")[0].Name
	play(t, c, archive, "Red", "", engine.Input{Tick: 8, Kind: engine.KindSet, Name: "monitor.quality", Value: new(0.5)},
		engine.Input{Tick: 12, Kind: engine.KindPause})
	play(t, c, archive, "Red", first)
	play(t, c, archive, "=1+1", first) // this team's second case

	a, err := c.Assign(archive, "Red", "")
	check(t, err)
	a.Options.Seed, a.Options.Team = new(uint64(9)), "slow"
	forged := &store.Run{Details: a.Details}
	forged.Recording, err = a.Scenario.Simulate(a.Options)
	forged.Channel("toco").Samples[300]++
	check(t, errors.Join(err, archive.Save(forged)))
	fork := &store.Run{Details: store.Details{Parent: forged.ID, Course: forged.Course}, Recording: forged.Recording}
	check(t, archive.Save(fork))

	got := differences(t, c, archive)
	want := []string{
		"Red: the instructor set monitor.quality to 0.5 at 0:02", "Red: the instructor paused the run at 0:03",
		"Red: the seed is 9, not", "Red: it was played by the scripted team slow", "Red: it does not replay: minute 2",
		"=1+1: it was played as case 1, and is case 2", "Red: a repeat",
	}
	if !slices.EqualFunc(got, want, strings.HasPrefix) {
		t.Errorf("got %q", got)
	}
}

func TestWhatTheTeamDidIsNoDifference(t *testing.T) {
	shelf, archive := shelfOf(t), newArchive(t)
	// The case's own action hides the model's, which is the instructor's.
	write(t, shelf, "a", "duration 2m\naction call \"Call\"\naction movement \"Ask about movements\"")
	c := read(t, shelf, "case,seed\na,1\n")
	play(t, c, archive, "Red", "", engine.Input{Tick: 4, Name: "movement"}, engine.Input{Tick: 8, Name: "contraction"})
	play(t, c, archive, "Blue", "")
	if got, want := differences(t, c, archive), []string{"Red: the instructor caused a contraction at 0:02"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAProblemOfAnotherSeverityIsADifference(t *testing.T) {
	shelf, archive := shelfOf(t), newArchive(t)
	write(t, shelf, "a", "duration 2m\naction call")
	c := read(t, shelf, "case,seed\na,1\n")
	for team, severity := range map[string]string{"Blue": "mild", "Red": "severe"} {
		play(t, c, archive, team, "", engine.Input{Tick: 4, Kind: engine.KindCause, Name: "sepsis", Word: severity, Value: new(60.0)})
	}
	want := []string{"Blue: the instructor caused mild sepsis over 1m at 0:01", "Red: the instructor caused severe sepsis over 1m at 0:01"}
	if got := slices.Sorted(slices.Values(differences(t, c, archive))); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnEditedCourseIsNoticed(t *testing.T) {
	shelf, archive := shelfOf(t), newArchive(t)
	play(t, read(t, shelf, twoByTwo), archive, "Red", "")
	if _, err := read(t, shelf, "New title\n"+twoByTwo+"Late team\n").Assign(archive, "Late team", ""); err != nil {
		t.Errorf("a new title and team: %v", err)
	}
	refused := func(text, words string) {
		t.Helper()
		_, err := read(t, shelf, text).Assign(archive, "Red", "")
		if _, changed := errors.AsType[*ChangedError](err); !changed || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want %q", err, words)
		}
	}
	refused("case,seed\na,3\nb,2\n", "a: the seed is 3, not 1")
	refused("case,seed\na,1\nc,2\n", "b was removed\n  c was added")
	refused("case,seed\nb,2\na,1\n", "another order")
	refused("case,seed,alarm\na,1,5s\nb,2\n", "alarm=5s, not none")
	refused(twoByTwo+"order seed,2\n", "order seed is 2, not 1")

	for _, name := range []string{"a", "b"} {
		write(t, shelf, name, strings.ReplaceAll(enginetest.Case, "\n", "\r\n"))
	}
	play(t, read(t, shelf, twoByTwo), archive, "=1+1", "") // other line ends are no edit
	for _, name := range []string{"a", "b"} {
		write(t, shelf, name, strings.Replace(enginetest.Case, "within 1m", "within 2m", 1))
	}
	refused(twoByTwo, "a: the scenario's text is different")

	edited := read(t, shelf, twoByTwo)
	_, err := edited.Lock(archive)
	check(t, err)
	play(t, edited, archive, "Red", "")
	if got := differences(t, edited, archive); !slices.Equal(got, []string{"Red: the scenario's text is different", "=1+1: the scenario's text is different"}) {
		t.Errorf("after a new lock, the differences are %q", got)
	}
}

func TestASavedCourseUsesSavedCasesAndKnowsItsLiveRuns(t *testing.T) {
	archive := newArchive(t)
	_, err1 := archive.SaveDocument(store.CaseDocument, "mine", enginetest.Case)
	_, err2 := archive.SaveDocument(store.CourseDocument, "v1.2", "case,seed\nmine,1\n")
	c, err3 := Named("v1.2", archive)
	check(t, errors.Join(err1, err2, err3))
	a, err := c.Assign(archive, "Anyone", "")
	check(t, err)
	started, err := a.Scenario.Start(a.Options)
	live := &store.Run{Details: a.Details, Recording: started.Recording()}
	check(t, errors.Join(err, archive.Begin(live, nil)))
	if a, err = c.Assign(archive, "anyone", ""); err != nil || a.Unfinished != live.ID || live.Course.Name != "v1.2" {
		t.Errorf("got %+v, %v", a, err)
	}
}
