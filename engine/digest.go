package engine

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

// Every stored run depends on the bytes that this file hashes, so they must never change. A field that
// the first release lacked adds its bytes only when it is set.

// canon is a canonical encoding: little-endian, with every text and list preceded by its length.
type canon []byte

func (c *canon) whole(n int) { *c = binary.LittleEndian.AppendUint64(*c, uint64(int64(n))) }

func (c *canon) text(s string) {
	c.whole(len(s))
	*c = append(*c, s...)
}

// number gives zero and NaN one form each: a NaN's sign differs between processors.
func (c *canon) number(x float64) {
	bits := math.Float64bits(x + 0)
	if math.IsNaN(x) {
		bits = math.MaxUint64
	}
	*c = binary.LittleEndian.AppendUint64(*c, bits)
}

func (c *canon) optional(x *float64) {
	if x == nil {
		c.number(math.NaN())
	} else {
		c.number(*x)
	}
}

// record is what happened, without the prose.
func (c *canon) record(in Input) {
	c.whole(int(in.Tick))
	c.text(string(in.Kind))
	c.text(in.Name)
	c.optional(in.Value)
	c.text(strings.ToLower(in.Word))
}

func (c *canon) reading(r Reading) {
	c.whole(int(r.Tick))
	sorted(c, r.Numbers, c.number)
	sorted(c, r.Words, c.text)
}

func sorted[V any](c *canon, m map[string]V, value func(V)) {
	c.whole(len(m))
	for _, key := range slices.Sorted(maps.Keys(m)) {
		c.text(key)
		value(m[key])
	}
}

func (k Kind) inDigest() bool {
	return !slices.Contains([]Kind{KindBookmark, KindPause, KindResume, KindSpeed, KindCorrection, KindWarning}, k)
}

// Same reports whether two inputs or events are the same but for their prose.
func (in Input) Same(other Input) bool {
	var a, b canon
	a.record(in)
	b.record(other)
	return bytes.Equal(a, b)
}

// digester remembers how much of a recording is already in the chain.
type digester struct {
	last             [sha256.Size]byte
	samples          Tick
	events, readings int
	buffer           canon
	state            []float64
}

// link adds all that has happened since the last link to the chain. Inputs enter as the events
// that log them, in which a dose left out and the usual dose are alike.
func (r *Run) link() {
	d, recording := &r.digest, &r.recording
	d.state = r.patient.AppendState(d.state[:0])
	c := d.buffer[:0]
	c = append(c, d.last[:]...)
	c.whole(int(r.now))
	for i := range recording.Channels {
		samples := recording.Channels[i].Samples // of which FinishKeeping may have dropped the start
		for _, sample := range samples[len(samples)-int(r.now-d.samples):] {
			c = binary.LittleEndian.AppendUint32(c, uint32(sample))
		}
	}
	for _, x := range slices.Concat(d.state, r.parameters) {
		c.number(x)
	}
	for _, e := range recording.Events[d.events:] {
		if e.Kind.inDigest() {
			c.record(e.Input)
		}
	}
	if r.program.SteersByCTG {
		for _, reading := range recording.Readings[d.readings:] {
			c.reading(reading)
		}
	}
	d.last, d.buffer = sha256.Sum256(c), c
	d.samples, d.events, d.readings = r.now, len(recording.Events), len(recording.Readings)
	recording.Chain = append(recording.Chain, hex.EncodeToString(d.last[:]))
}

// checksumParts each give a stretch of the checksum, so that damage can be placed.
var checksumParts = []struct {
	name   string
	encode func(*canon, *Recording)
}{
	{"scenario or setup", func(c *canon, r *Recording) {
		for _, text := range []string{r.Scenario, r.Source, r.Model, r.Team, r.Label, r.Title, fmt.Sprint(r.Seed)} {
			c.text(text)
		}
		for _, n := range []int{r.Language, r.Revision, int(r.Duration), int(r.Ticks)} {
			c.whole(n)
		}
		sorted(c, r.Overrides, c.text)
		sorted(c, r.Constants, c.number)
		for _, channel := range r.Channels {
			c.text(channel.Name + "\n" + channel.Unit + "\n" + strings.Join(channel.Choices, "\n"))
			c.number(channel.Step)
		}
		if len(r.Files) > 0 {
			sorted(c, r.Files, func(data []byte) { c.text(string(data)) })
		}
	}},
	{"inputs", func(c *canon, r *Recording) {
		for _, in := range r.Inputs {
			c.withProse(in)
		}
	}},
	{"log of events", func(c *canon, r *Recording) {
		for _, e := range r.Events {
			c.withProse(e.Input)
			c.whole(e.Line)
		}
	}},
	{"CTG readings", func(c *canon, r *Recording) {
		for _, reading := range r.Readings {
			c.reading(reading)
		}
	}},
	{"objectives", func(c *canon, r *Recording) {
		for _, o := range r.Objectives {
			c.text(o.Title)
			c.text(string(o.Status))
			c.text(o.Detail)
			if c.optional(o.Delay); o.At != nil {
				c.whole(int(*o.At))
			}
		}
	}},
}

func (c *canon) withProse(in Input) {
	c.record(in)
	c.text(in.Word)
	c.text(in.Text)
	c.text(in.By)
	if in.Body != "" {
		c.text("body " + in.Body)
	}
	if fix := in.Corrects; fix != nil {
		c.text(fmt.Sprintf("corrects %d %d %t %q", fix.Tick, fix.Nth, fix.Struck, fix.By))
		if fix.At != nil {
			c.whole(int(*fix.At))
		}
	}
}

const partLength = 16 // hexadecimal digits

func (r *Recording) checksum() string {
	var sum strings.Builder
	for _, part := range checksumParts {
		var c canon
		part.encode(&c, r)
		hash := sha256.Sum256(c)
		sum.WriteString(hex.EncodeToString(hash[:partLength/2]))
	}
	return sum.String()
}

// Intact checks a finished run against its checksum, without simulating it, and says which part
// has changed. Only [Replay] checks the samples.
func (r *Recording) Intact() error {
	want := r.checksum()
	if len(r.Checksum) != len(want) {
		return errors.New("the run has no valid checksum: it is unfinished or damaged")
	}
	for i, part := range checksumParts {
		if from := i * partLength; r.Checksum[from:from+partLength] != want[from:from+partLength] {
			return fmt.Errorf("something in the run's %s has changed since it was recorded", part.name)
		}
	}
	return nil
}
