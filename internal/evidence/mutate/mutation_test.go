package main

import (
	"slices"
	"strings"
	"testing"
)

func TestEachMutationIsOneMistake(t *testing.T) {
	const head = "package p; func f() { "
	all, err := mutationsOf("p.go", []byte(head+"x = !(a <= b) }"))
	var got []string
	for _, m := range all {
		got = append(got, strings.TrimPrefix(string(m.apply()), head))
	}
	if want := []string{" }", "x = (a <= b) }", "x = !(a < b) }"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
}
