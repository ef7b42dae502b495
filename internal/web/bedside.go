package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/author/outline"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/teach/live"
	"github.com/partus-sim/partus/internal/text/briefing"
)

// bedside is the team's face of a room. Everything here is built up from what a team may see, and
// never by taking things out of what the instructor sees, so that whatever is added later is hidden.
type bedside struct{}

func (bedside) start(v *live.View) any {
	return object{"catalogue": bedsideCatalogue(v.Scenario.Program().Model), "briefing": briefing.Parse(v.Scenario.About)}
}

func (bedside) signals(v *live.View) []string { return bedsideSignals(v.Scenario.Program().Model) }

// bedsideCatalogue is as much of a catalogue as the monitor shows.
func bedsideCatalogue(whole *model.Catalogue) outline.Catalogue {
	paper := whole.Display
	return outline.CatalogueOf(&model.Catalogue{
		Signals: slices.DeleteFunc(slices.Clone(whole.Signals), func(s model.Signal) bool { return !s.Bedside }),
		Display: model.Display{Upper: paper.Upper, Lower: paper.Lower, Envelope: paper.Envelope},
	})
}

func bedsideSignals(c *model.Catalogue) (names []string) {
	for _, signal := range c.Signals {
		if signal.Bedside {
			names = append(names, signal.Name)
		}
	}
	return names
}

func (b bedside) status(v *live.View) any {
	actions := []model.Action{}
	for i := range v.Scenario.Program().Actions {
		if action, offered := teamButton(v, i); offered {
			actions = append(actions, action)
		}
	}
	return struct {
		clockStatus
		Solo    bool           `json:"solo"`
		Label   string         `json:"label"`
		Actions []model.Action `json:"actions"`
		Pending []event        `json:"pending"`
	}{clockOf(v), v.Solo, v.Run.Label, actions, b.events(v, pendingEvents(v))}
}

// teamAction returns one of the program's actions as the team knows it, if they may. The help is
// left out, since it says what a treatment is good for. An author's own action has a name that
// was never meant for them, and is theirs to know only while they have its button.
func teamAction(v *live.View, i int) (action model.Action, visible bool) {
	p := v.Scenario.Program()
	a := outline.Button(p.Actions[i])
	action = model.Action{
		Name: a.Name, Label: a.Label, Unit: a.Unit, Min: a.Min, Max: a.Max, Default: a.Default,
		Choices: a.Choices, Group: a.Group, Synonyms: a.Synonyms,
	}
	if own := i - len(p.Model.Actions); own >= 0 {
		action.Name = fmt.Sprintf("own_%d", own+1)
		return action, v.AllowActions
	}
	return action, !a.Instructor && p.Action(a.Name) == i
}

// teamButton returns one of the program's actions, if the team has its button at present.
func teamButton(v *live.View, i int) (action model.Action, offered bool) {
	action, visible := teamAction(v, i)
	return action, visible && v.AllowActions && !slices.Contains(v.Hidden, v.Scenario.Program().Actions[i].Name)
}

func (bedside) events(v *live.View, log []engine.Event) []event {
	p := v.Scenario.Program()
	var shown []engine.Event
	for _, e := range log {
		in := engine.Input{Tick: e.Tick, Kind: e.Kind}
		switch {
		case e.Kind == engine.KindCue:
			in.Text = e.Text
		case e.Kind == engine.KindResult:
			in.Name, in.Value, in.Text, in.Body = e.Name, e.Value, e.Text, e.Body
		case e.Kind == engine.KindPicture:
			in.Name, in.Text = strconv.Itoa(slices.Index(shownPictures(v), e.Name)+1), cmp.Or(e.Text, "A picture")
		case e.Kind == engine.KindAction && e.Line == 0:
			action, visible := teamAction(v, p.Action(e.Name))
			if !visible || v.WasHidden(e.Input) {
				continue
			}
			in.Name, in.Value, in.Text, in.By = action.Name, e.Value, actionInWords(p, e.Input), e.By
		default:
			continue
		}
		shown = append(shown, engine.Event{Input: in})
	}
	return eventsOf(shown)
}

func bedsideStatus(_ *request, room *live.Room) (any, error) {
	return bedside{}.status(room.View()), nil
}

func (s *Server) bedsideStream(r *request, room *live.Room) (any, error) {
	return stream(func(ctx context.Context, w http.ResponseWriter) {
		defer room.Watch()()
		s.follow(r, room, bedside{})(ctx, w)
	}), nil
}

func bedsidePulse(_ *request, room *live.Room) (any, error) {
	view := room.View()
	closeUp := pulseAt(view.Run.Recording, view.Run.Ticks)
	closeUp.Waves = slices.DeleteFunc(closeUp.Waves, func(w model.Wave) bool { return !w.Bedside })
	return closeUp, nil
}

// soloDebrief is the one place where a learner sees all, and only once the case is over.
func soloDebrief(r *request, room *live.Room) (any, error) {
	view := room.View()
	if !view.Solo {
		return nil, failf(http.StatusForbidden, "the instructor has the debrief")
	} else if !view.Ended {
		return nil, failf(http.StatusConflict, "the debrief comes once the case is over")
	}
	return runDebrief(r, &view.Run)
}

func (s *Server) teamInput(r *request, room *live.Room) (any, error) {
	in, err := readInput(r)
	if err != nil {
		return nil, err
	}
	// An action may have taken its own button away, which must not fail a repeat of its request.
	if room.Answered(r.key()) {
		return nil, nil
	}
	view := room.View()
	if in, err = permitted(view, in); err != nil {
		return nil, err
	}
	if !s.teamInputs.take(view.Room) {
		return nil, failf(http.StatusTooManyRequests, "that is too many taps; wait a minute")
	}
	// The engine's own words may name what is hidden, so none of them is passed on.
	switch _, err = room.Submit(r.key(), in); {
	case err == nil:
		return nil, nil
	case errors.Is(err, engine.ErrEnded), errors.Is(err, live.ErrClosed):
		return nil, failf(http.StatusConflict, "the case is over")
	case is[live.Refusal](err):
		return nil, badf("that value is out of range")
	}
	s.options.Report(err)
	return nil, errUnexplained
}

// permitted returns a team's input as the run knows it, or says why it is not theirs to give.
func permitted(v *live.View, in engine.Input) (engine.Input, error) {
	switch in.Kind {
	case engine.KindBookmark:
		return in, nil
	case engine.KindPause, engine.KindResume, engine.KindSpeed, engine.KindFinish:
		if v.Solo {
			return in, nil
		}
	case engine.KindAction:
		if v.AllowActions {
			return permittedAction(v, in)
		}
	}
	return in, failf(http.StatusForbidden, "only the instructor can do that")
}

func permittedAction(v *live.View, in engine.Input) (engine.Input, error) {
	for i, declared := range v.Scenario.Program().Actions {
		action, offered := teamButton(v, i)
		if !offered || !strings.EqualFold(action.Name, in.Name) {
			continue
		}
		chosen := slices.ContainsFunc(action.Choices, func(c string) bool { return strings.EqualFold(c, in.Word) })
		switch in.Name = declared.Name; {
		case len(action.Choices) > 0 && !chosen:
			return in, badf("choose one of: %s", strings.Join(action.Choices, ", "))
		case in.Value == nil:
			return in, nil
		case action.Max == 0:
			return in, badf("that action takes no value")
		}
		return in, bad(program.DoseOf(action).Allows(*in.Value))
	}
	return in, badf("there is no such action")
}
