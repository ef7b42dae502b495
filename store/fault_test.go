package store

import (
	"bufio"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/evidence/enginetest"
)

var kills = flag.Int("kills", 3, "how many times to kill each kind of writer")

// TestMain lets the test binary be a writer, which prints each change once the store has accepted it.
func TestMain(m *testing.M) {
	job := os.Getenv("PARTUS_TEST_WRITER")
	if job == "" {
		os.Exit(m.Run())
	}
	fmt.Println("ready")
	s, err := Open(os.Args[1])
	if err == nil {
		err = writers[job](s, os.Args[2])
	}
	fmt.Println("stopped:", err)
}

// Each writer goes on until it is killed.
var writers = map[string]func(s *Store, source string) error{
	"runs": func(s *Store, _ string) error {
		for r := sampleRun(1); ; r.ID = "" {
			if err := s.Save(r); err != nil {
				return err
			}
			fmt.Println("run", r.ID)
		}
	},
	"imports": func(s *Store, source string) error {
		// Imports go to an archive of their own too, so that some are killed while one is being made.
		for i := 0; ; i++ {
			done, err := s.Import(source)
			if err != nil {
				return err
			}
			for _, id := range done.Added {
				fmt.Println("run", id)
			}
			if s, err = Open(fmt.Sprintf("%s-%d.db", os.Args[1], i)); err != nil {
				return err
			}
			fmt.Println("archive", s.path)
		}
	},
	"live": func(s *Store, _ string) error {
		for whole := sampleRun(1).Recording; ; {
			r := &Run{Recording: &engine.Recording{Setup: whole.Setup}}
			err := s.Begin(r, nil)
			for tick := engine.Tick(0); tick < 10 && err == nil; tick++ {
				if _, _, err = s.AppendInput(r.ID, fmt.Sprint(int(tick)), engine.Input{Tick: tick, Kind: engine.KindBookmark}); err == nil {
					fmt.Println("input", r.ID, int(tick))
					err = s.SaveProgress(r.ID, tick+1, []engine.Reading{{Tick: tick}}, []byte("state"))
				}
			}
			if err == nil {
				err = s.Complete(r.ID, whole)
			}
			if err != nil {
				return err
			}
			fmt.Println("run", r.ID)
		}
	},
}

// killed starts a writer, kills it a while after it has acknowledged so many changes, and returns the
// whole lines that it printed. On a slow machine, a delay alone would kill it before it did anything.
func killed(job, path, source string, changes int, delay time.Duration) (lines []string, err error) {
	cmd := exec.Command(os.Args[0], path, source)
	cmd.Env = append(os.Environ(), "PARTUS_TEST_WRITER="+job)
	out, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	for in := bufio.NewScanner(out); in.Scan(); { // one short write to a pipe is never torn
		if in.Text() != "ready" {
			lines = append(lines, in.Text())
		}
		if len(lines) == changes {
			time.AfterFunc(delay, func() { _ = cmd.Process.Kill() }) // it fails only if the writer has stopped, which is reported
		}
	}
	_ = cmd.Wait() // says that it was killed
	return lines, nil
}

// TestKilledWritersLoseNothing has three processes write to one archive at once, and kills each at
// a random moment.
func TestKilledWritersLoseNothing(t *testing.T) {
	source := newStore(t)
	for range 6 {
		saved(t, source, sampleRun(1))
	}
	random, whole, acknowledged := rand.New(rand.NewPCG(1, 2)), enginetest.Describe(sampleRun(1).Recording), 0
	for round := range *kills {
		t.Run(fmt.Sprint(round), func(t *testing.T) {
			folder := t.TempDir()
			path, printed := filepath.Join(folder, "shared.db"), make(chan []string, len(writers))
			for _, job := range []string{"runs", "imports", "live"} {
				delay := time.Duration(random.Int64N(int64(150 * time.Millisecond)))
				go func() {
					lines, err := killed(job, path, source.path, round%3, delay)
					if err != nil {
						lines = []string{err.Error()}
					}
					printed <- lines
				}()
			}
			for _, lines := range [][]string{<-printed, <-printed, <-printed} {
				checkAcknowledged(t, path, lines)
				acknowledged += len(lines)
			}
			for _, path := range must(filepath.Glob(filepath.Join(folder, "*.db")))(t) {
				checkSound(t, openAt(t, path), whole)
			}
		})
	}
	t.Logf("%d kills, after %d acknowledged changes", *kills*len(writers), acknowledged)
}

func checkAcknowledged(t *testing.T, path string, lines []string) {
	s := openAt(t, path)
	live := must(s.Unfinished())(t)
	for _, line := range lines {
		switch words := strings.Fields(line); words[0] {
		case "archive":
			s = openAt(t, strings.TrimPrefix(line, "archive "))
		case "input":
			if i := slices.IndexFunc(live, func(u Unfinished) bool { return u.ID == words[1] }); i >= 0 {
				if live[i].Err != nil || !slices.Contains(live[i].Keys, words[2]) {
					t.Errorf("lost: %s (%v)", line, live[i].Err)
				}
				continue
			}
			fallthrough // the run was completed
		case "run":
			must(s.Load(words[1]))(t)
		default:
			t.Errorf("the writer printed %q", line)
		}
	}
}

// checkSound looks for half-written runs, acknowledged or not.
func checkSound(t *testing.T, s *Store, whole string) {
	var verdict string
	var orphans int
	check(t, s.reader.QueryRow("SELECT *, (SELECT count(*) FROM pragma_foreign_key_check) FROM pragma_integrity_check").Scan(&verdict, &orphans))
	if verdict != "ok" || orphans > 0 {
		t.Errorf("integrity_check says %q, with %d orphaned rows", verdict, orphans)
	}
	runs, _, err := s.List(Query{})
	check(t, err)
	for _, r := range runs {
		if r.Digest != "" && enginetest.Describe(must(s.Load(r.ID))(t).Recording) != whole {
			t.Errorf("run %s is not whole", r.ID)
		}
	}
}
