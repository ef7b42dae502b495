package signalfile

import (
	"encoding/csv"
	"errors"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/text/textfile"
)

// Converted returns a record as it is to be written in another format, with the named signals or else all.
//
// A cardiotocogram starts with fhr and toco, at 4 Hz. Other fetal rates and tocos are left out, so that the result
// reads back without a choice. Any other record keeps its channels as they are.
func (r *Record) Converted(signals []string) (*Record, error) {
	out := &Record{Name: r.Name, Comments: r.Comments, Annotations: r.Annotations}
	isOther := r.notCTG != nil && !slices.ContainsFunc(r.names(), fhrRole.fits) && r.options.FHR == ""
	if isOther {
		out.Channels = r.Channels
	} else if err := out.addCTG(r); err != nil {
		return nil, err
	}
	if len(signals) == 0 {
		return out, nil
	}
	all := *out
	out.Channels, out.Warnings = nil, nil
	for _, name := range signals {
		i, err := all.Index(name)
		if err != nil {
			return nil, err
		}
		out.Channels = append(out.Channels, all.Channels[i])
	}
	return out, nil
}

func (r *Record) addCTG(from *Record) error {
	c, err := from.CTG()
	if err != nil {
		return err
	}
	r.Channels = []Channel{{"fhr", "bpm", trace.Hz, c.FHR}}
	if from.toco != nil {
		r.Channels = append(r.Channels, Channel{"toco", strings.Replace(from.toco.Unit, "kPa", "mmHg", 1), trace.Hz, c.Toco})
	}
	var left []string
	for i, other := range from.Channels {
		isRival := other.Name != "fetus.hr" && fhrRole.fits(other.Name) || tocoRole.patterns[0].MatchString(textfile.Key(other.Name))
		switch this := &from.Channels[i]; {
		case this == from.fhr || this == from.toco || other.Name == "" || timeRole.fits(other.Name):
		case isRival && from.usualFHR != "" && from.options.FHR == "": // it is part of the rate that was read
		case isRival || other.Samples == nil:
			left = append(left, other.Name)
		default:
			if other.Samples = slices.Clone(other.Samples); motherRole.fits(other.Name) {
				_ = markLoss(other) // only the fetal rate has to be plausible
			}
			samples, err := other.at4Hz()
			if err != nil {
				return err
			}
			samples = append(samples, gaps(len(c.FHR)-len(samples))...)[:len(c.FHR)]
			r.Channels = append(r.Channels, Channel{other.Name, other.Unit, trace.Hz, samples})
		}
	}
	if left != nil {
		r.warn("the copy leaves out %s", list(left))
	}
	return nil
}

// checkEven refuses channels that cannot stand side by side in one table.
func (r *Record) checkEven() error {
	if len(r.Channels) == 0 || len(r.Channels[0].Samples) == 0 {
		return errors.New("there are no samples to write")
	}
	for _, c := range r.Channels {
		if c.Hz != r.Channels[0].Hz || len(c.Samples) != len(r.Channels[0].Samples) {
			return errors.New(c.Name + " must have the length and the rate of the other channels; choose some with --signals")
		}
	}
	return nil
}

// WriteCSV writes a row for each sample: time_s, then the channels. A gap is an empty cell.
func WriteCSV(w io.Writer, r *Record) error {
	if err := r.checkEven(); err != nil {
		return err
	}
	row := []string{"time_s"}
	for _, c := range r.Channels {
		row = append(row, textfile.Cell(c.Name))
	}
	out := csv.NewWriter(w)
	err := out.Write(row)
	for k := 0; k < len(r.Channels[0].Samples) && err == nil; k++ {
		row[0] = sampleText(float64(k)/r.Channels[0].Hz, "")
		for i, c := range r.Channels {
			row[i+1] = sampleText(c.Samples[k], "")
		}
		err = out.Write(row)
	}
	out.Flush()
	return out.Error()
}

// sampleText rounds off the dust that gains and averages leave.
func sampleText(x float64, gap string) string {
	if trace.IsGap(x) || math.IsInf(x, 0) {
		return gap
	}
	return decimal(math.Round(x*1e9) / 1e9)
}
