//go:build !linux

package smalldisk

import "testing"

// Use skips the test, because only Linux lets it mount a disk of its own.
func Use(t *testing.T, _ func(Disk)) { t.Skip("only Linux lets a test mount a disk") }
