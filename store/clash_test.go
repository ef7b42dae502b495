package store

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
)

// wrote saves each text in turn, later than anything saved before on any laptop.
func wrote(t *testing.T, s *Store, kind DocumentKind, name string, texts ...string) {
	for _, text := range texts {
		time.Sleep(2 * time.Millisecond)
		must(s.SaveDocument(kind, name, text))(t)
	}
}

// shelf describes the current documents of a kind.
func shelf(t *testing.T, s *Store, kind DocumentKind) string {
	var all []string
	for _, d := range must(s.Documents(kind))(t) {
		all = append(all, d.Name+"="+d.Text)
	}
	return strings.Join(all, " ")
}

// importOnce imports twice, since the second time must do nothing, and returns the remarks.
func importOnce(t *testing.T, s *Store, path string) string {
	t.Helper()
	first, again := must(s.Import(path))(t), must(s.Import(path))(t)
	if len(again.Added)+len(again.Remarks)+again.Documents+again.Attachments+again.Notes > 0 {
		t.Errorf("the second import did %+v", again)
	}
	return strings.Join(first.Remarks, "\n")
}

func wantRemark(t *testing.T, got, words string) {
	t.Helper()
	if !strings.Contains(got, words) || words == "" && got != "" {
		t.Errorf("the remarks are %q, want %q", got, words)
	}
}

func TestAnImportDisplacesNobodysCase(t *testing.T) {
	for _, c := range []struct{ name, common, ours, theirs, want, remark string }{
		{"strangers", "", "a", "b", "pph=a pph-imported=b", `the imported one is "pph-imported"`},
		{"both went on", "x", "a", "b", "pph=a pph-imported=b", "Both are kept"},
		{"only they went on", "x", "", "b c", "pph=c", "has a newer version"},
		{"only we went on", "x", "a", "", "pph=a", ""},
		{"the same by chance", "", "a", "b a", "pph=a", ""},
		{"they went back to what we left", "x", "a", "b x", "pph=a pph-imported=x", "Both are kept"},
	} {
		t.Run(c.name, func(t *testing.T) {
			here, there := newStore(t), newStore(t)
			wrote(t, here, CaseDocument, "pph", strings.Fields(c.common)...)
			must(there.Import(here.path))(t)
			wrote(t, here, CaseDocument, "pph", strings.Fields(c.ours)...)
			wrote(t, there, CaseDocument, "pph", strings.Fields(c.theirs)...)
			wantRemark(t, importOnce(t, here, there.path), c.remark)
			if got := shelf(t, here, CaseDocument); got != c.want {
				t.Errorf("the cases are %s, want %s", got, c.want)
			}
			for _, text := range strings.Fields(c.theirs) {
				if !history(must(here.documents("SELECT " + documentRow.columns + " FROM documents"))(t)).everSaid(text) {
					t.Errorf("their version %q was lost", text)
				}
			}
		})
	}
}

func TestWhatBelongsToARenamedDocumentFollowsIt(t *testing.T) {
	here, second, third := newStore(t), newStore(t), newStore(t)
	for i, s := range []*Store{here, second, third} {
		text, name := "abc"[i:i+1], []string{"pph", "PPH", "pph"}[i]
		wrote(t, s, CaseDocument, name, text)
		wrote(t, s, CourseDocument, "spring", text)
		if s != here {
			wrote(t, s, LockDocument, "spring", text)
		}
		for _, owner := range []Owner{OfDocument(CaseDocument, name), Shared, Private} {
			check(t, s.Attach(Attachment{Owner: owner, Kind: "picture", Name: "scan.png", Data: []byte(text)}))
		}
	}
	wantRemark(t, importOnce(t, here, second.path), `"scan-imported.png"`)
	wantRemark(t, importOnce(t, here, third.path), `"pph-imported-2"`)
	wrote(t, second, CaseDocument, "PPH", "b2")
	wantRemark(t, importOnce(t, here, second.path), `"PPH-imported" has a newer version`)
	for kind, want := range map[DocumentKind]string{
		CaseDocument:   "PPH-imported=b2 pph=a pph-imported-2=c",
		CourseDocument: "spring=a spring-imported=b spring-imported-2=c",
		LockDocument:   "spring-imported=b spring-imported-2=c",
	} {
		if got := shelf(t, here, kind); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	for owner, want := range map[Owner]string{
		OfDocument(CaseDocument, "pph"): "a", OfDocument(CaseDocument, "PPH-imported"): "b", Private: "a", Shared: "cba",
	} {
		got := ""
		for _, a := range must(here.Attachments(owner, "picture"))(t) {
			got += string(must(here.Attachment(owner, "picture", a.Name))(t).Data)
		}
		if got != want {
			t.Errorf("%s has the pictures %q, want %q", owner, got, want)
		}
	}
}

func TestARunCutShortInABackupDoesNotKeepOutTheWholeOne(t *testing.T) {
	whole := sampleRun(1).Recording
	short := must(enginetest.Load(enginetest.Case).Simulate(engine.Options{Team: "prompt"}))(t)
	laptop, r := newStore(t), &Run{Recording: short}
	check(t, laptop.Begin(r, []byte("room")))
	check(t, laptop.Attach(Attachment{Owner: OfRun(r.ID), Kind: "sheet", Name: "early"}))
	backup := filepath.Join(t.TempDir(), "noon.db")
	check(t, laptop.Backup(backup))
	check(t, laptop.Complete(r.ID, whole))
	fork := saved(t, laptop, &Run{Details{Parent: r.ID, Created: r.Created.Add(time.Second)}, sampleRun(2).Recording})

	for _, since := range []string{"nothing", "resumed", "finished"} {
		t.Run(since, func(t *testing.T) {
			s := openAt(t, copyOf(t, backup))
			switch since {
			case "resumed":
				claim := must(NewClaim(s.path))(t)
				defer func() { check(t, claim.Release()) }()
			case "finished":
				check(t, s.Complete(r.ID, short))
			}
			wantRemark(t, importOnce(t, s, laptop.path), "Both are kept")
			wholeID := must(s.Load(fork.ID))(t).Parent
			if got := must(s.Load(wholeID))(t); got.Digest != whole.Digest || (wholeID == r.ID) != (since == "nothing") {
				t.Errorf("the fork's parent is %s, of %v, and the run's id was %s", wholeID, got.Ticks, r.ID)
			}
			rest := slices.DeleteFunc(ids(t, s, Query{}), func(id string) bool { return id == wholeID || id == fork.ID })
			if len(rest) != 1 || len(must(s.Attachments(OfRun(rest[0]), "sheet"))(t)) != 1 {
				t.Fatalf("what is left of the short run is %v", rest)
			}
			if live := must(s.Unfinished())(t); since != "finished" &&
				(len(live) != 1 || live[0].ID != rest[0] || string(live[0].State) != "room" || len(live[0].Inputs) != len(short.Inputs)) {
				t.Errorf("the short run cannot be resumed: %+v", live)
			}
			check(t, s.Check())
		})
	}
}
