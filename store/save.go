package store

import (
	"database/sql"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/codec/chunk"
)

// Save stores a finished run. It fills in the run's ID and Created if they are empty.
func (s *Store) Save(r *Run) error {
	if err := r.fillIn(); err != nil {
		return err
	}
	packed, err := pack(r.Recording)
	if err != nil {
		return err
	}
	return s.write(func(tx *sql.Tx) error {
		if _, err := progressOf(tx, r.ID); err == nil {
			return fmt.Errorf("run %s is already in the archive", r.ID)
		}
		return insertRun(tx, r, packed)
	})
}

// piece is one row of the table of samples.
type piece struct {
	signal string
	from   engine.Tick
	data   []byte
}

// pack compresses a finished run's samples. It is done before the archive is locked.
func pack(r *engine.Recording) (pieces []piece, err error) {
	if r.Digest == "" {
		return nil, fmt.Errorf("the run is %w", ErrUnfinished)
	}
	if err := chunk.Check(r); err != nil {
		return nil, fmt.Errorf("the run cannot be stored: %w", err)
	}
	for i := range r.Channels {
		for from, data := range chunk.Split(&r.Channels[i]) {
			pieces = append(pieces, piece{r.Channels[i].Name, from, data})
		}
	}
	return pieces, nil
}

func insertRun(tx *sql.Tx, r *Run, pieces []piece) error {
	if _, err := tx.Exec(runRow.insert(), runRow.fields(r)...); err != nil {
		return err
	}
	if _, err := tx.Exec(sourceRow.insert("run"), append([]any{r.ID}, sourceRow.fields(r)...)...); err != nil {
		return err
	}
	for name, data := range r.Files {
		if err := attach(tx, Attachment{Owner: OfRun(r.ID), Kind: usedFile, Name: name, Saved: r.Created, Data: data}); err != nil {
			return err
		}
	}
	if err := inputRow.insertList(tx, r.ID, r.Inputs); err != nil {
		return err
	}
	if err := eventRow.insertList(tx, r.ID, r.Events); err != nil {
		return err
	}
	if err := objectiveRow.insertList(tx, r.ID, r.Objectives); err != nil {
		return err
	}
	if _, err := tx.Exec(`UPDATE runs SET (objectives_met, objectives_applicable) =
		(SELECT count(*) FILTER (WHERE status = ?2), count(*) FILTER (WHERE status != ?3) FROM objectives WHERE run = ?1)
		WHERE id = ?1`, r.ID, engine.Met, engine.NotApplicable); err != nil {
		return err
	}
	if err := insertReadings(tx, r.ID, r.Readings); err != nil {
		return err
	}
	if _, err := insertNotes(tx, r.ID, r.Notes); err != nil {
		return err
	}
	statement, err := tx.Prepare("INSERT INTO samples (run, signal, first_tick, data) VALUES (?, ?, ?, ?)")
	for i := 0; i < len(pieces) && err == nil; i++ {
		_, err = statement.Exec(r.ID, pieces[i].signal, pieces[i].from, pieces[i].data)
	}
	return err
}

func insertReadings(tx *sql.Tx, id string, readings []engine.Reading) error {
	if len(readings) == 0 {
		return nil
	}
	data, err := chunk.EncodeReadings(readings)
	if err == nil {
		_, err = tx.Exec("INSERT INTO readings (run, last_tick, data) VALUES (?, ?, ?)", id, readings[len(readings)-1].Tick, data)
	}
	return err
}

// insertNotes adds the notes that the run does not have yet, and counts them.
func insertNotes(tx *sql.Tx, id string, notes []Note) (added int, err error) {
	for i := range notes {
		n, err := changed(tx.Exec(noteRow.insert("run")+" ON CONFLICT DO NOTHING", append([]any{id}, noteRow.fields(&notes[i])...)...))
		if err != nil {
			return 0, err
		}
		added += n
	}
	return added, nil
}

// changed counts the rows that a statement added, changed or removed.
func changed(result sql.Result, err error) (int, error) {
	if err != nil {
		return 0, err
	}
	n, err := result.RowsAffected()
	return int(n), err
}

// AddNote adds a note to a run, and returns it with the time at which it was written.
func (s *Store) AddNote(id string, note Note) (Note, error) {
	note.Text, note.By = strings.TrimSpace(strings.ToValidUTF8(note.Text, "\ufffd")), strings.ToValidUTF8(note.By, "\ufffd")
	if note.Text == "" {
		return Note{}, errors.New("the note is empty")
	}
	if note.Written.IsZero() {
		note.Written = now()
	}
	return note, s.write(func(tx *sql.Tx) error {
		p, err := progressOf(tx, id)
		if err != nil {
			return err
		}
		if note.Tick < 0 || p.digest != "" && note.Tick > p.ticks {
			return fmt.Errorf("run %s has no moment %v: it lasted %v", id, note.Tick, p.ticks)
		}
		_, err = insertNotes(tx, id, []Note{note})
		return err
	})
}

// Delete removes a run with its notes and attachments. Its forks stay, and still replay. An
// unfinished run is refused while a server other than this Store's has claimed the archive.
func (s *Store) Delete(id string) error { return s.DeleteAll([]string{id}) }

// DeleteAll is [Store.Delete] for several runs. It removes all of them or none.
func (s *Store) DeleteAll(ids []string) error {
	served := !s.claimed && s.served()
	err := s.write(func(tx *sql.Tx) error {
		for _, id := range ids {
			p, err := progressOf(tx, id)
			if err != nil {
				return err
			}
			if p.digest == "" && served {
				return fmt.Errorf("run %s is live, so nothing was deleted; close its room in the browser first", id)
			}
			if _, err := tx.Exec("DELETE FROM runs WHERE id = ?", id); err != nil {
				return err
			}
			if err := detachWhere(tx, "owner = ?", OfRun(id)); err != nil {
				return err
			}
		}
		return nil
	})
	for i := 0; i < len(ids) && err == nil; i++ {
		err = os.RemoveAll(s.MediaFolder(ids[i]))
	}
	return err
}
