package ctg

import (
	"math"
	"math/rand/v2"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

// sketch is a trace drawn as a textbook draws one, so that what is on it is known. Times are in
// seconds.
type sketch struct{ trace.CTG }

// steady draws a level baseline whose band is about as wide as asked, over a quiet uterus.
func steady(minutes int, baseline, band float64) sketch {
	n := minutes * minute * trace.Hz
	s := sketch{trace.CTG{FHR: make(trace.Signal, n), Toco: make(trace.Signal, n)}}
	random := rand.New(rand.NewPCG(1, 2))
	for i := range n {
		s.FHR[i], s.Toco[i] = baseline, 10
	}
	// Twelve waves of 2 to 9 cycles a minute. Within a minute their sum spans about 3.5 SD.
	const waves = 12
	amplitude := band / 3.5 / math.Sqrt(waves/2)
	for k := range waves {
		hz, phase := (2+7*(float64(k)+random.Float64())/waves)/minute, 2*math.Pi*random.Float64()
		for i := range n {
			s.FHR[i] += amplitude * math.Sin(2*math.Pi*hz*float64(i)/trace.Hz+phase)
		}
	}
	return s
}

// bump adds a shape that takes flank seconds to reach its size, and as long to leave it.
func bump(signal trace.Signal, middle, length, flank, size float64) {
	part := signal.Between(middle-length/2, middle+length/2)
	for i := range part {
		t := float64(i) / trace.Hz
		part[i] += size * math.Pow(math.Sin(math.Pi/2*min(1, min(t, length-t)/flank)), 2)
	}
}

// dip is a deceleration's shape, and how long after the contraction's peak its middle comes.
type dip struct{ lag, length, flank, depth float64 }

var (
	noDip       = dip{}
	earlyDip    = dip{lag: 3, length: 70, flank: 35, depth: 22}
	lateDip     = dip{lag: 40, length: 90, flank: 45, depth: 25}
	variableDip = dip{lag: 5, length: 45, flank: 12, depth: 50}
)

// labour adds a contraction every so many seconds, the first peaking at 90 s, and a dip to each
// one from a minute on.
func (s sketch) labour(every float64, fromMinute float64, d dip) sketch {
	for peak := 90.0; peak+60 <= s.Seconds(); peak += every {
		bump(s.Toco, peak, 80, 40, 50)
		if peak >= fromMinute*minute {
			bump(s.FHR, peak+d.lag, d.length, d.flank, -d.depth)
		}
	}
	return s
}

// fall drops the rate by some depth for a time.
func (s sketch) fall(start, length, depth float64) sketch {
	bump(s.FHR, start+length/2, length, 15, -depth)
	return s
}

// flatFall drops the rate to a level, where it has no variability.
func (s sketch) flatFall(start, length, level float64) sketch {
	part := s.FHR.Between(start, start+length)
	for i, rate := range part {
		t := float64(i) / trace.Hz
		part[i] += (level - rate) * min(1, t/10, (length-t)/10)
	}
	return s
}

// slowReturns follows each contraction of labour(180, ...), from a minute on, with a fall of 10 s and a return of 50.
func (s sketch) slowReturns(fromMinute float64) sketch {
	for peak := 90 + fromMinute*minute; peak < s.Seconds(); peak += 180 {
		part := s.FHR.Between(peak+5, peak+85)
		for i := range part {
			t := float64(i) / trace.Hz
			part[i] -= 45 * min(1, t/10, (80-t)/50)
		}
	}
	return s
}

// drift moves the baseline evenly, by so much from start to end.
func (s sketch) drift(by float64) sketch {
	for i := range s.FHR {
		s.FHR[i] += by * float64(i) / float64(len(s.FHR))
	}
	return s
}

// show overwrites the heart rate for a time with whatever a faulty monitor makes of it.
func (s sketch) show(start, length float64, fault func(rate float64) float64) sketch {
	part := s.FHR.Between(start, start+length)
	for i := range part {
		part[i] = fault(part[i])
	}
	return s
}

func lost(float64) float64 { return trace.Gap() }

// oscillate adds a sine wave of some width from crest to trough.
func (s sketch) oscillate(perMinute, width float64) sketch {
	for i := range s.FHR {
		s.FHR[i] += width / 2 * math.Sin(2*math.Pi*perMinute*float64(i)/trace.Hz/minute)
	}
	return s
}

func (s sketch) analyse() *Analysis { return Analyse(s.CTG, Options{}) }

// watch pushes the sketch into a Watcher, and reads it at its end.
func (s sketch) watch(seconds float64) Reading {
	w := NewWatcher(0)
	for i, rate := range s.FHR.Between(0, seconds) {
		w.Push(rate, s.Toco[i])
	}
	return w.Read()
}

func eventsOf(a *Analysis, kind string) (events []Event) {
	for _, e := range a.Events {
		if e.Kind == kind {
			events = append(events, e)
		}
	}
	return events
}
