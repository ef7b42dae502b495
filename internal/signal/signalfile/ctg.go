package signalfile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/numeric/trace"
	"github.com/partus-sim/partus/internal/text/textfile"
)

// A heart rate outside these limits is a monitor's code for signal loss, such as 0, -1 or 999.
const lowestRate, highestRate = 1, 300

const mmHgPerKPa = 7.50062

// role is what a column or channel is for. Its patterns match a textfile.Key, the surest first.
type role struct {
	what, flag string
	patterns   []*regexp.Regexp
}

func newRole(what, flag, unit string, names ...string) role {
	r := role{what: what, flag: flag}
	for _, name := range names {
		r.patterns = append(r.patterns, regexp.MustCompile(`^(?:`+name+`)(?:_(?:in_)?(?:`+unit+`))?$`))
	}
	return r
}

var (
	fhrRole = newRole("the fetal heart rate", "--fhr", `bpm|1_min|beats_(?:per_)?min(?:ute)?|spm|lpm|ppm`,
		`fhr|fo?etal_?(?:heart_?rate|hr)`, `(?:fhr|fo?etal_?(?:heart_?rate|hr))_?[1-3ab]|fhf|fcf|rcf|fhs|fetus_hr`, `hr_?[1-3]?|heart_?rate|bpm|us_?[12]?`)
	tocoRole = newRole("the uterine activity", "--toco", `mm_?hg|kpa|nd|au|a_u|units?|relative|rel`,
		`to[ck]o(?:gram|graph)?`, `uc|ua|iup|uterine(?:_?(?:activity|contractions?|pressure))?|contractions?|uterus(?:_pressure)?|wehen|weeën|au`)
)

// candidates returns the indices of the names that fit the role best, or of the one that was chosen.
func (r role) candidates(names []string, chosen string) ([]int, error) {
	if chosen != "" {
		i, err := find(names, chosen)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", r.flag, err)
		}
		return []int{i}, nil
	}
	for _, pattern := range r.patterns {
		var found []int
		for i, name := range names {
			if pattern.MatchString(textfile.Key(name)) {
				found = append(found, i)
			}
		}
		if found != nil {
			return found, nil
		}
	}
	return nil, nil
}

func (r role) fits(name string) bool {
	key := textfile.Key(name)
	return slices.ContainsFunc(r.patterns, func(p *regexp.Regexp) bool { return p.MatchString(key) })
}

func (r role) missing(names []string) error {
	return fmt.Errorf("none of %s is a usual name for %s; say which it is with %s NAME", list(names), r.what, r.flag)
}

func (r role) several(names []string, found []int) error {
	var rivals []string
	for _, i := range found {
		rivals = append(rivals, fmt.Sprintf("%s (number %d)", names[i], i+1))
	}
	return fmt.Errorf("%s could each be %s; choose one with %s", strings.Join(rivals, " and "), r.what, r.flag)
}

// pick returns the channel that has a role, or nil. Of several, only one may hold any signal.
func (r *Record) pick(wanted role, chosen string) (*Channel, error) {
	found, err := wanted.candidates(r.names(), chosen)
	if len(found) == 0 {
		return nil, err
	}
	used := slices.DeleteFunc(slices.Clone(found), func(i int) bool {
		return !slices.ContainsFunc(r.Channels[i].Samples, func(x float64) bool { return x > 0 })
	})
	if len(used) > 1 {
		return nil, wanted.several(r.names(), used)
	}
	return &r.Channels[append(used, found...)[0]], nil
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
	fhr, err := r.pick(fhrRole, r.options.FHR)
	if err != nil {
		return c, err
	}
	if fhr == nil {
		if err = fhrRole.missing(r.names()); len(r.Channels) >= 3 && r.Channels[0].Hz >= 100 {
			err = fmt.Errorf("%w, or if this is an abdominal ECG, find its beats first with 'partus beats'", err)
		}
		return c, err
	}
	rate := *fhr
	rate.Samples = slices.Clone(fhr.Samples)
	if err = markLoss(rate); err != nil {
		return c, err
	}
	if c.FHR, err = rate.at4Hz(); err != nil {
		return c, err
	}
	toco, err := r.pick(tocoRole, r.options.Toco)
	if toco != nil {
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
