package timeline

import (
	"testing"

	"github.com/partus-sim/partus/engine"
)

const states = `state first { on sit_up { goto second_stage } }
state second_stage { enter { cue "Push!"; if t > 1h { goto first } } }`

func TestARuleIsForetoldInWords(t *testing.T) {
	for _, c := range [][3]string{
		{`at 5m { cue "Her pulse is {mother.hr}."; goto second_stage }`, "",
			"“Her pulse is ….” On to “second stage”. “Push!” If the time is above 1h: On to “first”."},
		{`when fhr < 100 for 3m { finish }`, "When fetal heart rate is below 100, for 3m", "The case ends."},
		{`when ctg.figo != "normal" and done(oxygen) { pause }`,
			"When the FIGO class is not “normal” and “Give oxygen by mask” has happened", "The case pauses."},
		{`on oxygen { after 90s { ramp placenta.function to 0.5 over 1m } }`,
			"After “Give oxygen by mask”", "1m30s later: Placenta function goes to 0.5."},
		{`when mean(fhr, 20s) > 160 and count(oxygen) == 1 { pause }`,
			"When the average of fetal heart rate over 20s is above 160 and the number of times for “Give oxygen by mask” is 1", "The case pauses."},
		{`after 5m of oxygen { pause }`, "5m after “Give oxygen by mask”", "The case pauses."},
		{`at 1m { if t >= 1m { do supine } else { note "Too soon" } }`,
			"", "If the time is at least 1m: Lay her on her back. Otherwise: Too soon."},
	} {
		s, err := engine.Load("case.scn", []byte("model labour revision 1\n"+c[0]+"\n"+states))
		if err != nil {
			t.Fatal(err)
		}
		if waitsFor, then := Foretell(s.Program(), s.Program().Rules[0]); waitsFor != c[1] || then != c[2] {
			t.Errorf("%s\nwaits for %q and then %q", c[0], waitsFor, then)
		}
	}
}
