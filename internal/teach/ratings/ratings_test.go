package ratings

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
	"github.com/partus-sim/partus/store"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// newArchive has the runs run00001 and run00002.
func newArchive(t testing.TB) *store.Store {
	archive, err := store.Open(filepath.Join(t.TempDir(), "partus.db"))
	check(t, err)
	t.Cleanup(func() { check(t, archive.Close()) })
	for _, id := range []string{"run00001", "run00002"} {
		check(t, archive.Save(&store.Run{Details: store.Details{ID: id}, Recording: enginetest.Invented(1, 4)}))
	}
	return archive
}

func TestEveryBadRowIsNamed(t *testing.T) {
	archive := newArchive(t)
	_, err := Read(archive, "s.csv", []byte("run,rater,item,score\nrun00001,A,help,3\nnone,A,help,3\nrun00001,,help,3\n"+
		"run00002,A,help,good\nrun00002,A,hlep,3\nrun00002,B,help,6\nrun00001,a,Help,2\n"), Example)
	want := []string{"line 3: ", "line 4: the row names no rater", "line 5: the score",
		`line 6: the form teamwork has no item "hlep"`, "line 7: help is scored", "line 8: a has already"}
	if err == nil || !slices.EqualFunc(strings.Split(err.Error(), "\n"), want, strings.Contains) {
		t.Errorf("got %v", err)
	}
	_, err = ReadForm("f.csv", "f", []byte("item,low,high\na,1,5\nA,1,5\nb,5,1\nc,1.5,3\n,1,2\n"))
	want = []string{"line 3: the item", "line 4: a scale", "line 5: the columns", "line 6: the row names no item"}
	if err == nil || !slices.EqualFunc(strings.Split(err.Error(), "\n"), want, strings.Contains) {
		t.Errorf("got %v", err)
	}
}

func TestAnExportReadsBackAndARatedScaleStays(t *testing.T) {
	archive := newArchive(t)
	form := Form{Name: "Ours", Items: []Item{{Name: "calm", Low: 0, High: 10}}}
	check(t, SaveForm(archive, form))
	read, err := Read(archive, "s.csv", []byte("Run;Rater;Item;Score\r\nrun00001;=Zoë;Calm;7,0\r\nrun00002;=Zoë;calm;NA\r\n"), "ours")
	check(t, errors.Join(err, Save(archive, read)))
	for range 2 {
		all, err := All(archive)
		var table bytes.Buffer
		check(t, errors.Join(err, Write(&table, all)))
		if want := "run,rater,item,score,form\nrun00001,'=Zoë,calm,7,Ours\nrun00002,'=Zoë,calm,,Ours\n"; table.String() != want {
			t.Fatalf("got\n%s", &table)
		}
		read, err = Read(archive, "s.csv", table.Bytes(), "")
		check(t, errors.Join(err, Save(archive, read)))
	}
	form.Items[0].Question = "How calm?"
	check(t, SaveForm(archive, form))
	form.Items[0].High = 5
	if err := SaveForm(archive, form); err == nil || !strings.Contains(err.Error(), "0 to 10") {
		t.Errorf("got %v", err)
	}
	if f, err := FormNamed(archive, Example); err != nil || len(f.Items) != 7 || !strings.Contains(f.About, "not validated") {
		t.Errorf("the built-in form is %+v, %v", f, err)
	}
}

func TestWhatAnImportRenamesKeepsItsOwnRatingsAndScales(t *testing.T) {
	here, there, backup := newArchive(t), newArchive(t), filepath.Join(t.TempDir(), "there.db")
	for i, archive := range []*store.Store{there, here} {
		run, err := enginetest.Load("duration 1s").Simulate(engine.Options{Seed: new(uint64(i))})
		check(t, errors.Join(err, archive.DeleteAll([]string{"run00001", "run00002"})))
		check(t, archive.Save(&store.Run{Details: store.Details{ID: "run00003"}, Recording: run}))
		form := Form{Name: "Ours", Items: []Item{{Name: "calm", High: 5 + i}}}
		rating := Rating{Run: "run00003", Rater: "A", Item: "calm", Score: new(float64(i))}
		check(t, errors.Join(SaveForm(archive, form), rating.Fit(form)))
		check(t, Save(archive, []Rating{rating}))
	}
	check(t, there.Backup(backup))
	done, err1 := here.Import(backup)
	all, err2 := All(here)
	form, err3 := FormNamed(here, "ours")
	check(t, errors.Join(err1, err2, err3))
	scores := map[string]string{}
	for _, r := range all {
		scores[r.Run] = fmt.Sprint(*r.Score, " on ", r.Form)
	}
	if want := map[string]string{"run00003": "1 on Ours", done.Added[0]: "0 on ours-imported"}; !maps.Equal(scores, want) || form.Items[0].High != 6 {
		t.Errorf("the scores are %v, and our form is %+v", scores, form)
	}
}

