package publish

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"time"
)

// Write writes the package. Pages are the room's own files, of which it takes those that solo.html needs.
func (b *Bundle) Write(w io.Writer, e Engine, pages fs.FS) error {
	files := map[string][]byte{}
	if err := gather(pages, "solo.html", files); err != nil {
		return err
	}
	files["index.html"] = files["solo.html"]
	delete(files, "solo.html")
	bundle, err := json.Marshal(b)
	if err != nil {
		return err
	}
	// A web server would unpack a .gz on the way, or not, and the page could not tell.
	files["cases.json"], files["engine.bin"], files[glueFile] = bundle, e.Program, e.Glue
	files["imsmanifest.xml"] = b.manifest(slices.Sorted(maps.Keys(files)))

	out := zip.NewWriter(w)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		file, err := out.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()})
		if err == nil {
			_, err = file.Write(files[name])
		}
		if err != nil {
			return err
		}
	}
	return out.Close()
}

// reference finds what a page links and what a script imports or starts. A type's import is in a comment, and is left out.
var reference = regexp.MustCompile(`(?m)(?:(?:href|src)=|^import (?:[^;"]* from )?|new URL\()"([\w./-]+\.(?:js|css|svg))"`)

func gather(pages fs.FS, name string, files map[string][]byte) (err error) {
	if files[name] != nil || name == glueFile {
		return nil
	}
	if files[name], err = fs.ReadFile(pages, name); err != nil {
		return err
	}
	for _, found := range reference.FindAllSubmatch(files[name], -1) {
		if err := gather(pages, path.Join(path.Dir(name), string(found[1])), files); err != nil {
			return err
		}
	}
	return nil
}

const manifest = `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="partus-%x" version="1"
  xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata><schema>ADL SCORM</schema><schemaversion>1.2</schemaversion></metadata>
  <organizations default="partus">
    <organization identifier="partus">
      <title>%s</title>
      <item identifier="cases" identifierref="bedside"><title>%[2]s</title></item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="bedside" type="webcontent" adlcp:scormtype="sco" href="index.html">
%s    </resource>
  </resources>
</manifest>
`

func (b *Bundle) manifest(names []string) []byte {
	var title, files bytes.Buffer
	_ = xml.EscapeText(&title, []byte(b.Title)) // a buffer takes everything
	for _, name := range names {
		fmt.Fprintf(&files, "      <file href=%q/>\n", name)
	}
	return fmt.Appendf(nil, manifest, crc32.ChecksumIEEE([]byte(b.Name)), &title, &files)
}
