package browsertest

import (
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"github.com/partus-sim/partus/engine"
)

func TestSweepListPages(t *testing.T) {
	b := tour(t).instructor("/cases")
	b.site.call(http.MethodPut, "/api/courses/Spring", object{"source": "case,seed\noxytocin,7\npreterm-atropine,2\n\nteams\nDay shift\nNight shift\n"})
	r := b.site.openRoom(object{"course": "Spring", "label": "Day shift", "case": "oxytocin"})
	r.input(object{"kind": "action", "name": "left_lateral"})
	r.skipTo(50 * engine.Minute)
	for _, page := range [][3]string{
		{"archive", "/runs", "Archive"}, {"courses", "/courses", "Courses"}, {"course", "/courses/Spring", "Spring"}, {"upload", "/recording", "recording"},
	} {
		b.visit(page[1], page[2])
		b.photograph(page[0])
	}
	if data := os.Getenv("PARTUS_DATA"); data != "" {
		b.upload(filepath.Join(data, "ctu-uhb", "1002.hea"), filepath.Join(data, "ctu-uhb", "1002.dat"))
		b.sees("h3", "The whole trace")
		b.photograph("recording")
	}
}
