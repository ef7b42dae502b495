package preterm

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/trace"
)

// cot is an infant under test.
type cot struct {
	model.Patient
	parameters []float64
}

// settings maps parameters to values.
type settings map[int]float64

func admit(seed uint64, s settings) cot {
	start := Model.Defaults(seed)
	for parameter, value := range s {
		start.Parameters[parameter] = value
	}
	return cot{Model.New(start), start.Parameters}
}

// chart holds each signal, a sample a tick.
type chart [][]float64

func (c cot) watch(seconds int) chart {
	signals, now := make(chart, len(Model.Signals)), make([]float64, len(Model.Signals))
	for range seconds * trace.Hz {
		c.Step(c.parameters)
		c.Read(now)
		for i, x := range now {
			signals[i] = append(signals[i], x)
		}
	}
	return signals
}

// byBeat returns a signal's value for each beat.
func (c chart) byBeat(signal int) (values []float64) {
	for tick, rr := range c[interval] {
		if !trace.IsGap(rr) {
			values = append(values, c[signal][tick])
		}
	}
	return values
}

func (c chart) mean(signal int) float64 {
	sum, values := 0.0, c.byBeat(signal)
	for _, x := range values {
		sum += x
	}
	return sum / float64(len(values))
}

func between(t *testing.T, what string, got, low, high float64) {
	t.Helper()
	if !(got >= low && got <= high) {
		t.Errorf("%s is %.4g, want %.4g to %.4g", what, got, low, high)
	}
}

func near(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	between(t, what, got, want*(1-share), want*(1+share))
}

func TestItStartsSettled(t *testing.T) {
	for _, s := range []settings{{}, {initialBloodLoss: 35}, {vasodilation: 1}, {contractility: 0.2}, {vagalStimulation: 1}} {
		s[variability] = 0
		c := admit(1, s)
		first := c.watch(6)
		c.watch(100)
		later := c.watch(6)
		near(t, "the starting rate", first.mean(heartRate), later.mean(heartRate), 0.005)
		near(t, "the starting pressure", first.mean(meanPressure), later.mean(meanPressure), 0.01)
	}
}

func TestTheStoredIntervalsTimeEveryBeat(t *testing.T) {
	for _, s := range []settings{{}, {initialBloodLoss: 35, variability: 2}, {vagalStimulation: 1}} {
		const tickCounts = countsPerSecond / trace.Hz
		c, counts := admit(2, s), 0
		for tick, rr := range c.watch(120)[interval] {
			if trace.IsGap(rr) {
				continue
			}
			stored := rr / Model.Signals[interval].Step
			if math.Abs(stored-math.Round(stored)) > 1e-6 {
				t.Fatalf("an interval of %v ms cannot be stored exactly", rr)
			}
			if counts += int(math.Round(stored)); counts <= tick*tickCounts || counts > (tick+1)*tickCounts {
				t.Fatalf("the beat in tick %d is timed at %d counts", tick, counts)
			}
		}
		if missing := 120*countsPerSecond - counts; missing != c.Patient.(*infant).node.counts {
			t.Errorf("the intervals leave %d counts unaccounted for", missing)
		}
	}
}

func TestTheReflexDefendsThePressureAndFluidRestoresIt(t *testing.T) {
	c := admit(1, settings{variability: 0})
	before := c.watch(10)
	c.parameters[bleeding] = 5.5
	c.watch(240)
	c.parameters[bleeding] = 0
	bled := c.watch(30)
	near(t, "the blood volume", bled.mean(bloodVolume), 110-22, 1e-6)
	between(t, "the rise in rate", bled.mean(heartRate)-before.mean(heartRate), 20, 50)
	between(t, "the output, as a share", bled.mean(cardiacOutput)/before.mean(cardiacOutput), 0.6, 0.85)

	undefended := admit(1, settings{variability: 0, initialBloodLoss: 22, baroreflex: 0}).watch(30)
	near(t, "the rate without a reflex", undefended.mean(heartRate), before.mean(heartRate), 0.02)
	between(t, "the pressure that the reflex saves", bled.mean(meanPressure)-undefended.mean(meanPressure), 5, 20)

	c.Act(fluidBolus, 10)
	c.Act(fluidBolus, 12)
	near(t, "the volume after 5 minutes", c.watch(300)[bloodVolume][300*trace.Hz-1], 110-22+10, 1e-6)
	c.watch(450)
	restored := c.watch(10)
	near(t, "the restored pressure", restored.mean(meanPressure), before.mean(meanPressure), 0.01)
	near(t, "the restored rate", restored.mean(heartRate), before.mean(heartRate), 0.01)
}

