package series50

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"io"
	"math"
	"net"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/partus-sim/partus/engine"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func simulated(t *testing.T) *engine.Recording {
	scenario, err := engine.Load("case", []byte("duration 2m\nseed 1\nset mother.temperature = 38.2\nset monitor.quality = 0"))
	must(t, err)
	run, err := scenario.Simulate(engine.Options{})
	must(t, err)
	return run
}

// upTo is a run as it stood at a tick, as far as a monitor can tell.
func upTo(run *engine.Recording, ticks engine.Tick) *engine.Recording {
	early := *run
	early.Ticks = ticks
	return &early
}

func word(block []byte, at int) uint16 { return binary.BigEndian.Uint16(block[at:]) }

func TestAKnownTraceBlock(t *testing.T) {
	run := simulated(t)
	run.Channel("fhr").Samples, run.Channel("fhr").Step = []int32{140, 140, 140, 132}, 1
	run.Channel("toco").Samples, run.Channel("toco").Step = []int32{15, 15, 15, 15}, 1
	run.Channel("mother.hr").Samples = nil
	want := unhex("10 02 43 80 00 42 30 42 30 42 30 42 10 10" + strings.Repeat("00", 16) + "1E 1E 1E 1E 20 00 08 00 10 03 C8 6A")
	if got := frame(bedside{run}.traceBlock(0, 0)); !bytes.Equal(got, want) {
		t.Fatalf("% X", got)
	}
}

func TestAtRealSpeedEverySampleIsSentOnce(t *testing.T) {
	run := simulated(t)
	var p pen
	var got []float64
	// The host's second is not quite the run's, so it finds three, four or five new samples.
	for second := range engine.Tick(118) {
		block := p.write(upTo(run, 4*second+[]engine.Tick{4, 3, 5}[second%3]), true)[0]
		for i := 0; i < 4 && word(block, 1) == monitorOn; i++ {
			got = append(got, float64(word(block, 3+2*i)&0x7FF)/4)
		}
	}
	want := run.Channel("fhr").Values()
	for i, x := range want {
		if math.IsNaN(x) {
			want[i] = 0
		}
	}
	if len(got) < 4*116 || !slices.Equal(got, want[:len(got)]) || !slices.Contains(got, 0) {
		t.Fatalf("sent %v\nof %v", got, want)
	}
}

func TestThePenMarksWhatItRepeatsAndLeavesOut(t *testing.T) {
	run := simulated(t)
	var p pen
	for _, step := range []struct {
		what   string
		ticks  engine.Tick
		going  bool
		status uint16
		from   engine.Tick // or -1 for no trace
	}{
		{"joining", 100, true, 0, 96},
		{"a late run", 102, true, dataInserted, 96},
		{"the last second before a pause", 105, false, 0, 100},
		{"a pause", 105, false, 0, -1},
		{"a fast run", 345, true, dataDeleted, 341},
		{"a rewind", 40, false, dataDeleted, -1},
		{"going on", 44, true, 0, 40},
	} {
		want := bedside{run}.traceBlock(step.status, step.from)
		if step.from < 0 {
			want = bedside{}.traceBlock(step.status, 0)
		}
		if got := p.write(upTo(run, step.ticks), step.going)[0]; !bytes.Equal(got, want) {
			t.Errorf("%s:\n got % X\nwant % X", step.what, got, want)
		}
	}
}

func TestTheFirstSecondBringsTheWarningAndTheMother(t *testing.T) {
	run := simulated(t)
	blocks := new(pen).write(upTo(run, 4), true)
	if len(blocks) != 5 || string(blocks[1]) != warning {
		t.Fatalf("%q", blocks)
	}
	at := func(name string) uint16 { return uint16(run.Channel(name).At(0)) }
	pressure, temperature, saturation := blocks[2], blocks[3], blocks[4]
	if pressure[0] != 'P' || word(pressure, 1) != at("mother.systolic") || word(pressure, 3) != at("mother.diastolic") ||
		word(pressure, 7) != 4*at("mother.hr") {
		t.Errorf("pressure % X", pressure)
	}
	if !bytes.Equal(temperature, []byte{'T', 132}) || saturation[0] != 'S' || uint16(saturation[1]) != 2*at("mother.spo2") {
		t.Errorf("temperature % X, saturation % X", temperature, saturation)
	}
	if x := (bedside{run}).at("fetus.ph", 0); !math.IsNaN(x) {
		t.Errorf("a hidden signal reads %v", x)
	}
}

// host is a central display.
type host struct {
	t    *testing.T
	line io.Writer
	in   *bufio.Reader
}

func (h host) say(request string) {
	h.t.Helper()
	_, err := h.line.Write(frame([]byte(request)))
	must(h.t, err)
}

func (h host) expect(kind byte, length int) {
	h.t.Helper()
	payload, err := readFrame(h.in)
	if err != nil || payload[0] != kind || len(payload) != length {
		h.t.Fatalf("got %q, %v; want %d bytes that begin with %c", payload, err, length, kind)
	}
}

func noRun() (*engine.Recording, bool) { return nil, false }

func TestAConversation(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ours, theirs := net.Pipe()
		go converse(t.Context(), ours, noRun) //nolint:errcheck // it ends with the test
		h := host{t, theirs, bufio.NewReader(theirs)}
		silence := func(after string) {
			must(t, theirs.SetReadDeadline(time.Now().Add(time.Minute)))
			if payload, err := readFrame(h.in); err == nil {
				t.Fatalf("%q came after %s", payload, after)
			}
			must(t, theirs.SetReadDeadline(time.Time{}))
		}
		h.expect('I', 27)
		h.say("Zzz")
		h.say("VA20")
		silence("requests that have no answer")
		h.say("?I")
		h.expect('I', 27)

		for _, stop := range []string{"H", "?C"} {
			h.say("G")
			began := time.Now()
			for range 3 {
				h.expect('C', 35)
			}
			if took := time.Since(began); took != 3*time.Second {
				t.Fatalf("three blocks took %v", took)
			}
			if h.say(stop); stop == "?C" {
				h.expect('C', 35)
			}
			silence(stop)
		}
	})
}

func TestAPortServesSeveralHostsUntilItIsStopped(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	done := make(chan error)
	go func() { done <- ServePort(ctx, listener, noRun) }()
	for n := range maxHosts + 1 {
		connection, err := net.Dial("tcp", listener.Addr().String())
		must(t, err)
		t.Cleanup(func() { _ = connection.Close() })
		if h := (host{t, connection, bufio.NewReader(connection)}); n < maxHosts {
			h.expect('I', 27)
			h.say("?C")
			h.expect('C', 35)
		} else if payload, err := readFrame(h.in); err == nil {
			t.Fatalf("one host too many got %q", payload)
		}
	}
	stop()
	must(t, <-done)
}
