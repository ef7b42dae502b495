package export

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/report/recorded"
	"github.com/partus-sim/partus/internal/text/textfile"
	"github.com/partus-sim/partus/store"
)

// paperFirst returns a run's signals, beginning with the two on its paper.
func paperFirst(r *engine.Recording) []engine.Channel {
	display := recorded.Catalogue(r).Display
	rank := func(c engine.Channel) int { return -slices.Index([]string{display.Lower, display.Upper}, c.Name) }
	return slices.SortedStableFunc(slices.Values(r.Channels), func(a, b engine.Channel) int { return rank(a) - rank(b) })
}

// Only returns a recording with just the named signals, or with all if none is named.
func Only(r *engine.Recording, signals []string) (*engine.Recording, error) {
	if len(signals) == 0 {
		return r, nil
	}
	part := *r
	part.Channels = nil
	for _, name := range signals {
		c := r.Channel(strings.ToLower(strings.TrimSpace(name)))
		if c == nil {
			return nil, fmt.Errorf("the run has no signal %q; 'partus params %s' lists them", name, r.Model)
		}
		if part.Channel(c.Name) == nil {
			part.Channels = append(part.Channels, *c)
		}
	}
	return &part, nil
}

// CSVLine returns one row of a table. Text stays text in a spreadsheet, numbers have no exponent,
// and nil is an empty cell.
func CSVLine[T any](values ...T) []byte {
	cells := make([]string, len(values))
	for i, value := range values {
		switch v := any(value).(type) {
		case nil:
		case *float64:
			if v != nil {
				cells[i] = strconv.FormatFloat(*v, 'f', -1, 64)
			}
		case float64:
			cells[i] = strconv.FormatFloat(v, 'f', -1, 64)
		default:
			cells[i] = textfile.Cell(fmt.Sprint(v))
		}
	}
	var line bytes.Buffer
	_ = csv.NewWriter(&line).WriteAll([][]string{cells}) // a bytes.Buffer accepts every write
	return line.Bytes()
}

// WriteCSV writes a row for each tick: time_s, the signals on the paper, then the others. A gap is
// an empty cell.
func WriteCSV(w io.Writer, r *engine.Recording) error {
	channels := paperFirst(r)
	row := []string{"time_s"}
	for _, c := range channels {
		row = append(row, textfile.Cell(c.Name))
	}
	out := csv.NewWriter(w)
	err := out.Write(row)
	var cell []byte
	for t := engine.Tick(0); t < r.Ticks && err == nil; t++ {
		row[0] = strconv.FormatFloat(t.Seconds(), 'f', -1, 64)
		for i := range channels {
			c := &channels[i]
			if t > 0 && c.Samples[t] == c.Samples[t-1] {
				continue // most signals are slow, and the row still has the text
			}
			cell = recorded.AppendValue(cell[:0], c.At(t), c.Choices)
			if row[i+1] = string(cell); len(c.Choices) > 0 {
				row[i+1] = textfile.Cell(row[i+1])
			}
		}
		err = out.Write(row)
	}
	out.Flush()
	return out.Error()
}

// writeJSON writes all of a run. The samples are streamed, because two days of them are some
// hundred megabytes of text.
func writeJSON(w io.Writer, run *store.Run) error {
	recording := *run.Recording
	recording.Inputs, recording.Readings = append([]engine.Input{}, run.Inputs...), append([]engine.Reading{}, run.Readings...)
	recording.Events, recording.Objectives = append([]engine.Event{}, run.Events...), append([]engine.Objective{}, run.Objectives...)
	recording.Channels = paperFirst(run.Recording)
	head, err := json.Marshal(struct {
		store.Run
		Duration float64 `json:"duration_s"`
		Hz       int     `json:"sample_rate_hz"`
	}{store.Run{Details: run.Details, Recording: &recording}, run.Ticks.Seconds(), trace.Hz})
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w) // keeps its first error for Flush
	fmt.Fprintf(out, "%s,\n\"samples\":{", head[:len(head)-1])
	for i, c := range recording.Channels {
		name, _ := json.Marshal(c.Name) // a string cannot fail
		fmt.Fprintf(out, "%s\n%s:[", ","[:min(i, 1)], name)
		for t := range run.Ticks {
			text := append(out.AvailableBuffer(), ","[:min(t, 1)]...)
			if x := c.At(t); math.IsNaN(x) {
				text = append(text, "null"...)
			} else {
				text = recorded.AppendValue(text, x, nil)
			}
			_, _ = out.Write(text)
		}
		fmt.Fprint(out, "]")
	}
	fmt.Fprint(out, "\n}}\n")
	return out.Flush()
}
