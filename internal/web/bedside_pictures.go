package web

import (
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/live"
)

// shownPictures returns the files that the team has been shown, in order. They know each by its
// place in this list, from 1, since a file's name may give the case away.
func shownPictures(v *live.View) (names []string) {
	for _, e := range slices.Concat(v.Run.Events, pendingEvents(v)) {
		if e.Kind == engine.KindPicture && !slices.Contains(names, e.Name) {
			names = append(names, e.Name)
		}
	}
	return names
}

func bedsidePicture(r *request, room *live.Room) (any, error) {
	view := room.View()
	shown := shownPictures(view)
	if n, err := strconv.Atoi(r.PathValue("name")); err == nil && n >= 1 && n <= len(shown) {
		return pictureOf(view.Run.Recording, shown[n-1])
	}
	return nil, errNoPicture
}

func consolePicture(r *request, room *live.Room) (any, error) {
	return pictureOf(room.View().Run.Recording, r.PathValue("name"))
}

var errNoPicture = failf(http.StatusNotFound, "there is no such picture")

func pictureOf(run *engine.Recording, name string) (any, error) {
	content := run.Files[name]
	mediaType := http.DetectContentType(content)
	if !strings.HasPrefix(mediaType, "image/") {
		return nil, errNoPicture
	}
	return downloadOf("", mediaType, content), nil
}
