package main

import (
	"errors"
	"strings"

	"github.com/partus-sim/partus/engine"
)

const doHelp = "take an action, written as a `ROW` of an actions file: 12m,fluid_bolus,500 (may be repeated)"

// readDone reads the values of --do.
func readDone(s *engine.Scenario, rows []string, duration engine.Tick) (inputs []engine.Input, err error) {
	for _, row := range rows {
		if n := strings.Count(row, ","); n == 0 || n > 3 && !strings.Contains(row, `"`) {
			return nil, usagef("--do takes a time, an action and perhaps a value, as in --do 12m,fluid_bolus,500; got %q", row)
		}
		read, err := s.ReadActions("--do "+row, []byte("time,action,value,by\n"+row), duration)
		if err != nil {
			return nil, errors.New(strings.Replace(err.Error(), ": line 2:", ":", 1))
		}
		inputs = append(inputs, read...)
	}
	return inputs, nil
}
