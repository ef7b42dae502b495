package textfile

import (
	"fmt"
	"strings"
	"unicode"
)

// scanner splits text into rows. encoding/csv must either refuse a typed quote such as 5" or let
// an unclosed one swallow the rest of the file, and it cannot take spaces after a closing quote.
type scanner struct {
	rest      string
	line      int
	separator byte // a space stands for any run of spaces and tabs
	keepEmpty bool
	sheet     string // of a workbook, whose rows count as one line each
}

// next returns the next row that is not empty, with its cells in buffer, or a row without cells.
func (s *scanner) next(buffer []string) (Row, error) {
	for s.rest != "" {
		row, filled := Row{Line: s.line, Cells: buffer[:0]}, false
		clear(buffer)
		for last := false; !last; {
			cell, err := s.cell()
			if err != nil {
				return Row{}, err
			}
			cell = fromCell(strings.TrimFunc(cell, isBlank))
			row.Cells, filled = append(row.Cells, cell), filled || cell != ""
			last = s.endOfRow()
		}
		if filled || s.keepEmpty {
			return row, nil
		}
	}
	return Row{}, nil
}

// cell reads up to the next separator or line end.
func (s *scanner) cell() (string, error) {
	s.skipPadding()
	if !strings.HasPrefix(s.rest, `"`) {
		return s.plain(), nil
	}
	end := 1
	for {
		i := strings.IndexByte(s.rest[end:], '"')
		if i < 0 {
			return "", fmt.Errorf("line %d: a quotation mark opens a cell and none closes it", s.line)
		}
		if end += i + 1; !strings.HasPrefix(s.rest[end:], `"`) {
			break
		}
		end++
	}
	quoted := s.rest[:end]
	s.rest = s.rest[end:]
	lines := strings.Count(quoted, "\n")
	if after := s.plain(); strings.TrimFunc(after, isBlank) != "" {
		if lines > 0 {
			return "", fmt.Errorf("line %d: a quotation mark opens a cell and none closes it", s.line)
		}
		return quoted + after, nil // the quotes were part of the text
	}
	if s.sheet == "" {
		s.line += lines
	}
	return strings.ReplaceAll(quoted[1:end-1], `""`, `"`), nil
}

func (s *scanner) plain() string {
	end := 0
	for ; end < len(s.rest); end++ {
		if b := s.rest[end]; b == s.separator || b == '\n' || b == '\t' && s.separator == ' ' {
			break
		}
	}
	text := s.rest[:end]
	s.rest = s.rest[end:]
	return text
}

func (s *scanner) skipPadding() {
	for s.rest != "" && (s.rest[0] == ' ' || s.rest[0] == '\t' && s.separator != '\t') {
		s.rest = s.rest[1:]
	}
}

// endOfRow steps over what ended a cell, and reports whether it ended the row too.
func (s *scanner) endOfRow() bool {
	if s.separator == ' ' {
		if s.skipPadding(); s.rest != "" && s.rest[0] != '\n' {
			return false
		}
	}
	if s.rest == "" {
		return true
	}
	end := s.rest[0] == '\n'
	if s.rest = s.rest[1:]; end {
		s.line++
	}
	return end
}

func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200b' || r == '\u200e' || r == '\u200f'
}
