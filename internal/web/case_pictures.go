package web

import (
	"bytes"
	"errors"
	"image"
	_ "image/jpeg" // the kinds of picture that a case can show
	_ "image/png"
	"io"
	"io/fs"
	"net/http"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/partus-sim/partus/dsl"
	"github.com/partus-sim/partus/internal/author/saved"
	"github.com/partus-sim/partus/store"
)

// maxPictures is the limit on one upload of pictures.
const maxPictures = 32 << 20

func (s *Server) listPictures(r *request) (any, error) {
	d, err := s.cases().find(r.PathValue("name"))
	if err != nil {
		return nil, err
	}
	pictures, err := s.archive.Attachments(saved.Owner(d.Name), saved.Picture)
	return object{"pictures": list(pictures)}, err
}

// uploadPictures keeps all of a request's pictures, or none.
func (s *Server) uploadPictures(r *request) (any, error) {
	d, err := s.cases().find(r.PathValue("name"))
	if err != nil {
		return nil, err
	} else if d.BuiltIn {
		return nil, failf(http.StatusConflict, "%s is built in; save a copy, and add the picture to that", d.Name)
	}
	var pictures []store.Attachment
	err = r.eachFile(func(name string, content io.Reader) error {
		data, err := io.ReadAll(io.LimitReader(content, dsl.MaxPictureBytes+1))
		if err != nil {
			return bad(err)
		}
		name = norm.NFC.String(name)
		if old, err := saved.FindPicture(s.archive, d.Name, name); err == nil {
			name = old.Name
		}
		pictures = append(pictures, store.Attachment{Owner: saved.Owner(d.Name), Kind: saved.Picture, Name: name, Data: data})
		return checkPicture(name, data)
	})
	if err != nil {
		return nil, err
	}
	added := []string{}
	for _, picture := range pictures {
		added = append(added, picture.Name)
	}
	return object{"added": added}, s.archive.Attach(pictures...)
}

func checkPicture(name string, data []byte) error {
	if len(data) > dsl.MaxPictureBytes {
		return badf("%s is larger than the limit of %d MiB; save a smaller copy of it", name, dsl.MaxPictureBytes>>20)
	}
	if _, _, err := image.DecodeConfig(bytes.NewReader(data)); err != nil {
		return badf("%s is not a PNG or JPEG picture; open it, and save or export it as one", name)
	}
	if !slices.Contains([]string{".png", ".jpg", ".jpeg"}, strings.ToLower(path.Ext(name))) {
		return badf("the name of %s must end in .png, .jpg or .jpeg", name)
	}
	return nil
}

func (s *Server) findPicture(r *request) (store.Attachment, error) {
	d, err := s.cases().find(r.PathValue("name"))
	if err != nil {
		return store.Attachment{}, err
	}
	picture, err := saved.FindPicture(s.archive, d.Name, r.PathValue("file"))
	if errors.Is(err, fs.ErrNotExist) {
		err = failf(http.StatusNotFound, "%s has no picture %q", d.Name, r.PathValue("file"))
	}
	return picture, err
}

func (s *Server) casePicture(r *request) (any, error) {
	picture, err := s.findPicture(r)
	return downloadOf("", http.DetectContentType(picture.Data), picture.Data), err
}

func (s *Server) removePicture(r *request) (any, error) {
	picture, err := s.findPicture(r)
	if err != nil {
		return nil, err
	}
	return nil, s.archive.Detach(picture.Owner, picture.Kind, picture.Name)
}
