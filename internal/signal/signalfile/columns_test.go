package signalfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"regexp"
	"strings"
	"testing"
)

// table has a column for each name, at 4 Hz: a baby's rate (b), a twin's (t), the mother's (m), contractions (u),
// zeros (0) or nothing (-).
func table(header, kinds string) File {
	text := "time," + header + "\n"
	for i := range 200 {
		text += fmt.Sprint(float64(i) / 4)
		for _, kind := range kinds {
			text += "," + map[rune]string{
				'b': fmt.Sprint(150 + i%5), 't': fmt.Sprint(125 + i%3), 'm': fmt.Sprint(80 + i%2), 'u': fmt.Sprint(20 + i%7), '0': "0",
			}[kind]
		}
		text += "\n"
	}
	return csvFile(text)
}

func TestTheBabysRateAndTheContractionsAreFoundAmongOtherColumns(t *testing.T) {
	for _, c := range []struct{ header, kinds, warning string }{
		{"HR,FHR1 (US),UC", "mbu", ""},
		{"Heart rate,Fetal heart rate (scalp) [bpm],Toco ext", "mbu", ""},
		{"Pulse,HR baby,MHR,UA", "mbmu", ""},
		{"US1 FHR,FHR baseline,FHR quality,toco", "btmu", ""},
		{"HR,HR1,toco", "mbu", ""},
		{"fhr,toco,fetus.hr,mother.hr,uterus.pressure", "butmm", ""},
		{"FHR,FHR2,UC", "0bu", "FHR is empty or nearly so, and FHR2 is read"},
		{"FHR1,FHR2,UC", "b-u", ""},
		{"FHR,TOCO,IUP", "b0u", "TOCO is empty or nearly so, and IUP is read"},
		{"FHR,IUP,TOCO", "bum", "to read TOCO instead"},
	} {
		r, err := Decode([]File{table(c.header, c.kinds)}, Options{})
		if err != nil {
			t.Fatal(err)
		}
		got, err := r.CTG()
		if err != nil || got.FHR[1] != 151 || got.Toco[1] != 21 {
			t.Errorf("%s: %v; %v", c.header, r.Columns, err)
		}
		if said := strings.Join(r.Warnings, ";"); !strings.Contains(said, c.warning) || (said == "") != (c.warning == "") {
			t.Errorf("%s: warned %q", c.header, said)
		}
		if name := strings.Split(c.header, ",")[strings.IndexByte(c.kinds, 'b')]; r.Columns.FHR != name {
			t.Errorf("%s: says that %v", c.header, r.Columns)
		}
	}
}

func TestADoubtAboutWhoseHeartItIsIsNeverSilent(t *testing.T) {
	for _, c := range []struct{ header, kinds, want string }{
		{"FHR,FHR2,UC", "btu", `FHR \(number 2\) and FHR2 \(number 3\).*--fhr`},
		{"FHR twin A,FHR twin B,UC", "btu", `twin A.*twin B.*--fhr`},
		{"HR,FHR of room 3,UC", "mbu", `HR .* and FHR of room 3.*--fhr`},
		{"HR,Kind,UC", "mbu", `HR runs at about 8\d bpm, and may be the mother's`},
	} {
		r, err := Decode([]File{table(c.header, c.kinds)}, Options{})
		said := fmt.Sprint(err)
		if err == nil {
			_, err = r.CTG()
			said = fmt.Sprint(err, r.Warnings)
		}
		if !regexp.MustCompile(c.want).MatchString(said) {
			t.Errorf("%s: %s", c.header, said)
		}
	}
	if got, err := decodeCTG(Options{}, table("FHR,HR,UC", "0mu")); err != nil || got.FHR[1] > 0 {
		t.Errorf("the mother's rate stands in for an empty FHR: %v", err)
	}
}

