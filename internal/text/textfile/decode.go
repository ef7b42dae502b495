// Package textfile reads text as people save it, from Notepad, Word, e-mail and spreadsheets.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var lineEnds = strings.NewReplacer(
	"\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\v", "\n", "\f", "\n", "\u0085", "\n", "\u2028", "\n", "\u2029", "\n",
	"\ufeff", "", "\x1a", "",
)

// Decode returns a file's text as UTF-8 with plain line ends and no byte-order mark. It reads
// UTF-8, UTF-16 and UTF-32, and takes anything else as Windows-1252.
func Decode(data []byte) (string, error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return "", errors.New("this is a Word, Excel or zip file, not plain text; use Save As and choose plain text, " +
			"or for a table CSV or .xlsx without a password")
	case bytes.HasPrefix(data, []byte(`{\rtf`)):
		return "", errors.New("this is rich text (RTF), not plain text; use Save As and choose plain text")
	}
	if from := encodingOf(data); from != nil {
		var err error
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	data = bytes.TrimRight(data, "\x00")
	if bytes.IndexByte(data, 0) >= 0 {
		return "", errors.New("this is not a text file")
	}
	return withPlainLineEnds(data), nil
}

// Doubts warns if Decode has to guess what some letters are. A file does not say which of the old code pages it is
// in, and the same bytes are Western, Czech, Greek or Russian letters in different ones.
func Doubts(data []byte) []string {
	if encodingOf(data) != charmap.Windows1252 || bytes.IndexByte(data, 0) >= 0 { // the second is no text at all
		return nil
	}
	first := slices.IndexFunc(data, func(b byte) bool { return b >= utf8.RuneSelf })
	const between = "\r\n\t ,;|\""
	word := data[bytes.LastIndexAny(data[:first], between)+1:]
	if end := bytes.IndexAny(word, between); end >= 0 {
		word = word[:end]
	}
	word, _ = charmap.Windows1252.NewDecoder().Bytes(word) // every byte has a letter
	return []string{fmt.Sprintf("its encoding is not UTF-8, so it is read as Windows-1252 (Western), and line %d has %.30q; "+
		"if that is garbled, as Windows-1251 (Cyrillic) and other encodings will be, save the file as UTF-8",
		1+bytes.Count(data[:first], []byte("\n")), word)}
}

// withPlainLineEnds takes some whole lines at a time, so that a large file is copied only once.
func withPlainLineEnds(data []byte) string {
	var text strings.Builder
	text.Grow(len(data))
	for len(data) > 0 {
		n := min(len(data), 64<<10)
		if end := bytes.IndexByte(data[n:], '\n'); end >= 0 {
			n += end + 1
		} else {
			n = len(data)
		}
		_, _ = lineEnds.WriteString(&text, string(data[:n])) // a strings.Builder accepts every write
		data = data[n:]
	}
	return text.String()
}

// encodingOf returns nil for UTF-8.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), mostlyZero(data, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff"), mostlyZero(data, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case utf8.Valid(data):
		return nil
	}
	return charmap.Windows1252
}

// mostlyZero spots UTF-16 without a mark: in Latin text every other byte is zero, and only those.
func mostlyZero(data []byte, parity int) bool {
	var zeros [2]int
	data = data[:min(len(data), 512)]
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	return zeros[parity] > len(data)/3 && zeros[1-parity] == 0
}
