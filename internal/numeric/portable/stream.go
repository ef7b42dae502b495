package portable

import (
	"crypto/sha256"
	"encoding/binary"
	"math"
	"math/rand/v2"
)

// Stream is one named source of chance. Streams with different names are independent, so adding
// a source to a run leaves the others as they were.
type Stream struct {
	pcg      rand.PCG
	spare    float64
	hasSpare bool
}

// NewStream starts the stream that belongs to a seed and a name.
func NewStream(seed uint64, name string) *Stream {
	key := sha256.Sum256(append(binary.LittleEndian.AppendUint64(nil, seed), name...))
	s := &Stream{}
	s.pcg.Seed(binary.LittleEndian.Uint64(key[:8]), binary.LittleEndian.Uint64(key[8:16]))
	return s
}

// Float draws evenly from 0 up to, but not including, 1.
func (s *Stream) Float() float64 { return float64(float64(s.pcg.Uint64()>>11) * 0x1p-53) }

// Uniform draws evenly between low and high.
func (s *Stream) Uniform(low, high float64) float64 { return Lerp(low, high, s.Float()) }

// Index draws one of 0 to n-1.
func (s *Stream) Index(n int) int { return int(s.Float() * float64(n)) }

// Chance is true with probability p.
func (s *Stream) Chance(p float64) bool { return s.Float() < p }

// Normal draws from the standard normal distribution, by Marsaglia's polar method.
func (s *Stream) Normal() float64 {
	if s.hasSpare {
		s.hasSpare = false
		return s.spare
	}
	for {
		u, v := s.Uniform(-1, 1), s.Uniform(-1, 1)
		if radius := float64(u*u) + float64(v*v); radius > 0 && radius < 1 {
			scale := math.Sqrt(-2 * Log(radius) / radius)
			s.spare, s.hasSpare = v*scale, true
			return float64(u * scale)
		}
	}
}

// Gaussian draws from a normal distribution with the given mean and standard deviation.
func (s *Stream) Gaussian(mean, sd float64) float64 { return mean + float64(sd*s.Normal()) }

// LogNormal draws a positive number with the given median; spread is the SD of its logarithm.
func (s *Stream) LogNormal(median, spread float64) float64 {
	return float64(median * Exp(spread*s.Normal()))
}

// Exponential draws the wait for an event that comes at random, with the given mean.
func (s *Stream) Exponential(mean float64) float64 { return float64(-mean * Log(1-s.Float())) }
