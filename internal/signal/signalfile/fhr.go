package signalfile

import (
	"encoding/binary"
	"fmt"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

// fhrmaFrames has the bytes of a sample in each format of the FHRMA toolbox (Boudet et al. 2019).
var fhrmaFrames = map[string]int{".fhr": 6, ".rcf": 6, ".fhrm": 8, ".rcfm": 8}

// readFHR reads a time stamp, then for each sample two fetal rates and perhaps the mother's in quarters of a beat,
// uterine activity in halves, and a byte of flags.
func readFHR(data []byte, kind string) (*Record, error) {
	const stamp = 4
	frame := fhrmaFrames[kind]
	if len(data) < stamp || (len(data)-stamp)%frame != 0 {
		return nil, fmt.Errorf("it is cut short, or not an %s file: %d bytes are not a time stamp and whole samples", kind, len(data))
	}
	n := (len(data) - stamp) / frame
	if n > longestSeconds*trace.Hz {
		return nil, errTooLong
	}
	r, names := &Record{usualFHR: "FHR"}, []string{"FHR", "FHR1", "FHR2", "TOCO"}
	if frame == 8 {
		names = append(names, "MHR")
	}
	for _, name := range names {
		r.Channels = append(r.Channels, Channel{Name: name, Unit: "bpm", Hz: trace.Hz, Samples: make([]float64, n)})
	}
	r.Channels[3].Unit = ""
	for i := range n {
		sample := data[stamp+i*frame:]
		rate := func(k int) float64 { return float64(binary.LittleEndian.Uint16(sample[2*k:])) / 4 }
		// The two rates are two sensors on one fetus, and the one not in use reads 0.
		values := [...]float64{max(rate(0), rate(1)), rate(0), rate(1), float64(sample[frame-2]) / 2, rate(2)}
		for c := range r.Channels {
			r.Channels[c].Samples[i] = values[c]
		}
	}
	return r, nil
}
