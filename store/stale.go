package store

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"
	"time"
)

// A program that is killed can leave a log beside a database. SQLite applies it to whatever file
// next has that name, so it would wreck a backup that someone has copied there in the meantime.
// The layouts used here are those of https://www.sqlite.org/fileformat.html.
const (
	journalEnding = "-journal"
	walEnding     = "-wal" // the first release's
	indexEnding   = "-shm" // goes with that

	databaseMagic = "SQLite format 3\x00"
	journalMagic  = "\xd9\xd5\x05\xf9\x20\xa1\x63\xd7"
	headerLength  = 100
)

// headerOf returns a database's header, or nil.
func headerOf(file string) []byte {
	f, err := os.Open(file)
	if err != nil {
		return nil
	}
	defer func() { _ = f.Close() }() // it was only read
	header := make([]byte, headerLength)
	if _, err := io.ReadFull(f, header); err != nil {
		return nil
	}
	return header
}

func usesWAL(header []byte) bool       { return header != nil && header[18] == 2 }
func changeCount(header []byte) uint32 { return binary.BigEndian.Uint32(header[24:]) }
func pageCount(header []byte) uint32   { return binary.BigEndian.Uint32(header[28:]) }

// staleLog returns the path of a log beside a database that belongs to another one, or "".
func staleLog(file string) string {
	switch {
	case sizeOf(file+journalEnding) > 0 && journalIsStale(file):
		return file + journalEnding
	case sizeOf(file+walEnding) > 0 && walIsStale(file):
		return file + walEnding
	}
	return ""
}

// journalIsStale compares a database with the one that its journal would take it back to.
func journalIsStale(file string) bool {
	header := headerOf(file)
	journal, _ := os.ReadFile(file + journalEnding) // a writer at work may just have removed it
	if header == nil || !bytes.Equal(header, headerOf(file)) || len(journal) < 20 || string(journal[:8]) != journalMagic {
		return false
	}
	const pageNumber = "\x00\x00\x00\x01"
	at := bytes.Index(journal, []byte(pageNumber+databaseMagic))
	if at < 0 { // the header has not been changed yet
		pages := binary.BigEndian.Uint32(journal[16:])
		return pages != 0 && pages != pageCount(header)
	}
	before := journal[at+len(pageNumber):]
	return len(before) >= headerLength && !bytes.HasPrefix(before, header) && changeCount(header) != changeCount(before)+1
}

// walIsStale can only go by its effect, since such a log holds nothing that names its database.
func walIsStale(file string) bool {
	check := func(options string) error {
		s := reading(file, options)
		defer func() { _ = s.Close() }() // it was only read
		return s.Check()
	}
	return !usesWAL(headerOf(file)) || errors.Is(check(withLog), ErrDamaged) && check(withoutLog) == nil
}

// entered counts this process's Stores on each file. On Unix, closing any handle on a file drops all
// the locks that the process has on it, so only the first Store may look at the header for itself.
var entered = struct {
	sync.Mutex
	stores map[string]int
}{stores: map[string]int{}}

// enter sets a stale log aside.
func (s *Store) enter() error {
	entered.Lock()
	defer entered.Unlock()
	for entered.stores[s.file] == 0 {
		log := staleLog(s.file)
		if log == "" {
			break
		}
		aside := freeName(log+"-stale-"+time.Now().Format(stampLayout), "")
		if err := os.Rename(log, aside); errors.Is(err, fs.ErrNotExist) {
			continue // another process came first
		} else if err != nil {
			return fmt.Errorf("%s is left over from another archive and would damage %s, but cannot be moved: %w",
				log, s.path, causeOf(err))
		}
		_ = os.Remove(s.file + indexEnding) // SQLite would make it anew
		s.warn("%s was replaced after Partus had stopped abruptly. The log of the earlier file would have damaged it, "+
			"and was set aside as %s. Next time, use 'partus restore'.", s.path, aside)
	}
	entered.stores[s.file]++
	s.closed = new(sync.OnceFunc(func() {
		entered.Lock()
		defer entered.Unlock()
		entered.stores[s.file]--
	}))
	return nil
}
