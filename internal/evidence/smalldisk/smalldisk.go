// Package smalldisk gives a test a real file system that it can fill.
package smalldisk

import (
	"os"
	"path/filepath"
	"testing"
)

// Disk is the folder at which such a file system is mounted.
type Disk string

// Fill leaves no free space, until free is called.
func (d Disk) Fill(t *testing.T) (free func()) {
	t.Helper()
	ballast := filepath.Join(string(d), "ballast")
	if os.WriteFile(ballast, make([]byte, size), 0o666) == nil {
		t.Fatal("the disk is not full")
	}
	return func() {
		if err := os.Remove(ballast); err != nil {
			t.Fatal(err)
		}
	}
}

const size = 8 << 20
