package store

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
)

func contentsIn(t *testing.T, s *Store) (n int) {
	check(t, s.reader.QueryRow("SELECT count(*) FROM contents").Scan(&n))
	return n
}

func TestAnAttachmentLastsAsLongAsItsOwner(t *testing.T) {
	s := newStore(t)
	r, mine := saved(t, s, sampleRun(1)), OfDocument(CaseDocument, "mine")
	for _, a := range []Attachment{
		{Owner: mine, Name: "b", Data: []byte("replaced")}, {Owner: mine, Name: "b", Data: []byte("\x00\xff")},
		{Owner: mine, Name: "a"}, {Owner: OfRun(r.ID), Name: "b", Data: []byte("\x00\xff")},
		{Owner: Shared, Name: "b", Data: []byte("shared")},
	} {
		a.Kind = "picture"
		check(t, s.Attach(a))
	}
	wantError(t, s.Attach(Attachment{Owner: Shared, Kind: "picture", Name: " "}), "needs an owner and a name")
	wantError(t, s.Attach(Attachment{Kind: "picture", Name: "a"}), "needs an owner and a name")
	list := must(s.Attachments(mine, "picture"))(t)
	if len(list) != 2 || list[0].Name != "a" || list[1].Size != 2 || list[1].Data != nil || list[1].Saved.IsZero() ||
		contentsIn(t, s) != 3 || len(must(s.Attachments(mine, "other"))(t)) > 0 {
		t.Errorf("got %+v, and %d contents", list, contentsIn(t, s))
	}

	check(t, s.DeleteDocument(CaseDocument, "mine"))
	if got := must(s.Attachment(OfRun(r.ID), "picture", "b"))(t); string(got.Data) != "\x00\xff" {
		t.Errorf("the run's picture is %q", got.Data)
	}
	must(s.writer.Exec("UPDATE contents SET data = x'00'"))(t)
	_, err := s.Attachment(Shared, "picture", "b")
	wantError(t, err, `picture "b" has changed`)
	check(t, errors.Join(s.Delete(r.ID), s.Detach(Shared, "picture", "b")))
	if _, err := s.Attachment(Shared, "picture", "b"); !errors.Is(err, ErrNotFound) || contentsIn(t, s) > 0 {
		t.Errorf("got %v, and %d contents are left", err, contentsIn(t, s))
	}
}

// fillGaps gives a value to each field that has none, however deep it lies.
func fillGaps(v reflect.Value) {
	switch {
	case !v.CanSet():
	case v.Kind() == reflect.Struct:
		for _, field := range v.Fields() {
			fillGaps(field)
		}
	case !v.IsZero():
	case v.Kind() == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fillGaps(v.Elem())
	case v.Kind() == reflect.String:
		v.SetString("é")
	case v.Kind() == reflect.Bool:
		v.SetBool(true)
	case v.CanInt():
		v.SetInt(3)
	case v.CanFloat():
		v.SetFloat(0.1)
	}
}

func TestEveryFieldOfARunIsStoredAndEachFileOnce(t *testing.T) {
	s, r := newStore(t), enginetest.Invented(1, engine.Minute)
	for _, part := range []any{&r.Setup, &r.Inputs[0], &r.Events[0], &r.Objectives[0]} {
		fillGaps(reflect.ValueOf(part).Elem())
	}
	r.Files = map[string][]byte{"scan.png": {0, 255}, "empty.scn": {}}
	played := &Run{Recording: r}
	check(t, s.Begin(played, nil))
	if got := must(s.Unfinished())(t)[0]; !reflect.DeepEqual(got.Setup, r.Setup) {
		t.Errorf("it would resume as %+v", got.Setup)
	}
	check(t, s.Complete(played.ID, r))
	for _, id := range []string{played.ID, saved(t, s, &Run{Recording: r}).ID} {
		got := must(s.Load(id))(t)
		if !reflect.DeepEqual([]any{got.Setup, got.Inputs, got.Events, got.Objectives}, []any{r.Setup, r.Inputs, r.Events, r.Objectives}) {
			t.Errorf("got %+v, want %+v", got.Recording, r)
		}
	}
	if n := contentsIn(t, s); n != len(r.Files) {
		t.Errorf("two runs with the same %d files take %d contents", len(r.Files), n)
	}
}

func TestSeveralAreAttachedTogetherAndMediaGoesWithItsRun(t *testing.T) {
	s := newStore(t)
	a, b := saved(t, s, sampleRun(1)).ID, saved(t, s, sampleRun(2)).ID
	rating := func(run, name string) Attachment {
		return Attachment{Owner: OfRun(run), Kind: "rating", Name: name, Data: []byte(name)}
	}
	wantError(t, s.Attach(rating(a, "lost"), rating(a, "")), "needs")
	check(t, s.Attach(rating(a, "x"), rating(b, "y")))
	one, all := must(s.AllAttachments(OfRun(b), "rating"))(t), must(s.AllAttachments("", "rating"))(t)
	if len(one) != 1 || string(one[0].Data) != "y" || len(all) != 2 {
		t.Errorf("one run has %+v, and all have %+v", one, all)
	}

	check(t, errors.Join(os.MkdirAll(s.MediaFolder(a), 0o777), os.MkdirAll(s.MediaFolder(b), 0o777)))
	wantError(t, s.DeleteAll([]string{b, "absent"}), "not found")
	check(t, s.Delete(a))
	left := must(os.ReadDir(filepath.Dir(s.MediaFolder(a))))(t)
	if len(left) != 1 || left[0].Name() != filepath.Base(s.MediaFolder(b)) {
		t.Errorf("the media left are %v", left)
	}
}
