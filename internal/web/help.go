package web

import (
	"context"
	"errors"
	"io/fs"
	"net/http"

	"github.com/partus-sim/partus/internal/author/manual"
)

// helpPage serves the manual, which holds no secret.
func helpPage(r *request) (any, error) {
	content, mediaType, err := manual.Open(r.PathValue("page"))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, failf(http.StatusNotFound, "the manual has no page %q", r.PathValue("page"))
	}
	// A download may not load the style sheets and pictures that a page of the manual needs.
	return stream(func(_ context.Context, w http.ResponseWriter) {
		w.Header().Set("Content-Type", mediaType)
		_, _ = w.Write(content) // only a client that has left can fail it
	}), err
}
