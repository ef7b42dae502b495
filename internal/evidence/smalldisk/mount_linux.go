package smalldisk

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"testing"
)

const inside = "PARTUS_TEST_SMALL_DISK"

// Use runs a top-level test's body with a new disk. The test starts again in a process of its own,
// whose mounts nobody else sees. It is skipped where the system does not allow that.
func Use(t *testing.T, body func(Disk)) {
	if os.Getenv(inside) != "" {
		folder := t.TempDir()
		if err := syscall.Mount("tmpfs", folder, "tmpfs", 0, fmt.Sprint("size=", size)); err != nil {
			t.Skip("cannot mount a disk:", err)
		}
		t.Cleanup(func() { _ = syscall.Unmount(folder, syscall.MNT_DETACH) }) // or removing the folder reports it
		body(Disk(folder))
		return
	}
	cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.v", "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), inside+"=1")
	cmd.SysProcAttr = &syscall.SysProcAttr{
		Cloneflags: syscall.CLONE_NEWUSER, Unshareflags: syscall.CLONE_NEWNS,
		UidMappings: []syscall.SysProcIDMap{{HostID: os.Getuid(), Size: 1}},
		GidMappings: []syscall.SysProcIDMap{{HostID: os.Getgid(), Size: 1}},
	}
	output, err := cmd.CombinedOutput()
	if _, failed := errors.AsType[*exec.ExitError](err); failed {
		t.Fatalf("%v\n%s", err, output)
	} else if !bytes.Contains(output, []byte("--- PASS")) {
		t.Skipf("no disk can be mounted here: %v\n%s", err, output)
	}
}
