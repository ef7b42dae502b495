package web

import (
	"context"
	"database/sql"
	"errors"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/partus-sim/partus/internal/evidence/enginetest"
	"github.com/partus-sim/partus/internal/evidence/smalldisk"
	"github.com/partus-sim/partus/store"
)

// play stores one more run.
func play(c client) {
	room := c.open(object{"source": enginetest.Case})
	c.ok("POST "+room.console+"/skip", object{"to": 40})
	c.ok("DELETE "+room.console, nil)
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > 20*time.Second {
			t.Fatal("it never happened that", what)
		}
	}
}

func TestQuittingKeepsALiveRunAndMakesABackup(t *testing.T) {
	site := siteIn(t)
	opened, stop := serve(t, site)
	c := clientOf(t, opened)
	c.open(object{"source": enginetest.Case})
	if link := RunningLink(site.Archive); link != opened.Link {
		t.Errorf("a second double-click would open %q", link)
	}
	c.ok("POST /api/quit", nil)
	eventually(t, "it stopped", func() bool { _, err := c.try("GET /api/server", nil); return err != nil })
	stop()
	if link, kept := RunningLink(site.Archive), store.KeptCopies(site.Archive); link != "" || len(kept) == 0 {
		t.Errorf("it left the link %q and the backups %v", link, kept)
	}
	if again, _ := serve(t, site); again.Resumed != 1 {
		t.Errorf("%+v", again)
	}
}

// The "tablet" comes by 127.0.0.2, which reaches only a server that listens on every address.
func TestTabletsAreLetInAndShutOut(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("elsewhere, listening on every network makes the firewall ask")
	}
	site := siteIn(t)
	site.Hosts = []string{"sim.test"}
	opened, _ := serve(t, site)
	c := clientOf(t, opened)
	room := c.open(object{"source": enginetest.Case})
	console, tablet := c.listen(room.console), room.team
	tablet.url = strings.Replace(c.url, "localhost", "127.0.0.2", 1)
	console.next("start")
	for range 2 {
		if _, err := tablet.try("GET "+room.bedside, nil); err == nil {
			t.Fatal("a tablet got in while it was shut out")
		}
		c.ok("PATCH /api/server", object{"open": true}).
			has("open", true, "url", strings.Replace(c.url, "localhost", "sim.test", 1), "host/listening", true)
		tablet.ok("GET "+room.bedside, nil) // and it keeps its connection
		c.ok("PATCH /api/server", object{"open": false}).has("open", false, "url", c.url)
	}
	c.ok("POST "+room.console+"/skip", object{"to": 4})
	console.until("to", 4)
	c.fails(http.StatusBadRequest, `no "open"`, "PATCH /api/server", nil)
}

func TestRestoringInTheBrowser(t *testing.T) {
	site := siteIn(t)
	opened, _ := serve(t, site)
	c := clientOf(t, opened)
	play(c)
	backup := files{"monday.db", c.send("GET /api/backup", nil).body}
	room := c.open(object{"source": enginetest.Case})
	c.ok("POST "+room.console+"/skip", object{"to": 40})

	c.fails(http.StatusConflict, "close its room first", "POST /api/restore", backup)
	c.ok("DELETE "+room.console, nil)
	c.fails(http.StatusBadRequest, "notes.txt is not a backup", "POST /api/restore", files{"notes.txt", "my own notes on the day"})
	c.fails(http.StatusNotFound, "no backup named", "POST /api/restore?backup=../partus.db", nil)
	c.ok("GET /api/runs", nil).has("total", 2)

	done := c.ok("POST /api/restore", backup)
	done.has("runs", 1)
	kept := filepath.Base(done.text("kept"))
	c.ok("GET /api/backups", nil).has("backups/0/name", kept, "backups/0/occasion", "restore")
	c.ok("GET /api/runs", nil).has("total", 1)
	c.ok("POST /api/import?backup="+kept, nil).has("added/0", room.at("run"))
	play(c)
	c.ok("POST /api/restore?backup="+kept, nil).has("runs", 2)
}

