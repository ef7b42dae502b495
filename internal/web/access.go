package web

import (
	"crypto/sha256"
	"crypto/subtle"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/partus-sim/partus/internal/teach/live"
)

// checkProvenance refuses what another web site may have made a browser send.
func (s *Server) checkProvenance(r *http.Request) error {
	// A site can point its own name at this computer, but it cannot be served from our address.
	host := strings.TrimSuffix(strings.ToLower((&url.URL{Host: r.Host}).Hostname()), ".")
	_, err := netip.ParseAddr(host)
	if err != nil && host != "localhost" && !slices.ContainsFunc(s.options.Hosts, func(h string) bool { return strings.EqualFold(h, host) }) {
		return failf(http.StatusForbidden, "this server does not answer to the name %q; use its address, or start it with --host", host)
	}
	origin, site := r.Header.Get("Origin"), r.Header.Get("Sec-Fetch-Site")
	foreign := strings.HasPrefix(r.URL.Path, "/api/") && (site == "cross-site" || site == "same-site")
	if foreign || origin != "" && !strings.EqualFold(origin, ownOrigin(r)) {
		return failf(http.StatusForbidden, "this server answers only its own pages")
	}
	return nil
}

func ownOrigin(r *http.Request) string {
	if r.TLS != nil {
		return "https://" + r.Host
	}
	return "http://" + r.Host
}

func same(a, b string) bool { return subtle.ConstantTimeCompare([]byte(a), []byte(b)) == 1 }

const teamCookie = "partus-team"

// instructorCookie has a name of its own for each key, since the ports of a host share cookies.
func (s *Server) instructorCookie() string {
	return fmt.Sprintf("partus-%.4x", sha256.Sum256([]byte(s.options.Key)))
}

func setCookie(w http.ResponseWriter, r *http.Request, name, value, path string) {
	http.SetCookie(w, &http.Cookie{
		Name: name, Value: value, Path: path, MaxAge: int(30 * 24 * time.Hour / time.Second),
		HttpOnly: true, Secure: r.TLS != nil, SameSite: http.SameSiteStrictMode,
	})
}

// admit finds out who sent a request, and refuses it unless they belong to the audience.
func (s *Server) admit(r *request, to audience) error {
	var offered []string
	if scheme, credential, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		offered = append(offered, strings.TrimSpace(credential))
	}
	for _, cookie := range slices.Concat(r.CookiesNamed(s.instructorCookie()), r.CookiesNamed(teamCookie)) {
		offered = append(offered, cookie.Value)
	}
	r.fromInstructor = slices.ContainsFunc(offered, func(c string) bool { return same(c, s.options.Key) })
	if r.fromInstructor || to == anyone {
		return nil
	}
	refusal := failf(http.StatusUnauthorized, "open Partus by the link that it gave when it started, or join with the room's code")
	holds := func(t live.Terms) bool {
		return slices.ContainsFunc(offered, func(c string) bool { return same(c, t.Token) })
	}
	if to == team && len(offered) > 0 { // their room may have to come back from the archive
		if _, err := s.centre.Room(r.PathValue("room"), holds); err != nil {
			s.options.Report(err)
		}
	}
	for _, room := range s.centre.Rooms() {
		view := room.View()
		if !holds(view.Terms) {
			continue
		}
		if to == team && view.Room == r.PathValue("room") {
			r.token = view.Token
			return nil
		}
		refusal = failf(http.StatusForbidden, "a team reaches only its own bedside")
	}
	return refusal
}

func (s *Server) join(r *request) (any, error) {
	var body struct {
		Code     string `json:"code"`
		Homework string `json:"homework"`
		Name     string `json:"name"`
	}
	if err := r.decode(&body); err != nil {
		return nil, err
	}
	if body.Homework != "" {
		return s.beginHomework(r, body.Homework, body.Name)
	}
	return s.guess(r, func() (any, error) {
		room := s.centre.WithCode(body.Code)
		if room == nil {
			return nil, failf(http.StatusNotFound, "no room has that code; check it with the instructor")
		}
		return letIn(r, room), nil
	})
}

// guess limits the tries at a code. Each is counted before it is made, and only a right one is given back.
func (s *Server) guess(r *request, try func() (any, error)) (any, error) {
	address, _, _ := net.SplitHostPort(r.RemoteAddr)
	if !s.guessesByAddress.take(address) {
		return nil, errTooManyGuesses
	}
	if !s.guesses.take("") {
		s.guessesByAddress.giveBack(address)
		return nil, errTooManyGuesses
	}
	answer, err := try()
	if err == nil {
		s.guessesByAddress.giveBack(address)
		s.guesses.giveBack("")
	}
	return answer, err
}

// letIn gives whoever sent a request the credential of a room's team.
func letIn(r *request, room *live.Room) object {
	view := room.View()
	setCookie(r.w, r.Request, teamCookie, view.Token, "/api/bedside/"+view.Room)
	return object{"room": view.Room, "token": view.Token}
}

var errTooManyGuesses = failf(http.StatusTooManyRequests, "too many wrong codes; wait a minute and try again")

// inRoom gives a handler the room in its path.
func (s *Server) inRoom(handle func(*request, *live.Room) (any, error)) func(*request) (any, error) {
	return func(r *request) (any, error) {
		room, err := s.findRoom(r.PathValue("room"))
		if err != nil {
			return nil, err
		}
		return handle(r, room)
	}
}

func (s *Server) findRoom(id string) (*live.Room, error) {
	room, err := s.centre.Room(id, func(live.Terms) bool { return true })
	if room == nil && err == nil {
		err = failf(http.StatusNotFound, "there is no such room; it may have been closed")
	}
	return room, err
}
