package store_test

import (
	"bytes"
	"flag"
	"path/filepath"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
	"github.com/partus-sim/partus/store"
)

var cases = flag.Uint64("cases", 50, "how many random scenarios to store and replay")

func TestRandomScenariosStoreAndReplayIdentically(t *testing.T) {
	check := func(seed uint64, err error) {
		t.Helper()
		if err != nil {
			t.Fatalf("case %d: %v", seed, err)
		}
	}
	archive, err := store.Open(filepath.Join(t.TempDir(), "partus.db"))
	check(0, err)
	defer func() { check(0, archive.Close()) }()
	stopped := 0
	for seed := range *cases {
		source, inputs := enginetest.RandomCase(seed)
		s, err := engine.Load("random.scn", []byte(source))
		check(seed, err)
		recording, err := s.Simulate(engine.Options{Inputs: inputs})
		check(seed, err)
		if recording.Failure() != nil {
			stopped++
		}
		run := &store.Run{Recording: recording}
		check(seed, archive.Save(run))
		run, err = archive.Load(run.ID)
		check(seed, err)
		var file bytes.Buffer
		check(seed, run.WriteReplay(&file))
		run, err = store.ReadReplay(&file)
		check(seed, err)
		if v, err := engine.Replay(run.Recording); !v.Identical || v.Digest != recording.Digest {
			t.Fatalf("case %d: %+v, %v\n%s", seed, v, err, source)
		}
	}
	t.Logf("%d replayed identically, %d of them stopped by a fault of their own", *cases, stopped)
}
