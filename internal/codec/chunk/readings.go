package chunk

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/partus-sim/partus/engine"
)

// 48 hours of readings come to about 4 MB of JSON and 150,000 values.
const (
	maxReadingBytes  = 32 << 20
	maxReadingValues = 1_000_000
)

// EncodeReadings compresses what the CTG analyser told a run's rules.
func EncodeReadings(readings []engine.Reading) ([]byte, error) {
	plain, err := json.Marshal(readings)
	return deflate(plain), err
}

// DecodeReadings undoes EncodeReadings.
func DecodeReadings(data []byte) (readings []engine.Reading, err error) {
	plain, err := inflate(data, maxReadingBytes)
	if err == nil {
		err = Unmarshal(plain, maxReadingValues, &readings)
	}
	if err != nil {
		return nil, fmt.Errorf("the CTG analyser's readings cannot be read: %w", err)
	}
	return readings, nil
}

// Unmarshal is json.Unmarshal with a limit on the number of values. A limit on bytes is not enough,
// because two bytes of a list can ask for a struct of a hundred.
func Unmarshal(text []byte, maxValues int, into any) error {
	values, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case c == ',' && !quoted:
			values++
		}
	}
	if values > maxValues {
		return errors.New("it has more entries than any run holds")
	}
	err := json.Unmarshal(text, into)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("%q has the wrong kind of value at character %d", wrong.Field, wrong.Offset)
	}
	if wrong, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("it is garbled at character %d", wrong.Offset)
	}
	return err
}