func TestADoubleClickGetsPastADamagedArchiveAndATakenPort(t *testing.T) {
	site := siteIn(t)
	opened, stop := serve(t, site)
	play(clientOf(t, opened))
	stop()
	must(t, os.Truncate(site.Archive, 9000))
	if err := Serve(context.Background(), site, nil); !errors.Is(err, store.ErrDamaged) {
		t.Fatalf("in a terminal: %v", err)
	}

	taken, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	defer func() { _ = taken.Close() }()
	site.Address, site.Unattended, site.Report = taken.Addr().String(), true, func(error) {}
	opened, _ = serve(t, site)
	c := clientOf(t, opened)
	c.fails(http.StatusConflict, "damaged", "GET /api/runs", nil)
	c.stranger().fails(http.StatusUnauthorized, "", "GET /api/backups", nil)
	if trouble := c.ok("GET /api/server", nil).text("trouble"); !strings.Contains(trouble, "damaged") {
		t.Errorf("the trouble is %q", trouble)
	}
	c.ok("POST /api/restore?backup="+c.ok("GET /api/backups", nil).text("backups/0/name"), nil)
	c.ok("POST /api/runs/last/replay", nil).has("identical", true)
}

// fillBetweenChanges holds off a server's writes while it fills the disk. The journal of one that
// was under way would be removed afterwards, and leave room for every later one.
func fillBetweenChanges(t *testing.T, disk smalldisk.Disk, archive string) (free func()) {
	db, err := sql.Open(sql.Drivers()[0], "file:"+archive+"?_txlock=immediate&_busy_timeout=30000")
	must(t, err)
	defer func() { must(t, db.Close()) }()
	tx, err := db.Begin()
	must(t, err)
	defer func() { must(t, tx.Rollback()) }()
	return disk.Fill(t)
}

func TestOnAFullDiskTheCasePausesAndTheArchiveCanBeRead(t *testing.T) {
	smalldisk.Use(t, func(disk smalldisk.Disk) {
		site := Site{Archive: filepath.Join(string(disk), "partus.db"), Address: "0", Report: func(error) {}}
		t.Setenv("TMPDIR", string(disk))
		opened, stop := serve(t, site)
		c := clientOf(t, opened)
		play(c)
		room := c.open(object{"source": enginetest.Case})
		c.ok("POST "+room.console+"/inputs", object{"kind": "resume"})
		free := fillBetweenChanges(t, disk, site.Archive)
		eventually(t, "it paused, with nobody acting", func() bool { return c.ok("GET "+room.console, nil).at("paused") == true })
		if problem := c.ok("GET "+room.console, nil).text("problem"); !strings.Contains(problem, "the disk is full") {
			t.Errorf("the problem is %q", problem)
		}
		if r := c.send("POST "+room.console+"/inputs", object{"kind": "resume"}); !strings.Contains(r.body, "the disk is full") {
			t.Errorf("resuming gave %d %s", r.status, r.body)
		}

		c.ok("GET /api/runs", nil).has("total", 2)
		for path, start := range map[string]string{"/api/runs/last/export?format=csv": "time_s,", "/api/backup": "SQLite format 3"} {
			if r := c.send("GET "+path, nil); !strings.HasPrefix(r.body, start) {
				t.Errorf("%s gave %d %.100s", path, r.status, r.body)
			}
		}

		free()
		c.ok("POST "+room.console+"/inputs", object{"kind": "resume"})
		c.ok("POST "+room.console+"/inputs", object{"kind": "action", "name": "call"})
		c.ok("DELETE "+room.console, nil)
		c.ok("POST /api/runs/last/replay", nil).has("identical", true)

		stop()
		disk.Fill(t)
		opened, _ = serve(t, site)
		clientOf(t, opened).ok("GET /api/runs", nil).has("total", 2)
	})
}
