package dsl

import (
	"bytes"
	"errors"
	"image/jpeg"
	"image/png"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/partus-sim/partus/internal/text/stock"
	"github.com/partus-sim/partus/internal/text/textfile"
)

// files gathers the texts that a scenario uses and the pictures that it shows.
type files struct {
	*reporter
	find func(name string) ([]byte, error)

	found               map[string][]byte
	textBytes, allBytes int
}

// expand puts the lines of each used text in the place of its "use", and reports whether all could
// be had. Users names the texts that are being expanded, the outermost first.
func (f *files) expand(nodes []*node, users []string) (all []*node, whole bool) {
	given := map[string]bool{}
	for _, n := range nodes {
		given[subject(n)] = true
	}
	whole = true
	for _, n := range nodes {
		if !n.keyword.is("use") {
			all = append(all, n)
			continue
		}
		used, ok := f.use(n, users)
		whole = whole && ok
		// A test is a claim about its own text alone.
		used = slices.DeleteFunc(used, func(n *node) bool {
			return n.keyword.is("test") || subject(n) != "" && given[subject(n)]
		})
		for _, n := range used {
			given[subject(n)] = true
		}
		all = append(all, used...)
	}
	return all, whole
}

// subject names what a line settles, if a text's own such line replaces that of one that it uses.
func subject(n *node) string {
	switch word := n.keyword.text; {
	case word == "label":
		return word + " " + n.name.text
	case slices.Contains(givenOnce, word):
		return word
	}
	return ""
}

// use returns the lines of a used text, or none if they are in the scenario already.
func (f *files) use(n *node, users []string) (nodes []*node, ok bool) {
	if n.broken {
		return nil, false
	}
	name, data, ok := f.fetch(n.text, ".scn")
	if i := slices.Index(users, name); ok && i >= 0 {
		circle := append(slices.Clone(users[i+1:]), name)
		f.errorf(n.text.span, "a text cannot use itself, but %s uses %s", name, strings.Join(circle, ", which uses "))
		return nil, false
	}
	if !ok || slices.ContainsFunc(f.parts, func(p part) bool { return p.name == name }) {
		return nil, ok
	}
	text, err := textfile.Decode(data)
	switch f.textBytes += len(text); {
	case len(data) > MaxBytes || f.textBytes > MaxBytes:
		f.errorf(n.text.span, "with %s, the scenario is larger than the limit of %d MiB", name, MaxBytes>>20)
	case err != nil:
		f.errorf(n.text.span, "%s: %v", name, err)
	case f.keep(n.text, name, []byte(text)):
		use := f.own(n.text.span)
		f.addText("\n")
		within := f.addText(text)
		f.parts = append(f.parts, part{within, name, use})
		return f.expand(parse(scanSpan(f.reporter, within), f.reporter), append(slices.Clone(users), name))
	}
	return nil, false
}

// picture returns the name under which a picture is kept.
func (f *files) picture(t token) string {
	name, data, ok := f.fetch(t, "")
	if !ok {
		return name
	}
	size, err := png.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		size, err = jpeg.DecodeConfig(bytes.NewReader(data))
	}
	switch {
	case len(data) > MaxPictureBytes:
		f.errorf(t.span, "%s is larger than the limit of %d MiB for a picture; save a smaller copy", name, MaxPictureBytes>>20)
	case err != nil:
		f.errorf(t.span, "%s is not a PNG or JPEG picture; open it, and save it as one of those", name)
	case int64(size.Width)*int64(size.Height) > maxPixels:
		f.errorf(t.span, "%s has more than the limit of %d million pixels; save a smaller copy", name, maxPixels/1_000_000)
	default:
		f.keep(t, name, data)
	}
	return name
}

// fetch asks the finder for the file that a text names, adding an ending that was left out.
func (f *files) fetch(t token, ending string) (name string, data []byte, ok bool) {
	// It is taken without escapes, since a backslash here is Windows's way to part folders.
	written := strings.TrimSpace(f.text[t.inner.from:t.inner.to])
	name = path.Clean(strings.ReplaceAll(written, `\`, "/"))
	if name == "." || !fs.ValidPath(name) || strings.Contains(name, ":") || strings.ContainsFunc(name, unicode.IsControl) {
		f.errorf(t.span, "name a file that is beside the case, or in a folder there; %q is not one", written)
		return "", nil, false
	}
	if !strings.HasSuffix(strings.ToLower(name), ending) {
		name += ending
	}
	places := []string{name}
	if user := f.partAt(t.span); user != nil {
		places = slices.Compact([]string{path.Join(path.Dir(user.name), name), name})
	}
	for _, place := range places {
		data, err := f.read(place)
		if err == nil {
			return place, data, true
		} else if !errors.Is(err, fs.ErrNotExist) {
			f.errorf(t.span, "%s cannot be read: %v", place, err)
			return "", nil, false
		}
	}
	switch {
	case path.Ext(name) == "":
		f.errorf(t.span, `there is no picture %q; write its whole name, as in "%s.png" or "%[2]s.jpg"`, written, written)
	case ending == "":
		f.errorf(t.span, "there is no picture %q; put it beside the case, or add it to the case in the editor", written)
	default:
		f.errorf(t.span, "there is no text %q to use: not beside the case, among the saved cases or in the library", written)
	}
	return "", nil, false
}

func (f *files) read(name string) ([]byte, error) {
	if data, kept := f.found[name]; kept {
		return data, nil
	}
	if f.find != nil && !f.full() {
		if data, err := f.find(name); !errors.Is(err, fs.ErrNotExist) {
			return data, err
		}
	}
	return stock.Find(name)
}

// keep adds a file to those that travel with each run, and reports whether there is room for it.
func (f *files) keep(t token, name string, data []byte) bool {
	switch _, kept := f.found[name]; {
	case kept:
	case len(f.found) == maxFiles:
		f.errorf(t.span, "a case can use and show up to %d files, and this is one more", maxFiles)
		return false
	case f.allBytes+len(data) > maxFileBytes:
		f.errorf(t.span, "with %s, the case's pictures and texts come to more than the limit of %d MiB", name, maxFileBytes>>20)
		return false
	default:
		if f.found == nil {
			f.found = map[string][]byte{}
		}
		f.found[name], f.allBytes = data, f.allBytes+len(data)
	}
	return true
}
