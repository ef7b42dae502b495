package engine_test

import (
	"slices"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
)

func TestKeepingFewSignalsChangesNothingElse(t *testing.T) {
	whole, err := enginetest.Load(`model labour revision 1
		duration 12m
		at 11m { set uterus.rate = clamp(mean(fetus.lactate, 10m), 1, 6); note "{ctg.baseline}" }
	`).Simulate(engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	fork, err := engine.Fork(&engine.Recording{Setup: whole.Setup, Ticks: whole.Ticks}, engine.ForkOptions{At: 90 * engine.Second})
	if err != nil {
		t.Fatal(err)
	}
	lean := fork.FinishKeeping("fetus.ph")
	if lean.Digest != whole.Digest || !slices.Equal(lean.Channel("fetus.ph").Samples, whole.Channel("fetus.ph").Samples) {
		t.Errorf("the digest is %s, not %s, or the pH differs", lean.Digest, whole.Digest)
	}
	if n := len(lean.Channel("fetus.base_deficit").Samples); n > 0 {
		t.Errorf("it kept %d samples that nobody wanted", n)
	}
}
