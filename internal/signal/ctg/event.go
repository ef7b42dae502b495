package ctg

import "sort"

// Kinds of event.
const (
	Acceleration = "acceleration"
	Deceleration = "deceleration"
	Contraction  = "contraction"
)

// Types of deceleration.
const (
	Early     = "early"
	Late      = "late"
	Variable  = "variable"
	Prolonged = "prolonged"
)

// Event is an acceleration, a deceleration or a contraction. Times are in seconds.
type Event struct {
	Kind  string  `json:"kind"`
	Start float64 `json:"start_s"`
	End   float64 `json:"end_s"`
	Peak  float64 `json:"peak_s"` // of a deceleration, its nadir
	// Height is an acceleration's rise above the baseline, or a contraction's above the tone.
	Height float64 `json:"height,omitempty"`

	// The rest describe a deceleration. Depth is below the baseline, and Nadir the lowest rate.
	Type string `json:"type,omitempty"`
	// NICHDType is its type in NICHD's terms, where that differs from Type, which is in those of FIGO and NICE.
	NICHDType string  `json:"nichd_type,omitempty"`
	Depth     float64 `json:"depth,omitempty"`
	Nadir     float64 `json:"nadir,omitempty"`
	// Lag is the time from the peak of its contraction, if it has one, to the middle of its trough.
	Lag *float64 `json:"lag_s,omitempty"`
}

// wave is a departure from the baseline or the resting tone, from one second up to another.
type wave struct {
	start, peak, end int
	size             float64
}

func (v wave) length() int { return v.end - v.start }

func (v *wave) bounds() *wave { return v }

func (v wave) as(kind string) Event {
	return Event{Kind: kind, Start: float64(v.start), End: float64(v.end), Peak: float64(v.peak), Height: float64(rounded(v.size, 10))}
}

// waveform points to an acceleration, a deceleration or a contraction.
type waveform[W any] interface {
	*W
	bounds() *wave
}

// overlapping returns those of a list of waves, in order of time, that reach into a span.
func overlapping[W any, P waveform[W]](waves []W, from, to int) []W {
	waves = waves[sort.Search(len(waves), func(i int) bool { return P(&waves[i]).bounds().end > from }):]
	return waves[:sort.Search(len(waves), func(i int) bool { return P(&waves[i]).bounds().start >= to })]
}

// peaking returns those of a list of waves, in order of time, whose peak lies in a span.
func peaking[W any, P waveform[W]](waves []W, from, to int) []W {
	waves = waves[countBefore[W, P](waves, from):]
	return waves[:countBefore[W, P](waves, to)]
}

// countBefore counts the waves that peak before a time.
func countBefore[W any, P waveform[W]](waves []W, t int) int {
	return sort.Search(len(waves), func(i int) bool { return P(&waves[i]).bounds().peak >= t })
}
