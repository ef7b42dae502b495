package validation

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/partus-sim/partus/internal/numeric/quantile"
	"github.com/partus-sim/partus/internal/signal/signalfile"
)

func TestTheFiguresOfRealTroughs(t *testing.T) {
	folder := os.Getenv("PARTUS_DATA")
	if folder == "" {
		t.Skip("PARTUS_DATA is not set")
	}
	headers, _ := filepath.Glob(filepath.Join(folder, "ctu-uhb", "*.hea"))
	measured := map[string][]float64{}
	for _, header := range headers {
		recording, err := signalfile.ReadCTG(header, signalfile.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for what, value := range measureTroughs(recording.FHR) {
			measured[what] = append(measured[what], value)
		}
	}
	for what, target := range realTroughs {
		low, high := quantile.Of(measured[what], 0.25), quantile.Of(measured[what], 0.75)
		t.Logf("%s: %.1f to %.1f in %d of %d recordings", what, low, high, len(measured[what]), len(headers))
		// Another part of the database gives slightly other quartiles.
		if !(math.Abs(low-target.low) < 3 && math.Abs(high-target.high) < 3) {
			t.Errorf("%s: the target is %s", what, target)
		}
	}
}
