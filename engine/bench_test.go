package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/scenarios"
)

func benchmark(b *testing.B, s *engine.Scenario, o engine.Options) {
	o.Seed = new(uint64(1))
	b.ReportAllocs()
	seconds := 0.0
	for b.Loop() {
		r := must(s.Simulate(o))
		if seconds += r.Ticks.Seconds(); r.Ticks < o.Duration {
			b.Fatalf("the run ended at %v", r.Ticks)
		}
	}
	b.ReportMetric(seconds/b.Elapsed().Seconds(), "sim-s/s")
}

// BenchmarkLibraryCase is the whole of a run: settling, rules, analyser, model, recording and digest.
func BenchmarkLibraryCase(b *testing.B) {
	benchmark(b, must(scenarios.Load("placental-insufficiency")), engine.Options{})
}

func BenchmarkDuration(b *testing.B) {
	for _, duration := range []engine.Tick{144 * engine.Minute, 24 * engine.Hour} {
		b.Run(duration.String(), func(b *testing.B) {
			// Without a dilation labour makes no progress, and so no birth ends the run.
			benchmark(b, must(engine.Load("long.scn", []byte(`scenario "Long"`))), engine.Options{Duration: duration})
		})
	}
}

// BenchmarkRules has every rule watch a condition that never comes true, which costs the most.
func BenchmarkRules(b *testing.B) {
	for _, n := range []int{0, 50, 500} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			var source strings.Builder
			for i := range n {
				fmt.Fprintf(&source, "when fetus.hr > %d and fetus.ph < 7 for 1m { mark m%d }\n", 300+i, i)
			}
			benchmark(b, must(engine.Load("rules.scn", []byte(source.String()+"duration 1h"))), engine.Options{})
		})
	}
}
