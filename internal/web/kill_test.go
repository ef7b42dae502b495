package web

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

var kills = flag.Int("kills", 3, "how often to kill the server")

const archiveVariable = "PARTUS_TEST_SERVE"

// TestMain lets this program be a server in a process of its own, which lasts as long as its input.
func TestMain(m *testing.M) {
	archive := os.Getenv(archiveVariable)
	if archive == "" {
		os.Exit(m.Run())
	}
	ctx, stop := context.WithCancel(context.Background())
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		stop()
	}()
	site := Site{Archive: archive, Address: "0", Report: func(err error) { panic(err) }}
	if err := Serve(ctx, site, func(o Opened) error { return json.NewEncoder(os.Stdout).Encode(o) }); err != nil {
		panic(err)
	}
}

// spawn starts a server in another process, and returns a function that kills it as kill -9 does.
func spawn(t testing.TB, archive string) (c client, kill func() (cpu time.Duration)) {
	cmd := exec.CommandContext(t.Context(), os.Args[0])
	cmd.Env, cmd.Stderr = append(os.Environ(), archiveVariable+"="+archive), os.Stderr
	_, err := cmd.StdinPipe()
	must(t, err)
	out, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	kill = func() time.Duration {
		_ = cmd.Process.Kill()
		if _ = cmd.Wait(); cmd.ProcessState.ExitCode() == 2 {
			t.Error("the server had panicked before it was killed")
		}
		return cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	}
	var opened Opened
	must(t, json.NewDecoder(out).Decode(&opened))
	return clientOf(t, opened), kill
}

// A team taps as fast as it can while the run goes at 60x, and the server is killed under it. The
// tap that got no answer is sent again to the next server. Each must be in the run once, in order.
func TestEveryAcknowledgedInputSurvivesAKill(t *testing.T) {
	archive := filepath.Join(t.TempDir(), "partus.db")
	c, kill := spawn(t, archive)
	room := c.open(object{"source": "duration 48h\nwhenever ctg.baseline > 0 { set uterus.rate = 5 }", "allow_actions": true})
	taps := 0
	tap := func(team client) bool {
		r, err := team.with("Idempotency-Key", fmt.Sprint(taps)).
			try("POST "+room.bedside+"/inputs", object{"name": []string{"supine", "left_lateral"}[taps%2], "by": fmt.Sprint(taps)})
		if err == nil && r.status == http.StatusNoContent {
			taps++
		} else if err == nil && r.status != http.StatusTooManyRequests {
			t.Fatalf("%d %s", r.status, r.body)
		}
		return err == nil
	}
	chance := rand.New(rand.NewPCG(1, 2))
	for range *kills {
		c.ok("POST "+room.console+"/inputs", object{"kind": "speed", "value": 60})
		c.ok("POST "+room.console+"/inputs", object{"kind": "resume"})
		tap(room.team)
		killed := make(chan struct{})
		time.AfterFunc(time.Duration(chance.IntN(250))*time.Millisecond, func() {
			kill()
			close(killed)
		})
		for tap(room.team) {
			time.Sleep(time.Duration(chance.IntN(3)) * time.Millisecond)
		}
		<-killed
		c, kill = spawn(t, archive)
		room.team.url = c.url
		c.ok("GET "+room.console, nil).has("paused", true, "run", room.at("run"), "code", room.at("code"))
	}
	defer kill()
	tap(room.team)
	c.ok("DELETE "+room.console, nil)
	c.ok("POST /api/runs/last/replay", nil).has("identical", true)

	run := c.ok("GET /api/runs/last?signals=fhr", nil)
	logged := slices.DeleteFunc(run.at("trace/events/*/by").([]any), func(by any) bool { return by == nil })
	for i, by := range logged {
		if by != fmt.Sprint(i) {
			t.Fatalf("input %d of the run is tap %v", i, by)
		}
	}
	if len(logged) != taps {
		t.Fatalf("%d taps were acknowledged, and the run has %d", taps, len(logged))
	}
	t.Logf("%d kills, %d inputs, %v ticks", *kills, taps, run.at("trace/to"))
}
