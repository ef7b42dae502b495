package main

import (
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"partus": main}) }

// TestScripts runs each file of testdata/script as a user at a terminal would, with a new archive.
// The condition [data] holds when PARTUS_DATA names the folder of real recordings.
func TestScripts(t *testing.T) {
	// Under nohup a server would inherit the deafness to SIGHUP, by which open.txtar stops it. Catching the signal ends that.
	if signal.Ignored(syscall.SIGHUP) {
		signal.Notify(make(chan os.Signal, 1), syscall.SIGHUP)
	}
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join("testdata", "script"),
		Setup: func(env *testscript.Env) error {
			env.Setenv("PARTUS_DB", filepath.Join(env.WorkDir, "partus.db"))
			env.Setenv("PARTUS_DATA", os.Getenv("PARTUS_DATA"))
			return nil
		},
		Condition: func(name string) (bool, error) { return name == "data" && os.Getenv("PARTUS_DATA") != "", nil },
	})
}
