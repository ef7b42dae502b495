package panel

import (
	"slices"
	"strings"
	"testing"
)

func TestEachRaterHasAnOrderThatTheSeedRepeats(t *testing.T) {
	runs := strings.Split("abcdefghijkl", "")
	order := Member{Name: "Rita", Seed: 1, Token: "one"}.Shuffled(runs)
	if again := (Member{Name: "rita", Seed: 1, Token: "other"}).Shuffled(order); !slices.Equal(order, again) || slices.IsSorted(order) {
		t.Errorf("%v, then %v", order, again)
	}
	for _, other := range []Member{{Name: "Rolf", Seed: 1}, {Name: "Rita", Seed: 2}} {
		if slices.Equal(order, other.Shuffled(runs)) {
			t.Errorf("%+v has the same order", other)
		}
	}
	more := Member{Name: "Rita", Seed: 1}.Shuffled(append(runs, "new"))
	if !slices.Equal(order, slices.DeleteFunc(more, func(id string) bool { return id == "new" })) {
		t.Error("another run changes the order")
	}
}
