package chunk

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/partus-sim/partus/engine"
)

func TestAnySamplesComeBack(t *testing.T) {
	sample := rapid.OneOf(rapid.Int32(), rapid.Int32Range(-3, 3), rapid.SampledFrom([]int32{engine.Gap, engine.Gap + 1, math.MaxInt32}))
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.SliceOf(sample).Draw(t, "samples")
		got := make([]int32, len(want))
		if err := decode(encode(want), got); err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %v, %v", got, err)
		}
	})
}

// The bytes are worked out by hand from docs/formats.md. Every stored run depends on them.
func TestTheDocumentedCoding(t *testing.T) {
	for plain, want := range map[string][]int32{
		"\x01\x0b\x00\x04\xc9\x01": {5, engine.Gap, 3, 103},
		"\x02\x0b\x01\x00\x02":     {5, 10, engine.Gap, 14},
	} {
		got := make([]int32, len(want))
		if err := decode(deflate([]byte(plain)), got); err != nil || !slices.Equal(got, want) {
			t.Errorf("% x gives %v, %v; want %v", plain, got, err, want)
		}
	}
}

func TestNoiseCostsLittleMoreThanItsEntropy(t *testing.T) {
	const deviation = 4
	random, walk := rand.New(rand.NewPCG(1, 2)), make([]int32, Ticks)
	for i := 1; i < len(walk); i++ {
		walk[i] = walk[i-1] + int32(math.Round(deviation*random.NormFloat64()))
	}
	entropy := math.Log2(deviation * math.Sqrt(2*math.Pi*math.E))
	if bits := 8 * float64(len(encode(walk))) / float64(len(walk)); bits > 1.1*entropy {
		t.Errorf("%.2f bits a sample, for an entropy of %.2f", bits, entropy)
	}
}

func TestBadChunksAreRefused(t *testing.T) {
	for plain, words := range map[string]string{
		"":                             "unknown",
		"\x03\x01\x01":                 "unknown",
		"\x01\x01":                     "too few",
		"\x01\x01\x01\x01":             "too many",
		"\x01\x01\xff\xff\xff\xff\x7f": "out of range",
		strings.Repeat("\x01", 1<<20):  "more than any run",
	} {
		if err := decode(deflate([]byte(plain)), make([]int32, 2)); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%.9q gives %v, want %q", plain, err, words)
		}
	}
	swarm := "[" + strings.Repeat("{},", maxReadingValues+1) + "{}]"
	for _, plain := range [][]byte{[]byte(swarm), bytes.Repeat([]byte(" "), maxReadingBytes+1)} {
		if _, err := DecodeReadings(deflate(plain)); err == nil || !strings.Contains(err.Error(), "than any run") {
			t.Errorf("%d bytes of readings give %v", len(plain), err)
		}
	}
}

// FuzzDecode compresses what it is given, to get past zlib's checksum.
func FuzzDecode(f *testing.F) {
	f.Add([]byte("\x02\x0b\x01\x00\x02"), uint8(4))
	f.Fuzz(func(t *testing.T, plain []byte, count uint8) {
		first, second := make([]int32, count), make([]int32, count)
		if decode(deflate(plain), first) == nil && (decode(encode(first), second) != nil || !slices.Equal(first, second)) {
			t.Errorf("%v came back as %v", first, second)
		}
	})
}
