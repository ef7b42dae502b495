package engine

import "slices"

// scriptedTeam is one of the scenario's teams. A replay does not run its rules, so it may touch the
// run only as a real team does: through inputs.
type scriptedTeam struct {
	cast    *cast
	decided []Input
	// from is when it takes over. Until then it only watches, and what it decides piles up.
	from             Tick
	deciding, failed bool
}

// asTeam lets decide work on the team's rules. A fault in them becomes the team's last input.
func (r *Run) asTeam(decide func(*cast)) {
	team := r.team
	if team == nil || team.failed || r.fault != "" {
		return
	}
	team.deciding = true
	decide(team.cast)
	team.deciding = false
	if r.fault != "" {
		team.decided = append(team.decided, Input{Kind: KindError, Text: r.fault})
		team.failed, r.fault = true, ""
	}
}

// teamActs lets the team look at the run as the last tick left it, and queues what it decides.
func (r *Run) teamActs() {
	team := r.team
	if team == nil {
		return
	}
	if r.now == team.from {
		r.dropWhatIsDone()
	}
	if r.asTeam(r.pass); r.now < team.from {
		return
	}
	for i := range team.decided {
		team.decided[i].Tick, team.decided[i].By = r.now, r.recording.Team
	}
	r.queue = slices.Insert(r.queue, r.due(), team.decided...)
	team.decided = team.decided[:0]
}

// dropWhatIsDone keeps a team that takes over from repeating what those before it have done.
func (r *Run) dropWhatIsDone() {
	done := map[int]int{}
	for _, d := range r.judge.deeds {
		if d.team {
			done[d.what]++
		}
	}
	r.team.decided = slices.DeleteFunc(r.team.decided, func(in Input) bool {
		if in.Kind != KindAction {
			return false
		}
		action := r.program.Action(in.Name)
		done[action]--
		return done[action] >= 0
	})
}
