package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/beside"
	"github.com/partus-sim/partus/internal/author/saved"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/scenarios"
	"github.com/partus-sim/partus/store"
)

const scenarioHelp = `SCENARIO is a .scn file, or the name of a built-in case ('partus scenarios' lists them).`

// scenarioPath adds the ending that a file's name was typed without, if that finds a file.
func scenarioPath(arg string) string {
	for _, ending := range []string{"", ".scn", ".txt", ".scn.txt"} { // Notepad adds .txt
		if isFile(arg + ending) {
			return arg + ending
		}
	}
	return arg
}

// readScenario finds a SCENARIO argument, and returns the file's name for messages and its text.
// A file of that very name comes first, then the library, then a file whose ending was left out.
func readScenario(arg string) (file string, source []byte, err error) {
	if source, builtIn := scenarios.Source(arg); builtIn && !isFile(arg) {
		if isFile(arg + ".scn") {
			fmt.Fprintf(os.Stderr, "partus: this is the built-in case; for the file here, write %s.scn\n", arg)
		}
		return strings.ToLower(arg) + ".scn", source, nil
	}
	if path := scenarioPath(arg); isFile(path) {
		source, err = readText(path, dsl.MaxBytes)
		return path, source, err
	}
	nearby, _ := filepath.Glob("*.scn") // the pattern is well formed
	hint := spelling.Hint(arg, append(scenarios.Names(), nearby...))
	if hint == "" {
		hint = "; 'partus scenarios' lists those"
	}
	return "", nil, fmt.Errorf("there is no file %q, and no built-in case of that name%s", arg, hint)
}

// compile finds what a case uses and shows as a course finds a case: beside its file, then among the
// saved cases, then in the library. A built-in case needs none of those.
func compile(file string, source []byte, revision int) (*engine.Scenario, error) {
	if !isFile(file) {
		return engine.LoadRevision(file, source, revision)
	}
	var archive *store.Store
	defer func() {
		if archive != nil {
			_ = archive.Close() // it was only read
		}
	}()
	// The archive is opened only if it is needed, and never made.
	elsewhere := sync.OnceValues(func() (engine.Finder, error) {
		path, err := archivePath()
		if err != nil || !isFile(path) {
			return findBuiltIn, nil
		}
		archive, err = store.Open(path)
		return saved.Finder(archive, strings.TrimSuffix(filepath.Base(file), ".scn")), err
	})
	return engine.Loader{Revision: revision, Find: beside.Finder(file, func(name string) ([]byte, error) {
		find, err := elsewhere()
		if err != nil {
			return nil, err
		}
		return find(name)
	})}.Load(file, source)
}

func findBuiltIn(name string) ([]byte, error) {
	if source, found := scenarios.Source(strings.TrimSuffix(name, ".scn")); found {
		return source, nil
	}
	return nil, fs.ErrNotExist
}

// loadScenario checks a SCENARIO argument, and prints its problems if it has any.
func loadScenario(arg string) (*engine.Scenario, error) { return loadOnRevision(arg, 0) }

// loadOnRevision is loadScenario on the revision of --revision, with the warnings that hold for that.
func loadOnRevision(arg string, revision int) (*engine.Scenario, error) {
	file, source, err := readScenario(arg)
	if err != nil {
		return nil, err
	}
	s, err := compile(file, source, revision)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return nil, errReported
	}
	if len(s.Warnings) > 0 {
		fmt.Fprintln(os.Stderr, s.Warnings)
	}
	return s, nil
}

// completeScenario offers the built-in cases to the shell, and files when none of them fits.
func completeScenario(_ *cobra.Command, _ []string, typed string) (names []string, _ cobra.ShellCompDirective) {
	for _, name := range scenarios.Names() {
		if strings.HasPrefix(name, typed) {
			names = append(names, name)
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}
