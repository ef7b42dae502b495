package media

import "testing"

// The run starts at 100 on the wall, pauses from 110 to 130, goes ten times as fast, and at 135 skips a minute.
var eventful = Timing{{90, 0, 0}, {100, 0, 1}, {110, 10, 0}, {130, 10, 10}, {135, 120, 10}, {140, 170, 0}}

func TestTheWallClockOfEachMoment(t *testing.T) {
	for run, want := range map[float64]float64{0: 100, 5: 105, 10: 130, 30: 132, 60: 135, 90: 135, 130: 136, 170: 140} {
		if got := eventful.WallAt(run); got != want {
			t.Errorf("%v s into the run is %v on the wall, not %v", run, got, want)
		}
	}
	if got := (Timing{}).WallAt(42); got != 42 {
		t.Errorf("without a timing it is %v", got)
	}
	if got := eventful.Within(Clip{Start: 102})[1]; got != (Knot{-2, 0, 1}) || eventful[1].Wall != 100 {
		t.Errorf("on a clip's clock the start is %v", got)
	}
}

func TestOnlyAChangeNeedsAKnot(t *testing.T) {
	for now, want := range map[Knot]bool{{105, 4.75, 1}: true, {105, 5, 2}: false, {105, 65, 1}: false, {200, 5, 1}: false} {
		if eventful[:2].Foresees(now) != want {
			t.Errorf("%v foreseen: want %v", now, want)
		}
	}
}