func TestTimesThatMayCountSamplesGetAWarning(t *testing.T) {
	for _, name := range []string{"seconds", "time_s", "Time (ms)", "t"} {
		file := csvFile(name + ",fhr,toco\n1,140,1\n2,141,1\n3,142,1\n4,143,1\n")
		for o, want := range map[Options]bool{{}: true, {Rate: 4}: false, {TimeUnit: "s"}: false} {
			if r, err := Decode([]File{file}, o); err != nil || strings.Contains(fmt.Sprint(r.Warnings), "count samples") != want {
				t.Errorf("%s with %+v: %+v, %v", name, o, r, err)
			}
		}
	}
}

func TestTheIndexThatPandasWritesIsTheTime(t *testing.T) {
	for _, times := range [][]any{
		{"0 days 23:59:59.500000", "0 days 23:59:59.750000", "1 days 00:00:00", "1 days 00:00:00.250000"},
		{"2024-03-01 14:05:00.000", "2024-03-01 14:05:00.250", "2024-03-01 14:05:00.500", "2024-03-01 14:05:00.750"},
		{"0.0", "0.25", "0.5", "0.75"},
	} {
		got, err := decodeCTG(Options{}, csvFile(fmt.Sprintf(",FHR,UC\n%s,140,1\n%s,141,1\n%s,142,1\n%s,143,1\n", times...)))
		if err != nil || !same(got.FHR, []float64{140, 141, 142, 143}) {
			t.Errorf("%v: %v, %v", times, got, err)
		}
	}
	if _, err := decodeCTG(Options{}, csvFile(",FHR,UC\n0,140,1\n1,141,1\n2,142,1\n")); err == nil {
		t.Error("row numbers are taken for times")
	}
}

func TestEachFHRMAFormatConvertsToEachOtherAndReadsBack(t *testing.T) {
	for kind, frame := range map[string]int{".fhr": 6, ".rcf": 6, ".fhrm": 8, ".RCFM": 8} {
		data := make([]byte, 4)
		for _, rates := range [][]uint16{{561, 0, 320}, {0, 564, 324}, {0, 0, 0}, {572, 0, 328}} {
			data, _ = binary.Append(data, binary.LittleEndian, rates[:frame/2-1])
			data = append(data, 25, 0xff)
		}
		original, err := Decode([]File{{"a" + kind, data}}, Options{})
		if err != nil {
			t.Fatal(err)
		}
		r, err := original.Converted(nil)
		if err != nil || len(r.Channels) != frame/2-1 || frame == 8 && !same(r.Channels[2].Samples, []float64{80, 81, gap, 82}) {
			t.Fatalf("%s: %+v, %v", kind, r, err)
		}
		var asCSV, asJSON, asEDF bytes.Buffer
		header, samples, err := EncodeWFDB("a", r)
		if err != nil || WriteCSV(&asCSV, r) != nil || WriteJSON(&asJSON, r) != nil || WriteEDF(&asEDF, r) != nil {
			t.Fatal("cannot write it:", err)
		}
		for _, files := range [][]File{{{"a.csv", asCSV.Bytes()}}, {{"a.json", asJSON.Bytes()}}, {{"a.edf", asEDF.Bytes()}}, {header, samples}} {
			got, err := decodeCTG(Options{}, files...)
			if err != nil || !same(got.FHR, []float64{140.25, 141, gap, 143}) || !same(got.Toco, []float64{12.5, 12.5, 12.5, 12.5}) {
				t.Errorf("%s as %s: %v, %v", kind, files[0].Name, got, err)
			}
		}
	}
}

func TestAWFDBUnitHoldsOnlyWhatEveryReaderTakes(t *testing.T) {
	for _, unit := range []string{"mmHg·s/ml", "l/(min kg)", "°C", "1,5*x"} {
		header, _, err := EncodeWFDB("a", &Record{Channels: []Channel{{"resistance", unit, 4, []float64{1}}}})
		if err != nil || !regexp.MustCompile(`\(0\)/[A-Za-z0-9_^?%/-]+ 16 `).Match(header.Data) {
			t.Errorf("%s: %s, %v", unit, header.Data, err)
		}
	}
}
