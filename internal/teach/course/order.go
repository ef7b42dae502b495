package course

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/teach/ledger"
	"github.com/partus-sim/partus/internal/text/spelling"
)

// Team returns a team's name as the course spells it, or an error if the course has no such team.
func (c *Course) Team(name string) (string, error) {
	switch i := c.teamIndex(name); {
	case strings.TrimSpace(name) == "":
		return "", errors.New("the team needs a name")
	case i >= 0:
		return c.Teams[i], nil
	case len(c.Teams) > 0:
		return "", fmt.Errorf("the course %s has no team %q (a new team goes at the end of the course file)%s", c.Name, name, spelling.Hint(name, c.Teams))
	}
	return ledger.Tidy(name), nil
}

func (c *Course) teamIndex(name string) int {
	return slices.IndexFunc(c.Teams, func(team string) bool { return sameName(team, name) })
}

// Order returns the cases in the order in which a team plays them.
//
// Within each block, the teams are dealt the rows of a Williams square, in which each case comes
// equally often in each place and equally often straight after each other case. An order follows
// from the order seed and the team's place in the list, so a team added at the end disturbs no
// other. A team that is not listed draws a row by its name, which balances only on average.
func (c *Course) Order(team string) []*Case {
	place := c.teamIndex(team)
	if place < 0 {
		place = int(c.draw("team", ledger.Key(team)) >> 40)
	}
	var order []*Case
	for b, block := range c.blocks() {
		n := len(block)
		square := place / n
		cases, rows := c.shuffled(n, "cases", b), c.shuffled(n, "rows", b, square)
		sequence := williams(n, rows[place%n])
		if n%2 == 1 && square%2 == 1 { // an odd number of cases needs the square's mirror image too
			slices.Reverse(sequence)
		}
		for _, i := range sequence {
			order = append(order, block[cases[i]])
		}
	}
	return order
}

// williams returns a row of the square of size n: row, row+1, row-1, row+2 and so on, modulo n.
func williams(n, row int) []int {
	sequence := make([]int, n)
	for i := range sequence {
		offset := (i + 1) / 2
		if i%2 == 0 {
			offset = n - offset
		}
		sequence[i] = (row + offset) % n
	}
	return sequence
}

// blocks groups the cases, in the order in which each block first appears.
func (c *Course) blocks() (blocks [][]*Case) {
	for _, k := range c.Cases {
		i := slices.IndexFunc(blocks, func(block []*Case) bool { return block[0].Block == k.Block })
		if i < 0 {
			i, blocks = len(blocks), append(blocks, nil)
		}
		blocks[i] = append(blocks[i], k)
	}
	return blocks
}

// BalancedEvery returns the smallest number of teams that balances every block fully.
func (c *Course) BalancedEvery() int {
	teams := 1
	for _, block := range c.blocks() {
		rows := len(block)
		if rows > 1 && rows%2 == 1 {
			rows *= 2
		}
		for step := teams; teams%rows != 0; {
			teams += step
		}
	}
	return teams
}

// draw is a hash rather than a generator, so that an order is the same in every release.
func (c *Course) draw(purpose ...any) uint64 {
	hash := sha256.Sum256(fmt.Appendln(nil, c.OrderSeed, purpose))
	return binary.BigEndian.Uint64(hash[:])
}

func (c *Course) shuffled(n int, purpose ...any) []int {
	items, draws := make([]int, n), make([]uint64, n)
	for i := range items {
		items[i], draws[i] = i, c.draw(purpose, i)
	}
	slices.SortFunc(items, func(a, b int) int { return cmp.Compare(draws[a], draws[b]) })
	return items
}
