package spelling

import "testing"

func TestNearest(t *testing.T) {
	names := []string{"t", "when", "whenever", "fetus.ph", "fetus.haemoglobin", "placenta.function", "fluid_bolus"}
	for word, want := range map[string]string{
		"placenta.funtion": "placenta.function", "hwen": "when", "WHENEVR": "whenever", "ph": "fetus.ph",
		"fetus.hemoglobin": "fetus.haemoglobin", "fluid": "fluid_bolus", "x": "", "oxygen": "",
	} {
		if got := Nearest(word, names); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", word, got, want)
		}
	}
}

func TestAmongListsTheChoicesWhenNoneIsClose(t *testing.T) {
	if got, want := Among("dozing", []string{"cycling", "quiet", "active"}), `; choose "cycling", "quiet" or "active"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
