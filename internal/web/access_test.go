package web

import (
	"cmp"
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

const quietCase = "duration 20m\nseed 1"

// lineOf fills in a route's pattern.
func lineOf(r route, room place) string {
	return strings.NewReplacer("{room}", room.text("room"), "{run}", room.text("run"), "{name}", "mine").Replace(r.pattern)
}

// isOpen tells the routes that need no credential.
func isOpen(r route) bool {
	return slices.Contains([]string{"POST /api/join", "POST /api/panel/join", "GET /help/{page...}"}, r.pattern)
}

func TestEveryRouteButJoiningNeedsACredential(t *testing.T) {
	g := newRig(t)
	room := g.open(object{"source": quietCase})
	for _, r := range append(g.server.routes(), route{pattern: "GET /api/unheard-of"}, route{pattern: "GET /api/join"}) {
		if isOpen(r) {
			continue
		}
		for _, c := range []client{
			g.stranger(), g.as(""), g.as(testKey[1:]), g.as(room.text("code")), g.as(room.text("room")),
			g.stranger().with("Cookie", g.server.instructorCookie()+"=; "+teamCookie+"=wrong"),
		} {
			c.fails(http.StatusUnauthorized, "by the link", lineOf(r, room), nil)
		}
	}
}

func TestATeamReachesOnlyItsOwnBedside(t *testing.T) {
	g := newRig(t)
	ours, theirs := g.open(object{"source": quietCase}), g.open(object{"source": quietCase})
	for _, r := range g.server.routes() {
		if isOpen(r) {
			continue
		}
		ours.team.fails(http.StatusForbidden, "its own bedside", lineOf(r, theirs), nil)
		if !strings.Contains(r.pattern, " /api/bedside/") {
			ours.team.fails(http.StatusForbidden, "its own bedside", lineOf(r, ours), nil)
		}
	}
	ours.team.ok("GET "+ours.bedside, nil)
	g.ok("GET "+ours.bedside, nil)
}

func TestANewCodeShutsOutThoseWhoJoined(t *testing.T) {
	g := newRig(t)
	room := g.open(object{"source": quietCase})
	tablet := room.team.listen(room.bedside)
	tablet.next("start")
	tablet.next("update")
	status := g.ok("PATCH "+room.console, object{"new_code": true})
	tablet.next("closed")
	room.team.fails(http.StatusUnauthorized, "", "GET "+room.bedside, nil)
	g.stranger().fails(http.StatusNotFound, "no room", "POST /api/join", object{"code": room.at("code")})
	code := strings.ToLower(status.text("code"))
	g.stranger().ok("POST /api/join", object{"code": " " + code[:3] + "-" + code[3:]}).has("room", room.at("room"))
}

func TestWrongCodesAreLimited(t *testing.T) {
	g := newRig(t)
	right := g.open(object{"source": quietCase}).text("code")
	// The addresses are only labels on requests that never leave the process.
	from := func(address int, code string) int {
		r := httptest.NewRequest(http.MethodPost, "http://localhost/api/join", strings.NewReader(`{"code": "`+code+`"}`))
		r.RemoteAddr = "127.0.0." + strconv.Itoa(address) + ":5000"
		w := httptest.NewRecorder()
		g.server.ServeHTTP(w, r)
		return w.Code
	}
	expect := func(times, address int, code string, want int) {
		t.Helper()
		for i := range times {
			if got := from(address, code); got != want {
				t.Fatalf("try %d from address %d: %d, want %d", i+1, address, got, want)
			}
		}
	}
	expect(150, 1, right, http.StatusOK) // a lecture hall behind one router
	expect(10, 1, "000000", http.StatusNotFound)
	expect(200, 1, right, http.StatusTooManyRequests)
	expect(1, 2, right, http.StatusOK)
	for address := 2; address <= 10; address++ {
		expect(10, address, "000000", http.StatusNotFound)
	}
	expect(1, 11, right, http.StatusTooManyRequests)
	g.clock.Advance(time.Minute)
	expect(1, 1, right, http.StatusOK)
}

func TestHostAndOrigin(t *testing.T) {
	g := newRig(t, func(o *Options) { o.Hosts = []string{"Sim-Laptop.local"} })
	for _, c := range []struct {
		header, value string
		allowed       bool
	}{
		{"Host", "localhost:8250", true}, {"Host", "[::1]:8250", true}, {"Host", "sim-laptop.local:8250", true},
		{"Host", "other.test", false}, {"Host", "localhost.other.test:8250", false}, {"Host", "127.0.0.1.other.test", false},
		{"Origin", g.url, true}, {"Origin", "http://other.test", false}, {"Origin", "null", false},
		{"Origin", "http://127.0.0.1:1", false}, {"Origin", strings.Replace(g.url, "http", "https", 1), false},
		{"Sec-Fetch-Site", "same-origin", true}, {"Sec-Fetch-Site", "none", true},
		{"Sec-Fetch-Site", "same-site", false}, {"Sec-Fetch-Site", "cross-site", false},
	} {
		for _, line := range []string{"GET /api/rooms", "POST /api/join"} {
			if status := g.with(c.header, c.value).send(line, nil).status; (status != http.StatusForbidden) != c.allowed {
				t.Errorf("%s with %s: %s: %d", line, c.header, c.value, status)
			}
		}
	}
	g.with("Host", "other.test").fails(http.StatusForbidden, "--host", "GET /", nil)
}

func TestABrowserKeepsItsCredentialsInCookies(t *testing.T) {
	g := newRig(t)
	room := g.open(object{"source": quietCase})
	browser := func() client {
		c := g.stranger()
		jar, _ := cookiejar.New(nil)
		c.http = &http.Client{Transport: g.http.Transport, Jar: jar, CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}
		return c
	}
	laptop, tablet := browser(), browser()
	tablet.send("GET /?key=wrong", nil)
	opened, joined := laptop.send("GET /?key="+testKey, nil), tablet.send("POST /api/join", object{"code": room.at("code")})
	for _, r := range []reply{opened, joined} {
		if cookie := r.header.Get("Set-Cookie"); !strings.Contains(cookie, "HttpOnly") || !strings.Contains(cookie, "SameSite=Strict") {
			t.Errorf("the cookie is %q", cookie)
		}
	}
	if to := opened.header.Get("Location"); to != "/" {
		t.Errorf("the link leads to %q", to)
	}
	laptop.ok("GET "+room.console, nil)
	tablet.ok("GET "+room.bedside, nil)
	tablet.fails(http.StatusUnauthorized, "", "GET "+room.console, nil)
}

func TestEveryAnswerHasAStrictPolicy(t *testing.T) {
	g := newRig(t)
	for _, path := range []string{"/", "/join", "/nothing", "/api/server", "/api/nothing"} {
		header := g.send("GET "+path, nil).header
		policy := header.Get("Content-Security-Policy")
		if !strings.HasPrefix(policy, "default-src 'self';") || !strings.Contains(policy, "frame-ancestors 'none'") || strings.Contains(policy, "unsafe") ||
			header.Get("X-Content-Type-Options") != "nosniff" {
			t.Errorf("%s: %v", path, header)
		}
	}
	policy := g.file(g.play(object{"source": "duration 10s"})+"/export?format=svg", "<").header.Get("Content-Security-Policy")
	if !strings.HasPrefix(policy, "default-src 'none';") || strings.Contains(policy, "script-src") {
		t.Errorf("a picture has the policy %q", policy)
	}
}

func TestBodiesAreLimited(t *testing.T) {
	g := newRig(t)
	padded := func(size int) string { return `{"source": ""` + strings.Repeat(" ", size-14) + "}" }
	g.ok("POST /api/editor/check", strings.NewReader(padded(maxBody)))
	// Without a length, the limit is found while reading.
	g.fails(http.StatusRequestEntityTooLarge, "2 MiB", "POST /api/editor/check", io.MultiReader(strings.NewReader(padded(maxBody+1))))

	larger := map[string]int64{
		"POST /api/import": 512, "POST /api/restore": 512, "POST /api/recordings": 512, "POST /api/recordings/{name}": 512,
		"PUT /api/runs/{run}/media/{id}": 512, "POST /api/research/studies": 512,
		"POST /api/cases/{name}/pictures": 32, "POST /api/editor/story/text": 8,
	}
	for _, route := range g.server.routes() {
		mebibytes := cmp.Or(larger[route.pattern], 2)
		limit, words := mebibytes<<20, fmt.Sprintf("limit of %d MiB", mebibytes)
		method, path, _ := strings.Cut(route.pattern, " ")
		r := httptest.NewRequest(method, "http://localhost"+path, nil)
		r.ContentLength, r.Header = limit+1, g.header
		w := httptest.NewRecorder()
		if g.server.ServeHTTP(w, r); w.Code != http.StatusRequestEntityTooLarge || !strings.Contains(w.Body.String(), words) {
			t.Errorf("%s: %d %s", route.pattern, w.Code, w.Body)
		}
	}
}

func TestNoFileIsReadByAClientsPath(t *testing.T) {
	g := newRig(t)
	path := t.TempDir() + "/secret.scn"
	must(t, os.WriteFile(path, []byte(quietCase), 0o600))
	g.fails(http.StatusNotFound, "no case", "POST /api/rooms", object{"case": path})
	g.fails(http.StatusNotFound, "", "POST /api/rooms", object{"run": path})
	g.fails(http.StatusBadRequest, "no case", "PUT /api/courses/mine", object{"source": "case,seed\n" + path + ",1\n"})
	g.fails(http.StatusBadRequest, "secret.scn", "POST /api/recordings", files{"r.hea", "r 1 4 4\n" + path + " 16 100 12 0 0 0 0 FHR\n"})
	g.ok("POST /api/cases", files{`..\..\mine.scn`, quietCase}).has("name", "mine")
	for _, page := range []string{"/%2e%2e/server.go", "/..%2fserver.go", "/server.go"} {
		if r := g.send("GET "+page, nil); r.status != http.StatusNotFound {
			t.Errorf("%s: %d", page, r.status)
		}
	}
}

func TestTheDocsListExactlyTheRoutes(t *testing.T) {
	paths, _ := filepath.Glob("../../docs/api*.md")
	var page []byte
	for _, path := range paths {
		text, err := os.ReadFile(path)
		must(t, err)
		page = append(page, text...)
	}
	var documented, served []string
	for _, row := range regexp.MustCompile("(?m)^\\| `([A-Z]+ /(?:api|help)/[^`]*)` \\|").FindAllSubmatch(page, -1) {
		documented = append(documented, string(row[1]))
	}
	for _, r := range new(Server).routes() {
		served = append(served, r.pattern)
	}
	slices.Sort(documented)
	slices.Sort(served)
	if !slices.Equal(documented, served) {
		t.Fatalf("documented: %q\nserved: %q", documented, served)
	}
}
