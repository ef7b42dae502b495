package course

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/ledger"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/internal/text/textfile"
)

// fence stands around text that was copied from a manual or a chat.
const fence = "```"

const maxCases, maxTeams = 200, 10_000

// columnNames gives each column's name, then others that people use for it. A column with any
// other name sets the parameter of that name.
var columnNames = [][]string{
	{"case", "cases", "scenario"}, {"seed"}, {"block"}, {"duration"}, {"set", "overrides"}, {"name"}, {"notes", "note", "comment", "comments"},
}

// reader collects a file's mistakes, so that all are reported at once.
type reader struct {
	*Course
	file     string
	shelf    Shelf
	table    *textfile.Table
	columns  map[string]int
	mistakes []error
}

// Read reads a course file. The file's name gives the course its name, and errors their place.
func Read(file string, data []byte, shelf Shelf) (*Course, error) {
	library, err := libraryFor(nameOf(file), shelf.Archive)
	if err != nil {
		return nil, err
	}
	return readWith(library, file, data, shelf)
}

func nameOf(file string) string { return norm.NFC.String(stem(file)) }

// Upgraded returns the course with today's built-in cases and newest models, whatever its lock holds.
func (c *Course) Upgraded() (*Course, error) { return c.reread(&library{used: map[string]string{}}) }