func TestAtropineBluntsAVagalBradycardia(t *testing.T) {
	slowing := func(dose float64) float64 {
		c := admit(1, settings{variability: 0, baroreflex: 0})
		c.Act(atropine, dose)
		c.watch(120)
		before := c.watch(5).mean(interval)
		c.parameters[vagalStimulation] = 0.5
		c.watch(15)
		return c.watch(5).mean(interval) - before
	}
	untreated := slowing(0)
	between(t, "the untreated slowing, ms", untreated, 200, 500)
	near(t, "the slowing after 10 µg/kg", slowing(10), untreated/2, 0.02)
	near(t, "the slowing after 20 µg/kg", slowing(20), untreated/3, 0.02)
}

func TestShockHasItsKinds(t *testing.T) {
	normal := admit(1, settings{variability: 0}).watch(10)
	warm := admit(1, settings{variability: 0, vasodilation: 1}).watch(10)
	cold := admit(1, settings{variability: 0, contractility: 0.2}).watch(10)
	ratio := func(c chart, signal int) float64 { return c.mean(signal) / normal.mean(signal) }
	between(t, "the pressure with open vessels", ratio(warm, meanPressure), 0.5, 0.9)
	between(t, "the output with open vessels", ratio(warm, cardiacOutput), 1.1, 2)
	between(t, "the output of a weak heart", ratio(cold, cardiacOutput), 0.3, 0.8)
	between(t, "the venous pressure behind a weak heart", ratio(cold, venousPressure), 1.1, 2)
}

func TestTheRateFlattensInShock(t *testing.T) {
	spread := func(s settings) float64 {
		rates := admit(1, s).watch(180).byBeat(heartRate)
		slices.Sort(rates)
		return rates[len(rates)*9/10] - rates[len(rates)/10]
	}
	between(t, "the spread of the rate, as a share", spread(settings{initialBloodLoss: 30})/spread(nil), 0, 0.5)
}

func TestBreathingSwaysThePressureAtItsOwnRate(t *testing.T) {
	c := admit(1, settings{variability: 0, breathingRate: 30}).watch(60)
	pressures, mean, crossings := c.byBeat(systolic), c.mean(systolic), 0.0
	for i := 1; i < len(pressures); i++ {
		if pressures[i-1] < mean && pressures[i] >= mean {
			crossings++
		}
	}
	between(t, "the swings in a minute", crossings, 29, 31)
}

func TestTheSeedAndTheConstantsDecideARun(t *testing.T) {
	pressures := func(start model.Start) []float64 {
		return cot{Model.New(start), start.Parameters}.watch(5)[systolic]
	}
	recalibrated := Model.Defaults(1)
	recalibrated.Constants[0] *= 1.01
	usual := pressures(Model.Defaults(1))
	if !slices.Equal(usual, pressures(Model.Defaults(1))) {
		t.Error("one seed gives two runs")
	}
	if slices.Equal(usual, pressures(Model.Defaults(2))) || slices.Equal(usual, pressures(recalibrated)) {
		t.Error("another seed or constant gives the same run")
	}
}

