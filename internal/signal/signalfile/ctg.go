package signalfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/numeric/quantile"
	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/text/textfile"
)

// A heart rate outside these limits is a monitor's code for signal loss, such as 0, -1 or 999.
const lowestRate, highestRate = 1, 300

const mmHgPerKPa = 7.50062

// Columns names the columns or channels that are read as a cardiotocogram.
type Columns struct {
	FHR  string `json:"fhr"`
	Toco string `json:"toco,omitempty"`
	Time string `json:"time,omitempty"` // of a table
}

func (c Columns) String() string {
	text := fmt.Sprintf("the heart rate is read from %q", c.FHR)
	if c.Toco != "" {
		text += fmt.Sprintf(", the uterine activity from %q", c.Toco)
	}
	if c.Time != "" {
		text += fmt.Sprintf(", the time from %q", c.Time)
	}
	return text
}

// chooseChannels settles which channels make the cardiotocogram, and warns of whatever is passed over.
func (r *Record) chooseChannels() error {
	names := r.names()
	rates, err := fetalCandidates(names, cmp.Or(r.options.FHR, r.usualFHR))
	if err != nil {
		return err
	}
	if rates == nil {
		if err = fhrRole.missing(names); len(r.Channels) >= 3 && r.Channels[0].Hz >= 100 {
			err = fmt.Errorf("%w, or if this is an abdominal ECG, find its beats first with 'partus beats'", err)
		}
		return err
	}
	if rates = r.withSignal(fhrRole, rates, func(x float64) bool { return x >= 30 && x < 255 }); len(rates) > 1 {
		slices.Sort(rates)
		return fhrRole.several(names, rates)
	}
	r.fhr, r.Columns.FHR = &r.Channels[rates[0]], names[rates[0]]
	if r.options.FHR == "" && isBareRate(r.fhr.Name) {
		known := slices.DeleteFunc(slices.Clone(r.fhr.Samples), func(x float64) bool { return !(x >= 30) })
		if usual := quantile.Median(known); usual < 110 {
			r.warn("%s runs at about %.0f bpm, and may be the mother's; if the baby's is in another column, name it with --fhr",
				r.fhr.Name, usual)
		}
	}

	tocos, err := tocoRole.candidates(names, r.options.Toco)
	if tocos == nil {
		return err
	}
	tocos = r.withSignal(tocoRole, tocos, func(x float64) bool { return x > 0 })
	r.toco, r.Columns.Toco = &r.Channels[tocos[0]], names[tocos[0]]
	for _, other := range tocos[1:] {
		r.warn("%s is read as the uterine activity; to read %s instead, name it with --toco", r.toco.Name, names[other])
	}
	return nil
}

// withSignal leaves out the channels that are empty, stuck or all but so beside another, and says so. The rest come
// with the fullest first.
func (r *Record) withSignal(wanted role, found []int, isValid func(float64) bool) []int {
	seconds, most := map[int]float64{}, 0.0
	for _, i := range found {
		c, varies := r.Channels[i], false
		first := slices.IndexFunc(c.Samples, isValid)
		for _, x := range c.Samples {
			if isValid(x) {
				seconds[i], varies = seconds[i]+1/c.Hz, varies || x != c.Samples[first]
			}
		}
		if !varies {
			seconds[i] /= 100
		}
		most = max(most, seconds[i])
	}
	slices.SortStableFunc(found, func(a, b int) int { return cmp.Compare(seconds[b], seconds[a]) })
	used := found[:1]
	for _, i := range found[1:] {
		if seconds[i] > most/20 {
			used = append(used, i)
		} else if most > 0 && i < found[0] {
			r.warn("%s is empty or nearly so, and %s is read as %s", r.Channels[i].Name, r.Channels[found[0]].Name, wanted.what)
		}
	}
	return used
}

func (r *Record) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

// CTG returns the record as a cardiotocogram at 4 Hz, with gaps for signal loss. Without a channel
// of uterine activity, that signal is one long gap.
func (r *Record) CTG() (trace.CTG, error) {
	c, err := r.ctg()
	if err != nil {
		return trace.CTG{}, fmt.Errorf("%s: %w", r.Name, err)
	}
	return c, nil
}

func (r *Record) ctg() (c trace.CTG, err error) {
	if r.Beats != nil {
		c.FHR = RateOfBeats(r.Beats)
		c.Toco = gaps(len(c.FHR))
		return c, nil
	}
	if r.fhr == nil && r.notCTG == nil { // it was not read from a file
		r.notCTG = r.chooseChannels()
	}
	if r.notCTG != nil {
		return c, r.notCTG
	}
	rate := *r.fhr
	rate.Samples = slices.Clone(rate.Samples)
	if err = markLoss(rate); err != nil {
		return c, err
	}
	if c.FHR, err = rate.at4Hz(); err != nil {
		return c, err
	}
	if toco := r.toco; toco != nil {
		c.Toco, err = toco.at4Hz()
		if strings.HasSuffix(textfile.Key(toco.Name), "_kpa") || strings.EqualFold(toco.Unit, "kPa") {
			for i := range c.Toco {
				c.Toco[i] *= mmHgPerKPa
			}
		}
	}
	c.Toco = append(c.Toco, gaps(len(c.FHR)-len(c.Toco))...)[:len(c.FHR)]
	return c, err
}

// markLoss turns the codes for signal loss into gaps, before any resampling can blend them in.
func markLoss(rate Channel) error {
	var plausible, other int
	for i, x := range rate.Samples {
		if x >= 30 && x <= highestRate {
			plausible++
		} else if x >= lowestRate && x != 999 && x != 9999 {
			other++
		}
		if x < lowestRate || x > highestRate {
			rate.Samples[i] = trace.Gap()
		}
	}
	if other > plausible {
		return errors.New("most values of " + rate.Name + " are not between 30 and 300, so it is no heart rate in bpm; name the right one with --fhr")
	}
	return nil
}
