package textfile

import (
	"errors"
	"fmt"
	"strings"
)

// EachRow passes on a table's rows, and gathers what is wrong with them, each with its file and line.
func EachRow(file string, table *Table, take func(Row) error) error {
	const most = 50
	var mistakes []error
	for row := range table.Rows() {
		if strings.HasPrefix(row.Cell(0), "```") { // it stands around text that was copied from a manual
			continue
		}
		if err := take(row); err != nil {
			if len(mistakes) == most {
				mistakes = append(mistakes, errors.New("and there are more"))
				break
			}
			mistakes = append(mistakes, fmt.Errorf("%s: line %d: %w", file, row.Line, err))
		}
	}
	return errors.Join(mistakes...)
}
