//go:build !js

package workbook

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/partus-sim/partus/internal/text/textfile"
)

func init() { textfile.ReadWorkbook = read }

// maxSize bounds a workbook once it is unpacked, and its sheets as text.
const maxSize = 512 << 20

// read returns the sheets that are not hidden.
func read(data []byte) (sheets []textfile.Sheet, err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts what a file says of itself
			err = errors.New("it is damaged")
		}
		if err != nil {
			err = fmt.Errorf("cannot read the workbook: %w; open it, use Save As, and choose .xlsx or CSV", err)
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxSize})
	if err != nil {
		return nil, err
	}
	defer book.Close() //nolint:errcheck // it is only read
	room := maxSize
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		text, err := asCSV(book, name, room)
		if err != nil {
			return nil, fmt.Errorf("sheet %q: %w", name, err)
		}
		sheets, room = append(sheets, textfile.Sheet{Name: name, CSV: text}), room-len(text)
	}
	return sheets, nil
}

// asCSV writes a line for each row of a sheet. It reads every cell twice, as it is stored and as it is shown.
func asCSV(book *excelize.File, sheet string, room int) (string, error) {
	stored, err := book.Rows(sheet)
	if _, isChart := errors.AsType[excelize.ErrSheetNotExist](err); isChart {
		return "", nil
	} else if err != nil {
		return "", err
	}
	defer stored.Close() //nolint:errcheck // it is only read
	shown, err := book.Rows(sheet)
	if err != nil {
		return "", err
	}
	defer shown.Close() //nolint:errcheck // it is only read
	var text strings.Builder
	out := csv.NewWriter(&text)
	for stored.Next() && shown.Next() {
		cells, err := stored.Columns(excelize.Options{RawCellValue: true})
		looks, errShown := shown.Columns()
		if err = errors.Join(err, errShown); err != nil {
			return "", err
		}
		for i := range min(len(cells), len(looks)) {
			cells[i] = cell(cells[i], looks[i])
		}
		if _ = out.Write(cells); text.Len() > room { // a strings.Builder accepts every write
			return "", errors.New("it holds more than 512 MiB")
		}
	}
	out.Flush()
	return text.String(), errors.Join(stored.Error(), shown.Error())
}

var shownAsDate = regexp.MustCompile(`^\w+[-/.]\w+[-/.]\d+$|^\d+-\pL{3,}$|^\pL{3,}-\d+$`)

// cell gives a number in full, however few digits the sheet shows. A time or a date is stored as a number of days,
// and only how it is shown tells it from one.
func cell(stored, shown string) string {
	x, err := strconv.ParseFloat(stored, 64)
	switch {
	case err != nil || shown == "TRUE" || shown == "FALSE":
		return shown
	case strings.Contains(shown, ":") && x >= 0 && x < 1e6:
		return timeOf(x, shown)
	case shownAsDate.MatchString(shown):
		return shown
	case strings.ContainsAny(stored, ".eE"):
		// A spreadsheet keeps 15 digits, and stores 0.3 as 0.29999999999999999.
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return stored
}

// timeOf writes a number of days as a time, to the millisecond.
func timeOf(days float64, shown string) string {
	const day = 24 * 60 * 60 * 1000
	ms := int64(math.Round(days * day))
	hours, minutes, seconds := ms/3600000, ms/60000%60, float64(ms%60000)/1000
	if days > 366 {
		date, _ := excelize.ExcelDateToTime(float64(ms/day), false) // it fails only below 0
		return fmt.Sprintf("%s %02d:%02d:%06.3f", date.Format("2006-01-02"), hours%24, minutes, seconds)
	}
	// Who types 12:30 gets hours and minutes, and may have meant minutes and seconds. The reader must see it as typed.
	asTyped := fmt.Sprintf("%d:%02d", hours, minutes)
	if seconds == 0 && (shown == asTyped || shown == "0"+asTyped) {
		return asTyped
	}
	if seconds == 0 && strings.HasSuffix(shown, "M") {
		return shown
	}
	return strings.TrimSuffix(fmt.Sprintf("%s:%06.3f", asTyped, seconds), ".000")
}
