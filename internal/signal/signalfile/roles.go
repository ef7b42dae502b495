package signalfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/text/textfile"
)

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

// The parts of a channel's name.
const (
	baby      = `(?:fo?etal|fo?etus|baby)`
	heartRate = `(?:heart_?(?:rate|beat)|hr|rate|pulse)`
	fetalRate = `(?:fhr|fhf|fcf|rcf|fhs|bcf|` + baby + `_?` + heartRate + `|` + heartRate + `_` + baby + `)`
	sensor    = `(?:us|ultrasound|doppler|fse|[df]?ecg|scalp|electrode)`
	uterus    = `(?:to[ck]o(?:gram|graph)?|uc|ua|iupc?|uterine(?:_?(?:activity|contractions?|pressure))?|contractions?|wehen|weeën)`
	number    = `(?:_?[0-3ab])?`
	// A detail says which sensor or twin a channel is from, and not that it is something else.
	detail = `(?:(?:` + sensor + `|twin|ch|channel|ext|external|int|internal|ctg|raw|signal|value|` + baby + `)` + number + `|[0-3ab])`
	bpm    = `bpm|1_min|min|beats_(?:per_)?min(?:ute)?|spm|lpm|ppm`
)

func withDetails(name string) string {
	return `(?:` + detail + `_)*` + name + number + `(?:_` + detail + `)*`
}

var (
	// A bare "HR" may be the mother's, so it comes last.
	fhrRole = newRole("the fetal heart rate", "--fhr", bpm,
		withDetails(fetalRate)+`|hr_?[1-3]|(?:us|doppler|fse|decg)`+number, `hr|heart_?rate|bpm`)
	tocoRole = newRole("the uterine activity", "--toco", `mm_?hg|kpa|nd|au|a_u|units?|relative|rel`,
		withDetails(uterus)+`|au`, `uterus(?:_pressure)?`)
	motherRole = newRole("the mother's heart rate", "", bpm, `mhr|m(?:aternal|other)_?`+heartRate)

	// soundsFetal matches the names that are worth a mention when they are not read.
	soundsFetal = regexp.MustCompile(`(?:^|_)(?:` + fetalRate + `|` + baby + `)` + number + `(?:_|$)`)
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

// fetalCandidates is fhrRole.candidates, but never settles for a bare "HR" beside a name that sounds fetal.
func fetalCandidates(names []string, chosen string) ([]int, error) {
	found, err := fhrRole.candidates(names, chosen)
	if chosen != "" || len(found) == 0 {
		return found, err
	}
	if len(found) > 1 { // a run has the true rate beside the monitor's
		found = slices.DeleteFunc(found, func(i int) bool { return names[i] == "fetus.hr" })
	}
	rival := slices.IndexFunc(names, func(name string) bool { return soundsFetal.MatchString(textfile.Key(name)) })
	if rival >= 0 && isBareRate(names[found[0]]) {
		return nil, fhrRole.several(names, append(found, rival))
	}
	return found, nil
}

func isBareRate(name string) bool { return fhrRole.patterns[1].MatchString(textfile.Key(name)) }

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