func readWith(builtIn *library, file string, data []byte, shelf Shelf) (*Course, error) {
	if len(data) > maxFileSize {
		return nil, fmt.Errorf("%s: a course file may be 1 MiB at most", file)
	}
	table, err := textfile.ReadTable(data, slices.Concat(columnNames...)...)
	if errors.Is(err, textfile.ErrNoHeader) {
		err = fmt.Errorf("%w: put a row with case,seed above the cases", textfile.ErrNoHeader)
	} else if err == nil && table.Column(columnNames[0]...) < 0 {
		err = table.Require("case")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	r := reader{Course: &Course{Name: nameOf(file), Teams: []string{}, OrderSeed: 1}, file: file, shelf: shelf, table: table, columns: map[string]int{}}
	for _, names := range columnNames {
		r.columns[names[0]] = table.Column(names...)
	}
	r.library, r.reread = builtIn, func(l *library) (*Course, error) { return readWith(l, file, data, shelf) }
	r.readRows()
	r.readTitle()
	if len(r.Cases) == 0 && len(r.mistakes) == 0 {
		r.note(table.HeaderLine, errors.New("the course has no cases; list them under this row"))
	}
	if len(r.mistakes) > 0 {
		return nil, errors.Join(r.mistakes...)
	}
	return r.Course, nil
}

func (r *reader) note(line int, mistake error) {
	if mistake != nil {
		r.mistakes = append(r.mistakes, fmt.Errorf("%s: line %d: %w", r.file, line, mistake))
	}
}

func (r *reader) readTitle() {
	for _, line := range r.table.Title {
		if key := textfile.Key(line) + "_"; strings.HasPrefix(key, "order_seed_") || strings.HasPrefix(key, "teams_") && len(r.Teams) == 0 {
			r.note(r.table.HeaderLine, fmt.Errorf("%q stands above this row, where it would be taken for a title; move it below the cases", line))
		}
		if !strings.HasPrefix(line, fence) {
			r.Title = cmp.Or(r.Title, ledger.Tidy(strings.TrimLeft(line, "#")))
		}
	}
	r.Title = cmp.Or(r.Title, r.Name)
}

// readRows reads cases until a row that says "teams", and teams from there on.
func (r *reader) readRows() {
	inTeams, cases := false, 0
	for row := range r.table.Rows() {
		cells := slices.Clone(row.Cells)
		if notes := r.columns["notes"]; inTeams && notes > 0 {
			cells[notes] = "" // such as a team's members
		}
		cells = slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
		if len(cells) == 0 || strings.HasPrefix(cells[0], fence) {
			continue
		}
		// "teams: Red" and "teams,Red" mean the same.
		word, first, _ := strings.Cut(cells[0], ":")
		rest := cells[1:]
		if first = strings.TrimSpace(first); first != "" {
			rest = append([]string{first}, rest...)
		}
		switch key := textfile.Key(word); {
		case strings.HasPrefix(key, "order_seed"):
			seed, err := r.seed(strings.Trim(strings.TrimPrefix(key, "order_seed"), "_") + strings.Join(rest, " "))
			r.OrderSeed = seed
			r.note(row.Line, err)
		case key == "teams" || key == "team":
			inTeams = true
			for _, name := range rest {
				r.note(row.Line, r.addTeam(name))
			}
		case inTeams && len(cells) > 1:
			r.note(row.Line, fmt.Errorf("after the row \"teams\", each row is one team's name, but this has %d cells; cases go above that row", len(cells)))
		case inTeams:
			r.note(row.Line, r.addTeam(cells[0]))
		default:
			cases++
			r.note(row.Line, r.addCase(row))
		}
		if cases > maxCases || len(r.Teams) > maxTeams {
			r.note(row.Line, fmt.Errorf("a course has at most %d cases and %d teams", maxCases, maxTeams))
			return
		}
	}
}

func (r *reader) addTeam(name string) error {
	if slices.ContainsFunc(r.Teams, func(team string) bool { return sameName(team, name) }) {
		return fmt.Errorf("the team %q is listed twice", name)
	}
	r.Teams = append(r.Teams, ledger.Tidy(name))
	return nil
}

func (r *reader) addCase(row textfile.Row) (err error) {
	cell := func(column string) string { return row.Cell(r.columns[column]) }
	if cell("case") == "" {
		return errors.New("the row names no case")
	}
	k := &Case{Block: strings.TrimSuffix(ledger.Key(cell("block")), "."), Notes: cell("notes")}
	var mistakes [4]error
	k.Scenario, mistakes[0] = r.shelf.scenario(cell("case"), r.library)
	if cell("seed") != "" || k.Scenario != nil && k.Scenario.Program().Seed == nil {
		var seed uint64
		seed, mistakes[1] = r.seed(cell("seed"))
		k.options.Seed = &seed
	}
	k.options.Duration, mistakes[2] = duration(cell("duration"))
	k.options.Overrides, mistakes[3] = r.overrides(row)
	if cmp.Or(mistakes[:]...) != nil {
		for _, mistake := range mistakes {
			r.note(row.Line, mistake)
		}
		return nil
	}
	k.Name = ledger.Tidy(cmp.Or(cell("name"), k.Scenario.Name))
	if err := k.settle(r.library.lock); err != nil {
		return r.withColumnHint(err)
	}
	if r.Case(k.Name) != nil {
		return fmt.Errorf("there is already a case called %q; add a column \"name\", and give each its own", k.Name)
	}
	r.Cases = append(r.Cases, k)
	return nil
}

// withColumnHint helps an author whose column was not meant to be a parameter at all.
func (r *reader) withColumnHint(err error) error {
	for _, name := range r.table.Header {
		if strings.HasPrefix(err.Error(), fmt.Sprintf("unknown parameter %q", ledger.Key(name))) {
			hint := cmp.Or(spelling.Hint(name, slices.Concat(columnNames...)), `; remarks go in a column "notes"`)
			return fmt.Errorf("the column %q is taken for a setting%s\n  %w", name, hint, err)
		}
	}
	return err
}

// seed accepts 7.0 and 1,000 too, as a spreadsheet may write them.
func (r *reader) seed(cell string) (uint64, error) {
	if cell == "" {
		return 0, errors.New("the seed is missing; give any whole number, so that every team meets the same patient")
	}
	x, err := r.table.Number(cell)
	if err != nil {
		return 0, fmt.Errorf("the seed %w", err)
	}
	if x < 0 || x > engine.MaxSeed || x != math.Trunc(x) {
		return 0, fmt.Errorf("the seed %s is not a whole number from 0 to %d", cell, uint64(engine.MaxSeed))
	}
	return uint64(x), nil
}

func duration(cell string) (engine.Tick, error) {
	if cell == "" {
		return 0, nil
	}
	if strings.Contains(cell, ":") { // a spreadsheet turns 20:00 into twenty hours
		return 0, fmt.Errorf("the duration %s could be hours or minutes; write it like 20m or 1h30m", cell)
	}
	ticks, err := engine.ParseTime(cell)
	if err == nil && ticks == 0 {
		err = errors.New("the duration must be more than 0")
	}
	return ticks, err
}

// overrides gathers "a=1; b=2" from the column "set", and the columns that are named after a parameter.
func (r *reader) overrides(row textfile.Row) (map[string]string, error) {
	var pairs [][2]string
	for pair := range strings.FieldsFuncSeq(row.Cell(r.columns["set"]), func(c rune) bool { return c == ';' || c == '\n' }) {
		name, value, _ := strings.Cut(pair, "=")
		if strings.TrimSpace(name) == "" || strings.TrimSpace(value) == "" || strings.Contains(value, "=") {
			return nil, fmt.Errorf("%q is not a setting; write it like reserve=0.4, with a semicolon before the next", pair)
		}
		pairs = append(pairs, [2]string{name, value})
	}
	known := slices.Collect(maps.Values(r.columns))
	for i, name := range r.table.Header {
		if row.Cells[i] == "" || slices.Contains(known, i) {
			continue
		}
		if name == "" {
			return nil, fmt.Errorf("%q is in a column without a name; remarks go in a column \"notes\"", row.Cells[i])
		}
		pairs = append(pairs, [2]string{name, row.Cells[i]})
	}
	overrides := map[string]string{}
	for _, pair := range pairs {
		name, value := ledger.Key(pair[0]), strings.TrimSpace(pair[1])
		if x, err := r.table.Number(value); err == nil {
			value = strconv.FormatFloat(x, 'f', -1, 64)
		}
		if _, twice := overrides[name]; twice {
			return nil, fmt.Errorf("%s is set twice", name)
		}
		overrides[name] = value
	}
	return overrides, nil
}
