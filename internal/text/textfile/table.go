package textfile

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Table is a CSV file or a sheet of a workbook, whichever program saved it.
type Table struct {
	Header     []string // the column names as written
	HeaderLine int      // 0 in a table from ReadBare
	Title      []string // the lines above the header

	text          string   // all of it
	rivals        []string // the other sheets that could as well have been read
	body          scanner
	commas, stops bool // whether some cell surely has a decimal comma, or a decimal point
}

// Row is one row that is not empty. Its cells are trimmed, and there is one for each column.
type Row struct {
	Line  int // in the file, from 1
	Cells []string
}

// Cell returns the text in a column, or "" for the -1 that Column gives when there is none.
func (r Row) Cell(column int) string {
	if column < 0 {
		return ""
	}
	return r.Cells[column]
}

// Errors that a caller may want to add its own advice to.
var (
	ErrEmpty    = errors.New("the file is empty")
	ErrNoHeader = errors.New("no row names the columns")
)

// headerSearch is how many rows may stand above the header.
const headerSearch = 200

var (
	separators    = []byte{',', ';', '\t', '|', ' '}
	separatorLine = regexp.MustCompile(`^\s*"?(?i:sep)=([\t -~])"?[,;\t ]*\n`)
)

// ReadTable reads a table that has some of the named columns, in any order and among others.
// The header is the first row with the most of those names, and it shows what the separator is.
// It refuses a workbook in which several sheets fit, such as one for each team or rater.
func ReadTable(data []byte, columns ...string) (*Table, error) {
	t, err := ReadTableFunc(data, func(name string) bool {
		return slices.ContainsFunc(columns, func(column string) bool { return Key(column) == Key(name) })
	})
	if errors.Is(err, ErrNoHeader) {
		return nil, fmt.Errorf("%w: start the table with a row such as %s", err, strings.Join(columns, ","))
	}
	if err == nil && len(t.rivals) > 0 {
		return nil, fmt.Errorf("the sheets %q and %q both have these columns; hide all but one, or save each as a file of its own",
			t.body.sheet, t.rivals[0])
	}
	return t, err
}

// ReadTableFunc is ReadTable for column names that a function recognises. Of several sheets it takes
// the first, and says so in [Table.Warnings].
func ReadTableFunc(data []byte, known func(name string) bool) (*Table, error) {
	starts, err := scanners(data)
	if err != nil {
		return nil, err
	}
	var best *Table
	var most int
	var rivals []string
	for _, s := range starts {
		if s.separator == ' ' && best != nil && (len(best.Header) > 1 || most > 0 && known(best.Header[0])) {
			continue // spaces separate only where nothing else does, lest a title pass for the header
		}
		var title []string
		text := s.rest
		for range headerSearch {
			row, err := s.next(nil)
			if err != nil || row.Cells == nil {
				break
			}
			names := slices.Clone(row.Cells)
			names[0] = strings.TrimLeft(names[0], "# ")
			if n := count(names, known); n > most {
				best, most = &Table{Header: names, HeaderLine: row.Line, Title: slices.Clone(title), text: text, body: s}, n
				rivals = nil
			} else if n == most && s.sheet != "" {
				rivals = append(rivals, s.sheet)
			}
			title = append(title, strings.TrimSpace(strings.Join(row.Cells, " ")))
		}
	}
	if best == nil {
		return nil, ErrNoHeader
	}
	for i, name := range best.Header {
		if known(name) && best.Column(name) != i {
			return nil, fmt.Errorf("line %d: two columns are called %q; rename or delete one", best.HeaderLine, name)
		}
	}
	if err := best.survey(); err != nil {
		return nil, err
	}
	best.noteSheets(rivals)
	return best, nil
}

// ReadBare reads a table that has no header, and calls its columns 1, 2, 3 and so on.
func ReadBare(data []byte) (*Table, error) {
	starts, err := scanners(data)
	if err != nil {
		return nil, err
	}
	var sheets []string
	if starts[0].sheet != "" {
		for _, s := range starts {
			sheets = append(sheets, s.sheet)
		}
		starts = starts[:1]
	}
	// A comma is tried last, since it may be a decimal comma between other separators.
	t := &Table{Header: []string{"1"}, body: starts[0]}
	for _, s := range append(starts[1:], starts[0]) {
		probe := s
		row, err := probe.next(nil)
		for err == nil && isComment(row.Cells) {
			row, err = probe.next(nil)
		}
		if err == nil && len(row.Cells) > 1 && !strings.HasSuffix(row.Cells[0], ",") {
			for t.body = s; len(t.Header) < len(row.Cells); {
				t.Header = append(t.Header, fmt.Sprint(len(t.Header)+1))
			}
			break
		}
	}
	if err := t.survey(); err != nil {
		return nil, err
	}
	t.noteSheets(sheets)
	return t, nil
}

