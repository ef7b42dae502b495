package web

// The routes about the server itself.

import (
	"net/http"

	"github.com/partus-sim/partus/internal/report/export"
)

func (s *Server) describeServer(r *request) (any, error) {
	var formats []object
	for _, f := range export.Formats {
		formats = append(formats, object{"name": f.Name, "ending": f.Ending, "drawn": f.Drawn, "sampled": f.Sampled})
	}
	answer := object{"url": s.console(r).url, "open": s.roomURL() != "", "series50": s.options.Series50, "formats": formats}
	var warnings []string
	if s.options.trouble != nil {
		answer["trouble"] = s.options.trouble.Error()
	} else {
		warnings = s.archive.Warnings()
	}
	if h := s.options.host; h != nil {
		answer["host"] = object{"listening": h.front.isOpen(), "fixed": !h.front.home.IP.IsLoopback()}
		if failure := h.backupFailure.Load(); failure != nil {
			warnings = append(warnings, (*failure).Error())
		}
	}
	answer["warnings"] = list(warnings)
	return answer, nil
}

// hosted gives a handler the program that runs the server.
func (s *Server) hosted(handle func(*request, *host) (any, error)) func(*request) (any, error) {
	return func(r *request) (any, error) {
		if s.options.host == nil {
			return nil, failf(http.StatusConflict, "this server is part of another program, which decides that")
		}
		return handle(r, s.options.host)
	}
}

func (s *Server) changeServer(r *request, h *host) (any, error) {
	var body struct {
		Open *bool `json:"open"`
	}
	if err := r.decode(&body); err != nil {
		return nil, err
	} else if body.Open == nil {
		return nil, badf(`the body has no "open"`)
	}
	if err := h.front.setOpen(*body.Open); err != nil {
		return nil, err
	}
	return s.describeServer(r)
}

func quitServer(_ *request, h *host) (any, error) {
	h.quit() // requests under way, such as this one, are still answered
	return nil, nil
}

func (s *Server) refuseInTrouble(*request) (any, error) {
	return nil, failure{http.StatusConflict, s.options.trouble}
}
