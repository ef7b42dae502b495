package series50

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/report/recorded"
)

// The identity block gives the model, the protocol's revision, the software's, and a serial number.
const identity = "I" + "M1350A" + "A20" + "A.02.00" + "PARTUS-SIM"

// warning is a note, with no user id, for a display that also shows real patients.
const warning = "N\x00" + "SIMULATION, NOT A PATIENT"

// The bits of a C block.
const (
	monitorOn    = 0x8000
	dataInserted = 0x4000
	dataDeleted  = 0x2000

	qualityGreen = 0x4000

	hr1Ultrasound    = 1 << 13
	maternalExternal = 4 << 5
	tocoExternal     = 0x08
)

// perBlock is the number of samples of each signal in a C block.
const perBlock = engine.Second

// bedside reads the signals of a run that the team may see. Without a run there are none.
type bedside struct{ run *engine.Recording }

// at returns NaN for a signal that is lost, hidden or not in this model.
func (b bedside) at(name string, tick engine.Tick) float64 {
	if b.run != nil {
		catalogue := recorded.Catalogue(b.run)
		if i := catalogue.Signal(name); i >= 0 && catalogue.Signals[i].Bedside {
			return b.run.Channel(name).At(tick)
		}
	}
	return math.NaN()
}

// scaled is x times a factor, as a whole number up to a limit. What is unknown is 0.
func scaled(x, factor float64, limit uint16) uint16 {
	if math.IsNaN(x) {
		return 0
	}
	return uint16(min(max(math.Round(x*factor), 0), float64(limit)))
}

func quarterBeats(bpm float64) uint16 { return scaled(bpm, 4, 1200) }

// traceBlock is the C block of the second that begins at a tick.
func (b bedside) traceBlock(status uint16, from engine.Tick) []byte {
	block := binary.BigEndian.AppendUint16([]byte{'C'}, monitorOn|status)
	for _, name := range []string{"fhr", "", "mother.hr"} { // there is no twin
		for tick := from; tick < from+perBlock; tick++ {
			rate := quarterBeats(b.at(name, tick))
			if rate > 0 {
				rate |= qualityGreen
			}
			block = binary.BigEndian.AppendUint16(block, rate)
		}
	}
	for tick := from; tick < from+perBlock; tick++ {
		block = append(block, byte(scaled(b.at("toco", tick), 2, 255)))
	}
	modes := uint16(hr1Ultrasound)
	if !math.IsNaN(b.at("mother.hr", from)) {
		modes |= maternalExternal
	}
	return append(binary.BigEndian.AppendUint16(block, modes), tocoExternal, 0)
}

// maternalBlocks are the P, T and S blocks of a moment, as far as the model has those signals.
func (b bedside) maternalBlocks(tick engine.Tick) (blocks [][]byte) {
	pulse := quarterBeats(b.at("mother.hr", tick))
	if systolic, diastolic := b.at("mother.systolic", tick), b.at("mother.diastolic", tick); !math.IsNaN(systolic + diastolic) {
		block := []byte{'P'}
		for _, mmHg := range []float64{systolic, diastolic, diastolic + (systolic-diastolic)/3} {
			block = binary.BigEndian.AppendUint16(block, scaled(mmHg, 1, 300))
		}
		blocks = append(blocks, binary.BigEndian.AppendUint16(block, pulse))
	}
	if celsius := b.at("mother.thermometer", tick); !math.IsNaN(celsius) {
		blocks = append(blocks, []byte{'T', byte(scaled(celsius-25, 10, 255))})
	}
	if saturation := b.at("mother.spo2", tick); !math.IsNaN(saturation) {
		blocks = append(blocks, binary.BigEndian.AppendUint16([]byte{'S', byte(scaled(saturation, 2, 200))}, pulse))
	}
	return blocks
}

const (
	// longestBacklog is how far a host may fall behind the run before samples are left out.
	longestBacklog = 4 * perBlock
	// The mother's vital signs and the warning each follow one C block in so many.
	vitalsEvery  = 60
	warningEvery = 600
)

// pen is one host's place in the run. The host's paper moves at real speed whatever the run does,
// so the pen marks where it has had to repeat samples or leave them out.
type pen struct {
	next   engine.Tick
	placed bool
	blocks int
}

// write returns the payloads of the next second: a C block, and now and then some others.
func (p *pen) write(run *engine.Recording, going bool) [][]byte {
	status, from, shown := p.move(run, going)
	b := bedside{}
	if shown {
		b.run = run
	}
	payloads := [][]byte{b.traceBlock(status, from)}
	if !shown {
		return payloads
	}
	if p.blocks%warningEvery == 0 {
		payloads = append(payloads, []byte(warning))
	}
	if p.blocks%vitalsEvery == 0 {
		payloads = slices.Concat(payloads, b.maternalBlocks(from))
	}
	p.blocks++
	return payloads
}

// move chooses the second to send. Nothing is shown of a run that stands still.
func (p *pen) move(run *engine.Recording, going bool) (status uint16, from engine.Tick, shown bool) {
	if run == nil {
		*p = pen{}
		return 0, 0, false
	}
	if !p.placed || p.next > run.Ticks || run.Ticks-p.next > longestBacklog {
		if p.placed {
			status = dataDeleted
		}
		if p.next, p.placed = run.Ticks, true; going {
			p.next = max(0, run.Ticks-perBlock)
		}
	}
	if run.Ticks-p.next >= perBlock {
		p.next += perBlock
		return status, p.next - perBlock, true
	}
	if going && p.next >= perBlock {
		return dataInserted, p.next - perBlock, true
	}
	return status, 0, false
}
