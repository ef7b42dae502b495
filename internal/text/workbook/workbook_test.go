package workbook

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/partus-sim/partus/internal/text/textfile"
)

type sheet struct {
	name string
	rows [][]any
}

// formatted is a number with the format that a spreadsheet shows it in.
type formatted struct {
	value  float64
	format string
}

func book(t testing.TB, sheets ...sheet) []byte {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	f := excelize.NewFile()
	for _, s := range sheets {
		_, err := f.NewSheet(s.name)
		must(err)
		for r, row := range s.rows {
			for c, value := range row {
				at := fmt.Sprintf("%c%d", 'A'+c, r+1)
				if x, is := value.(formatted); is {
					style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &x.format})
					must(err)
					must(f.SetCellStyle(s.name, at, at, style))
					value = x.value
				}
				must(f.SetCellValue(s.name, at, value))
			}
		}
		must(f.SetSheetVisible(s.name, s.name != "hidden"))
	}
	data, err := f.WriteToBuffer()
	must(err)
	return data.Bytes()
}

func TestACellReadsAsItWasMeant(t *testing.T) {
	const hour = 1.0 / 24
	for want, value := range map[string]any{
		"140.25":                  formatted{140.25, "0"},
		"1234.5":                  formatted{1234.5, "#,##0.00"},
		"0.3":                     0.1 + 0.2,
		"12:30":                   formatted{12.5 * hour, "h:mm"},
		"2:00":                    formatted{2 * hour, "hh:mm"},
		"25:30:00":                formatted{25.5 * hour, "[h]:mm:ss"},
		"0:12:00":                 formatted{0.2 * hour, "mm:ss"},
		"14:00:00.250":            formatted{(14 + 0.25/3600) * hour, "hh:mm:ss"},
		"2024-03-05 12:00:00.000": formatted{45356.5, "m/d/yy h:mm"},
		"5-Mar":                   formatted{45356, "d-mmm"},
		"TRUE":                    true,
		"Zoë, \"the\" midwife":    "Zoë, \"the\" midwife",
	} {
		table, err := textfile.ReadTable(book(t, sheet{"a", [][]any{{"value"}, {value}}}), "value")
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for row := range table.Rows() {
			got = append(got, row.Cells...)
		}
		if len(got) != 1 || got[0] != want {
			t.Errorf("%v: got %q, want %q", value, got, want)
		}
	}
}

func TestTheTableIsFoundAmongSheetsAndKeepsItsRowNumbers(t *testing.T) {
	rows := [][]any{{"Our course"}, {}, {nil, "case", "seed"}, {nil, "two\nlines", 1, nil, "a remark"}, {nil, "b", 2}}
	data := book(t, sheet{"Read me", [][]any{{"case"}}}, sheet{"hidden", rows}, sheet{"Spring", rows}, sheet{"Autumn", rows})
	if _, err := textfile.ReadTable(data, "case", "seed"); err == nil || !strings.Contains(err.Error(), `"Spring" and "Autumn" both`) {
		t.Errorf("two sheets that fit give %v", err)
	}
	table, err := textfile.ReadTableFunc(data, func(name string) bool { return name == "case" || name == "seed" })
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for row := range table.Rows() {
		got = append(got, fmt.Sprint(row.Line, ":", row.Cell(table.Column("seed"))))
	}
	if fmt.Sprint(got) != "[4:1 5:2]" || !strings.Contains(fmt.Sprint(table.Warnings()), `"Spring" is read, and not "Autumn"`) {
		t.Errorf("%v, %v", got, table.Warnings())
	}
	data = book(t, sheet{"Read me", [][]any{{"case"}}}, sheet{"hidden", rows}, sheet{"Spring", rows})
	if text, err := textfile.DecodeTable(data, "case", "seed"); err != nil || !strings.HasPrefix(text, "Our course\n") {
		t.Errorf("%q, %v", text, err)
	}
}

func TestADamagedWorkbookIsAnError(t *testing.T) {
	data := book(t, sheet{"a", [][]any{{"case"}, {"b"}}})
	if _, err := textfile.ReadTable(data[:len(data)-40], "case"); err == nil || !strings.Contains(err.Error(), "workbook") {
		t.Error(err)
	}
}

// FuzzWorkbook changes one part of a workbook and packs it again, since a changed zip file seldom opens.
func FuzzWorkbook(f *testing.F) {
	rows := [][]any{{"time", "action"}, {formatted{0.5, "h:mm"}, "turn"}, {formatted{45356, "d-mmm"}, true}}
	sound := book(f, sheet{"a", rows}, sheet{"hidden", rows})
	parts, err := zip.NewReader(bytes.NewReader(sound), int64(len(sound)))
	if err != nil {
		f.Fatal(err)
	}
	for _, part := range parts.File {
		if content, _ := fs.ReadFile(parts, part.Name); strings.HasPrefix(part.Name, "xl/") && !strings.Contains(part.Name, "theme") {
			f.Add(part.Name, content)
		}
	}
	f.Fuzz(func(t *testing.T, name string, content []byte) {
		var file bytes.Buffer
		out := zip.NewWriter(&file) // a buffer takes everything
		for _, part := range parts.File {
			if part.Name != name {
				_ = out.Copy(part)
			} else if w, err := out.CreateHeader(&zip.FileHeader{Name: name}); err == nil {
				_, _ = w.Write(content)
			}
		}
		_ = out.Close()
		table, err := textfile.ReadTable(file.Bytes(), "time", "action")
		if err != nil {
			return
		}
		for row := range table.Rows() {
			if len(row.Cells) != len(table.Header) || row.Line <= table.HeaderLine {
				t.Fatalf("%+v is under %q on line %d", row, table.Header, table.HeaderLine)
			}
		}
	})
}
