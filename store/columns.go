package store

import (
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"github.com/partus-sim/partus/engine"
)

// table pairs the columns of a table with the fields of a T, once, for both reading and writing.
type table[T any] struct {
	name, columns string
	fields        func(*T) []any
}

const inputFields = "tick kind name value word text by"

var (
	spareDetails   = allBut[Details]("id created parent fork_tick course notes")
	spareRecording = allBut[engine.Recording](`scenario source files language model revision seed overrides constants
		duration_ticks team label title ticks inputs readings events objectives channels chain digest checksum`)
	spareInput     = allBut[engine.Input](inputFields)
	spareEvent     = allBut[engine.Event](inputFields + " line")
	spareObjective = allBut[engine.Objective]("title status delay_s tick detail")
)

var runRow = table[Run]{
	"runs",
	`id, created, parent, fork_tick, course, course_lock, course_case, course_position, scenario, title,
	model, revision, language, seed, overrides, duration_ticks, ticks, team, label, digest, checksum, more`,
	func(r *Run) []any {
		return []any{
			&r.ID, asTime{&r.Created}, &r.Parent, &r.ForkTick,
			&r.Course.Name, &r.Course.Lock, &r.Course.Case, &r.Course.Position, &r.Scenario, &r.Title,
			&r.Model, &r.Revision, &r.Language, &r.Seed, asJSON{&r.Overrides}, &r.Duration, &r.Ticks,
			&r.Team, &r.Label, &r.Digest, &r.Checksum, spareDetails.of(&r.Details),
		}
	},
}

var sourceRow = table[Run]{"sources", "source, constants, signals, chain, more", func(r *Run) []any {
	return []any{&r.Source, asJSON{&r.Constants}, asJSON{&r.Channels}, asJSON{&r.Chain}, spareRecording.of(r.Recording)}
}}

var inputRow = table[engine.Input]{"inputs", "tick, kind, name, value, word, text, who, more", func(in *engine.Input) []any {
	return []any{&in.Tick, &in.Kind, &in.Name, &in.Value, &in.Word, &in.Text, &in.By, spareInput.of(in)}
}}

var eventRow = table[engine.Event]{
	"events", "tick, kind, name, value, word, text, who, line, more",
	func(e *engine.Event) []any {
		return []any{&e.Tick, &e.Kind, &e.Name, &e.Value, &e.Word, &e.Text, &e.By, &e.Line, spareEvent.of(e)}
	},
}

var objectiveRow = table[engine.Objective]{
	"objectives", "title, status, delay_s, tick, detail, more",
	func(o *engine.Objective) []any {
		return []any{&o.Title, &o.Status, &o.Delay, &o.At, &o.Detail, spareObjective.of(o)}
	},
}

var noteRow = table[Note]{"notes", "tick, written, who, text", func(n *Note) []any {
	return []any{&n.Tick, asTime{&n.Written}, &n.By, &n.Text}
}}

// insert is the statement that adds a row, with the given columns before the table's own.
func (t table[T]) insert(keys ...string) string {
	columns := strings.Join(append(keys, t.columns), ", ")
	return fmt.Sprintf("INSERT INTO %s (%s) VALUES (?%s)", t.name, columns, strings.Repeat(", ?", strings.Count(columns, ",")))
}

// insertList stores one of a run's lists.
func (t table[T]) insertList(tx *sql.Tx, run string, list []T) error {
	statement, err := tx.Prepare(t.insert("run", "position")) // closed with the transaction
	for i := 0; i < len(list) && err == nil; i++ {
		_, err = statement.Exec(append([]any{run, i}, t.fields(&list[i])...)...)
	}
	return err
}

// selectList reads one of a run's lists.
func (t table[T]) selectList(tx *sql.Tx, run, order string) ([]T, error) {
	return selectAll(tx, t.fields, fmt.Sprintf("SELECT %s FROM %s WHERE run = ? ORDER BY %s", t.columns, t.name, order), run)
}

// selectOne reads the row that meets a condition.
func (t table[T]) selectOne(tx *sql.Tx, into *T, where string, args ...any) error {
	return tx.QueryRow(fmt.Sprintf("SELECT %s FROM %s WHERE %s", t.columns, t.name, where), args...).Scan(t.fields(into)...)
}

// asTime keeps a time as text of fixed width, which sorts rightly and suits SQLite's date functions.
type asTime struct{ time *time.Time }

func (c asTime) Value() (driver.Value, error) {
	return c.time.UTC().Format("2006-01-02T15:04:05.000Z"), nil
}

func (c asTime) Scan(column any) (err error) {
	text, _ := column.(string) // anything else fails to parse
	*c.time, err = time.Parse(time.RFC3339, text)
	return err
}

// asJSON keeps a map or a list as text, which SQLite's JSON functions can query.
type asJSON struct{ pointer any }

func (c asJSON) Value() (driver.Value, error) {
	text, err := json.Marshal(c.pointer)
	return string(text), err
}

func (c asJSON) Scan(column any) error {
	text, _ := column.(string) // anything else fails to parse
	return json.Unmarshal([]byte(text), c.pointer)
}
