package signalfile

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/partus-sim/partus/internal/numeric/trace"
)

var gap = trace.Gap()

func same(got, want []float64) bool {
	return slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-6 || trace.IsGap(a) && trace.IsGap(b) })
}

func decodeCTG(o Options, files ...File) (trace.CTG, error) {
	r, err := Decode(files, o)
	if err != nil {
		return trace.CTG{}, err
	}
	return r.CTG()
}

func csvFile(text string) File { return File{"ctg.csv", []byte(text)} }

func TestOneCTGSavedManyWays(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		o    Options
	}{
		"plain":       {text: "time_s,fhr,toco\n0,140.25,10\n0.25,141,0\n0.5,,12\n0.75,143,13\n"},
		"Dutch Excel": {text: "Kamer 3;;\r\n;;\r\nTijd (s);FHR (bpm);TOCO\r\n0;140,25;10\r\n0,25;141;0\r\n0,5;0;12\r\n0,75;143;13\r\n;;\r\n"},
		"reordered":   {text: "UC\tnote\tFetal Heart Rate\tTime [ms]\n10\thello\t140.25\t5000\n0\t\t141\t5250\n12\t\tNaN\t5500\n13\t\t143\t5750\n"},
		"rdsamp": {text: "'Elapsed time','FHR','UC'\n'hh:mm:ss.mmm','bpm','nd'\n'0:00.000',140.25,10\n'0:00.250',141,0\n" +
			"'0:00.500',0,12\n'0:00.750',143,13\n"},
		"midnight": {text: "time,fhr,toco\n23:59:59.5,140.25,10\n23:59:59.75,141,0\n00:00:00,-1,12\n00:00:00.25,143,13\n"},
		"dates": {text: "timestamp;fhr;ua\n31/01/2024 11:59:59,5 PM;140,25;10\n31/01/2024 11:59:59,75 PM;141;0\n" +
			"01/02/2024 12:00:00 AM;;12\n01/02/2024 12:00:00,25 AM;143;13\n"},
		"summer time": {text: "datetime,fhr,toco\n2024-03-31T01:59:59.5+01:00,140.25,10\n2024-03-31T01:59:59.75+01:00,141,0\n" +
			"2024-03-31T03:00:00+02:00,,12\n2024-03-31T03:00:00.25+02:00,143,13\n"},
		"rounded times": {text: "time,fhr,toco\n59:59.5,140.25,10\n59:59.8,141,0\n00:00.0,,12\n00:00.3,143,13\n"},
		"minutes":       {text: "time,fhr,toco\n0,140.25,10\n0.00417,141,0\n0.00833,,12\n0.0125,143,13\n", o: Options{TimeUnit: "min"}},
		"Excel's days":  {text: "time,fhr,toco\n45356.5,140.25,10\n45356.50000289,141,0\n45356.50000579,,12\n45356.50000868,143,13\n"},
		"units row":     {text: "time,fhr,toco\n-,bpm,-\n0,140.25,10\n0.25,141,0\n0.5,,12\n0.75,143,13\n"},
		"no times":      {text: "fhr,toco\n140.25,10\n141,0\n,12\n143,13\n", o: Options{Rate: 4}},
		"no header":     {text: "0 140.25 10\n0.25 141 0\n0.5 0 12\n0.75 143 13\n", o: Options{Time: "1", FHR: "2", Toco: "3"}},
		"own names":     {text: "a,b,c\n0,140.25,10\n0.25,141,0\n0.5,0,12\n0.75,143,13\n", o: Options{Time: "a", FHR: "B", Toco: "3"}},
		"idle sensor":   {text: "t,FHR1,FHR2,MHR,toco\n0,0,140.25,80,10\n0.25,0,141,80,0\n0.5,0,0,80,12\n0.75,0,143,80,13\nMean,0,141,80,9\n"},
		"8 Hz":          {text: "t,fhr,toco\n0,140,10\n.125,140.5,10\n.25,141,0\n.375,0,0\n.5,0,12\n.625,0,12\n.75,142,13\n.875,144,13\n"},
	} {
		got, err := decodeCTG(c.o, csvFile(c.text))
		if err != nil || !same(got.FHR, []float64{140.25, 141, gap, 143}) || !same(got.Toco, []float64{10, 0, 12, 13}) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func TestTimesKeepTheirPlace(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		o    Options
		want []float64
	}{
		"2 Hz is joined, but not into loss": {"t,fhr\n0,140\n0.5,142\n1,0\n1.5,150\n", Options{}, []float64{140, 141, 142, 142, gap, gap, 150, 150}},
		"missing rows are a gap":            {"t,fhr\n0,140\n0.25,141\n0.5,142\n1.25,143\n", Options{}, []float64{140, 141, 142, gap, gap, 143}},
		"an empty line without times":       {"fhr\n140\n\n142\n\n\n", Options{Rate: 4}, []float64{140, gap, 142}},
		"a clock in whole seconds": {"time,fhr\n9:00:00,131\n9:00:00,132\n9:00:01,133\n9:00:01,134\n9:00:01,135\n" +
			"9:00:01,136\n9:00:02,137\n", Options{}, []float64{131, 132, 133, 134, 135, 136, 137}},
	} {
		if got, err := decodeCTG(c.o, csvFile(c.text)); err != nil || !same(got.FHR, c.want) {
			t.Errorf("%s: got %v, %v", name, got.FHR, err)
		}
	}
}

