package engine

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/text/textfile"
)

// ReadActions reads an actions file: a table with the columns time and action, and optionally value
// and by, or else a run that was exported as JSON. It reports the mistakes together, each with the file's
// name and its line. The duration is that of the run, as in [Options]: it tells a time in hours from one
// that a spreadsheet has altered.
func (s *Scenario) ReadActions(file string, data []byte, duration Tick) ([]Input, error) {
	if bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) {
		return s.exportedActions(file, data)
	}
	table, err := textfile.ReadTable(data, "time", "action", "value", "by")
	if err == nil {
		err = table.Require("time", "action")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	var inputs []Input
	time, action, value, by := table.Column("time"), table.Column("action"), table.Column("value", "dose"), table.Column("by", "who")
	end := max(duration, s.longest())
	err = textfile.EachRow(file, table, func(row textfile.Row) error {
		if len(inputs) == maxEvents {
			return fmt.Errorf("there are more than %d actions, which is the limit", maxEvents)
		}
		in, err := s.actionOf(table, end, row.Cell(time), row.Cell(action), row.Cell(value))
		in.By = row.Cell(by)
		inputs = append(inputs, in)
		return err
	})
	if err != nil {
		return nil, err
	}
	return inputs, nil
}

// exportedActions takes the actions from among the inputs of a run that was exported as JSON.
func (s *Scenario) exportedActions(file string, data []byte) (actions []Input, err error) {
	var run struct{ Inputs []Input }
	if err := json.Unmarshal(data, &run); err != nil {
		return nil, fmt.Errorf("%s is not a run in JSON: %w", file, err)
	} else if run.Inputs == nil {
		return nil, fmt.Errorf(`%s has no "inputs"; write it with 'partus export RUN -o FILE.json'`, file)
	}
	for _, in := range run.Inputs {
		if in.Kind != KindAction {
			continue
		}
		checked, err := checkInput(s.program, in)
		if err != nil {
			return nil, fmt.Errorf("%s: at %v: %w", file, in.Tick, err)
		}
		actions = append(actions, checked)
	}
	return actions, nil
}

// A spreadsheet takes 12:30 for a time of day, and saves it as 12:30:00 or 12:30:00 PM.
var timeOfDay = regexp.MustCompile(`(?i)^\d+:\d\d(:00)?\s*[ap]m$`)

func (s *Scenario) actionOf(table *textfile.Table, end Tick, time, action, value string) (in Input, err error) {
	switch {
	case time == "":
		return in, errors.New("the time is missing")
	case action == "":
		return in, errors.New("the action is missing")
	}
	if timeOfDay.MatchString(time) {
		return in, fmt.Errorf("%q is a time of day; count from the start of the run, and write it like 12m30s so that a spreadsheet leaves it alone", time)
	}
	if in.Tick, err = ParseTime(time); err != nil {
		return in, err
	}
	if strings.Count(time, ":") == 2 && strings.HasSuffix(time, ":00") && in.Tick > end {
		return in, fmt.Errorf("%s is hours, minutes and seconds, after the case ends; if a spreadsheet added the :00, write it like 12m30s", time)
	}
	// "Stop oxytocin" will do for stop_oxytocin, and so will the words on its button.
	in.Name = strings.ToLower(strings.Join(strings.FieldsFunc(action, func(c rune) bool { return c == ' ' || c == '-' || c == '\u00a0' }), "_"))
	for _, a := range s.program.Actions {
		if s.program.Action(in.Name) < 0 && strings.EqualFold(a.Label, action) {
			in.Name = a.Name
		}
	}
	if i := s.program.Action(in.Name); i >= 0 && s.program.Actions[i].Choices != nil {
		in.Word = value
	} else if i >= 0 && value != "" {
		dose := program.DoseOf(s.program.Actions[i])
		x, err := table.Number(withoutUnit(value, dose.Unit))
		// A bare number is seconds, as Partus exports it, but 15 is refused since it may as well mean minutes.
		if dose.Type == program.Time && (err != nil || 60*x <= s.program.Actions[i].Max) {
			x, err = s.program.Parse(dose, value)
		}
		if err != nil {
			return in, fmt.Errorf("the value of %s%s: %w", in.Name, inUnit(dose), err)
		}
		in.Value = &x
	}
	return checkInput(s.program, in)
}

// withoutUnit makes "500" of "500 mL". Another unit stays, and so is refused.
func withoutUnit(value, unit string) string {
	if n := len(value) - len(unit); n > 0 && strings.EqualFold(value[n:], unit) {
		return strings.TrimSpace(value[:n])
	}
	return value
}

func inUnit(dose program.Setting) string {
	if dose.Suffix() == "" {
		return ""
	}
	return ", in " + dose.Unit
}

// longest is how long the scenario can last, unless a run is given another duration.
func (s *Scenario) longest() Tick {
	seconds, fixed := s.program.Duration.Fixed()
	if !fixed {
		return MaxDuration
	}
	return ticksIn(seconds)
}
