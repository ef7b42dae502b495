package thumbnail

import (
	"regexp"
	"strconv"
	"testing"

	"github.com/partus-sim/partus/engine"
)

func TestABradycardiaIsDrawnWhereItHappens(t *testing.T) {
	s, err := engine.Load("", []byte("model labour revision 1\nduration 10m\nat 5m { set cord.occlusion = 1 }"))
	if err != nil {
		t.Fatal(err)
	}
	picture := Of(s)
	at := func(pattern string) float64 {
		y, _ := strconv.ParseFloat(regexp.MustCompile(pattern).FindStringSubmatch(picture)[1], 64)
		return y
	}
	top, bottom := at(`M0 (\d+)H`), at(`V(\d+)H`)
	if before, after := at(`[ML]120 ([\d.]+)`), at(`[ML]400 ([\d.]+)`); before < top || before > bottom || after <= bottom {
		t.Errorf("the normal band is from %v to %v, and the rate goes from %v to %v", top, bottom, before, after)
	}
}
