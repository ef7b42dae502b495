package engine

import (
	"math"
	"strings"

	"github.com/partus-sim/partus/internal/numeric/portable"
	"github.com/partus-sim/partus/internal/program"
)

// afterwards is what waits for the end of a rule's block.
type afterwards struct {
	actions []taken
	goes    *program.Statement
}

// taken is an action with its dose or the word chosen, which is NaN if it has neither.
type taken struct {
	index int
	dose  float64
}

func (r *Run) execute(body []program.Statement, one *rule, then *afterwards) {
	for i := range body {
		if r.fault != "" {
			return
		}
		st := &body[i]
		here := site{line: st.Line, chance: one.chance, dose: one.dose}
		switch st.Verb {
		case program.Set, program.Ramp, program.Drive:
			r.assign(st, one, here)
		case program.Shift:
			r.shift(st, &here)
		case program.Cause, program.Relieve:
			r.problem(st, &here)
		case program.Hide, program.Offer:
			for _, action := range st.Actions {
				r.log(st.Line, r.button(map[program.Verb]Kind{program.Hide: KindHide, program.Offer: KindOffer}[st.Verb], action))
			}
		case program.Result:
			r.log(st.Line, Input{Kind: KindResult, Text: r.say(st.Text, here), Body: r.say(st.Body, here)})
		case program.Show:
			r.log(st.Line, Input{Kind: KindPicture, Name: st.File, Text: r.say(st.Text, here)})
		case program.Goto:
			then.goes = st
		case program.Do:
			r.do(st, one, &here, then)
		case program.Mark:
			r.occur(deed{what: st.Index, dose: math.NaN()})
			r.log(st.Line, Input{Kind: KindMark, Name: r.program.Occurrence(st.Index), Text: r.say(st.Text, here)})
		case program.Cue:
			r.log(st.Line, Input{Kind: KindCue, Text: r.say(st.Text, here)})
		case program.Note:
			r.log(st.Line, Input{Kind: KindNote, Text: r.say(st.Text, here)})
		case program.Pause:
			r.log(st.Line, Input{Kind: KindPause, Text: "The scenario asks for a pause."})
		case program.Finish:
			r.log(st.Line, Input{Kind: KindFinish, Text: r.say(st.Text, here)})
			r.ending = true
		case program.If:
			// An unknown condition is neither true nor false, so neither branch is taken.
			if holds := r.eval(st.Value, &here); holds == 1 {
				r.execute(st.Then, one, then)
			} else if holds == 0 {
				r.execute(st.Else, one, then)
			}
		case program.Wait:
			nested := one.cast.rules[st.Index]
			here.chance = nested.chance
			if seconds := r.eval(nested.Time, &here); !math.IsNaN(seconds) {
				nested.from = min(nested.from, r.now)
				r.startWait(nested, ticksIn(seconds), one.dose)
			}
		case program.Check:
			r.check(st, one.cast.checks, &here)
		}
	}
}

// eval returns the value of x, or NaN if it is unknown. One that is not finite stops the run.
func (r *Run) eval(x *program.Expr, at *site) float64 {
	r.site = *at
	value, err := r.evaluator.Eval(x, at.chance)
	if err != nil {
		r.stop(at.line, "%v", err)
	}
	return value
}

// observe is eval for prose and objectives, which must not affect the run: a fault is just unknown.
func (r *Run) observe(x *program.Expr) float64 {
	value, _ := r.evaluator.Eval(x, r.prose)
	return value
}

// Once a run has said maxProse bytes, each further text is cut to shortenedProse. The run goes on,
// since prose must not affect it, and its log still fits in memory and in a .replay file.
const (
	maxProse       = 16 << 20
	shortenedProse = 100
)

func (r *Run) say(text program.Text, at site) string {
	r.site = at
	var b strings.Builder
	room := max(maxProse-r.said, shortenedProse)
	for _, span := range text {
		if b.Len()+len(span.Words) > room {
			r.warn(warning{prose: true}, "The log holds %d MiB of text, so long texts are cut short from here on.", maxProse>>20)
			b.WriteString(strings.ToValidUTF8(span.Words[:max(room-b.Len(), 0)], "") + "…")
			break
		}
		if b.WriteString(span.Words); span.Value != nil {
			b.WriteString(r.program.Show(span.Value.Type, r.observe(span.Value)))
		}
	}
	r.said += b.Len()
	return b.String()
}

func (r *Run) do(st *program.Statement, one *rule, here *site, then *afterwards) {
	in := Input{Kind: KindAction, Name: r.program.Actions[st.Index].Name}
	if st.Value != nil {
		switch x, dose := r.eval(st.Value, here), program.DoseOf(r.program.Actions[st.Index]); {
		case math.IsNaN(x):
			return
		case dose.Choices == nil:
			in.Value = finite(r.clamp(dose, x, warning{line: st.Line}))
		default:
			word := r.program.Words[int(x)]
			i := program.IndexOfWord(dose.Choices, word)
			if i < 0 {
				r.warn(warning{line: st.Line}, "Line %d gives %s the word %q, which it cannot be; it is not done.",
					st.Line, in.Name, word)
				return
			}
			in.Word = dose.Choices[i]
		}
	}
	if team := one.cast.team; team != nil {
		team.decided = append(team.decided, in)
		return
	}
	then.actions = append(then.actions, r.act(in, st.Line))
}

// act takes an action: for the scenario, on some line, or for the team.
func (r *Run) act(in Input, line int) taken {
	index := r.program.Action(in.Name)
	action, modelled := r.program.Actions[index], index < len(r.model.Actions)
	if in.Value == nil && modelled && action.Max != 0 {
		in.Value = finite(r.recording.Constants[dosePrefix+action.Name])
	} else if in.Value == nil && action.Max != 0 && !math.IsInf(action.Max, 1) {
		in.Value = finite(action.Default)
	}
	done, description := taken{index, math.NaN()}, action.Label
	if in.Value != nil {
		done.dose = *in.Value
		description += " (" + r.describe(program.DoseOf(action), done.dose) + ")"
	} else if action.Choices != nil {
		done.dose = float64(r.program.Word(in.Word))
		description += " (" + in.Word + ")"
	}
	if modelled && in.Value != nil {
		r.patient.Act(index, done.dose)
	} else if modelled {
		r.patient.Act(index, 0)
	}
	r.occur(deed{what: index, dose: done.dose, team: line == 0})
	in.Text = joined(description, in.Text)
	r.log(line, in)
	return done
}

// joined puts the remark that came with an input after the sentence for it.
func joined(sentence, remark string) string {
	if remark == "" {
		return sentence
	}
	return sentence + ": " + remark
}

func (r *Run) describe(s program.Setting, x float64) string {
	return r.program.Show(s.Type, x) + s.Suffix()
}

// clamp holds a computed value to its range, with one warning.
func (r *Run) clamp(s program.Setting, x float64, about warning) float64 {
	held := portable.Clamp(x, s.Min, s.Max)
	if held != x && !r.warned[about] {
		r.warn(about, "Line %d gives %s the value %s, but it goes from %s; it is held at %s.",
			about.line, s.Name, r.program.Show(s.Type, x), s.Range(), s.Exactly(held))
	}
	return held
}
