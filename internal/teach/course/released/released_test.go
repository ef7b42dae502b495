package released

import (
	"compress/gzip"
	"encoding/json"
	"os"
	"testing"

	"github.com/partus-sim/partus/engine"
)

// The first release ran each of its cases for testdata/runs.json.gz, which holds the seed, the
// team's actions, what that release's analyser told the rules, and the digest.
func TestEachCaseGivesItsOldDigestOnRevisionOne(t *testing.T) {
	must := func(t *testing.T, err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	f, err := os.Open("testdata/runs.json.gz")
	must(t, err)
	defer func() { must(t, f.Close()) }()
	unzipped, err := gzip.NewReader(f)
	must(t, err)
	var runs []engine.Recording
	must(t, json.NewDecoder(unzipped).Decode(&runs))
	if len(runs) != len(Names()) {
		t.Fatalf("%d runs of %d cases", len(runs), len(Names()))
	}
	for _, old := range runs {
		t.Run(old.Scenario, func(t *testing.T) {
			t.Parallel()
			source, _ := Source(old.Scenario)
			s, err := engine.Load(old.Scenario, source)
			must(t, err)
			run, err := s.Start(engine.Options{Revision: 1, Seed: &old.Seed, Team: old.Team})
			must(t, err)
			var digest string
			if s.Program().SteersByCTG {
				old.Setup = run.Recording().Setup
				verdict, err := engine.Replay(&old) // with the old readings
				must(t, err)
				digest = verdict.Digest
			} else {
				digest = run.Finish().Digest
			}
			if digest != old.Digest {
				t.Errorf("the digest is %s, not %s", digest, old.Digest)
			}
		})
	}
}
