package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/signal/signalfile"
)

// leastOverlap is the time, in seconds, that two events must share to be the same event.
const leastOverlap = 5

// tally counts the events of one kind.
type tally struct{ labelled, found, paired int }

func (t tally) f1() float64 { return 2 * float64(t.paired) / float64(t.labelled+t.found) }

// pair pairs one record's events one to one. Both lists are in order of time, so taking the first
// partner that is free pairs as many as can be paired.
func pair(kind string, labelled, found []ctg.Event) tally {
	labelled, found = ofKind(kind, labelled), ofKind(kind, found)
	t := tally{labelled: len(labelled), found: len(found)}
	for _, l := range labelled {
		for i, f := range found {
			if min(l.End, f.End)-max(l.Start, f.Start) > leastOverlap {
				t.paired++
				found = found[i+1:]
				break
			}
		}
	}
	return t
}

func ofKind(kind string, events []ctg.Event) (chosen []ctg.Event) {
	for _, e := range events {
		if e.Kind == kind {
			chosen = append(chosen, e)
		}
	}
	slices.SortFunc(chosen, func(a, b ctg.Event) int { return cmp.Compare(a.Start, b.Start) })
	return chosen
}

// eventScore holds a tally for each record.
type eventScore struct{ decelerations, accelerations []tally }

func pooled(tallies []tally) (sum tally) {
	for _, t := range tallies {
		sum = tally{sum.labelled + t.labelled, sum.found + t.found, sum.paired + t.paired}
	}
	return sum
}

func pooledF1(tallies []tally) float64 { return pooled(tallies).f1() }

// scoreEvents compares the events found in the FHRMA records with the experts' consensus.
func scoreEvents(dir string, p part) (eventScore, error) {
	dir = filepath.Join(dir, "fhrma")
	var score eventScore
	labels, err := readEvents(filepath.Join(dir, "expert-events.csv"))
	if err != nil {
		return score, err
	}
	names, err := p.recordsIn(dir, ".fhr")
	if err != nil {
		return score, err
	}
	for _, name := range names {
		c, err := signalfile.ReadCTG(filepath.Join(dir, name+".fhr"), signalfile.Options{})
		if err != nil {
			return score, err
		}
		found := ctg.Analyse(c, ctg.Options{}).Events
		score.decelerations = append(score.decelerations, pair(ctg.Deceleration, labels[name], found))
		score.accelerations = append(score.accelerations, pair(ctg.Acceleration, labels[name], found))
	}
	return score, nil
}

// readEvents reads rows of record, kind, start and end.
func readEvents(path string) (map[string][]ctg.Event, error) {
	rows, err := readLabels(path, 4)
	events := map[string][]ctg.Event{}
	for i, row := range rows {
		start, startErr := strconv.ParseFloat(row[2], 64)
		end, endErr := strconv.ParseFloat(row[3], 64)
		if errors.Join(startErr, endErr) != nil {
			return nil, fmt.Errorf("%s: line %d: the start and end must be numbers of seconds", path, i+2)
		}
		events[row[0]] = append(events[row[0]], ctg.Event{Kind: row[1], Start: start, End: end})
	}
	return events, err
}

func (s eventScore) print() {
	fmt.Printf("FHRMA, %d records\n", len(s.decelerations))
	fmt.Printf("%-14s %9s %6s %7s  %s\n", "", "consensus", "found", "paired", "F1")
	row := func(name string, tallies []tally) {
		t := pooled(tallies)
		fmt.Printf("%-14s %9d %6d %7d  %v\n", name, t.labelled, t.found, t.paired, bootstrap(tallies, pooledF1))
	}
	row("decelerations", s.decelerations)
	row("accelerations", s.accelerations)
}