func TestAFormsTotalIsNoItem(t *testing.T) {
	for foot, want := range map[string]int{"Total,2,10": 2, "TOTAL score,0,10": 2, "Sum,,": 2, "Total impression,1,5": 3, "Total calm,-4,0": 3, "overall,1,10": 3} {
		form, err := ReadForm("f.csv", "f", []byte("item,low,high\na,1,5\nb,1,5\n"+foot))
		if err != nil || len(form.Items) != want {
			t.Errorf("with %q at its foot it has %d items, want %d: %v", foot, len(form.Items), want, err)
		}
	}
}

func TestMissingScoresAreLeftOutAndReported(t *testing.T) {
	var all []Rating
	for run, scores := range [][]float64{{9, 2, 5, 8}, {6, 1, 3, 2}, {8, 4, 6, 8}, {7, 1, 2, 6}, {10, 5, 6, 9}, {6, 2, 4, 7}, {1, 9}} {
		for rater, score := range scores {
			all = append(all, Rating{Run: fmt.Sprint(run), Rater: fmt.Sprint(rater), Item: "skill", Score: &score})
		}
	}
	all = append(all, Rating{Run: "0", Rater: "Visitor", Item: "Skill", Score: new(1.0)}, Rating{Run: "0", Rater: "0", Item: "alone", Score: new(1.0)})
	items := Agree(all)
	if alone := items[0]; alone.ICC2 != nil || alone.Kappa != nil || alone.Note == "" {
		t.Errorf("one score gives %+v", alone)
	}
	// What is left is the example of Shrout and Fleiss. Seven runs by five raters would be 35 scores, and there are 27.
	a := items[1]
	got := fmt.Sprintf("%.2f %.2f %.2f %.2f %.2f %.2f %d %v %v %d", *a.ICC1, *a.ICC2, *a.ICC3, *a.ICC1k, *a.ICC2k, *a.ICC3k,
		a.Missing, a.RunsLeftOut, a.RatersLeftOut, a.Pairs[0].Runs)
	if got != "0.17 0.29 0.71 0.44 0.62 0.91 8 [6] [Visitor] 7" || !strings.Contains(a.Note, "6 of 7 runs") {
		t.Errorf("got %s: %s", got, a.Note)
	}
}

func FuzzForm(f *testing.F) {
	f.Add(ExampleFile)
	f.Add([]byte("Item;Min;Max\ncalm;-2;2,0\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		form, err := ReadForm("f", "f", data)
		if err != nil {
			return
		}
		for _, item := range form.Items {
			if found, _ := form.Item(item.Name); found != item || item.Allows(float64(item.Low)) != nil || item.Allows(float64(item.High+1)) == nil {
				t.Errorf("%+v is not found, or has not its own scale", item)
			}
		}
	})
}

// FuzzRatings holds that whatever is read can be summed up, and reads back once it is written.
func FuzzRatings(f *testing.F) {
	f.Add([]byte("run,rater,item,score\nrun00001,A,x,1\nrun00001,B,x,2\nrun00002,A,x,3\nrun00002,B,x,1e300\n"))
	f.Add([]byte("Rater;Run;Item;Score;Form\n=A;run00001;Help;3,0;Teamwork\nB;last;help;NA\n"))
	archive := newArchive(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		all, err := Read(archive, "f", data, "")
		if err != nil {
			return
		}
		var table bytes.Buffer
		_, err = json.Marshal(Agree(all))
		check(t, errors.Join(err, Write(&table, all)))
		if back, err := Read(archive, "f", table.Bytes(), ""); err != nil || !reflect.DeepEqual(back, all) {
			t.Errorf("%+v reads back as %+v, %v", all, back, err)
		}
	})
}
