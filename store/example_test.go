package store_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/store"
)

// Store a run, add a note to it, and replay it from the archive.
func Example() {
	check := func(err error) {
		if err != nil {
			log.Panic(err)
		}
	}
	folder, err := os.MkdirTemp("", "example")
	check(err)
	defer func() { check(os.RemoveAll(folder)) }()
	archive, err := store.Open(filepath.Join(folder, "partus.db"))
	check(err)
	defer func() { check(archive.Close()) }()

	scenario, err := engine.Load("calm.scn", []byte("scenario \"A calm labour\"\nduration 5m\n"))
	check(err)
	recording, err := scenario.Simulate(engine.Options{Label: "Night team"})
	check(err)
	run := &store.Run{Recording: recording}
	check(archive.Save(run))
	_, err = archive.AddNote(run.ID, store.Note{Tick: 90 * engine.Second, Text: "Nothing to do, and nothing done."})
	check(err)

	found, err := archive.Load("last")
	check(err)
	verdict, err := engine.Replay(found.Recording)
	check(err)
	fmt.Printf("%s, by %s\n%v %s\nidentical: %v\n", found.Title, found.Label, found.Notes[0].Tick, found.Notes[0].Text, verdict.Identical)
	// Output:
	// A calm labour, by Night team
	// 1:30 Nothing to do, and nothing done.
	// identical: true
}
