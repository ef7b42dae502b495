package program

import (
	"cmp"
	"math"
)

// Direct is a name, its comparison with a number, or two such conditions joined. Most of what is worked
// out at every tick is one of these. They cannot fail, and expr's machine would allocate for each value.
type Direct struct {
	Ref Ref
	// Gives, if there is a comparison, holds its value for a name that is below, at and above Number.
	Gives  *[3]float64
	Number float64

	// Joined, if set, takes the place of all that. Either side decides by being Decisive: 0 for "and", 1 for "or".
	Joined   *[2]Direct
	Decisive float64
}

// IsName reports whether it is a name and no more.
func (d *Direct) IsName() bool { return d.Gives == nil && d.Joined == nil }

// Expr returns it as an expression.
func (d Direct) Expr(t Type, source string) *Expr { return &Expr{Type: t, Source: source, direct: &d} }

func (d *Direct) value(world World) float64 {
	if d.Joined != nil {
		x := d.Joined[0].value(world)
		if x == d.Decisive {
			return x
		}
		if y := d.Joined[1].value(world); y == d.Decisive || !math.IsNaN(x) {
			return y
		}
		return x
	}
	x := world.Read(d.Ref)
	if d.Gives == nil || math.IsNaN(x) {
		return x
	}
	return d.Gives[cmp.Compare(x, d.Number)+1]
}
