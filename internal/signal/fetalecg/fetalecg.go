// Package fetalecg finds the fetal beats in a multi-lead abdominal ECG, after chapters 8 and 9 of
// van Laar 2012: filter, subtract the mother's ECG, align and combine the leads, and detect.
// docs/beats.md says where it goes beyond them.
package fetalecg

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"sync"
)

// Limits on a recording.
const (
	fewestLeads     = 3
	mostRawLeads    = 64
	lowestRate      = 125 // Hz; a fetal QRS complex lasts some 40 ms
	shortestSeconds = 10
)

// A recording is worked through in overlapping blocks, because the fetus moves and with it the
// shape of its complex in every lead.
const (
	blockSeconds   = 50
	overlapSeconds = 5 // on either side
)

// result is what was found. Times are in seconds from the start of the recording.
type result struct {
	// fetal has a beat at each R peak, and none where the signal is too poor. It is empty if the
	// recording has no usable fetal signal.
	fetal    []float64
	maternal []float64
	// dead lists the leads, by index, that were flat, missing or only hum throughout.
	dead []int
}

// detect finds the beats in equally long leads, sampled at some rate. A missing sample is NaN.
// If progress is not nil, it is told of each further part of the work that is done, out of 1,
// from any goroutine.
func detect(leads [][]float64, rate float64, progress func(part float64)) (result, error) {
	if err := check(leads, rate); err != nil {
		return result{}, err
	}
	seconds := float64(len(leads[0])) / rate
	blocks := make([]block, max(1, int(math.Round(seconds/blockSeconds))))
	each := seconds / float64(len(blocks))
	var workers sync.WaitGroup
	cores := make(chan struct{}, runtime.GOMAXPROCS(0))
	for i := range blocks {
		cores <- struct{}{}
		workers.Go(func() {
			defer func() { <-cores }()
			from := max(int((float64(i)*each-overlapSeconds)*rate), 0)
			to := min(int((float64(i+1)*each+overlapSeconds)*rate), len(leads[0]))
			var part [][]float64
			for _, lead := range leads {
				part = append(part, lead[from:to])
			}
			blocks[i] = analyseBlock(part, rate)
			blocks[i].delay(float64(from) / rate)
			if progress != nil {
				progress(1 / float64(len(blocks)))
			}
		})
	}
	workers.Wait()
	return join(blocks, each, seconds), nil
}

func check(leads [][]float64, rate float64) error {
	switch {
	case len(leads) < fewestLeads || len(leads) > mostRawLeads:
		return fmt.Errorf("finding fetal beats takes %d to %d abdominal leads, not %d", fewestLeads, mostRawLeads, len(leads))
	case !(rate >= lowestRate):
		return fmt.Errorf("the leads are sampled at %g Hz, and a fetal ECG needs at least %d", rate, lowestRate)
	case slices.ContainsFunc(leads, func(lead []float64) bool { return len(lead) != len(leads[0]) }):
		return errors.New("the leads are not equally long")
	case float64(len(leads[0])) < shortestSeconds*rate:
		return fmt.Errorf("the recording lasts %.1f s, and finding fetal beats takes at least %d", float64(len(leads[0]))/rate, shortestSeconds)
	}
	return nil
}

func (b *block) delay(seconds float64) {
	for _, beats := range [][]float64{b.fetal, b.maternal} {
		for i := range beats {
			beats[i] += seconds
		}
	}
}

func join(blocks []block, each, seconds float64) (r result) {
	// One heart in a few blocks of a recording that mostly shows two is the mother's after all.
	withMother := 0
	for _, b := range blocks {
		if b.maternal != nil {
			withMother++
		}
	}
	for i, b := range blocks {
		if b.alone && 2*withMother >= len(blocks) {
			b.fetal, b.maternal = nil, b.fetal
		}
		r.fetal, r.maternal = splice(r.fetal, b.fetal, float64(i)*each), splice(r.maternal, b.maternal, float64(i)*each)
	}
	r.fetal = slices.DeleteFunc(r.fetal, func(t float64) bool { return t < 0 || t > seconds })
	for lead := range blocks[0].used {
		if !slices.ContainsFunc(blocks, func(b block) bool { return b.used[lead] }) {
			r.dead = append(r.dead, lead)
		}
	}
	return r
}

// splice joins two overlapping series at a seam. Two blocks may settle on slightly different
// points of the complex, which would show as one false interval, so the later series starts on the
// earlier one's point and eases back to its own.
func splice(earlier, later []float64, seam float64) []float64 {
	const sameBeat, easing = 0.05, 40.0
	if len(later) == 0 {
		return earlier
	}
	var offsets []float64
	for _, t := range later {
		if i, _ := slices.BinarySearch(earlier, t-sameBeat); i < len(earlier) && earlier[i] < t+sameBeat {
			offsets = append(offsets, earlier[i]-t)
		}
	}
	offset := typical(offsets)
	kept, _ := slices.BinarySearch(earlier, max(seam, later[0]-sameBeat))
	joined := earlier[:kept]
	for _, t := range later {
		t += offset * min(max(1-(t-seam)/easing, 0), 1)
		if len(joined) == 0 || t > joined[len(joined)-1]+fetalRhythm.shortest-sameBeat {
			joined = append(joined, t)
		}
	}
	return joined
}

// covered returns the seconds for which fetal beats follow each other without a break.
func (r result) covered() (seconds float64) {
	for i := 1; i < len(r.fetal); i++ {
		if interval := r.fetal[i] - r.fetal[i-1]; interval <= fetalRhythm.longest {
			seconds += interval
		}
	}
	return seconds
}
