package course

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func courseOf(seed uint64, blocks ...int) *Course {
	c := &Course{OrderSeed: seed}
	for block, size := range blocks {
		for range size {
			c.Cases = append(c.Cases, &Case{Name: string(rune('a' + len(c.Cases))), Block: fmt.Sprint(block)})
		}
	}
	return c
}

func spelt(order []*Case) (names string) {
	for _, k := range order {
		names += k.Name
	}
	return names
}

func TestOrdersAreCounterbalanced(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sizes := rapid.SliceOfN(rapid.IntRange(1, 6), 1, 2).Draw(t, "blocks")
		c := courseOf(rapid.Uint64().Draw(t, "seed"), sizes...)
		places, successions := map[string]int{}, map[string]int{}
		teams := c.BalancedEvery() * rapid.IntRange(1, 2).Draw(t, "rounds")
		for i := range teams {
			c.Teams = append(c.Teams, fmt.Sprint(i)) // one at a time, so that each order is drawn before later teams join
			order := c.Order(c.Teams[i])
			for place, k := range order {
				if k.Block != c.Cases[place].Block {
					t.Fatalf("%s mixes the blocks", spelt(order))
				}
				places[fmt.Sprint(k.Name, place)]++
				if place > 0 {
					successions[order[place-1].Name+k.Name]++
				}
			}
		}
		for _, block := range c.blocks() {
			want := teams / len(block)
			for _, k := range block {
				for _, other := range block {
					if places[fmt.Sprint(k.Name, slices.Index(c.Cases, other))] != want || k != other && successions[k.Name+other.Name] != want {
						t.Fatalf("want %d of each in %v and %v", want, places, successions)
					}
				}
			}
		}
	})
}

// A study that is under way must keep its orders when Partus is upgraded, so these are frozen.
func TestOrdersNeverChange(t *testing.T) {
	c := courseOf(1, 4, 3)
	c.Teams = []string{"Red", "Green"}
	got := []string{spelt(c.Order("red")), spelt(c.Order("Green")), spelt(c.Order("Visitors"))}
	c.OrderSeed = 2
	if got = append(got, spelt(c.Order("Red"))); !slices.Equal(got, []string{"acbdgfe", "dbcafeg", "acbdfeg", "cadbgef"}) {
		t.Errorf("got %#v", got)
	}
}
