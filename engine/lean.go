package engine

import "slices"

// FinishKeeping is [Run.Finish] for a long run of which only a few signals are wanted. The digest is
// the same, but the other channels may be left without samples, and such a recording cannot be stored.
func (r *Run) FinishKeeping(signals ...string) *Recording {
	var dropped []*Channel
	for i := range r.recording.Channels {
		c := &r.recording.Channels[i]
		// The rules and the analyser look back at some.
		if slices.Contains(signals, c.Name) || slices.Contains(r.program.LookedBack, i) || c.Name == "fhr" || c.Name == "toco" {
			c.Samples = slices.Grow(c.Samples, int(r.recording.Duration-r.now))
		} else {
			c.Samples, dropped = slices.Clone(c.Samples[r.digest.samples:]), append(dropped, c)
		}
	}
	for more := true; more; {
		if more = r.Step(); r.digest.samples == r.now {
			for _, c := range dropped {
				c.Samples = c.Samples[:0]
			}
		}
	}
	return r.Recording()
}
