package textfile

import (
	"bytes"
	"encoding/csv"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		line int // of the last row
	}{
		"plain":         {"time,action\n5m,turn\n9m,\"call, loudly\"\n", 3},
		"semicolons":    {"Time;ACTION\r\n5m;turn\r\n9m;call, loudly", 3},
		"tabs":          {"action\t time\t\nturn\t5m\t\ncall, loudly\t9m\t\n", 3},
		"spaces":        {"time   action\n 5m  turn \n9m \"call, loudly\"\n", 3},
		"sep line":      {"sep=:\ntime:action\n5m:turn\n9m:call, loudly\n", 4},
		"title":         {"Time of each action, team 2;;\n;;\ntime;action;\n5m;turn;\n;;\n\n9m;call, loudly;\n", 7},
		"padding":       {" \"time\" , \"action\" \n5m\u00a0, turn\n 9m , \"call, loudly\" \n", 3},
		"joined files":  {"time|action\n5m|turn\ntime|action\n# second half\n9m|call, loudly\n", 5},
		"other columns": {"n,time,note,action\n1,5m,\"two\nlines\",turn\n2,9m,a 5\" pad,\"call, loudly\"\n", 4},
	} {
		table, err := ReadTable([]byte(c.text), "time", "action", "by")
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		var got []string
		line := 0
		for row := range table.Rows() {
			got, line = append(got, row.Cell(table.Column("time")), row.Cell(table.Column("action")), row.Cell(table.Column("by"))), row.Line
		}
		if want := []string{"5m", "turn", "", "9m", "call, loudly", ""}; !slices.Equal(got, want) || line != c.line {
			t.Errorf("%s: got %q ending on line %d, want %q on line %d", name, got, line, want, c.line)
		}
	}
}

func TestTableErrorsNameThePlace(t *testing.T) {
	for text, want := range map[string]string{
		"\n\n":                               "empty",
		"5m,turn\n":                          "time,action",
		"time,action\n1,5m,turn\n":           "line 2 has 3 cells",
		"time,action\n\n5m,\"turn\n9m,call":  "line 3: a quotation mark",
		"time,action\n5m,\"a\n9m,\"call\"\n": "line 2: a quotation mark",
		"time,action,Time\n":                 "two columns",
	} {
		if _, err := ReadTable([]byte(text), "time", "action"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestBareTables(t *testing.T) {
	for text, want := range map[string][]string{"1,5;2\n": {"1,5", "2"}, "1.5, 2\n": {"1.5", "2"}, "# a b\n1 2\n": {"1", "2"}, "7\n": {"7"}} {
		table, err := ReadBare([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		if rows := slices.Collect(table.Rows()); len(rows) != 1 || !slices.Equal(rows[0].Cells, want) {
			t.Errorf("%q: got %v", text, rows)
		}
	}
}

func TestNumbers(t *testing.T) {
	for _, c := range []struct {
		cell, neighbour string
		want            float64
		complaint       string
	}{
		{"140,25", "", 140.25, ""}, {"１４０．５", "", 140.5, ""}, {"140.25", "1,5", 140.25, ""}, {"\u22121,5e2", "", -150, ""},
		{"1.234,5", "", 1234.5, ""}, {"1,234.5", "", 1234.5, ""}, {"1\u00a0234,5", "", 1234.5, ""},
		{"1,234", "0,5", 1.234, ""}, {"1,234", "0.5", 1234, ""}, {"1.234", "0,5", 1234, ""}, {"1.234", "", 1.234, ""},
		{"1,234", "", 0, "could mean"}, {"1,2,3", "", 0, "not a number"}, {"NaN", "", 0, "not a number"},
		{"1e999", "", 0, "not a number"}, {"", "", 0, "not a number"}, {"0x10", "", 0, "not a number"},
	} {
		table, err := ReadTable([]byte("a\tb\n"+c.cell+"\t"+c.neighbour), "a", "b")
		if err != nil {
			t.Fatal(err)
		}
		got, err := table.Number(c.cell)
		if got != c.want || (err == nil) != (c.complaint == "") || err != nil && !strings.Contains(err.Error(), c.complaint) {
			t.Errorf("%q beside %q: got %v, %v", c.cell, c.neighbour, got, err)
		}
	}
}

func TestCellKeepsFormulasAsText(t *testing.T) {
	for text, want := range map[string]string{"=1+1": "'=1+1", "@a": "'@a", "-a": "'-a", "\t+x": "'\t+x", "-1.5": "-1.5", "O'Neill": "O'Neill", "": ""} {
		if got := Cell(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.Map(rapid.StringOf(rapid.RuneFrom([]rune("ab1é=+-@'\",;| \n"))), strings.TrimSpace)
		want := rapid.SliceOfN(text, 2, 2).Draw(t, "cells")
		var file bytes.Buffer
		w := csv.NewWriter(&file)
		w.Comma = rapid.SampledFrom([]rune(",;\t|")).Draw(t, "separator")
		if err := w.WriteAll([][]string{{"id", "x", "y"}, {"1", Cell(want[0]), Cell(want[1])}}); err != nil {
			t.Fatal(err)
		}
		table, err := ReadTable(file.Bytes(), "id", "x", "y")
		if err != nil {
			t.Fatal(err)
		}
		if got := slices.Collect(table.Rows()); !reflect.DeepEqual(got, []Row{{2, append([]string{"1"}, want...)}}) {
			t.Fatalf("got %#v from %q", got, file.String())
		}
	})
}

func FuzzReadTable(f *testing.F) {
	f.Add([]byte("title\ntime;action\n1,5;\"a\"\"b\"\n"))
	f.Add([]byte("sep=|\ntime|action\n1 234|'=1\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		table, err := ReadTable(data, "time", "action")
		if err != nil {
			if table, err = ReadBare(data); err != nil {
				return
			}
		}
		for row := range table.Rows() {
			if len(row.Cells) != len(table.Header) || row.Line <= table.HeaderLine {
				t.Fatalf("row %v under %q", row, table.Header)
			}
			_, _ = table.Number(row.Cells[0])
		}
	})
}
