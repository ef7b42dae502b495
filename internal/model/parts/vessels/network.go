// Package vessels resolves the circulation within a heartbeat: compartments that hold blood,
// joined by segments with resistance, inertance and valves (van der Hout 2010, C.2), and two kinds
// of heart chamber to drive them. Units are mmHg, ml and s.
package vessels

// Compartment holds blood. Its pressure is
//
//	Outside + Elastance × (Volume - Unstressed) + Viscosity × dVolume/dt.
//
// With neither elastance nor viscosity it is a reservoir, which stays at Outside whatever flows.
type Compartment struct {
	Volume, Unstressed            float64
	Elastance, Viscosity, Outside float64

	pressure float64
	yield    float64 // how far the pressure rises in this step for each ml/s that flows in
}

// Pressure is the pressure at the end of the last step.
func (c *Compartment) Pressure() float64 { return c.pressure }

// FillTo gives an elastic compartment the volume at which it rests at a pressure.
func (c *Compartment) FillTo(pressure float64) {
	c.Volume = c.Unstressed + (pressure-c.Outside)/c.Elastance
	c.pressure = pressure
}

// Segment carries blood between two compartments, against a pressure drop of
//
//	Resistance × Flow + Inertance × dFlow/dt    (C.15).
//
// Its resistance must be above 0. A valve lets nothing flow back.
type Segment struct {
	From, To              *Compartment
	Resistance, Inertance float64
	Valve                 bool
	Flow                  float64

	impedance, momentum, admittance float64 // of this step
}

// Network is a circulation. Any field of its parts may be changed between steps.
type Network struct {
	Compartments []*Compartment
	Segments     []*Segment
}

// sweeps is how often each step corrects every flow. Flows change so little in a step of a few
// milliseconds that two corrections are enough.
const sweeps = 2

// Step moves on by dt, and conserves blood.
//
// An open valve empties a tense ventricle with a time constant well under a millisecond, so the
// step is backward Euler. Its equations are solved by projected Gauss-Seidel: starting from the
// last step's flows, each segment in turn takes the flow that balances the pressures at its ends.
func (n *Network) Step(dt float64) {
	perSecond := 1 / dt
	for _, c := range n.Compartments {
		c.pressure = c.Outside + float64(c.Elastance*(c.Volume-c.Unstressed))
		c.yield = float64(c.Elastance*dt) + c.Viscosity
	}
	for _, s := range n.Segments {
		inertia := float64(s.Inertance * perSecond)
		s.impedance, s.momentum = s.Resistance+inertia, inertia*s.Flow
		s.admittance = 1 / (s.impedance + s.From.yield + s.To.yield)
		s.carry(s.Flow)
	}
	for range sweeps {
		for _, s := range n.Segments {
			s.balance()
		}
	}
	for _, s := range n.Segments {
		moved := float64(s.Flow * dt)
		s.From.Volume -= moved
		s.To.Volume += moved
	}
}

// balance corrects the flow for whatever pressure is unaccounted for.
func (s *Segment) balance() {
	excess := s.From.pressure - s.To.pressure + s.momentum - float64(s.impedance*s.Flow)
	change := float64(excess * s.admittance)
	if s.Valve && s.Flow+change < 0 {
		change = -s.Flow
	}
	s.Flow += change
	s.carry(change)
}

// carry moves the pressures at both ends as a flow would over one step.
func (s *Segment) carry(flow float64) {
	s.From.pressure -= float64(s.From.yield * flow)
	s.To.pressure += float64(s.To.yield * flow)
}

// Volume is all the blood in the network.
func (n *Network) Volume() float64 {
	total := 0.0
	for _, c := range n.Compartments {
		total += c.Volume
	}
	return total
}

// AppendState appends every volume and flow.
func (n *Network) AppendState(state []float64) []float64 {
	for _, c := range n.Compartments {
		state = append(state, c.Volume)
	}
	for _, s := range n.Segments {
		state = append(state, s.Flow)
	}
	return state
}
