package store

import (
	"database/sql"
	"errors"
	"fmt"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/codec/chunk"
)

func noRun(name string) error { return fmt.Errorf("run %q was %w in the archive", name, ErrNotFound) }

// Resolve returns the id that a name stands for. The name is an id, the start of just one id, or
// "last" for the finished run that reached this archive most recently.
func (s *Store) Resolve(name string) (id string, err error) {
	err = s.read(func(tx *sql.Tx) error {
		id, err = resolve(tx, name)
		return err
	})
	return id, err
}

func resolve(tx *sql.Tx, name string) (string, error) {
	prefix := strings.ToLower(strings.TrimSpace(name))
	query := "SELECT id FROM runs WHERE id >= ?1 AND id < ?1 || '~' AND ?1 != '' ORDER BY id LIMIT 4"
	args := []any{prefix}
	if prefix == "last" {
		query, args = "SELECT id FROM runs WHERE digest != '' ORDER BY number DESC LIMIT 1", nil
	}
	ids, err := selectAll(tx, only[string], query, args...)
	switch {
	case err != nil:
		return "", err
	case len(ids) == 0:
		return "", noRun(name)
	case len(ids) > 1 && ids[0] != prefix:
		return "", fmt.Errorf("several runs begin with %q, among them %s; give more of the id", name, strings.Join(ids, ", "))
	}
	return ids[0], nil
}

// Load returns the finished run that a name stands for, as [Store.Resolve] reads it.
// It does not verify the run: an altered one loads, so that [engine.Replay] can say where it differs.
func (s *Store) Load(name string) (r *Run, err error) {
	err = s.read(func(tx *sql.Tx) error {
		id, err := resolve(tx, name)
		if err != nil {
			return err
		}
		if r, err = loadLog(tx, id); err == nil {
			err = loadSamples(tx, r)
		}
		if err != nil {
			return fmt.Errorf("run %s is damaged: %w", id, err)
		}
		if r.Digest == "" {
			return fmt.Errorf("run %s is %w: it is live, or was interrupted and goes on when 'partus serve' starts", id, ErrUnfinished)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return r, nil
}

// loadLog reads all of a run but its samples.
func loadLog(tx *sql.Tx, id string) (r *Run, err error) {
	r = &Run{Recording: new(engine.Recording)}
	if err := runRow.selectOne(tx, r, "id = ?", id); err != nil {
		return nil, err
	}
	if err := sourceRow.selectOne(tx, r, "run = ?", id); errors.Is(err, sql.ErrNoRows) {
		return nil, errors.New("its scenario is missing")
	} else if err != nil {
		return nil, err
	}
	if r.Files, err = usedFiles(tx, id); err != nil {
		return nil, err
	}
	if r.Inputs, err = inputRow.selectList(tx, id, "position"); err != nil {
		return nil, err
	}
	if r.Events, err = eventRow.selectList(tx, id, "position"); err != nil {
		return nil, err
	}
	if r.Objectives, err = objectiveRow.selectList(tx, id, "position"); err != nil {
		return nil, err
	}
	if r.Notes, err = noteRow.selectList(tx, id, "tick, written"); err != nil {
		return nil, err
	}
	batches, err := selectAll(tx, only[[]byte], "SELECT data FROM readings WHERE run = ? ORDER BY last_tick", id)
	if err != nil {
		return nil, err
	}
	for _, data := range batches {
		readings, err := chunk.DecodeReadings(data)
		if err != nil {
			return nil, err
		}
		if r.Readings = append(r.Readings, readings...); len(r.Readings) > int(engine.MaxDuration) {
			return nil, errors.New("it has more readings than any run has ticks")
		}
	}
	return r, nil
}

// usedFile is the kind of attachment that holds one of a run's [engine.Setup.Files].
const usedFile = "used file"

func usedFiles(tx *sql.Tx, id string) (map[string][]byte, error) {
	used, err := attachmentsWhere(tx, "owner = ? AND kind = ?", OfRun(id), usedFile)
	if len(used) == 0 {
		return nil, err
	}
	files := map[string][]byte{}
	for _, a := range used {
		if err := a.fetch(tx); err != nil {
			return nil, err
		}
		files[a.Name] = append([]byte{}, a.Data...) // an empty file is not nil, whichever driver read it
	}
	return files, nil
}

func loadSamples(tx *sql.Tx, r *Run) error {
	if err := chunk.CheckSize(r.Recording); err != nil {
		return err
	}
	statement, err := tx.Prepare("SELECT data FROM samples WHERE run = ? AND signal = ? AND first_tick = ?")
	for i := 0; i < len(r.Channels) && err == nil; i++ {
		channel := &r.Channels[i]
		err = chunk.Join(channel, r.Ticks, func(from engine.Tick) (data []byte, err error) {
			if err = statement.QueryRow(r.ID, channel.Name, from).Scan(&data); errors.Is(err, sql.ErrNoRows) {
				err = errors.New("they are missing")
			}
			return data, err
		})
	}
	return err
}

// progress is how far a stored run has come. Its digest is empty until it has finished.
type progress struct {
	ticks            engine.Tick
	digest, checksum string
}

func progressOf(tx *sql.Tx, id string) (p progress, err error) {
	err = tx.QueryRow("SELECT ticks, digest, checksum FROM runs WHERE id = ?", id).Scan(&p.ticks, &p.digest, &p.checksum)
	if errors.Is(err, sql.ErrNoRows) {
		err = noRun(id)
	}
	return p, err
}
