package course

import (
	"bufio"
	"cmp"
	"context"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"slices"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/report/export"
	"github.com/partus-sim/partus/internal/teach/ledger"
	"github.com/partus-sim/partus/store"
)

// Result is how one team did on one objective of one case, at its first attempt. A case without
// objectives has one result, with no Objective.
type Result struct {
	Course    string        `json:"course"`
	Lock      string        `json:"lock"`
	Team      string        `json:"team"`
	Case      string        `json:"case"`
	Position  int           `json:"position"`
	Seed      uint64        `json:"seed"`
	Objective string        `json:"objective"`
	Status    engine.Status `json:"status"`
	Delay     *float64      `json:"delay_s"`
	Duration  float64       `json:"duration_s"`
	Attempts  int           `json:"attempts"`
	// Differences counts the ways in which the run's conditions differed. Verify lists them.
	Differences int `json:"differences"`
	// Outcome holds the last value of each signal that sums up a run.
	Outcome map[string]any `json:"outcome"`
	// Run and Played are left out of pseudonymised results.
	Run    string    `json:"run,omitempty"`
	Played time.Time `json:"played,omitzero"`
}

// Results returns a result for each team, case and objective, with the cases in the file's order.
func (c *Course) Results(ctx context.Context, archive *store.Store) ([]Result, error) {
	runs, err := c.runs(archive)
	if err != nil {
		return nil, err
	}
	attempts, err := c.attempts(ctx, archive, runs, false)
	if err != nil {
		return nil, err
	}
	var results []Result
	for _, k := range c.Cases {
		for _, a := range attempts {
			if a.slot.Case == k.Name {
				results = append(results, a.results()...)
			}
		}
	}
	return results, nil
}

func (a *attempt) results() (results []Result) {
	r := Result{
		Course: a.Course.Name, Lock: a.Course.Lock, Team: a.team, Case: a.slot.Case, Position: a.Course.Position, Seed: a.Seed,
		Duration: a.Ticks.Seconds(), Attempts: len(a.slot.Runs), Differences: len(a.differences), Outcome: map[string]any{},
		Run: a.ID, Played: a.Created,
	}
	for _, o := range a.outcomes {
		r.Outcome[o.Name] = o.Value(o.Last)
	}
	if len(a.objectives) == 0 {
		return []Result{r}
	}
	seen := map[string]int{}
	for _, o := range a.objectives {
		r.Objective, r.Status, r.Delay = o.Title, o.Status, o.Delay
		if seen[o.Title]++; seen[o.Title] > 1 { // or a summary would pool the two
			r.Objective = fmt.Sprintf("%s (%d)", o.Title, seen[o.Title])
		}
		results = append(results, r)
	}
	return results
}

// secretSetting names the archive's key for pseudonyms. Without a key, anyone could find a team's
// pseudonym by trying the names on the rota.
const secretSetting = "course.pseudonym_key"

// Pseudonymise replaces each team's name by a code, and removes the runs' ids and times and the
// order of the teams. A team gets the same code each time from this archive and its backups, and
// another in another course. It returns each code's team.
func Pseudonymise(archive *store.Store, results []Result) (map[string]string, error) {
	pseudonym, err := pseudonyms(archive)
	if err != nil {
		return nil, err
	}
	teams, cases := map[string]string{}, map[string]int{}
	for i := range results {
		r := &results[i]
		code := pseudonym("team", r.Course, r.Team)
		teams[code], cases[r.Case] = r.Team, i
		r.Team, r.Run, r.Played = code, "", time.Time{}
	}
	slices.SortStableFunc(results, func(a, b Result) int { return cmp.Or(cases[a.Case]-cases[b.Case], cmp.Compare(a.Team, b.Team)) })
	return teams, nil
}

func pseudonyms(archive *store.Store) (func(kind, course, name string) string, error) {
	secret, err := archive.Setting(secretSetting)
	if err == nil && secret == "" {
		secret = rand.Text()
		err = archive.SetSetting(secretSetting, secret)
	}
	return func(kind, course, name string) string {
		mac := hmac.New(sha256.New, []byte(secret))
		fmt.Fprintf(mac, "%q %q", course, ledger.Key(name))
		return fmt.Sprintf("%s-%x", kind, mac.Sum(nil)[:6])
	}, err
}

// WriteResults writes results as tidy CSV.
func WriteResults(w io.Writer, results []Result) error {
	var signals []string
	for _, r := range results {
		signals = slices.AppendSeq(signals, maps.Keys(r.Outcome))
	}
	slices.Sort(signals)
	signals = slices.Compact(signals)

	header := []string{"course", "lock", "team", "case", "position", "seed", "objective", "status", "met", "delay_s", "duration_s", "attempts", "differences"}
	for _, name := range signals {
		header = append(header, name+"_last")
	}
	out := bufio.NewWriter(w) // keeps its first error for Flush
	_, _ = out.Write(export.CSVLine(append(header, "run", "played")...))
	for _, r := range results {
		met := map[engine.Status]any{engine.Met: 1, engine.Late: 0, engine.Missed: 0}[r.Status]
		row := []any{r.Course, r.Lock, r.Team, r.Case, r.Position, r.Seed, r.Objective, r.Status, met, r.Delay, r.Duration, r.Attempts, r.Differences}
		for _, name := range signals {
			row = append(row, r.Outcome[name])
		}
		played := ""
		if !r.Played.IsZero() {
			played = r.Played.Format(time.RFC3339)
		}
		_, _ = out.Write(export.CSVLine(append(row, r.Run, played)...))
	}
	return out.Flush()
}
