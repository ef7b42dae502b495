package web

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"fmt"
	"net/http"
	"path"
	"strings"
	"time"

	"github.com/partus-sim/partus/internal/author/manual"
)

//go:embed all:static
var static embed.FS

// pageFiles gives the file of each page that is not reached by its own name.
var pageFiles = map[string]string{"/": "/index.html", "/join": "/bedside.html", "/panel": "/panel.html"}

// mediaTypes are those that a browser insists on, and that a Windows registry may get wrong.
var mediaTypes = map[string]string{
	".html": "text/html; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".css": "text/css; charset=utf-8", ".svg": "image/svg+xml",
}

// page serves the embedded files. They hold no secret, so they need no credential.
func (s *Server) page(w http.ResponseWriter, r *http.Request) {
	name := r.URL.Path
	if key := r.URL.Query().Get("key"); name == "/" && key != "" {
		if same(key, s.options.Key) {
			setCookie(w, r, s.instructorCookie(), key, "/api/")
		}
		http.Redirect(w, r, "/", http.StatusSeeOther) // so that the key is not left on a projector
		return
	}
	if page, ok := strings.CutPrefix(name, "/help/"); ok {
		serveManual(w, r, page)
		return
	}
	if file, ok := pageFiles[name]; ok {
		name = file
	}
	content, err := static.ReadFile("static" + name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	if mediaType, ok := mediaTypes[path.Ext(name)]; ok {
		w.Header().Set("Content-Type", mediaType)
	}
	w.Header().Set("Cache-Control", "no-cache")
	w.Header().Set("ETag", fmt.Sprintf(`"%x"`, sha256.Sum256(content)))
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}

func serveManual(w http.ResponseWriter, r *http.Request, page string) {
	content, mediaType, err := manual.Open(page)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Type", mediaType)
	http.ServeContent(w, r, page, time.Time{}, bytes.NewReader(content))
}
