package fetalecg

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/signal/signalfile"
)

var (
	abdominal = regexp.MustCompile(`(?i)abd|aecg`)
	elsewhere = regexp.MustCompile(`(?i)direct|scalp|fse|thora|chest|resp|toco|uter|iup|fhr|mhr|status|marker|trigger|event|^(uc|ua)$`)
)

// chooseLeads returns the channels that the user chose, by name or number. If none were chosen it returns
// those named as abdominal, or else the fastest that are not named as something else.
func chooseLeads(r *signalfile.Record, chosen []string) ([]signalfile.Channel, error) {
	if r.Beats != nil {
		return nil, errors.New("this is a beat series already, not an ECG")
	}
	var leads []signalfile.Channel
	var numbers []int
	for _, name := range chosen {
		i, err := r.Index(strings.TrimSpace(name))
		if err != nil {
			return nil, fmt.Errorf("--leads: %w", err)
		}
		if r.Channels[i].Samples == nil {
			return nil, fmt.Errorf("--leads: %s (number %d) is not a signal", r.Channels[i].Name, i+1)
		}
		if slices.Contains(numbers, i) {
			return nil, fmt.Errorf("--leads names %s twice", r.Channels[i].Name)
		}
		if leads, numbers = append(leads, r.Channels[i]), append(numbers, i); r.Channels[i].Hz != leads[0].Hz {
			return nil, fmt.Errorf("--leads: %s and %s are not sampled at the same rate", leads[0].Name, r.Channels[i].Name)
		}
	}
	if len(chosen) > 0 {
		if len(leads) < fewestLeads {
			return nil, fmt.Errorf("--leads must name at least %d leads", fewestLeads)
		}
		return leads, nil
	}
	named := slices.ContainsFunc(r.Channels, func(c signalfile.Channel) bool { return abdominal.MatchString(c.Name) })
	var names []string
	for _, c := range r.Channels {
		if c.Samples == nil {
			continue
		}
		switch names = append(names, c.Name); {
		case named && !abdominal.MatchString(c.Name), !named && elsewhere.MatchString(c.Name):
		case leads == nil || c.Hz > leads[0].Hz:
			leads = []signalfile.Channel{c}
		case c.Hz == leads[0].Hz:
			leads = append(leads, c)
		}
	}
	if names == nil {
		return nil, errors.New("it holds no samples")
	}
	if len(leads) < fewestLeads {
		return nil, fmt.Errorf("finding fetal beats takes at least %d abdominal ECG leads, and among %s there seem to be %d; "+
			"if there are more, name them with --leads",
			fewestLeads, strings.Join(names, ", "), len(leads))
	}
	return leads, nil
}
