package vessels

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/partus-sim/partus/internal/model"
)

func near(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %.5g, want %.5g within %g %%", what, got, want, 100*share)
	}
}

func run(n *Network, seconds, dt float64) {
	for range int(math.Round(seconds / dt)) {
		n.Step(dt)
	}
}

func pair(from, to *Compartment, s *Segment) *Network {
	s.From, s.To = from, to
	return &Network{Compartments: []*Compartment{from, to}, Segments: []*Segment{s}}
}

func TestAWindkesselEmptiesWithTimeConstantRC(t *testing.T) {
	artery := &Compartment{Elastance: 4, Unstressed: 10}
	artery.FillTo(50)
	run(pair(artery, &Compartment{}, &Segment{Resistance: 2}), 0.5, 0.002)
	near(t, "the pressure after RC", artery.Pressure(), 50/math.E, 0.005)
}

func TestInertanceDelaysFlowByLOverR(t *testing.T) {
	s := &Segment{Resistance: 2, Inertance: 0.4}
	run(pair(&Compartment{Outside: 10}, &Compartment{}, s), 0.2, 0.001)
	near(t, "the flow after L/R", s.Flow, 5*(1-1/math.E), 0.005)
}

func TestViscosityActsAsAResistance(t *testing.T) {
	s := &Segment{Resistance: 1}
	run(pair(&Compartment{Outside: 10, Viscosity: 3}, &Compartment{}, s), 0.01, 0.001)
	near(t, "the flow", s.Flow, 10.0/(1+3), 1e-9)
}

func TestAStiffChainCarriesOhmsFlow(t *testing.T) {
	// The middle's time constant, 0.1 ms, is a twentieth of the step.
	high, middle, low := &Compartment{Outside: 6}, &Compartment{Elastance: 150}, &Compartment{}
	in, out := &Segment{From: high, To: middle, Resistance: 0.03}, &Segment{From: middle, To: low, Resistance: 0.03}
	run(&Network{Compartments: []*Compartment{high, middle, low}, Segments: []*Segment{in, out}}, 0.5, 0.002)
	near(t, "the flow", out.Flow, 100, 1e-4)
	near(t, "the middle's pressure", middle.Pressure(), 3, 1e-4)
}

// Between fixed pressures, a slow chamber fills to one elastance line and empties to the other.
func TestAChamberEjectsWhatItsElastancesAllow(t *testing.T) {
	heart := &Chamber{Compartment: Compartment{Volume: 1}, Relaxed: 2.5, Contracted: 50}
	veins, aorta := &Compartment{Outside: 5}, &Compartment{Outside: 40}
	n := &Network{
		Compartments: []*Compartment{veins, &heart.Compartment, aorta},
		Segments: []*Segment{
			{From: veins, To: &heart.Compartment, Resistance: 0.05, Valve: true},
			{From: &heart.Compartment, To: aorta, Resistance: 0.02, Valve: true},
		},
	}
	for step := range 500 {
		heart.Activate(Twitch(float64(step)*0.002-0.5, 0.25, 0.2))
		n.Step(0.002)
	}
	near(t, "the stroke volume", aorta.Volume, 5/2.5-40.0/50, 0.01)
}

func TestAnyRingKeepsItsBloodAndComesToRest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var n Network
		for range rapid.IntRange(2, 8).Draw(t, "compartments") {
			c := &Compartment{Elastance: rapid.Float64Range(0.5, 150).Draw(t, "elastance")}
			c.FillTo(rapid.Float64Range(1, 60).Draw(t, "pressure"))
			n.Compartments = append(n.Compartments, c)
		}
		for i, c := range n.Compartments {
			n.Segments = append(n.Segments, &Segment{
				From: c, To: n.Compartments[(i+1)%len(n.Compartments)],
				Resistance: rapid.Float64Range(0.03, 10).Draw(t, "resistance"),
				Inertance:  rapid.Float64Range(0, 0.002).Draw(t, "inertance"),
				Valve:      rapid.Bool().Draw(t, "valve"),
			})
		}
		energy := func() (sum float64) {
			for _, c := range n.Compartments {
				sum += c.Elastance * c.Volume * c.Volume / 2
			}
			return sum
		}
		volume, atFirst := n.Volume(), energy()
		for range 500 {
			n.Step(0.002)
			for _, s := range n.Segments {
				if s.Valve && s.Flow < 0 {
					t.Fatalf("a valve lets %g ml/s back", -s.Flow)
				}
			}
		}
		if !(math.Abs(n.Volume()-volume) < 1e-9) || !(energy() <= atFirst*(1+1e-9)) {
			t.Fatalf("volume went from %g to %g, and elastic energy from %g to %g", volume, n.Volume(), atFirst, energy())
		}
	})
}

func TestOneFibrePressure(t *testing.T) {
	v := OneFibre{Wall: 30, Muscle: Muscle{
		Sarcomere: 2, Slack: 1.5, ActiveStress: 500, ActiveCurvature: 1, Rise: 0.1, Decay: 0.1, Velocity: 50,
		FibreStress: 2, FibreCurvature: 12, RadialStress: 0.5, RadialCurvature: 9,
	}}
	pressure := func(volume, t float64) float64 {
		v.Volume = volume
		v.Contract(t)
		return v.Outside
	}
	if p := pressure(10, 0); p != 0 {
		t.Errorf("the unloaded ventricle has a pressure of %g", p)
	}
	if p := pressure(5, 0); p >= 0 {
		t.Errorf("below its unloaded volume the ventricle has a pressure of %g, and should suck", p)
	}
	// 16.62 ml stretches the fibres by 1.1, to 2.2 µm.
	leverage, passive := math.Log(1+30/16.62)/3, 2*(math.Exp(1.2)-1)
	active := 500 * math.Pow(math.Tanh(0.7), 2) * 1.1
	near(t, "the filling pressure", pressure(16.62, 0), leverage*passive, 1e-6)
	near(t, "the pressure half-way up", pressure(16.62, 0.05), leverage*(passive+active/2), 1e-6)
	near(t, "the peak pressure", pressure(16.62, 0.1), leverage*(passive+active), 1e-6)

	// At this outflow the sarcomeres shorten at 50 µm/s, and make no force.
	unloaded := 50 / 2.2 * 3 * 26.62
	near(t, "the pressure lost at the unloaded speed", v.Viscosity*unloaded, leverage*active, 1e-6)
}

func TestMeasured(t *testing.T) {
	if w := Measured(model.Wave{Samples: []float64{1, 4, 2, 1}}); w.Mean != 2 || w.Pulsatility != 1.5 {
		t.Errorf("mean %g and pulsatility %g, want 2 and 1.5", w.Mean, w.Pulsatility)
	}
	if w := Measured(model.Wave{Samples: []float64{1, -1}}); w.Pulsatility != 0 {
		t.Errorf("flow to and fro has a pulsatility of %g", w.Pulsatility)
	}
}
