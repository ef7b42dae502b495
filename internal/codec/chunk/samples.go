// Package chunk compresses the bulky parts of a recording, its samples and its readings, in the
// one form that both the archive and .replay files hold. docs/formats.md describes the bytes.
package chunk

import (
	"encoding/binary"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/bits"

	"github.com/partus-sim/partus/engine"
)

// Ticks is the length of every chunk of samples but a signal's last. It is long enough to pay for
// a Huffman table, and short enough to say where damage lies.
const Ticks = 10 * engine.Minute

// A recording past these is refused, which bounds what a small file can unpack to.
const (
	maxTicks    = engine.MaxDuration + engine.Minute
	maxChannels = 128
)

// CheckSize refuses a recording that claims to be larger than any run can be.
func CheckSize(r *engine.Recording) error {
	if r.Ticks < 0 || r.Ticks > maxTicks {
		return fmt.Errorf("it claims to last %v, and a run lasts from 0 to 48 hours", r.Ticks)
	}
	if len(r.Channels) > maxChannels {
		return fmt.Errorf("it claims %d signals, and a run has at most %d", len(r.Channels), maxChannels)
	}
	for _, c := range r.Channels {
		if !(c.Step >= 1e-12 && c.Step <= 1e12) {
			return fmt.Errorf("it gives %s a resolution of %v", c.Name, c.Step)
		}
	}
	return nil
}

// Check refuses a recording that could be written but not read back.
func Check(r *engine.Recording) error {
	for _, c := range r.Channels {
		if len(c.Samples) != int(r.Ticks) {
			return fmt.Errorf("%s has %d samples for %d ticks", c.Name, len(c.Samples), r.Ticks)
		}
	}
	return CheckSize(r)
}

// Split yields each chunk of a signal with its first tick.
func Split(c *engine.Channel) iter.Seq2[engine.Tick, []byte] {
	return func(yield func(engine.Tick, []byte) bool) {
		end := engine.Tick(len(c.Samples))
		for from := engine.Tick(0); from < end; from += Ticks {
			if !yield(from, encode(c.Samples[from:min(from+Ticks, end)])) {
				return
			}
		}
	}
}

// Join fills in a signal's samples from its chunks, which it asks for in order by their first tick.
// An error names the signal and the minutes.
func Join(c *engine.Channel, ticks engine.Tick, fetch func(from engine.Tick) ([]byte, error)) error {
	c.Samples = make([]int32, ticks)
	for from := engine.Tick(0); from < ticks; from += Ticks {
		to := min(from+Ticks, ticks)
		data, err := fetch(from)
		if err == nil {
			err = decode(data, c.Samples[from:to])
		}
		if err != nil {
			return fmt.Errorf("the samples of %s from %v to %v cannot be read: %w", c.Name, from, to, err)
		}
	}
	return nil
}

// predictor guesses a sample from the two known ones before it: order 1 repeats the last, and
// order 2 continues their straight line.
type predictor struct {
	order        byte
	last, before int64
}

func (p *predictor) guess() int64 {
	if p.order == 2 {
		return 2*p.last - p.before
	}
	return p.last
}

func (p *predictor) learn(sample int64) { p.before, p.last = p.last, sample }

// code returns 0 for a gap, and otherwise 1 + the zigzag form of the error of the guess.
func (p *predictor) code(sample int32) uint64 {
	if sample == engine.Gap {
		return 0
	}
	miss := int64(sample) - p.guess()
	p.learn(int64(sample))
	return uint64(miss<<1^miss>>63) + 1
}

func encode(samples []int32) []byte {
	p := predictor{order: 1}
	if cost(samples, 2) < cost(samples, 1) {
		p.order = 2
	}
	plain := append(make([]byte, 0, 2*len(samples)+1), p.order)
	for _, sample := range samples {
		plain = binary.AppendUvarint(plain, p.code(sample))
	}
	return deflate(plain)
}

// cost estimates the bits that a predictor leaves to be stored.
func cost(samples []int32, order byte) (total int) {
	p := predictor{order: order}
	for _, sample := range samples {
		total += bits.Len64(p.code(sample))
	}
	return total
}

func decode(data []byte, samples []int32) error {
	plain, err := inflate(data, 1+len(samples)*binary.MaxVarintLen64)
	if err != nil {
		return err
	}
	if len(plain) == 0 || plain[0] < 1 || plain[0] > 2 {
		return errors.New("their coding is unknown")
	}
	p := predictor{order: plain[0]}
	plain = plain[1:]
	for i := range samples {
		code, size := binary.Uvarint(plain)
		if size <= 0 {
			return errors.New("there are too few of them")
		}
		plain = plain[size:]
		if code == 0 {
			samples[i] = engine.Gap
			continue
		}
		code--
		sample := p.guess() + (int64(code>>1) ^ -int64(code&1))
		if sample <= engine.Gap || sample > math.MaxInt32 {
			return errors.New("one of them is out of range")
		}
		p.learn(sample)
		samples[i] = int32(sample)
	}
	if len(plain) > 0 {
		return errors.New("there are too many of them")
	}
	return nil
}
