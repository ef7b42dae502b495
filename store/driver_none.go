//go:build wasm

package store

// Driver names the SQLite driver of this build. It is empty in a build that has none.
const Driver = ""

const driverName, wipeDeleted = "", ""

func resultCode(error) int { return 0 }
