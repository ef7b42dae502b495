package casetest

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"

	"github.com/partus-sim/partus/engine"
)

func TestRunNamesTheSeedsThatFailInOrder(t *testing.T) {
	s, err := engine.Load("coin.scn", []byte(`model welfare; duration 1s; let heads = chance(0.5)
		test "heads" { seeds 3..42; at end { check heads } }`))
	if err != nil {
		t.Fatal(err)
	}
	test := s.Tests()[0]
	var tried atomic.Int32
	result, err := Run(t.Context(), test, func() { tried.Add(1) })
	if err != nil || tried.Load() != 40 || result.Seeds != 40 || result.Failed < 10 || result.Failed > 30 {
		t.Fatalf("%+v, %v", result, err)
	}
	for i, f := range result.Failures {
		if test.Try(f.Seed) == nil || i > 0 && f.Seed <= result.Failures[i-1].Seed {
			t.Errorf("seed %d passes, or is out of order", f.Seed)
		}
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Run(ctx, test, func() { t.Error("it went on") }); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
