package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Sheet is one sheet of a workbook, written as CSV.
type Sheet struct{ Name, CSV string }

// ReadWorkbook is set by importing the package workbook, and then every table may be an .xlsx file. It is apart so
// that the engine, which reads tables too, stays small.
var ReadWorkbook func(data []byte) ([]Sheet, error)

// IsWorkbook tells an .xlsx file from text, and from other zip files.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) && bytes.Contains(data, []byte("xl/workbook."))
}

// sheetScanners returns a scanner at the top of each sheet that holds anything.
func sheetScanners(data []byte) (all []scanner, err error) {
	if ReadWorkbook == nil {
		return nil, errors.New("this program does not read Excel workbooks; use Save As and choose CSV")
	}
	sheets, err := ReadWorkbook(data)
	if err != nil {
		return nil, err
	}
	for _, sheet := range sheets {
		if strings.Trim(sheet.CSV, ",\n") != "" {
			all = append(all, scanner{rest: sheet.CSV, line: 1, separator: ',', sheet: sheet.Name})
		}
	}
	if all == nil {
		return nil, ErrEmpty
	}
	return all, nil
}

func (t *Table) noteSheets(fitting []string) {
	t.rivals = slices.Compact(slices.DeleteFunc(fitting, func(name string) bool { return name == t.body.sheet }))
}

// Warnings tells of the other sheets that could as well have been read.
func (t *Table) Warnings() []string {
	if len(t.rivals) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("the sheet %q is read, and not %q; to read another, move it to the front",
		t.body.sheet, strings.Join(t.rivals, ", "))}
}

// DecodeTable is Decode for a table that is to be kept as text. Of a workbook it gives the sheet that ReadTable would
// read, as CSV.
func DecodeTable(data []byte, columns ...string) (string, error) {
	if !IsWorkbook(data) {
		return Decode(data)
	}
	t, err := ReadTable(data, columns...)
	if err != nil {
		return "", err
	}
	return t.text, nil
}
