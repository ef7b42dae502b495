package store

import (
	"database/sql/driver"
	"encoding/json"
	"reflect"
	"slices"
	"strings"
)

// spare is the fields of a T that have no column, by their JSON names. They share the column
// "more", so that a field which is added to a run is stored without further ado.
type spare[T any] map[string][]int

// allBut leaves out the fields, named as in JSON, that are stored elsewhere.
func allBut[T any](elsewhere string) spare[T] {
	fields := spare[T]{}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[T]()) {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if name != "" && name != "-" && !slices.Contains(strings.Fields(elsewhere), name) {
			fields[name] = field.Index
		}
	}
	return fields
}

// of is the column for one T.
func (fields spare[T]) of(value *T) asMore[T] { return asMore[T]{fields, value} }

type asMore[T any] struct {
	fields spare[T]
	value  *T
}

func (c asMore[T]) Value() (driver.Value, error) {
	given := map[string]any{}
	for name, index := range c.fields {
		if field := reflect.ValueOf(c.value).Elem().FieldByIndex(index); !field.IsZero() {
			given[name] = field.Interface()
		}
	}
	if len(given) == 0 {
		return nil, nil
	}
	text, err := json.Marshal(given)
	return string(text), err
}

func (c asMore[T]) Scan(column any) error {
	if column == nil {
		return nil
	}
	return asJSON{c.value}.Scan(column)
}
