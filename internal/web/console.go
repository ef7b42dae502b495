package web

import (
	"cmp"
	"io"
	"maps"
	"net/http"
	"slices"
	"time"

	"github.com/skip2/go-qrcode"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/outline"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/report/timeline"
	"github.com/partus-sim/partus/internal/teach/live"
	"github.com/partus-sim/partus/store"
)

// console is the instructor's face of a room, which hides nothing.
type console struct{ url string }

func (s *Server) console(r *request) console {
	return console{cmp.Or(s.roomURL(), ownOrigin(r.Request))}
}

type status struct {
	Room     string       `json:"room"`
	Run      string       `json:"run"`
	Parent   string       `json:"parent,omitempty"`
	Case     string       `json:"case"`
	Title    string       `json:"title"`
	Label    string       `json:"label"`
	Seed     uint64       `json:"seed"`
	Revision int          `json:"revision"`
	Course   store.Course `json:"course,omitzero"`
	Opened   time.Time    `json:"opened"`
	clockStatus
	Duration engine.Tick `json:"duration_ticks"`

	Code         string `json:"code"`
	JoinURL      string `json:"join_url"`
	Viewers      int    `json:"viewers"`
	AllowActions bool   `json:"allow_actions"`
	Solo         bool   `json:"solo"`
	Homework     bool   `json:"homework"`
	Series50     bool   `json:"series50"`

	Problem    string             `json:"problem,omitempty"`
	Pending    []event            `json:"pending"`
	Objectives []engine.Objective `json:"objectives"`
	Situation  engine.Situation   `json:"situation"`
	Coming     []coming           `json:"coming"`
	Hidden     []string           `json:"hidden"`
}

// clockStatus is what the console and the bedside both know.
type clockStatus struct {
	Tick   engine.Tick `json:"tick"`
	Paused bool        `json:"paused"`
	Speed  float64     `json:"speed"`
	Ended  bool        `json:"ended"`
	// Handover is where a new run of this case waits for its team.
	Handover  engine.Tick `json:"handover_tick"`
	Recording bool        `json:"recording"`
}

func clockOf(v *live.View) clockStatus {
	return clockStatus{v.Run.Ticks, v.Paused, v.Speed, v.Ended, v.Scenario.Handover, v.Recording}
}

// coming is an armed rule in words.
type coming struct {
	Due      *engine.Tick `json:"due_tick,omitempty"`
	WaitsFor string       `json:"waits_for"`
	Does     string       `json:"does"`
}

// maxComing is how many of the soonest rules are put into words.
const maxComing = 12

func comingUp(v *live.View) []coming {
	p, soonest := v.Scenario.Program(), []coming{}
	for _, armed := range v.Situation.Armed {
		i := slices.IndexFunc(p.Rules, func(r *program.Rule) bool { return r.Line == armed.Line && r.Heading == armed.Rule })
		if i < 0 || len(soonest) == maxComing {
			continue
		}
		if waitsFor, then := timeline.Foretell(p, p.Rules[i]); waitsFor+then != "" {
			soonest = append(soonest, coming{armed.Due, waitsFor, then})
		}
	}
	return soonest
}

func pendingEvents(v *live.View) (events []engine.Event) {
	for _, in := range v.Pending() {
		events = append(events, foreseen(v.Scenario.Program(), in))
	}
	return events
}

func (c console) status(v *live.View) any {
	run := v.Run
	return status{
		Room: v.Room, Run: run.ID, Parent: run.Parent, Case: run.Scenario, Title: run.Title, Label: run.Label, Seed: run.Seed,
		Course: run.Course, Opened: v.Opened, clockStatus: clockOf(v), Duration: run.Duration,
		Code: v.Code, JoinURL: c.joinURL(v), Viewers: v.Viewers, AllowActions: v.AllowActions, Solo: v.Solo, Series50: v.Series50,
		Problem: v.Problem, Pending: eventsOf(pendingEvents(v)), Objectives: list(run.Objectives), Situation: v.Situation,
		Revision: run.Revision, Homework: v.Homework, Coming: comingUp(v), Hidden: list(v.Hidden),
	}
}

