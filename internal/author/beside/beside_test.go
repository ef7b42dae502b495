package beside

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/engine"
)

func TestFilesAreFoundAsPeopleSaveThem(t *testing.T) {
	folder := t.TempDir()
	err := os.CopyFS(folder, fstest.MapFS{
		"ward.scn": {Data: []byte("ward")}, "ward.txt": {Data: []byte("other")}, "drugs.scn.txt": {Data: []byte("drugs")},
		"Scans/E\u0301cho.PNG": {Data: []byte("echo")}, "far.scn/inside": {}, "big.png": {Data: make([]byte, 2*dsl.MaxPictureBytes)},
	})
	if err != nil {
		t.Fatal(err)
	}
	file := filepath.Join(folder, "case.scn")
	find := Finder(file, engine.FindIn(map[string][]byte{"ward.scn": []byte("saved"), "far.scn": []byte("far")}))
	for name, want := range map[string]string{"ward.scn": "ward", "drugs.scn": "drugs", "scans/\u00e9cho.png": "echo", "far.scn": "far"} {
		if got, err := find(name); string(got) != want {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
	if got, _ := find("big.png"); len(got) != dsl.MaxPictureBytes+1 {
		t.Errorf("it read %d bytes of a picture that is too large", len(got))
	}
	if _, err := Finder(file, nil)("far.scn"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a folder gave %v", err)
	}
}
