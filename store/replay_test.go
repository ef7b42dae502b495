package store

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/codec/chunk"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
)

func TestReplayFindsWhatWasAltered(t *testing.T) {
	s := newStore(t)
	nudged := sampleRun(1).Channel("toco")
	nudged.Samples[11*engine.Minute+5]++
	secondChunk := maps.Collect(chunk.Split(nudged))[chunk.Ticks]
	for change, want := range map[string]engine.Verdict{
		"UPDATE runs SET label = '' WHERE id = ?": {Identical: true},
		fmt.Sprintf("UPDATE samples SET data = x'%x' WHERE signal = 'toco' AND first_tick > 0 AND run = ?", secondChunk): {Minute: 12, Signal: "toco"},
		"UPDATE inputs SET tick = tick + 4 WHERE run = ?":                                                                {Minute: 2},
		"UPDATE inputs SET who = 'me' WHERE run = ?":                                                                     {},
		"UPDATE objectives SET status = 'late' WHERE run = ?":                                                            {},
	} {
		r := saved(t, s, sampleRun(1))
		must(s.writer.Exec(change, r.ID))(t)
		var file bytes.Buffer
		check(t, must(s.Load(r.ID))(t).WriteReplay(&file))
		got := must(engine.Replay(must(ReadReplay(&file))(t).Recording))(t)
		if got.Identical != want.Identical || got.Minute != want.Minute || got.Signal != want.Signal {
			t.Errorf("%.40s gives %+v", change, got)
		}
	}
	done, err := newStore(t).Import(s.path)
	if wantError(t, err, "has changed since it was recorded"); len(done.Added) != 2 {
		t.Errorf("%d runs came in, and two have their checksum", len(done.Added))
	}
}

var freeze = flag.Bool("freeze", false, "write testdata for the present schema, if there is none")

// TestEveryReleasedSchemaStillOpens compares each frozen archive with a .replay file of its run.
func TestEveryReleasedSchemaStillOpens(t *testing.T) {
	if *freeze {
		freezeSchema(t, filepath.Join("testdata", fmt.Sprint("schema-", SchemaVersion)))
	}
	schemaOf := func(s *Store) (schema string) {
		check(t, s.reader.QueryRow("SELECT group_concat(sql, ';' ORDER BY name) FROM sqlite_schema").Scan(&schema))
		return schema
	}
	for version := 1; version <= SchemaVersion; version++ {
		frozen := filepath.Join("testdata", fmt.Sprint("schema-", version))
		s := openAt(t, fileOf(t, must(os.ReadFile(frozen+".db"))(t)))
		if schemaOf(s) != schemaOf(newStore(t)) {
			t.Errorf("schema %d, migrated, is not that of a new archive: a released migration was edited", version)
		}
		want := must(ReadReplay(bytes.NewReader(must(os.ReadFile(frozen + ".replay"))(t))))(t)
		got := must(s.Load("last"))(t)
		if enginetest.Describe(got.Recording) != enginetest.Describe(want.Recording) || !reflect.DeepEqual(got.Details, want.Details) {
			t.Errorf("the run of schema %d has changed", version)
		}
		if got.Channel("fetus.ph").At(20*engine.Second) != 7.298 || got.Notes[0].Text != "A note." {
			t.Errorf("the run of schema %d is not the one that was frozen", version)
		}
		if live := must(s.Unfinished())(t); len(live) != 1 || !slices.Contains(live[0].Keys, "key") || string(live[0].State) != "state" {
			t.Errorf("the live run of schema %d is %+v", version, live)
		}
		if must(s.Versions(CaseDocument, "mine"))(t)[0].Text != "text" || must(s.Setting("name"))(t) != "value" {
			t.Errorf("the document or the setting of schema %d has changed", version)
		}
	}
}

func freezeSchema(t *testing.T, name string) {
	s := newStore(t)
	r := saved(t, s, &Run{
		Details{Parent: "bcdfghjk2345", ForkTick: 3, Course: Course{"spring", "lock", "case", 2}, Notes: []Note{{1, "A note.", "Ana", now()}}},
		enginetest.Invented(1, 11*engine.Minute),
	})
	live := &Run{Recording: enginetest.Invented(2, 200)}
	check(t, s.Begin(live, []byte("state")))
	_, _, err := s.AppendInput(live.ID, "key", engine.Input{Tick: 200, Kind: engine.KindPause})
	must(s.SaveDocument(CaseDocument, "mine", "text"))(t)
	var file bytes.Buffer
	check(t, errors.Join(err, s.SetSetting("name", "value"), r.WriteReplay(&file), s.Backup(name+".db")))
	check(t, os.WriteFile(name+".replay", file.Bytes(), 0o666))
}

func TestTheManualsQueriesFindRows(t *testing.T) {
	s := newStore(t)
	saved(t, s, &Run{Recording: enginetest.Invented(1, engine.Minute)})
	manual := string(must(os.ReadFile("../docs/formats.md"))(t))
	queries := regexp.MustCompile(`(?s)\nSELECT .*?;`).FindAllString(manual, -1)
	if len(queries) == 0 {
		t.Fatal("the manual has no queries")
	}
	for _, query := range queries {
		var rows int
		check(t, s.reader.QueryRow("SELECT count(*) FROM ("+strings.TrimSuffix(query, ";")+")").Scan(&rows))
		if rows == 0 {
			t.Errorf("no rows from %s", query)
		}
	}
}

// The archives in testdata were made by each release's own commands and server.
func TestWhatAReleaseStoredStillReplays(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join("testdata", "written-by-*.db"))
	replayed := 0
	for _, path := range paths {
		s := openAt(t, fileOf(t, must(os.ReadFile(path))(t)))
		summaries, _, err := s.List(Query{})
		check(t, err)
		for _, summary := range summaries {
			if v, err := engine.Replay(must(s.Load(summary.ID))(t).Recording); !v.Identical {
				t.Errorf("%s, run %s: %+v, %v", path, summary.ID, v, err)
			}
			replayed++
		}
	}
	if replayed < 5 {
		t.Errorf("found only %d runs", replayed)
	}
}
