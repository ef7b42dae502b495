package course

import (
	"archive/zip"
	"bufio"
	"cmp"
	_ "embed"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/report/export"
	"github.com/partus-sim/partus/internal/teach/ratings"
	"github.com/partus-sim/partus/internal/teach/tags"
	"github.com/partus-sim/partus/store"
)

// Tables is all that was found out in a course, as tidy tables that join on team and case.
type Tables struct {
	Results []Result `json:"results"`
	Ratings []Rated  `json:"ratings"`
	Tags    []Tagged `json:"tags"`

	forms []ratings.Form
}

// Played names the run that a row is about.
type Played struct {
	Course string `json:"course"`
	Team   string `json:"team"`
	Case   string `json:"case"`
	Run    string `json:"run,omitempty"`
}

// Rated is one rater's score for one item.
type Rated struct {
	Played
	Rater string   `json:"rater"`
	Form  string   `json:"form"`
	Item  string   `json:"item"`
	Score *float64 `json:"score"`
}

// Tagged is one thing that an observer noticed.
type Tagged struct {
	Played
	Observer string  `json:"observer"`
	Seconds  float64 `json:"time_s"`
	Tag      string  `json:"tag"`
	Role     string  `json:"role"`
}

// TablesOf adds to some results the ratings and tags of their runs.
func TablesOf(archive *store.Store, results []Result) (*Tables, error) {
	t := &Tables{Results: append([]Result{}, results...), Ratings: []Rated{}, Tags: []Tagged{}}
	given, err := ratings.All(archive)
	if err != nil {
		return nil, err
	}
	for _, r := range slices.CompactFunc(slices.Clone(results), func(a, b Result) bool { return a.Run == b.Run }) {
		played := Played{r.Course, r.Team, r.Case, r.Run}
		for _, g := range given {
			if g.Run == r.Run {
				t.Ratings = append(t.Ratings, Rated{played, g.Rater, g.Form, g.Item, g.Score})
			}
		}
		noticed, err := tags.Of(archive, r.Run)
		if err != nil {
			return nil, err
		}
		for _, n := range noticed {
			t.Tags = append(t.Tags, Tagged{played, n.Observer, n.Tick.Seconds(), n.Tag, n.Role})
		}
	}
	t.forms, err = ratings.Forms(archive)
	return t, err
}

// Pseudonymise is like the function, and also gives codes for the raters and observers.
func (t *Tables) Pseudonymise(archive *store.Store) (map[string]string, error) {
	names, err := Pseudonymise(archive, t.Results)
	if err != nil {
		return nil, err
	}
	code, err := pseudonyms(archive)
	if err != nil {
		return nil, err
	}
	disguise := func(p *Played, kind string, person *string) {
		name := *person
		p.Team, p.Run, *person = code("team", p.Course, p.Team), "", code(kind, p.Course, name)
		names[*person] = name
	}
	for i := range t.Ratings {
		disguise(&t.Ratings[i].Played, "rater", &t.Ratings[i].Rater)
	}
	for i := range t.Tags {
		disguise(&t.Tags[i].Played, "observer", &t.Tags[i].Observer)
	}
	order := func(a, b Played) int { return cmp.Or(cmp.Compare(a.Case, b.Case), cmp.Compare(a.Team, b.Team)) }
	slices.SortStableFunc(t.Ratings, func(a, b Rated) int { return cmp.Or(order(a.Played, b.Played), cmp.Compare(a.Rater, b.Rater)) })
	slices.SortStableFunc(t.Tags, func(a, b Tagged) int { return order(a.Played, b.Played) })
	return names, nil
}

// TableNames are the tables that Write knows.
var TableNames = []string{"results", "ratings", "tags", "codebook"}

//go:embed codebook.csv
var codebook []byte

// Write writes one of the tables as CSV.
func (t *Tables) Write(w io.Writer, table string) error {
	out := bufio.NewWriter(w) // keeps its first error for Flush
	row := func(cells ...any) { _, _ = out.Write(export.CSVLine(cells...)) }
	switch table {
	case "results":
		return WriteResults(w, t.Results)
	case "ratings":
		row("course", "team", "case", "rater", "form", "item", "score", "run")
		for _, r := range t.Ratings {
			row(r.Course, r.Team, r.Case, r.Rater, r.Form, r.Item, r.Score, r.Run)
		}
	case "tags":
		row("course", "team", "case", "observer", "time_s", "tag", "role", "run")
		for _, n := range t.Tags {
			row(n.Course, n.Team, n.Case, n.Observer, n.Seconds, n.Tag, n.Role, n.Run)
		}
	case "codebook":
		_, _ = out.Write(codebook)
		for _, f := range t.forms {
			if !slices.ContainsFunc(t.Ratings, func(r Rated) bool { return r.Form == f.Name }) {
				continue
			}
			for _, i := range f.Items {
				scale := strings.Join(strings.Fields(fmt.Sprint(i.Low, " ", i.LowLabel, " to ", i.High, " ", i.HighLabel)), " ")
				row("ratings", fmt.Sprintf("score, where form is %s and item is %s", f.Name, i.Name), i.Question, scale)
			}
		}
	default:
		return fmt.Errorf("the table is one of %s, not %q", strings.Join(TableNames, ", "), table)
	}
	return out.Flush()
}

// WriteZip writes every table.
func (t *Tables) WriteZip(w io.Writer) error {
	bundle := zip.NewWriter(w)
	for _, name := range TableNames {
		file, err := bundle.Create(name + ".csv")
		if err == nil {
			err = t.Write(file, name)
		}
		if err != nil {
			return err
		}
	}
	return bundle.Close()
}
