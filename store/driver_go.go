//go:build !cgo && !wasm

package store

import (
	"errors"

	"modernc.org/sqlite"
)

// Driver names the SQLite driver of this build. It is empty in a build that has none.
const Driver = "modernc.org/sqlite"

const driverName, wipeDeleted = "sqlite", "_pragma=secure_delete(on)"

func resultCode(err error) int {
	if failure, ok := errors.AsType[*sqlite.Error](err); ok {
		return failure.Code()
	}
	return 0
}
