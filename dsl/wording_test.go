package dsl_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/partus-sim/partus/internal/program"
)

func TestConditionsArePutIntoWords(t *testing.T) {
	data, err := os.ReadFile("testdata/wording.txt")
	if err != nil {
		t.Fatal(err)
	}
	const setting = "model labour revision 1; let least = 7; var tally = 0; at 1m { mark dip }\n"
	for _, line := range strings.Split(strings.TrimSpace(string(data)), "\n")[1:] {
		condition, want, _ := strings.Cut(line, " => ")
		p, diagnostics := compile(setting + `objective "o" { require ` + condition + " }")
		if p == nil {
			t.Fatal(diagnostics)
		}
		var got []string
		for _, part := range p.Objectives[0].Clauses[0].Parts {
			got = append(got, told(part))
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%s\n got %s\nwant %s", condition, strings.Join(got, "; "), want)
		}
	}
}

func told(part program.Part) string {
	if part.Relation != "" {
		return fmt.Sprintf("%s [%s] %s %s", part.Gauges[0].Words, part.Gauges[0].Unit, part.Relation, part.Limit.Source)
	}
	var gauges []string
	for _, g := range part.Gauges {
		gauges = append(gauges, g.Words)
	}
	return strings.TrimPrefix(fmt.Sprintf("%s: %s (%s)", part.Order, part.Words, strings.Join(gauges, ", ")), ": ")
}
