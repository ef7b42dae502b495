package web

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"os"
	"time"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/live"
	"github.com/partus-sim/partus/internal/teach/media"
)

// keepTime notes how a room's clock goes against the wall clock, until the room or the server closes.
func (s *Server) keepTime(room *live.Room) {
	var run string
	var timing media.Timing
	for v := room.View(); !v.Closed && !v.Solo; v = room.View() {
		now := media.Knot{Wall: media.Seconds(s.options.Clock.Now()), Run: v.Run.Ticks.Seconds()}
		if !v.Paused && v.Run.Digest == "" {
			now.Rate = v.Speed
		}
		if v.Run.ID != run { // a rewind begins another run
			run = v.Run.ID
			timing, _ = media.TimingOf(s.archive, run) // without the earlier part, it begins here
		}
		if !timing.Foresees(now) {
			timing = append(timing, now)
			_ = timing.Save(s.archive, run) // the room reports a full disk, and the next knot tries again
		}
		select {
		case <-v.Outdated:
		case <-s.running.Done():
			return
		}
	}
}

// withRunID gives a handler the id of the run in its path, which may still be live.
func (s *Server) withRunID(handle func(*request, string) (any, error)) func(*request) (any, error) {
	return func(r *request) (any, error) {
		id, err := s.archive.Resolve(r.PathValue("run"))
		if err != nil {
			return nil, bad(err)
		}
		return handle(r, id)
	}
}

func (s *Server) clipsOf(run string) ([]object, error) {
	clips, err1 := media.Of(s.archive, run)
	timing, err2 := media.TimingOf(s.archive, run)
	described := []object{}
	for _, c := range clips {
		described = append(described, object{"id": c.ID, "type": c.MediaType(), "size": c.Size, "timing": timing.Within(c)})
	}
	return described, cmp.Or(err1, err2)
}

func (s *Server) listClips(_ *request, run string) (any, error) {
	clips, err := s.clipsOf(run)
	return object{"clips": clips, "max_bytes": int64(media.MaxBytes)}, err
}

func (s *Server) beginClip(r *request, run string) (any, error) {
	var body struct {
		Name string `json:"name"`
		Size int64  `json:"size"`
		// Age is how long a live recording has been going.
		Age *float64 `json:"age_s"`
	}
	timing, err := media.TimingOf(s.archive, run)
	if err := cmp.Or(err, r.decode(&body)); err != nil {
		return nil, err
	} else if body.Size > media.MaxBytes {
		return nil, failure{http.StatusRequestEntityTooLarge, media.ErrTooLarge}
	}
	start := timing.WallAt(0)
	if body.Age != nil {
		start = media.Seconds(s.options.Clock.Now()) - *body.Age
	}
	c, err := media.Begin(s.archive, run, body.Name, start)
	return object{"id": c.ID}, bad(err)
}

func (s *Server) writeClip(r *request, run string) (any, error) {
	offset, err1 := r.count("offset", 0)
	c, err2 := media.Find(s.archive, run, r.PathValue("id"))
	if err := cmp.Or(err1, err2); err != nil {
		return nil, err
	}
	size, err := c.Write(int64(offset), r.Body)
	switch {
	case errors.Is(err, media.ErrTooLarge):
		err = failure{http.StatusRequestEntityTooLarge, err}
	case errors.Is(err, media.ErrGap):
		err = failure{http.StatusConflict, err}
	}
	going := s.centre.Find(func(v *live.View) bool { return v.Run.ID == run && !v.Ended }) != nil
	return object{"size": size, "live": going}, err
}

func (s *Server) alignClip(r *request, run string) (any, error) {
	var body struct {
		Tick    engine.Tick `json:"tick"`
		Seconds float64     `json:"media_s"`
	}
	c, err1 := media.Find(s.archive, run, r.PathValue("id"))
	timing, err2 := media.TimingOf(s.archive, run)
	if err := cmp.Or(err1, err2, r.decode(&body)); err != nil {
		return nil, err
	} else if body.Tick < 0 || body.Tick > engine.MaxDuration || body.Seconds < 0 || body.Seconds > engine.MaxDuration.Seconds() {
		return nil, badf("both moments must be from 0 to %v", engine.MaxDuration)
	}
	c.Start = timing.WallAt(body.Tick.Seconds()) - body.Seconds
	return nil, c.Save()
}

func (s *Server) deleteClip(r *request, run string) (any, error) {
	c, err := media.Find(s.archive, run, r.PathValue("id"))
	if err != nil {
		return nil, err
	}
	return nil, c.Delete()
}

// playClip sends whichever part is asked for, straight from the disk, and with no date.
func (s *Server) playClip(r *request, run string) (any, error) {
	c, err := media.Find(s.archive, run, r.PathValue("id"))
	if err != nil {
		return nil, err
	}
	file, err := os.Open(c.Path())
	if err != nil {
		return nil, err
	}
	return stream(func(_ context.Context, w http.ResponseWriter) {
		defer func() { _ = file.Close() }() // it was only read
		w.Header().Set("Content-Type", c.MediaType())
		http.ServeContent(w, r.Request, "", time.Time{}, file)
	}), nil
}
