package series50

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"sync"
	"time"

	"go.bug.st/serial"

	"github.com/partus-sim/partus/engine"
)

// Source returns the run to show, or nil, and whether it is going on rather than paused or ended.
type Source func() (run *engine.Recording, going bool)

// converse answers one host until the line fails or ctx is done, and then closes the line.
func converse(ctx context.Context, line io.ReadWriteCloser, source Source) error {
	ctx, hangUp := context.WithCancelCause(ctx)
	defer hangUp(nil)
	context.AfterFunc(ctx, func() { _ = line.Close() }) // which ends any read or write
	requests := make(chan string)
	go func() {
		for in := bufio.NewReader(line); ctx.Err() == nil; {
			payload, err := readFrame(in)
			if err != nil {
				hangUp(err)
				return
			}
			select {
			case requests <- string(payload):
			case <-ctx.Done():
			}
		}
	}()

	var p pen
	var eachSecond <-chan time.Time // nil while the host polls
	for payloads := [][]byte{[]byte(identity)}; ; {
		for _, payload := range payloads {
			if _, err := line.Write(frame(payload)); err != nil {
				return err
			}
		}
		payloads = nil
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-eachSecond:
			payloads = p.write(source())
		case request := <-requests:
			switch request {
			case "?C":
				payloads, eachSecond = p.write(source()), nil
			case "?I":
				payloads = [][]byte{[]byte(identity)}
			case "G":
				if eachSecond == nil {
					eachSecond = time.Tick(time.Second)
				}
			case "H":
				eachSecond = nil
			}
		}
	}
}

// maxHosts is the most connections that a port serves at once.
const maxHosts = 16

// ServePort is a monitor to each host that connects, until ctx is done. It closes the listener.
func ServePort(ctx context.Context, listener net.Listener, source Source) error {
	var hosts sync.WaitGroup
	defer hosts.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	context.AfterFunc(ctx, func() { _ = listener.Close() }) // which ends Accept
	places := make(chan struct{}, maxHosts)
	for {
		connection, err := listener.Accept()
		if ctx.Err() != nil && err != nil {
			return nil
		} else if err != nil {
			return fmt.Errorf("the fetal monitor's port has failed: %w", err)
		}
		select {
		case places <- struct{}{}:
			hosts.Go(func() {
				_ = converse(ctx, connection, source) // a host may hang up as it likes
				<-places
			})
		default:
			_ = connection.Close() // nothing was written to it
		}
	}
}

// Device is a serial port, set to the protocol's 1200 baud, 8N1.
type Device struct {
	path string
	port serial.Port
}

// OpenDevice opens a serial port such as /dev/ttyUSB0 or COM3.
func OpenDevice(path string) (*Device, error) {
	port, err := serial.Open(path, &serial.Mode{BaudRate: 1200, DataBits: 8, Parity: serial.NoParity, StopBits: serial.OneStopBit})
	if err != nil {
		return nil, fmt.Errorf("cannot open the serial device %s: %w", path, err)
	}
	return &Device{path, port}, nil
}

// Serve is a monitor on the device until ctx is done. If the adapter is pulled out, it reports that
// and waits for it to come back.
func (d *Device) Serve(ctx context.Context, source Source, report func(error)) {
	for path := d.path; ; {
		if d != nil {
			if err := converse(ctx, d.port, source); ctx.Err() == nil && !errors.Is(err, context.Canceled) {
				report(fmt.Errorf("the serial device %s has failed, and will be tried again: %w", path, err))
			}
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Second):
			d, _ = OpenDevice(path) // it is still away
		}
	}
}
