package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Go lets garbage grow as large as the memory in use. A long run is large, but nearly all samples,
// which cost the collector nothing. So garbage is held to this much, or else to a fifth of the rest.
const (
	mostGarbage  = 32 << 20
	leastPercent = 20
)

// spareMemory sets the collector's pace anew after each collection, unless the user has chosen one.
func spareMemory() {
	if os.Getenv("GOGC") == "" {
		pace(100)
	}
}

func pace(percent int) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	wanted := int(min(max(100*mostGarbage/(live[0].Value.Uint64()+1), leastPercent), 100))
	if wanted != percent {
		debug.SetGCPercent(wanted)
	}
	runtime.AddCleanup(new(*byte), pace, wanted) // which the next collection finds unused
}