func TestAnyCareLeavesAPossibleInfant(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		anyOf := func(name string, low, high float64) float64 {
			return rapid.OneOf(rapid.Just(low), rapid.Just(high), rapid.Float64Range(low, high)).Draw(t, name)
		}
		s := settings{}
		for i, p := range Model.Parameters {
			s[i] = anyOf(p.Name, p.Min, p.Max)
		}
		c := admit(rapid.Uint64().Draw(t, "seed"), s)
		for range 4 {
			checkPossible(t, c, c.watch(rapid.IntRange(1, 45).Draw(t, "seconds")))
			if i := rapid.IntRange(0, len(s)-1).Draw(t, "parameter"); !Model.Parameters[i].AtStart {
				c.parameters[i] = anyOf("value", Model.Parameters[i].Min, Model.Parameters[i].Max)
			}
			i := rapid.IntRange(0, len(Model.Actions)-1).Draw(t, "action")
			c.Act(i, anyOf("dose", Model.Actions[i].Min, Model.Actions[i].Max))
		}
	})
}

func TestEndlessBleedingOrFluidLeavesAPossibleInfant(t *testing.T) {
	for _, s := range []settings{{}, {vasodilation: 1, contractility: 1.5}} {
		s[bleeding] = Model.Parameters[bleeding].Max
		c := admit(1, s)
		checkPossible(t, c, c.watch(1200))
		c.parameters[baroreflex] = 0 // and the veins let go
		checkPossible(t, c, c.watch(120))
	}
	c := admit(1, nil)
	for range 20 {
		c.Act(fluidBolus, 20)
	}
	checkPossible(t, c, c.watch(3600))
}

func checkPossible(t rapid.TB, c cot, signals chart) {
	limits := map[int][2]float64{
		heartRate: {30, 231}, systolic: {0, 160}, diastolic: {0, 130}, strokeVolume: {0, 5}, bloodVolume: {40, 170},
	}
	for i, samples := range signals {
		limit, limited := limits[i]
		for _, x := range samples {
			if math.IsNaN(x) && i != interval || math.IsInf(x, 0) || limited && (x < limit[0] || x > limit[1]) {
				t.Fatalf("%s reaches %g", Model.Signals[i].Name, x)
			}
		}
	}
	for _, x := range c.AppendState(nil) {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			t.Fatalf("the state holds %g", x)
		}
	}
	for i, part := range c.Patient.(*infant).circulation.Compartments {
		if part.Volume <= 0 {
			t.Fatalf("compartment %d holds %g ml", i, part.Volume)
		}
	}
}

func TestTheCloseUpAgreesWithTheMonitor(t *testing.T) {
	for _, s := range []settings{{}, {initialBloodLoss: 35}, {vasodilation: 1}, {contractility: 0.2}, {vagalStimulation: 1}} {
		c := admit(1, s).watch(1)
		recorded := func(name string) float64 { return c[Model.Signal(name)][0] }
		closeUp, err := Model.CloseUp(recorded)
		if err != nil {
			t.Fatal(err)
		}
		for _, w := range closeUp.Waves {
			near(t, w.Label, w.Mean, recorded(w.Name), 0.05)
			near(t, "the beats shown", float64(len(w.Samples))/closeUp.Hz*c[heartRate][0]/60, beatsShown, 0.01)
		}
		near(t, "the peak", slices.Max(closeUp.Waves[0].Samples), c[systolic][0], 1e-9)
	}
	for _, damaged := range []float64{math.NaN(), math.Inf(1), 0} {
		if _, err := Model.CloseUp(func(string) float64 { return damaged }); err == nil {
			t.Errorf("signals of %g give a close-up", damaged)
		}
	}
}

func TestAStepAllocatesNothing(t *testing.T) {
	c := admit(1, nil)
	if n := testing.AllocsPerRun(20, func() {
		for range 10 * trace.Hz {
			c.Step(c.parameters)
		}
	}); n > 0 {
		t.Errorf("%g allocations in 10 s", n)
	}
}

func BenchmarkStep(b *testing.B) {
	c, signals := admit(1, nil), make([]float64, len(Model.Signals))
	for b.Loop() {
		c.Step(c.parameters)
		c.Read(signals)
	}
	b.ReportMetric(float64(b.N)*model.TickSeconds/b.Elapsed().Seconds(), "simulated-s/s")
}
