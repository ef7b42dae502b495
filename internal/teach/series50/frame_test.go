package series50

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func unhex(text string) []byte {
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		panic(err)
	}
	return data
}

func payloadsIn(data []byte) (payloads []string) {
	for line := bufio.NewReader(bytes.NewReader(data)); ; {
		payload, err := readFrame(line)
		if err != nil {
			return payloads
		}
		payloads = append(payloads, string(payload))
	}
}

func TestTheGuidesCheckValue(t *testing.T) {
	if sum := crc([]byte("Check this message!")); sum != 0x9E8F {
		t.Fatalf("%#x", sum)
	}
}

var knownFrames = map[string]string{
	"?C": "10 02 3F 43 10 03 D1 ED", "?I": "10 02 3F 49 10 03 16 2C", "G": "10 02 47 10 03 42 1F", "H": "10 02 48 10 03 6E 2E",
	"MM": "10 02 4D 4D 10 03 65 F1", "VA20": "10 02 56 41 32 30 10 03 2C 2F",
}

func TestKnownFrames(t *testing.T) {
	for payload, framed := range knownFrames {
		if got := frame([]byte(payload)); !bytes.Equal(got, unhex(framed)) {
			t.Errorf("%s is framed as % X", payload, got)
		}
		if got := payloadsIn(unhex(framed)); !slices.Equal(got, []string{payload}) {
			t.Errorf("%s is read as %q", framed, got)
		}
	}
}

func TestDamageIsPassedOver(t *testing.T) {
	for name, damage := range map[string][]byte{
		"noise":            unhex("00 FF 03 10 03 47 10"),
		"a wrong CRC":      unhex("10 02 48 10 03 6E 2F"),
		"an unended frame": unhex("10 02 3F"),
		"a lone DLE":       unhex("10 02 3F 10 43 10 03 D1 ED"),
		"an empty frame":   frame(nil),
		"an overlong one":  frame(bytes.Repeat([]byte("x"), maxPayload+1)),
	} {
		if got := payloadsIn(append(damage, unhex(knownFrames["G"])...)); !slices.Equal(got, []string{"G"}) {
			t.Errorf("after %s: %q", name, got)
		}
	}
}

func TestAnyPayloadsComeThrough(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		awkward := rapid.OneOf(rapid.Byte(), rapid.SampledFrom([]byte{dle, stx, etx}))
		var sent []string
		var line []byte
		for _, payload := range rapid.SliceOfN(rapid.SliceOfN(awkward, 1, maxPayload), 1, 5).Draw(t, "payloads") {
			sent, line = append(sent, string(payload)), append(line, frame(payload)...)
		}
		if got := payloadsIn(line); !slices.Equal(got, sent) {
			t.Fatalf("got %q", got)
		}
	})
}

func FuzzReadFrame(f *testing.F) {
	for _, framed := range knownFrames {
		f.Add(unhex("10 10 02" + framed))
	}
	f.Add(frame([]byte{dle, dle, stx, dle}))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, payload := range payloadsIn(data) {
			if len(payload) > maxPayload || !bytes.Contains(data, frame([]byte(payload))) {
				t.Fatalf("read %q, which was never sent", payload)
			}
		}
		// Whatever came before, the reader is back in step within two frames.
		poll := unhex(knownFrames["?C"])
		if got := payloadsIn(slices.Concat(data, poll, poll)); len(got) == 0 || got[len(got)-1] != "?C" {
			t.Fatalf("lost the poll: %q", got)
		}
	})
}
