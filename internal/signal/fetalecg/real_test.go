package fetalecg

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/partus-sim/partus/internal/signal/signalfile"
)

// meanF1 scores the records that match a pattern against the annotation files beside them.
func meanF1(t *testing.T, pattern string, annotations func(record string) string) float64 {
	t.Helper()
	folder := os.Getenv("PARTUS_DATA")
	if folder == "" {
		t.Skip("PARTUS_DATA is not set")
	}
	paths, err := filepath.Glob(filepath.Join(folder, "fetal-ecg", pattern))
	if err != nil || paths == nil {
		t.Fatalf("no fetal-ecg/%s in %s", pattern, folder)
	}
	read := func(path string) *signalfile.Record {
		r, err := signalfile.Read(path, signalfile.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return r
	}
	mean := 0.0
	for _, path := range paths {
		report, err := Analyse(read(path), nil, nil)
		if err != nil {
			t.Fatal(err)
		}
		var s score
		s.add(report.Beats, read(annotations(path)).Beats)
		t.Logf("%s: F1 %.3f, error %.1f ms", filepath.Base(path), s.f1(), s.errorMs())
		mean += s.f1() / float64(len(paths))
	}
	t.Logf("mean F1 %.3f over %d records", mean, len(paths))
	return mean
}

func TestRealChallengeRecords(t *testing.T) {
	if f1 := meanF1(t, "a*.hea", func(record string) string { return strings.TrimSuffix(record, "hea") + "fqrs" }); f1 < 0.90 {
		t.Errorf("mean F1 is %.3f, under 0.90", f1)
	}
}

func TestRealRecordsAgainstAScalpElectrode(t *testing.T) {
	if f1 := meanF1(t, "r*.edf", func(record string) string { return record + ".qrs" }); f1 < 0.90 {
		t.Errorf("mean F1 is %.3f, under 0.90", f1)
	}
}
