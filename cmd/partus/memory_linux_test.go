package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

func TestSweepTheDebriefOfTwoDaysTakesUnder300MB(t *testing.T) {
	if os.Getenv("PARTUS_SWEEP") == "" {
		t.Skip("it runs with PARTUS_SWEEP=1")
	}
	folder := t.TempDir()
	const twoDays = `duration 48h
		seed 1
		set cord.compression = 0.3
		whenever ctg.late_decelerations >= 3 { note "Late." }
		team good { at 1h { do left_lateral } }
		team poor { at 2h { do supine } }`
	if err := os.WriteFile(filepath.Join(folder, "long.scn"), []byte(twoDays), 0o666); err != nil {
		t.Fatal(err)
	}
	megabytes := func(args ...string) int64 {
		cmd := exec.CommandContext(t.Context(), "partus", append(args, "--db", "partus.db")...) // TestMain provides it
		cmd.Dir, cmd.Env = folder, append(os.Environ(), "GOGC=")
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		peak := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss * 1024 / 1e6
		t.Logf("%v: %d MB, %v", args, peak, cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime())
		return peak
	}
	megabytes("run", "long.scn", "--team", "good")
	for _, report := range []string{"debrief.html", "debrief.pdf"} {
		if peak := megabytes("debrief", "last", "-o", report); peak >= 300 {
			t.Errorf("%s took %d MB", report, peak)
		}
	}
}
