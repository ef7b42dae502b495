package validation

import "testing"

func TestTheModelMeetsEveryTarget(t *testing.T) {
	for _, trial := range Trials() {
		t.Run(trial.Name, func(t *testing.T) {
			t.Parallel()
			for _, row := range trial.Run().Rows {
				tell := t.Logf
				if !row.Met() {
					tell = func(format string, args ...any) { t.Errorf("MISSED "+format, args...) }
				}
				tell("%s: %s, want %s", row.What, row.Measured(), row.Target)
			}
		})
	}
}
