package textfile

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// Cell prepares users' text for encoding/csv. An apostrophe goes before anything that a
// spreadsheet would take for a formula, such as =1+1, and ReadTable takes it off again.
func Cell(text string) string {
	if looksLikeFormula(text) {
		return "'" + text
	}
	return text
}

func fromCell(cell string) string {
	if strings.HasPrefix(cell, "'") && looksLikeFormula(cell) {
		return cell[1:]
	}
	return cell
}

var signedNumber = regexp.MustCompile(`^[+-]\d+(\.\d+)?([eE][+-]?\d+)?$`)

// looksLikeFormula ignores leading apostrophes, so that text which has one survives too.
func looksLikeFormula(text string) bool {
	text = strings.TrimLeft(text, "' \t\r\n")
	return text != "" && strings.ContainsRune("=+-@＝＋－＠", []rune(text[:min(len(text), 4)])[0]) && !signedNumber.MatchString(text)
}

var (
	numberSigns = strings.NewReplacer("\u2212", "-", "\u2013", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u2019", " ", "'", " ")
	// A number whose only mark could be a decimal mark or a thousands separator: 1,234 or 1.234.
	twoFaced = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)
	// Thousands are set off by whatever is not the decimal mark.
	withPoint = regexp.MustCompile(`^[+-]?(\d*|[1-9]\d{0,2}(,\d{3})+|[1-9]\d{0,2}( \d{3})+)(\.\d*)?([eE][+-]?\d+)?$`)
	withComma = regexp.MustCompile(`^[+-]?(\d*|[1-9]\d{0,2}(\.\d{3})+|[1-9]\d{0,2}( \d{3})+)(,\d*)?([eE][+-]?\d+)?$`)
)

// Number reads a cell as a finite number, with a decimal point or comma and perhaps thousands
// separators. The table's other cells settle what 1,234 means; if they do not, it is an error.
func (t *Table) Number(cell string) (float64, error) {
	if !t.commas && isPlainNumber(cell) {
		if x, err := strconv.ParseFloat(cell, 64); err == nil {
			return x, nil
		}
	}
	text := width.Narrow.String(numberSigns.Replace(cell))
	comma := !withPoint.MatchString(text)
	if twoFaced.MatchString(text) {
		switch hasComma := strings.Contains(text, ","); {
		case t.commas != t.stops:
			comma = t.commas
		case hasComma && (t.commas || t.body.separator != ';'):
			return 0, fmt.Errorf("%q could mean %s or %s; write the one you mean", cell, strings.ReplaceAll(text, ",", "."), strings.ReplaceAll(text, ",", ""))
		default:
			comma = hasComma
		}
	}
	if comma && !withComma.MatchString(text) {
		return 0, fmt.Errorf("%q is not a number", cell)
	}
	if comma {
		text = strings.ReplaceAll(strings.ReplaceAll(text, ".", ""), ",", ".")
	}
	x, err := strconv.ParseFloat(strings.ReplaceAll(strings.ReplaceAll(text, ",", ""), " ", ""), 64)
	if err != nil || math.IsInf(x, 0) {
		return 0, fmt.Errorf("%q is not a number", cell)
	}
	return x, nil
}

func isPlainNumber(cell string) bool {
	for i := range len(cell) {
		if b := cell[i]; (b < '0' || b > '9') && b != '.' && b != '-' {
			return false
		}
	}
	return true
}

// sureDecimalMark returns the decimal mark of a cell that can be read in only one way, or 0.
func sureDecimalMark(cell string) byte {
	i := strings.LastIndexAny(cell, ".,")
	if i < 1 || i == len(cell)-1 || strings.IndexByte(cell, cell[i]) != i {
		return 0
	}
	for _, r := range cell {
		if (r < '0' || r > '9') && r != '.' && r != ',' && r != '-' {
			return 0
		}
	}
	if len(cell)-i == 4 && twoFaced.MatchString(cell) {
		return 0
	}
	return cell[i]
}
