package signalfile

import (
	"encoding/binary"
	"fmt"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

// readFHR reads the format of the FHRMA toolbox (Boudet et al. 2019): a time stamp, then for each
// sample two rates in quarters of a beat, uterine activity in halves, and a byte of flags.
func readFHR(data []byte) (*Record, error) {
	const stamp, frame = 4, 6
	if len(data) < stamp || (len(data)-stamp)%frame != 0 {
		return nil, fmt.Errorf("it is cut short, or not an .fhr file: %d bytes are not a time stamp and whole samples", len(data))
	}
	n := (len(data) - stamp) / frame
	if n > longestSeconds*trace.Hz {
		return nil, errTooLong
	}
	r := &Record{}
	for _, name := range []string{"FHR", "FHR1", "FHR2", "TOCO"} {
		r.Channels = append(r.Channels, Channel{Name: name, Unit: "bpm", Hz: trace.Hz, Samples: make([]float64, n)})
	}
	r.Channels[3].Unit = ""
	for i := range n {
		sample := data[stamp+i*frame:]
		first, second := float64(binary.LittleEndian.Uint16(sample))/4, float64(binary.LittleEndian.Uint16(sample[2:]))/4
		// The two rates are two sensors on one fetus, and the one not in use reads 0.
		for c, x := range [...]float64{max(first, second), first, second, float64(sample[4]) / 2} {
			r.Channels[c].Samples[i] = x
		}
	}
	return r, nil
}
