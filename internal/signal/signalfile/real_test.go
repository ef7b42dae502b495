package signalfile

import (
	"os"
	"path/filepath"
	"testing"
)

func realFiles(t *testing.T, pattern string) []string {
	t.Helper()
	folder := os.Getenv("PARTUS_DATA")
	if folder == "" {
		t.Skip("PARTUS_DATA is not set")
	}
	paths, err := filepath.Glob(filepath.Join(folder, pattern))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no %s in %s", pattern, folder)
	}
	return paths
}

// A WFDB header carries a checksum of every signal, so no warning means every sample was read.
func TestRealCardiotocograms(t *testing.T) {
	for _, path := range append(realFiles(t, "ctu-uhb/*.hea"), realFiles(t, "fhrma/*.fhr")...) {
		r, err := Read(path, Options{})
		if err != nil {
			t.Fatal(err)
		}
		c, err := r.CTG()
		if err != nil || r.Warnings != nil || c.Seconds() < 1200 || len(c.Toco) != len(c.FHR) {
			t.Errorf("%s: %v s, %v, %v", path, c.Seconds(), r.Warnings, err)
		}
	}
}

func TestRealBeatAnnotationsAreFetal(t *testing.T) {
	for _, path := range realFiles(t, "fetal-ecg/*qrs") {
		r, err := Read(path, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if bpm := 60 / usualStep(r.Beats); bpm < 100 || bpm > 190 {
			t.Errorf("%s: %.0f bpm", path, bpm)
		}
	}
}
