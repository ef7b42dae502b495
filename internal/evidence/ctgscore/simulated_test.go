package main

import (
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/report/recorded"
	"github.com/partus-sim/partus/internal/signal/ctg"
)

// simulated reads the last half-hour of 45 minutes of a labour whose cause is known.
func simulated(t *testing.T, cause string, seed uint64) *ctg.Analysis {
	t.Helper()
	s, err := engine.Load("cause.scn", []byte("scenario \"Known\"\nmodel labour revision 1\nduration 45m\n"+cause))
	if err != nil {
		t.Fatal(err)
	}
	r, err := s.Simulate(engine.Options{Seed: &seed})
	if err != nil {
		t.Fatal(err)
	}
	return ctg.Analyse(recorded.CTG(r), ctg.Options{From: 15 * 60})
}

func TestDecelerationsAreTypedByTheirCause(t *testing.T) {
	for kind, cause := range map[string]string{
		ctg.Early:    "set fetus.dips = 0\nat 2m { ramp head.compression to 0.75 over 4m }",
		ctg.Variable: "at 2m { ramp cord.compression to 0.7 over 4m }",
		ctg.Late:     "at 2m { ramp placenta.function to 0.5 over 4m }",
	} {
		var typed share
		for seed := range uint64(4) {
			for _, e := range ofKind(ctg.Deceleration, simulated(t, cause, 100+seed).Events) {
				if typed.of++; e.Type == kind {
					typed.count++
				}
			}
		}
		if t.Log(kind, typed); typed.of < 20 || typed.value() < 0.8 {
			t.Errorf("%v are %s, want four in five of at least 20", typed, kind)
		}
	}
}

// The welfare model draws each of these late. Their ends are hard to see among the accelerations and the variability.
func TestASeriesOfLateDecelerationsIsLateFromItsFirst(t *testing.T) {
	s, err := engine.Load("late.scn", []byte("model welfare\nduration 22m\nset uterus.rate = 3.5\nset pattern.variability = \"moderate\"\nset pattern.deceleration = \"late\""))
	if err != nil {
		t.Fatal(err)
	}
	var late share
	for seed := range uint64(100) {
		r, err := s.Simulate(engine.Options{Seed: &seed})
		if err != nil {
			t.Fatal(err)
		}
		for _, e := range ofKind(ctg.Deceleration, ctg.Analyse(recorded.CTG(r), ctg.Options{}).Events) {
			if late.of++; e.Type == ctg.Late {
				late.count++
			}
		}
	}
	if t.Log(late); late.of < 500 || late.value() < 0.95 {
		t.Errorf("%v are late, want 19 in 20 of at least 500", late)
	}
}

func TestAWellBabyIsNotCalledPathological(t *testing.T) {
	for seed := range uint64(6) {
		for _, v := range simulated(t, "", 100+seed).Guidelines {
			for _, p := range v.Timeline {
				if p.Class == "pathological" {
					t.Errorf("seed %d: %s says %v from %v s", 100+seed, v.Title, p.Reasons, p.Start)
				}
			}
		}
	}
}

// Between such decelerations the heart runs above its resting 140 bpm, since the baby is under strain.
func TestPushingOnASqueezedCordLeavesTheBaselineAboveTheDecelerations(t *testing.T) {
	const cause = "set oxytocin.rate = 8\nset uterus.duration = 80s\nset head.compression = 0.5\n" +
		"at 5m {\n set mother.pushing = 1\n ramp cord.compression to 0.7 over 5m\n}"
	for seed := range uint64(3) {
		a := simulated(t, cause, 100+seed)
		if up := len(ofKind(ctg.Acceleration, a.Events)); !(a.Baseline > 145) || up > 1 || a.FIGO != "pathological" {
			t.Errorf("seed %d: baseline %v, %d accelerations, %s", 100+seed, a.Baseline, up, a.FIGO)
		}
	}
}
