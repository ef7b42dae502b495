package fetalecg

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/internal/signal/signalfile"
)

func mustDetect(t testing.TB, leads [][]float64, rate float64) result {
	t.Helper()
	r, err := detect(leads, rate, nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// The targets are those of table 8.1, with the paper's eight leads. Unlike there, the mother's ECG
// is in the signal, and times are compared with the true R peaks.
func TestGeneratedSignalsMeetThePapersFigures(t *testing.T) {
	for _, paper := range []struct{ snr, sensitivity, precision, errorMs float64 }{
		{1, 0.96, 0.89, 6.97}, {1.5, 0.98, 0.97, 2.32}, {2, 0.98, 0.98, 1.57},
	} {
		var s score
		snr := paper.snr
		for seed := range uint64(2) {
			leads, truth := abdomen{seed: seed + uint64(100*snr), leads: 8, seconds: 60, rate: 1000, snr: snr, mother: 6}.generate()
			s.add(mustDetect(t, leads, 1000).fetal, truth)
		}
		t.Logf("SNR %.1f: sensitivity %.3f, PPV %.3f, error %.2f ms, over %.0f beats", snr, s.sensitivity(), s.precision(), s.errorMs(), s.truth)
		if s.sensitivity() < paper.sensitivity || s.precision() < paper.precision || s.errorMs() > paper.errorMs {
			t.Errorf("SNR %.1f falls short of the paper", snr)
		}
	}
}

func TestOtherKindsOfRecording(t *testing.T) {
	steady := func(bpm float64) func(float64) float64 {
		return func(t float64) float64 { return bpm + 3*math.Sin(t/2) }
	}
	for name, a := range map[string]abdomen{
		"three leads":            {leads: 3, rate: 500, snr: 1.5, mother: 6},
		"twelve leads at 250 Hz": {leads: 12, rate: 250, snr: 1.5, mother: 6},
		"mother already removed": {leads: 4, rate: 500, snr: 1.5},
		"no noise to speak of":   {leads: 4, rate: 900, snr: 1e6, mother: 5},
		"fetus outweighs mother": {leads: 4, rate: 500, snr: 100, mother: 0.6},
		"mother faster":          {leads: 4, rate: 500, snr: 4, mother: 6, motherBPM: 120, fetalBPM: steady(90)},
		"bradycardia":            {leads: 4, rate: 500, snr: 4, mother: 6, fetalBPM: steady(65)},
		"tachycardia":            {leads: 4, rate: 500, snr: 4, mother: 6, fetalBPM: steady(210)},
		"deep deceleration":      {leads: 4, rate: 500, snr: 4, mother: 6, fetalBPM: func(t float64) float64 { return 145 - 80*math.Exp(-(t-20)*(t-20)/100) }},
	} {
		a.seconds = 40
		leads, truth := a.generate()
		var s score
		if s.add(mustDetect(t, leads, a.rate).fetal, truth); s.f1() < 0.97 {
			t.Errorf("%s: F1 %.2f", name, s.f1())
		}
	}
}

func TestHumDriftAndBrokenLeads(t *testing.T) {
	leads, truth := abdomen{leads: 5, seconds: 40, rate: 500, snr: 3, mother: 6}.generate()
	for i, lead := range leads {
		for k := range lead {
			second := float64(k) / 500
			lead[k] += 1e4 + 200*math.Sin(second+float64(i)) + 40*math.Sin(2*math.Pi*60*second+float64(i))
			if i == 2 && k/2000 == 3 {
				lead[k] = math.NaN()
			}
		}
	}
	clear(leads[1])
	r := mustDetect(t, leads, 500)
	var s score
	if s.add(r.fetal, truth); s.f1() < 0.97 || !slices.Equal(r.dead, []int{1}) || math.Abs(60/usualInterval(r.maternal)-82) > 3 {
		t.Errorf("F1 %.2f, dead leads %v, mother at %.0f bpm", s.f1(), r.dead, 60/usualInterval(r.maternal))
	}
}

// Halfway the fetus turns, and later it is lost for 20 s. No interval may suffer at a seam.
func TestALongRecordingThatChanges(t *testing.T) {
	var leads [4][]float64
	var truth []float64
	for part, a := range []abdomen{{seconds: 70, snr: 4}, {seconds: 60, snr: 4}, {seconds: 20}} {
		a.seed, a.leads, a.rate, a.mother = uint64(part), 4, 500, 6
		more, beats := a.generate()
		for _, beat := range beats {
			if a.snr > 0 {
				truth = append(truth, beat+float64(len(leads[0]))/500)
			}
		}
		for i := range leads {
			leads[i] = append(leads[i], more[i]...)
		}
	}
	found := mustDetect(t, leads[:], 500).fetal
	var s score
	if s.add(found, truth); s.sensitivity() < 0.9 || s.precision() < 0.96 {
		t.Errorf("sensitivity %.2f, PPV %.2f", s.sensitivity(), s.precision())
	}
	for i := 1; found[i] < 55; i++ { // the first seam is at 50 s
		if off := found[i] - found[i-1] - (truth[i] - truth[i-1]); found[i] > 45 && math.Abs(off) > 0.004 {
			t.Errorf("the interval at %.1f s is %.1f ms off", found[i], 1000*off)
		}
	}
}

func TestNoFetusIsNoBeats(t *testing.T) {
	without := func(a abdomen) [][]float64 {
		a.seconds, a.rate = 30, 500
		leads, _ := a.generate()
		return leads
	}
	crackling, random := without(abdomen{leads: 4, mother: 8}), rand.New(rand.NewPCG(1, 2))
	for range 200 {
		at := random.IntN(14000)
		for i, lead := range crackling {
			for k := range 8 {
				lead[at+k] += 10 * math.Sin(float64(k)/2.5+float64(i))
			}
		}
	}
	hum := zeros(3, 15000)
	for i, lead := range hum {
		for k := range lead {
			lead[k] = math.Sin(2*math.Pi*50*float64(k)/500 + float64(i))
		}
	}
	for name, leads := range map[string][][]float64{
		"flat":               zeros(3, 15000),
		"hum":                hum,
		"noise":              without(abdomen{leads: 8}),
		"mother":             without(abdomen{leads: 4, mother: 6}),
		"mother, very clean": without(abdomen{leads: 4, mother: 1000}),
		"mother, fast":       without(abdomen{leads: 4, mother: 20, motherBPM: 135}),
		"crackle":            crackling,
	} {
		if r := mustDetect(t, leads, 500); len(r.fetal) > 0 {
			t.Errorf("%s: %d fetal beats at %.0f bpm", name, len(r.fetal), 60/usualInterval(r.fetal))
		}
	}
}

func TestUnfitRecordingsAreRefused(t *testing.T) {
	for want, c := range map[string]struct {
		leads [][]float64
		rate  float64
	}{"not 2": {zeros(2, 9000), 500}, "4 Hz": {zeros(3, 9000), 4}, "lasts 9.0 s": {zeros(3, 9000), 1000}} {
		if _, err := detect(c.leads, c.rate, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestChoiceOfLeads(t *testing.T) {
	for _, c := range []struct{ channels, chosen, want string }{
		{"Direct_1 Abdomen_1 Abdomen_2 Abdomen_3 EMG", "", "Abdomen_1 Abdomen_2 Abdomen_3"},
		{"Thorax1 a b c toco", "", "a b c"},
		{"a b c d", "D 1 3", "d a c"},
		{"a b c d", "1 a 2", "twice"},
		{"a b c d", "1 2 9", `no "9"`},
		{"a b c d", "1 2", "at least 3"},
		{"time a b c", "1 2 3", "time (number 1) is not a signal"},
		{"FHR UC", "", "there seem to be 0"},
	} {
		var r signalfile.Record
		for name := range strings.FieldsSeq(c.channels) {
			channel := signalfile.Channel{Name: name}
			if name != "time" {
				channel.Hz, channel.Samples = 1000, []float64{0}
			}
			r.Channels = append(r.Channels, channel)
		}
		leads, err := chooseLeads(&r, strings.Fields(c.chosen))
		var names []string
		for _, lead := range leads {
			names = append(names, lead.Name)
		}
		if err == nil && strings.Join(names, " ") != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q of %q: got %v, %v", c.chosen, c.channels, names, err)
		}
	}
}

func BenchmarkAMinuteOfFourLeads(b *testing.B) {
	leads, _ := abdomen{leads: 4, seconds: 60, rate: 1000, snr: 2, mother: 6}.generate()
	for b.Loop() {
		mustDetect(b, leads, 1000)
	}
}

func TestReportSaysWhatToDoubt(t *testing.T) {
	report := func(a abdomen) *Report {
		a.leads, a.seconds, a.rate = 4, 15, 500
		leads, _ := a.generate()
		clear(leads[3])
		var record signalfile.Record
		for i, lead := range leads {
			record.Channels = append(record.Channels, signalfile.Channel{Name: "abcd"[i : i+1], Hz: a.rate, Samples: lead})
		}
		r, err := Analyse(&record, nil, nil)
		if err != nil {
			t.Fatal(err)
		}
		return r
	}
	if r := report(abdomen{mother: 6}); r.Usable || r.FetalRate != nil || r.MaternalRate == nil ||
		!slices.Equal(r.Warnings, []string{"There is no signal on d."}) {
		t.Errorf("mother alone: %+v", r)
	}
	if r := report(abdomen{snr: 10}); !r.Usable || r.Coverage < 0.9 || !strings.Contains(strings.Join(r.Warnings, " "), "it may be hers") {
		t.Errorf("fetus alone: %+v", r)
	}
}

func TestDamagedLeadsNeverGiveImpossibleBeats(t *testing.T) {
	for seed := range uint64(6) {
		random := rand.New(rand.NewPCG(seed, 3))
		a := abdomen{seed: seed, leads: 3, seconds: 10, rate: []float64{125, 256, 2048}[seed%3], snr: 4, mother: 5}
		leads, _ := a.generate()
		for i, lead := range leads {
			from := random.IntN(len(lead))
			to := min(from+random.IntN(len(lead)), len(lead))
			for k := from; k < to; k++ {
				lead[k] = []float64{math.NaN(), math.Inf(1), 0, 1e12, leads[0][k], float64(k % 2)}[(int(seed)+i)%6]
			}
		}
		beats := mustDetect(t, leads, a.rate).fetal
		for i, beat := range beats {
			if !(beat >= 0 && beat <= a.seconds) || i > 0 && beat-beats[i-1] < 0.2 {
				t.Errorf("seed %d: %v", seed, beats)
			}
		}
	}
}
