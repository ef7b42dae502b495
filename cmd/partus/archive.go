package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/store"
)

const runHelp = `RUN is a run's id, the start of one, "last", or a .replay file.`

// archivePath is --db, else $PARTUS_DB, else a file in the user's data folder.
func archivePath() (string, error) {
	for _, path := range []string{databasePath, os.Getenv("PARTUS_DB")} {
		if path != "" {
			return path, nil
		}
	}
	folder, err := dataFolder()
	if err != nil {
		return "", fmt.Errorf("cannot find your data folder (%w); name the archive with --db or PARTUS_DB", err)
	}
	return filepath.Join(folder, "partus", "partus.db"), nil
}

func dataFolder() (string, error) {
	switch runtime.GOOS {
	case "windows":
		return os.UserCacheDir() // %LocalAppData%, since the roaming folder may be on a network
	case "darwin":
		return os.UserConfigDir()
	}
	if folder := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(folder) {
		return folder, nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share"), err
}

// openStore opens the user's archive, and makes it if there is none.
func openStore() (*store.Store, error) {
	path, err := archivePath()
	if err != nil {
		return nil, err
	}
	archive, err := store.Open(path)
	if err == nil {
		warnOnce.Do(func() {
			for _, warning := range archive.Warnings() {
				fmt.Fprintln(os.Stderr, "Warning:", warning)
			}
		})
	}
	return archive, err
}

// warnOnce is for a command that opens the archive again and again.
var warnOnce sync.Once

// withStore keeps the user's archive open while use runs. The day's first change is followed by a backup.
func withStore(use func(*store.Store) error) error {
	archive, err := openStore()
	if err != nil {
		return err
	}
	if err = use(archive); err == nil && archive.Modified() {
		if failed := archive.AutoBackup(24 * time.Hour); failed != nil {
			fmt.Fprintf(os.Stderr, "Warning: the automatic backup failed: %v.\n", failed)
		}
	}
	if closing := archive.Close(); err == nil {
		err = closing
	}
	return err
}

// onArchive completes a command that works on the archive.
func onArchive(cmd *cobra.Command, args cobra.PositionalArgs, run func(*store.Store, []string) error) *cobra.Command {
	cmd.Args = args
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		return withStore(func(archive *store.Store) error { return run(archive, args) })
	}
	return cmd
}

// withRunsHint is for the error of looking for a run.
func withRunsHint(err error) error {
	if errors.Is(err, store.ErrNotFound) {
		return fmt.Errorf("%w; 'partus runs' lists what is there", err)
	}
	return err
}

// namesAFile tells a RUN that is a path from one that is an id, which has only letters and digits.
func namesAFile(arg string) bool { return strings.ContainsAny(arg, `./\`) }

// loadRun reads a RUN argument: an id, the start of one, "last", or a .replay file.
func loadRun(arg string) (run *store.Run, err error) {
	if namesAFile(arg) {
		return readFile(arg, store.ReadReplay)
	}
	err = withStore(func(archive *store.Store) error {
		run, err = archive.Load(arg)
		return err
	})
	if errors.Is(err, store.ErrNotFound) {
		if info, missing := os.Stat(arg); missing == nil && info.Mode().IsRegular() {
			return readFile(arg, store.ReadReplay)
		}
	}
	return run, withRunsHint(err)
}

// warnIfAltered is for a command that shows a run without replaying it.
func warnIfAltered(run *store.Run) {
	if err := run.Intact(); err != nil {
		fmt.Fprintf(os.Stderr, "Warning: %v; 'partus replay' says where.\n", err)
	}
}

// resolveStored reads the RUN argument of a command that changes the archive.
func resolveStored(archive *store.Store, arg string) (id string, err error) {
	if namesAFile(arg) {
		return "", fmt.Errorf("%s is a file, and this command works on runs in the archive; 'partus import' brings a file in", arg)
	}
	id, err = archive.Resolve(arg)
	return id, withRunsHint(err)
}