func (c console) joinURL(v *live.View) string { return c.url + "/join#code=" + v.Code }

func (console) start(v *live.View) any {
	p := v.Scenario.Program()
	return object{
		"outline": outline.Of(v.Scenario), "source": v.Run.Source,
		"problems": list(p.Model.Problems), "pictures": list(slices.Sorted(maps.Keys(p.Pictures))),
	}
}

func (console) signals(v *live.View) []string { return channelNames(v.Run.Recording) }

func (console) events(_ *live.View, log []engine.Event) []event { return eventsOf(log) }

func (s *Server) listRooms(r *request) (any, error) {
	rooms := []any{}
	for _, room := range slices.Backward(s.centre.Rooms()) {
		rooms = append(rooms, s.console(r).status(room.View()))
	}
	return object{"rooms": rooms}, nil
}

func (s *Server) roomStatus(r *request, room *live.Room) (any, error) {
	return s.console(r).status(room.View()), nil
}

func (s *Server) consoleStream(r *request, room *live.Room) (any, error) {
	return s.follow(r, room, s.console(r)), nil
}

func (s *Server) changeRoom(r *request, room *live.Room) (any, error) {
	var body struct {
		AllowActions *bool `json:"allow_actions"`
		Series50     *bool `json:"series50"`
		Recording    *bool `json:"recording"`
		NewCode      bool  `json:"new_code"`
	}
	err := r.decode(&body)
	if err == nil && body.Series50 != nil {
		err = s.setSeries50(room, *body.Series50)
	}
	if err == nil && body.AllowActions != nil {
		err = room.AllowActions(*body.AllowActions)
	}
	if err == nil && body.Recording != nil {
		err = room.SetRecording(*body.Recording)
	}
	if err == nil && body.NewCode {
		err = room.NewCode()
	}
	return s.console(r).status(room.View()), err
}

func (s *Server) setSeries50(room *live.Room, on bool) error {
	switch {
	case on && s.options.Series50 == "":
		return failf(http.StatusConflict, "the server has no fetal monitor port; start it with --series50 or --series50-device")
	case on && !room.View().Scenario.Program().Model.Display.IsCTG():
		return failf(http.StatusConflict, "a fetal monitor shows only a CTG, and this case has none")
	}
	return s.centre.SetSeries50(room, on)
}

func closeRoom(_ *request, room *live.Room) (any, error) { return nil, room.Close() }

func readDestination(r *request) (engine.Tick, error) {
	var body struct {
		To *engine.Tick `json:"to"`
	}
	if err := r.decode(&body); err != nil {
		return 0, err
	} else if body.To == nil || *body.To < 0 {
		return 0, badf(`"to" must be a tick, from 0`)
	}
	return *body.To, nil
}

func (s *Server) skip(r *request, room *live.Room) (any, error) {
	to, err := readDestination(r)
	if err == nil {
		err = room.Skip(to)
	}
	return s.console(r).status(room.View()), err
}

func (s *Server) rewind(r *request, room *live.Room) (any, error) {
	to, err := readDestination(r)
	if err == nil {
		err = room.Rewind(r.key(), to)
	}
	return s.console(r).status(room.View()), err
}

func forecast(r *request, room *live.Room) (any, error) {
	view := room.View()
	ahead, err := view.Forecast(10 * engine.Minute)
	if err != nil {
		return nil, err
	}
	return traceOf(ahead, r.names("signals"), view.Run.Ticks)
}

func consolePulse(_ *request, room *live.Room) (any, error) {
	run := room.View().Run.Recording
	return pulseAt(run, run.Ticks), nil
}

func (s *Server) joinPicture(r *request, room *live.Room) (any, error) {
	return qrPicture(s.console(r).joinURL(room.View()))
}

func qrPicture(url string) (any, error) {
	code, err := qrcode.New(url, qrcode.Medium)
	if err != nil {
		return nil, err
	}
	const pixelsPerModule = 12
	return download{mediaType: "image/png", write: func(w io.Writer) error { return code.Write(-pixelsPerModule, w) }}, nil
}
