// Command ctgscore measures the CTG analyser against clinicians' readings of real labours.
//
//	go run ./internal/evidence/ctgscore [-untouched] DIR
//
// docs/analysis.md says what DIR holds, and credits the data.
package main

import (
	"bytes"
	"encoding/csv"
	"flag"
	"fmt"
	"os"
)

func main() {
	both := flag.Bool("untouched", false, "score the untouched part too; never tune on what this shows")
	flag.Parse()
	if flag.NArg() != 1 {
		fmt.Fprintln(os.Stderr, "usage: go run ./internal/evidence/ctgscore [-untouched] DIR")
		os.Exit(2)
	}
	err := report(flag.Arg(0), tuning)
	if err == nil && *both {
		fmt.Println()
		err = report(flag.Arg(0), untouched)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "ctgscore:", err)
		os.Exit(1)
	}
}

func report(dir string, p part) error {
	events, err := scoreEvents(dir, p)
	if err != nil {
		return err
	}
	classes, err := scoreClasses(dir, p)
	if err != nil {
		return err
	}
	fmt.Printf("The %s part, with 95 %% intervals\n\n", p)
	events.print()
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
