package signalfile

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/text/textfile"
)

func isJSON(data []byte) bool {
	start, err := textfile.Decode(data[:min(len(data), 64)])
	return err == nil && strings.HasPrefix(strings.TrimSpace(start), "{")
}

// jsonSamples is an array of numbers, with null for a gap.
type jsonSamples []float64

func (s *jsonSamples) UnmarshalJSON(data []byte) error {
	for text := range strings.SplitSeq(strings.Trim(string(data), "[]"), ",") {
		x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		switch text = strings.TrimSpace(text); {
		case text == "":
			continue
		case text == "null":
			x = trace.Gap()
		case err != nil:
			return fmt.Errorf("the sample %.20q is not a number", text)
		}
		*s = append(*s, x)
	}
	return nil
}

// readJSON reads what `partus export` writes, or what `partus beats --json` prints.
func readJSON(data []byte) (*Record, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	var file struct {
		Beats   []float64              `json:"beats_s"`
		Hz      float64                `json:"sample_rate_hz"`
		Samples map[string]jsonSamples `json:"samples"`
	}
	switch err := json.Unmarshal([]byte(text), &file); {
	case err != nil:
		return nil, fmt.Errorf("it is not a recording or a beat series in JSON: %w", err)
	case file.Beats != nil:
		return beatSeries(file.Beats, func(i int) string { return fmt.Sprint("beat ", i+1) })
	case len(file.Samples) == 0 || !(file.Hz >= slowestHz && file.Hz <= fastestHz):
		return nil, errors.New(`JSON must hold beat times under "beats_s", or "samples" and "sample_rate_hz" as 'partus export' writes them`)
	}
	r := &Record{}
	for _, name := range slices.Sorted(maps.Keys(file.Samples)) {
		r.Channels = append(r.Channels, Channel{Name: name, Hz: file.Hz, Samples: file.Samples[name]})
	}
	return r, nil
}

// WriteJSON writes a record's channels, which must share one rate, as those of a run are written.
func WriteJSON(w io.Writer, r *Record) error {
	if err := r.checkEven(); err != nil {
		return err
	}
	out := bufio.NewWriter(w) // keeps its first error for Flush
	fmt.Fprintf(out, "{\"sample_rate_hz\":%s,\n\"samples\":{", decimal(r.Channels[0].Hz))
	for i, c := range r.Channels {
		name, _ := json.Marshal(c.Name) // a string cannot fail
		fmt.Fprintf(out, "%s\n%s:[", ","[:min(i, 1)], name)
		for k, x := range c.Samples {
			fmt.Fprint(out, ","[:min(k, 1)], sampleText(x, "null"))
		}
		fmt.Fprint(out, "]")
	}
	fmt.Fprint(out, "\n}}\n")
	return out.Flush()
}
