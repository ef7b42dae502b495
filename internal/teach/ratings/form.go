// Package ratings holds rating forms, what raters made of runs, and how well they agree.
// docs/research.md describes the files.
package ratings

import (
	_ "embed"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/teach/ledger"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/internal/text/textfile"
	"github.com/partus-sim/partus/store"
)

// Form is what a rater is asked of each run.
type Form struct {
	Name string `json:"name"`
	// About is the text above the table.
	About string `json:"about"`
	Items []Item `json:"items"`

	givenName string // before any import
}

// Item is one question, answered by a whole number from Low to High.
type Item struct {
	Name      string `json:"item"`
	Question  string `json:"question"`
	Low       int    `json:"low"`
	High      int    `json:"high"`
	LowLabel  string `json:"low_label"`
	HighLabel string `json:"high_label"`
}

func (i Item) scale() [2]int { return [2]int{i.Low, i.High} }

// Example names the built-in form.
const Example = "teamwork"

// ExampleFile is the built-in form, as a file to start from.
//
//go:embed teamwork.csv
var ExampleFile []byte

// The limits on a form.
const maxItems, maxPoints = 100, 101

const forms ledger.Of[Form] = "rating form"

// FiledAs takes the name that an import has given to a second form of one name.
func (f *Form) FiledAs(_ store.Owner, name string) {
	if f.givenName = f.Name; name != ledger.Key(f.Name) {
		f.Name = name
	}
}

// ReadForm reads a table of items, and reports every bad row.
func ReadForm(file, name string, data []byte) (Form, error) {
	table, err := textfile.ReadTable(data, "item", "question", "low", "high", "min", "max", "low_label", "high_label")
	if err == nil {
		err = table.Require("item")
	}
	if err != nil {
		return Form{}, fmt.Errorf("%s: %w", file, err)
	}
	f := Form{Name: ledger.Tidy(name), About: strings.Join(table.Title, " ")}
	err = textfile.EachRow(file, table, f.add(table))
	if err == nil && len(f.Items) == 0 {
		err = fmt.Errorf("%s: the form has no items; list them under line %d", file, table.HeaderLine)
	}
	return f, err
}

func (f *Form) add(table *textfile.Table) func(textfile.Row) error {
	return func(row textfile.Row) error {
		cell := func(names ...string) string { return row.Cell(table.Column(names...)) }
		low, err1 := table.Number(cell("low", "min"))
		high, err2 := table.Number(cell("high", "max"))
		item := Item{ledger.Tidy(cell("item")), cell("question"), int(low), int(high), cell("low_label"), cell("high_label")}
		_, unknown := f.Item(item.Name)
		switch {
		case item.Name == "":
			return errors.New("the row names no item")
		case f.addsUpTo(item):
			return nil
		case unknown == nil:
			return fmt.Errorf("the item %q is listed twice", item.Name)
		case err1 != nil || err2 != nil || low != math.Trunc(low) || high != math.Trunc(high) || max(-low, high) > 1e6:
			return errors.New(`the columns "low" and "high" need whole numbers, the ends of the scale`)
		case high <= low || high-low >= maxPoints:
			return fmt.Errorf("a scale runs upwards over 2 to %d points, and this runs from %v to %v", maxPoints, low, high)
		case len(f.Items) == maxItems:
			return fmt.Errorf("a form has at most %d items", maxItems)
		}
		f.Items = append(f.Items, item)
		return nil
	}
}

// addsUpTo reports whether a row is the sum that a printed form has at its foot, which nobody rates.
func (f Form) addsUpTo(row Item) bool {
	highest := 0
	for _, item := range f.Items {
		highest += item.High
	}
	first, _, _ := strings.Cut(ledger.Key(row.Name), " ")
	return (first == "total" || first == "sum") && len(f.Items) > 1 && (row.High == highest || row.scale() == [2]int{})
}

// Item returns the item with a name, in any letter case.
func (f Form) Item(name string) (Item, error) {
	var names []string
	for _, item := range f.Items {
		if names = append(names, item.Name); ledger.Key(item.Name) == ledger.Key(name) {
			return item, nil
		}
	}
	return Item{}, fmt.Errorf("the form %s has no item %q%s", f.Name, name, spelling.Among(name, names))
}

// Allows says why a score is not on the item's scale.
func (i Item) Allows(score float64) error {
	if score != math.Trunc(score) || score < float64(i.Low) || score > float64(i.High) {
		return fmt.Errorf("%s is scored in whole numbers from %d to %d, not %v", i.Name, i.Low, i.High, score)
	}
	return nil
}

// Forms returns the built-in form, and then the centre's own.
func Forms(archive *store.Store) ([]Form, error) {
	example, _ := ReadForm("", Example, ExampleFile) // a test reads it
	own, err := forms.All(archive, store.Shared)
	return append([]Form{example}, own...), err
}

// FormNamed returns a form, by its name in any letter case.
func FormNamed(archive *store.Store, name string) (Form, error) {
	all, err := Forms(archive)
	if err != nil {
		return Form{}, err
	}
	var names []string
	for _, f := range all {
		if names = append(names, f.Name); ledger.Key(f.Name) == ledger.Key(name) {
			return f, nil
		}
	}
	return Form{}, fmt.Errorf("the form %q was %w%s", name, store.ErrNotFound, spelling.Among(name, names))
}

// SaveForm stores a form. One that has ratings keeps its scales, or they would lose their meaning.
func SaveForm(archive *store.Store, f Form) error {
	if f.Name == "" || ledger.Key(f.Name) == Example {
		return fmt.Errorf("give the form a name of its own; %s is the built-in one", Example)
	}
	given, err := All(archive)
	if err != nil {
		return err
	}
	given = slices.DeleteFunc(given, func(r Rating) bool { return ledger.Key(r.Form) != ledger.Key(f.Name) })
	if was, err := FormNamed(archive, f.Name); err == nil {
		for _, r := range given {
			before, _ := was.Item(r.Item)
			if now, err := f.Item(r.Item); err != nil || now.scale() != before.scale() {
				return fmt.Errorf("%s has been rated on the scale %d to %d, which must stay; save a changed form under another name",
					r.Item, before.Low, before.High)
			}
		}
	}
	return forms.Put(archive, store.Shared, ledger.Key(f.Name), f)
}