// scanners returns a scanner at the top of the text for each separator that it may use.
func scanners(data []byte) ([]scanner, error) {
	if IsWorkbook(data) {
		return sheetScanners(data)
	}
	text, err := Decode(data)
	if err != nil {
		return nil, err
	}
	if strings.TrimFunc(text, isBlank) == "" {
		return nil, ErrEmpty
	}
	if m := separatorLine.FindStringSubmatch(text[:min(len(text), 1024)]); m != nil {
		return []scanner{{rest: text[len(m[0]):], line: 1 + strings.Count(m[0], "\n"), separator: m[1][0]}}, nil
	}
	var all []scanner
	for _, separator := range separators {
		all = append(all, scanner{rest: text, line: 1, separator: separator})
	}
	return all, nil
}

// survey reads the rows once, so that Rows cannot fail and Number knows the decimal mark.
func (t *Table) survey() error {
	var cells []string
	for s := t.body; ; {
		row, err := s.next(cells)
		if err != nil || row.Cells == nil {
			return err
		}
		if cells = row.Cells; isComment(cells) {
			continue
		}
		// In a sheet no separator can slip, and a remark beside the table does no harm.
		if s.sheet == "" && len(cells) > len(t.Header) && count(cells[len(t.Header):], isFilled) > 0 {
			return fmt.Errorf("line %d has %d cells, but the table has %d columns; put quotes around any text or number with %q in it",
				row.Line, len(cells), len(t.Header), string(s.separator))
		}
		for _, cell := range cells {
			mark := sureDecimalMark(cell)
			t.commas, t.stops = t.commas || mark == ',', t.stops || mark == '.'
		}
	}
}

// Rows gives the rows under the header. It leaves out empty rows, comments that start with "# ",
// and repeats of the header, which appear when files are joined.
func (t *Table) Rows() iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for s := t.body; ; {
			cells := make([]string, len(t.Header))
			row, _ := s.next(cells) // survey has met any error
			if row.Cells == nil {
				return
			}
			if len(row.Cells) > len(cells) {
				copy(cells, row.Cells)
			}
			if isComment(cells) || t.HeaderLine > 0 && slices.EqualFunc(cells, t.Header, strings.EqualFold) {
				continue
			}
			if !yield(Row{row.Line, cells}) {
				return
			}
		}
	}
}

// KeepEmptyRows makes Rows give the empty rows too, for a table in which they mean something.
// Those at the very end are still left out.
func (t *Table) KeepEmptyRows() {
	t.body.keepEmpty = true
	t.body.rest = strings.TrimRightFunc(t.body.rest, func(r rune) bool { return isBlank(r) || r == rune(t.body.separator) })
}

// Column returns the index of the column with the first of these names that is there, or -1.
func (t *Table) Column(names ...string) int {
	for _, name := range names {
		if i := slices.IndexFunc(t.Header, func(column string) bool { return Key(column) == Key(name) }); i >= 0 {
			return i
		}
	}
	return -1
}

// Require returns an error that names the first of these columns to be missing.
func (t *Table) Require(names ...string) error {
	for _, name := range names {
		if t.Column(name) < 0 {
			return fmt.Errorf("line %d: there is no %q column; the columns are %s", t.HeaderLine, name, strings.Join(t.Header, ", "))
		}
	}
	return nil
}

// Key reduces a name to lower-case words joined by "_", so that "Time (s)" and "time_s" are equal.
func Key(name string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r)
	}), "_")
}

func isFilled(cell string) bool { return cell != "" }

func isComment(cells []string) bool {
	return len(cells) > 0 && (strings.HasPrefix(cells[0], "# ") || cells[0] == "#")
}

func count(cells []string, match func(string) bool) (n int) {
	for _, cell := range cells {
		if cell != "" && match(cell) {
			n++
		}
	}
	return n
}
