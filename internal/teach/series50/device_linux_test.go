package series50

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

// A pseudo-terminal stands in for the cable.
func TestASerialDevice(t *testing.T) {
	far, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("there are no pseudo-terminals:", err)
	}
	t.Cleanup(func() { _ = far.Close() })
	must(t, unix.IoctlSetPointerInt(int(far.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetInt(int(far.Fd()), unix.TIOCGPTN)
	must(t, err)
	device, err := OpenDevice(fmt.Sprint("/dev/pts/", number))
	must(t, err)
	line, err := unix.IoctlGetTermios(int(far.Fd()), unix.TCGETS)
	must(t, err)
	if line.Cflag&(unix.CBAUD|unix.CSIZE|unix.PARENB|unix.CSTOPB) != unix.B1200|unix.CS8 {
		t.Errorf("the line's flags are %#o", line.Cflag)
	}

	ctx, stop := context.WithCancel(t.Context())
	done := make(chan struct{})
	go func() {
		device.Serve(ctx, noRun, func(err error) { t.Error(err) })
		close(done)
	}()
	h := host{t, far, bufio.NewReader(far)}
	h.expect('I', 27)
	h.say("?C")
	h.expect('C', 35)
	stop()
	<-done
}

func TestAMissingDeviceIsNamed(t *testing.T) {
	path := filepath.Join(t.TempDir(), "ttyUSB0")
	if _, err := OpenDevice(path); err == nil || !strings.Contains(err.Error(), path) {
		t.Fatal(err)
	}
}