// Excel saves a date and time without its seconds.
func TestAClockInWholeMinutes(t *testing.T) {
	for _, date := range []string{"", "1/2/2024 "} {
		text, want := "time,fhr\n", []float64(nil)
		for i := 100; i < 900; i++ {
			text, want = text+fmt.Sprintf("%s14:%02d,%d\n", date, i/240, 100+i%50), append(want, float64(100+i%50))
		}
		if got, err := decodeCTG(Options{}, csvFile(text)); err != nil || !same(got.FHR, want) {
			t.Errorf("%q: got %d samples, %v", date, len(got.FHR), err)
		}
	}
}

// At 4 Hz such a stamp is shared by now two rows and now three, or by now one and now two.
func TestTimesRoundedMoreCoarselyThanTheSamplesLoseNone(t *testing.T) {
	for _, c := range []struct {
		unit, format string
		rowsInUnit   float64
	}{{"min", "%.2f,%g\n", 240}, {"h", "%.4f,%g\n", 14400}} {
		const rows = 1200
		rising := func(i int) float64 { return 100 + float64(i)/16 }
		text := "time,fhr\n"
		for i := range rows {
			text += fmt.Sprintf(c.format, float64(i)/c.rowsInUnit, rising(i))
		}
		got, err := decodeCTG(Options{TimeUnit: c.unit}, csvFile(text))
		if err != nil || len(got.FHR) < rows {
			t.Fatalf("%s: got %d samples, %v", c.unit, len(got.FHR), err)
		}
		for i, x := range got.FHR[:rows] {
			// A stamp spans 2.4 rows at most, so no sample should be further than that from its place.
			if !(math.Abs(x-rising(i)) <= 2.4/16) {
				t.Fatalf("%s: sample %d is %v, want %v", c.unit, i, x, rising(i))
			}
		}
	}
}

func TestWhatIsUnclearNamesItsCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                                      "empty",
		"fhr,toco\n140,10\n":                    "--rate",
		"fhr,toco,rr\n140,10,18\n141,11,18\n":   "--rate",
		"0,140,10\n0.25,141,10\n":               "--fhr 2",
		"time,pulse\n0,140\n":                   "--fhr NAME",
		"time,fhr\n0,140\n250,141\n":            "--time-unit",
		"time,fhr1,fhr2\n0,140,150\n1,141,151":  "fhr1 (number 2) and fhr2 (number 3)",
		"time,fhr\n0,140\n1,14o\n":              "line 3, column fhr",
		"time,fhr\n0,140\n2,141\n1,142\n":       "line 4: the time \"1\" is before",
		"time,fhr\n0,140\nsoon,141\n2,142\n":    "line 3: \"soon\" is not a time",
		"time,fhr\n0,14000\n1,14100\n":          "no heart rate in bpm",
		"time,fhr\n0,140\n1,141\n2,9\n1e12,140": "31 days",
		"time,fhr\n0,140,5\n":                   "line 2 has 3 cells",
		"time,fhr\n#REF!,140\n1,141\n":          "line 2: \"#REF!\" is not a time",
		"beat\n1\n2\n3\n":                       "does not time them",
		"430\n425\n431\n":                       "rr_ms",
		"beat\n430\n855\n1286\n":                "--time-unit ms",
		"beat_s\n1\n1.4\n1.3\n":                 "line 4: this beat is not after",
		`{"fhr": [140]}`:                        "beats_s",
	} {
		if _, err := decodeCTG(Options{}, csvFile(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestBeatSeries(t *testing.T) {
	want := []float64{0, 0.5, 0.9, 3, 3.5}
	var written strings.Builder
	if err := WriteBeats(&written, want); err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{written.String(), "RR\n(ms)\n500\n400\n2100\n500\n", "beat;R-R (s)\n1;0,5\n2;0,4\n3;2,1\n4;0,5\n",
		"rr_ms,hr\n500,120\n400,150\n2100,29\n500,120\n", "0\n0.5\n0.9\n3\n3.5\n", "\ufeff {\"beats_s\": [0, 0.5, 0.9, 3, 3.5]}"} {
		r, err := Decode([]File{csvFile(text)}, Options{})
		if err != nil || !same(r.Beats, want) {
			t.Fatalf("%q: got %v, %v", text, r, err)
		}
		if c, _ := r.CTG(); !same(c.FHR, slices.Concat([]float64{120, 120, 150, 150}, gaps(8), []float64{120, 120})) {
			t.Errorf("%q: the rate is %v", text, c.FHR)
		}
	}
}

func TestAColumnOfTextBesideLeadsIsLeftOut(t *testing.T) {
	const table = "subject,time,lead,remark\nr01,0.000,7,\nr01,0.002,%s,moved\nr01,0.004,1,\n"
	r, err := Decode([]File{csvFile(fmt.Sprintf(table, "3"))}, Options{AllColumns: true})
	if err != nil || r.Channels[0].Samples != nil || !same(r.Channels[2].Samples, []float64{7, 3, 1}) || r.Channels[3].Samples != nil {
		t.Errorf("got %+v, %v", r, err)
	}
	if _, err = Decode([]File{csvFile(fmt.Sprintf(table, "oops"))}, Options{AllColumns: true}); !strings.Contains(fmt.Sprint(err), "line 3, column lead") {
		t.Errorf("a word among numbers gives %v", err)
	}
}

func TestAllColumns(t *testing.T) {
	r, err := Decode([]File{csvFile("'Elapsed time','AECG1','AECG2'\n'seconds','uV','uV'\n0.000,7.4,-5\n0.002,-,6\n0.004,1,7\n")}, Options{AllColumns: true})
	if err != nil {
		t.Fatal(err)
	}
	if c := r.Channels[1]; c.Name != "AECG1" || c.Hz != 500 || c.Unit != "uV" || !same(c.Samples, []float64{7.4, gap, 1}) || r.Channels[0].Samples != nil {
		t.Errorf("got %+v", r.Channels)
	}
}

func TestATableIsReadNoFurtherThanTheLimit(t *testing.T) {
	text := "fhr\n" + strings.Repeat("140\n", 32*24) + "1x\n" // an hour a row, then a mistake that is never reached
	_, err := Decode([]File{{"long.csv", []byte(text)}}, Options{Rate: 1.0 / 3600})
	if err == nil || !strings.Contains(err.Error(), "31 days") {
		t.Errorf("got %v", err)
	}
}
