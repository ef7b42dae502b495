package web

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/store"
)

// request is an HTTP request whose sender is known.
type request struct {
	*http.Request
	w              http.ResponseWriter
	archive        *store.Store // for the centre's settings
	fromInstructor bool
	token          string // if it comes from a team
}

// decode reads a JSON body. An empty one is an empty object.
func (r *request) decode(into any) error {
	decoder := json.NewDecoder(r.Body)
	decoder.DisallowUnknownFields()
	err := decoder.Decode(into)
	if err == nil {
		if _, err = decoder.Token(); err == nil {
			err = errors.New("something follows the object")
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && wrong.Field != "" {
		return badf("%q must be %s, not %s", wrong.Field, kindInWords(wrong.Type.Kind()), wrong.Value)
	} else if ok {
		return badf("the body must be a JSON object, not %s", wrong.Value)
	}
	return bad(fmt.Errorf("cannot read the body: %w", err))
}

func kindInWords(kind reflect.Kind) string {
	switch kind {
	case reflect.String:
		return "a string"
	case reflect.Bool:
		return "true or false"
	case reflect.Float64:
		return "a number"
	case reflect.Int, reflect.Uint64:
		return "a whole number from 0"
	case reflect.Slice:
		return "a list"
	}
	return "an object"
}

func (r *request) query(name string) string { return r.URL.Query().Get(name) }

// flag reads a query's yes or no.
func (r *request) flag(name string) bool {
	on, _ := strconv.ParseBool(r.query(name)) // anything else is no
	return on
}

// names reads a query's list, whose commas may have spaces around them.
func (r *request) names(name string) []string {
	return strings.FieldsFunc(r.query(name), func(c rune) bool { return c == ',' || c == ' ' })
}

// count reads a query's whole number.
func (r *request) count(name string, usual int) (int, error) {
	text := r.query(name)
	if text == "" {
		return usual, nil
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		return 0, badf("%q must be a whole number from 0, not %q", name, text)
	}
	return n, nil
}

// tick reads a query's moment of a run.
func (r *request) tick(name string, usual engine.Tick, run *engine.Recording) (engine.Tick, error) {
	n, err := r.count(name, int(usual))
	if err != nil {
		return 0, err
	}
	return engine.Tick(n), within(name, engine.Tick(n), run)
}

func within(name string, tick engine.Tick, run *engine.Recording) error {
	if tick < 0 || tick > run.Ticks {
		return badf("%q is tick %d, but the run goes from 0 to %d", name, int(tick), int(run.Ticks))
	}
	return nil
}

// span reads a query's from and to, which are the whole run unless given.
func (r *request) span(run *engine.Recording) (from, to engine.Tick, err error) {
	if from, err = r.tick("from", 0, run); err != nil {
		return 0, 0, err
	}
	if to, err = r.tick("to", run.Ticks, run); err == nil && to < from {
		err = badf(`"to" comes before "from"`)
	}
	return from, to, err
}

// The longest name of a team or a person, and the longest remark, in characters.
const (
	maxName   = 80
	maxRemark = 4000
)

func checkLength(name, text string, most int) error {
	if utf8.RuneCountInString(text) > most {
		return badf("%q may have up to %d characters", name, most)
	}
	return nil
}

// maxFiles is the most files in one upload.
const maxFiles = 1000

// eachFile passes on an upload's files as they arrive. A name is only ever a label, never a path.
func (r *request) eachFile(use func(name string, content io.Reader) error) error {
	parts, err := r.MultipartReader()
	if err != nil {
		return badf(`an upload is multipart/form-data, with each file in a part named "file"`)
	}
	for files := 0; ; files++ {
		part, err := parts.NextPart()
		switch {
		case errors.Is(err, io.EOF) && files > 0:
			return nil
		case errors.Is(err, io.EOF):
			return badf("the upload holds no file")
		case err != nil:
			return bad(fmt.Errorf("cannot read the upload: %w", err))
		case part.FormName() != "file":
			return badf(`the upload has a part named %q; each must be named "file"`, part.FormName())
		case files == maxFiles:
			return badf("an upload may hold up to %d files", maxFiles)
		}
		name := part.FileName()
		if err := use(name[strings.LastIndexAny(name, `/\`)+1:], part); err != nil {
			return err
		}
	}
}

// oneFile reads an upload of a single table.
func (r *request) oneFile() (name string, data []byte, err error) {
	err = r.eachFile(func(next string, content io.Reader) (err error) {
		if data != nil {
			return badf("upload one file at a time")
		}
		name = next
		data, err = io.ReadAll(content)
		return err
	})
	return name, data, err
}
