package ratings

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/partus-sim/partus/internal/report/export"
	"github.com/partus-sim/partus/internal/teach/ledger"
	"github.com/partus-sim/partus/internal/text/textfile"
	"github.com/partus-sim/partus/store"
)

// Rating is one rater's score for one item of one run.
type Rating struct {
	Run   string `json:"run"`
	Rater string `json:"rater"`
	Item  string `json:"item"`
	// Score is nil if the rater could not judge it.
	Score *float64 `json:"score"`
	// Form is empty for a rating that was imported without one.
	Form string `json:"form,omitempty"`
	// Scale is the item's on that form. It tells apart two laptops' forms of one name.
	Scale [2]int    `json:"scale,omitzero"`
	Given time.Time `json:"given"`
}

const given ledger.Of[Rating] = "rating"

// FiledAs follows a run that an import has given another id.
func (r *Rating) FiledAs(owner store.Owner, _ string) {
	r.Run = strings.TrimPrefix(string(owner), string(store.OfRun("")))
}

func (r Rating) key() string {
	return fmt.Sprintf("%q %q %q", ledger.Key(r.Rater), ledger.Key(r.Form), ledger.Key(r.Item))
}

// Save stores all of the ratings or none. Each replaces that rater's earlier score for the item.
func Save(archive *store.Store, all []Rating) error {
	entries := make([]store.Attachment, len(all))
	for i, r := range all {
		r.Given = time.Now().UTC()
		entries[i] = given.Entry(store.OfRun(r.Run), r.key(), r)
	}
	return archive.Attach(entries...)
}

// All returns every rating, by run, rater and item. If two laptops held different scores, the later counts.
func All(archive *store.Store) ([]Rating, error) {
	stored, err := given.All(archive, ledger.Everybody)
	known, err2 := Forms(archive)
	latest := map[string]Rating{}
	for _, r := range stored {
		r.Form = r.formAmong(known)
		if key := r.Run + r.key(); !r.Given.Before(latest[key].Given) {
			latest[key] = r
		}
	}
	all := []Rating{}
	for _, key := range slices.Sorted(maps.Keys(latest)) {
		all = append(all, latest[key])
	}
	return all, cmp.Or(err, err2)
}

// formAmong names the form that a rating was given on, which an import may have renamed.
func (r Rating) formAmong(known []Form) string {
	name := r.Form
	for _, f := range known {
		item, err := f.Item(r.Item)
		if err != nil || item.scale() != r.Scale || ledger.Key(f.givenName) != ledger.Key(r.Form) {
			continue
		}
		if name = f.Name; f.Name == f.givenName {
			break
		}
	}
	return name
}

// Only keeps the ratings of a course's runs, or all if the course is "".
func Only(archive *store.Store, course string) ([]Rating, error) {
	all, err := All(archive)
	if err != nil || course == "" {
		return all, err
	}
	runs, _, err := archive.List(store.Query{Course: course})
	if err == nil && len(runs) == 0 {
		err = fmt.Errorf("a run of the course %q was %w", course, store.ErrNotFound)
	}
	return slices.DeleteFunc(all, func(r Rating) bool {
		return !slices.ContainsFunc(runs, func(run store.Summary) bool { return run.ID == r.Run })
	}), err
}

// notGiven is how people and programs write a missing score.
var notGiven = []string{"", "na", "n/a", "nan", "-", ".", "#n/a"}

// Read reads a table with the columns run, rater, item and score, and reports every bad row. The scores
// must fit the form that a column or else the argument names, if either does.
func Read(archive *store.Store, file string, data []byte, form string) (all []Rating, err error) {
	table, err := textfile.ReadTable(data, "run", "rater", "item", "score", "form")
	if err == nil {
		err = table.Require("run", "rater", "item", "score")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	ids, lines, known := map[string]string{}, map[string]int{}, map[string]Form{}
	err = textfile.EachRow(file, table, func(row textfile.Row) (err error) {
		cell := func(name string) string { return ledger.Tidy(row.Cell(table.Column(name))) }
		r := Rating{Run: ids[cell("run")], Rater: cell("rater"), Item: cell("item"), Form: cmp.Or(cell("form"), form)}
		for _, column := range []string{"run", "rater", "item"} {
			if cell(column) == "" {
				return errors.New("the row names no " + column)
			}
		}
		if r.Run == "" {
			if r.Run, err = archive.Resolve(cell("run")); err != nil {
				return err
			}
			ids[cell("run")] = r.Run
		}
		if !slices.Contains(notGiven, ledger.Key(cell("score"))) {
			score, err := table.Number(cell("score"))
			if err != nil {
				return fmt.Errorf("the score %w", err)
			}
			r.Score = &score
		}
		if r.Form != "" {
			if known[r.Form].Name == "" {
				if known[r.Form], err = FormNamed(archive, r.Form); err != nil {
					return err
				}
			}
			if err := r.Fit(known[r.Form]); err != nil {
				return err
			}
		}
		if first, twice := lines[r.Run+r.key()]; twice {
			return fmt.Errorf("%s has already scored %s for this run, on line %d", r.Rater, r.Item, first)
		}
		lines[r.Run+r.key()], all = row.Line, append(all, r)
		return nil
	})
	if err == nil && len(all) == 0 {
		err = fmt.Errorf("%s: there are no ratings under line %d", file, table.HeaderLine)
	}
	return all, err
}

// Fit checks a rating against a form, and takes that form's spelling.
func (r *Rating) Fit(f Form) error {
	item, err := f.Item(r.Item)
	if err != nil {
		return err
	}
	if r.Form, r.Item, r.Scale = f.Name, item.Name, item.scale(); r.Score == nil {
		return nil
	}
	return item.Allows(*r.Score)
}

// Write writes the table that Read reads.
func Write(w io.Writer, all []Rating) error {
	out := bufio.NewWriter(w) // keeps its first error for Flush
	header := []any{"run", "rater", "item", "score", "form"}
	if !slices.ContainsFunc(all, func(r Rating) bool { return r.Form != "" }) {
		header = header[:4]
	}
	_, _ = out.Write(export.CSVLine(header...))
	for _, r := range all {
		_, _ = out.Write(export.CSVLine([]any{r.Run, r.Rater, r.Item, r.Score, r.Form}[:len(header)]...))
	}
	return out.Flush()
}
