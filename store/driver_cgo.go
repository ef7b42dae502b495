//go:build cgo

package store

import (
	"errors"
	"syscall"

	"github.com/mattn/go-sqlite3"
)

// Driver names the SQLite driver of this build. It is empty in a build that has none.
const Driver = "mattn/go-sqlite3"

const driverName, wipeDeleted = "sqlite3", "_secure_delete=on"

func resultCode(err error) int {
	failure, _ := errors.AsType[sqlite3.Error](err)
	if failure.SystemErrno == syscall.ENOSPC || failure.SystemErrno == syscall.EDQUOT {
		return sqliteFull
	}
	return max(int(failure.Code), int(failure.ExtendedCode))
}
