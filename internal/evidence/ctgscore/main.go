// Command score measures the CTG analyser against clinicians' readings of real labours.
//
//	go run ./internal/evidence/ctgscore DIR
//
// docs/analysis.md says what DIR holds, and credits the data.
package main

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"strings"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: go run ./internal/evidence/ctgscore DIR")
		os.Exit(2)
	}
	if err := report(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "score:", err)
		os.Exit(1)
	}
}

func report(dir string) error {
	events, err := scoreEvents(dir)
	if err != nil {
		return err
	}
	events.print()
	classes, err := scoreClasses(dir)
	if err != nil {
		return err
	}
	classes.print()
	return nil
}

// readLabels returns the rows below the header of a CSV file with so many columns.
func readLabels(path string, columns int) ([][]string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	reader := csv.NewReader(bytes.NewReader(data))
	reader.FieldsPerRecord = columns
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if len(rows) < 2 {
		return nil, fmt.Errorf("%s holds no labels", path)
	}
	return rows[1:], nil
}

// recordsIn names the files of a folder that have an ending, without it.
func recordsIn(dir, ending string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	var names []string
	for _, entry := range entries {
		if name, ok := strings.CutSuffix(entry.Name(), ending); ok {
			names = append(names, name)
		}
	}
	if err == nil && len(names) == 0 {
		err = fmt.Errorf("%s holds no %s files", dir, ending)
	}
	return names, err
}
