package live

import "time"

// saveEvery bounds how much of a run without inputs a crash can lose.
const saveEvery = 2 * time.Second

// saveProgress goes round the rooms, and comes back a while later. It saves them one at a time and
// outside their locks, so a slow disk holds up no clock, and an input waits for one save at most.
func (c *Centre) saveProgress() {
	for _, r := range c.Rooms() {
		r.saveMeanwhile()
	}
	if !c.stopped.Load() {
		c.clock.AfterFunc(saveEvery, c.saveProgress)
	}
}

func (r *Room) saveMeanwhile() {
	r.mu.Lock()
	run, due := r.View().Run, !r.halted && !r.run.Done() && r.run.Tick() > r.savedTicks
	r.mu.Unlock()
	if !due {
		return
	}
	err := r.centre.archive.SaveProgress(run.ID, run.Ticks, run.Readings, nil)
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.closed || r.run.Done() || r.details.ID != run.ID { // it has been put away in the meantime
		return
	}
	if err == nil {
		r.savedTicks, r.savedReadings = max(r.savedTicks, run.Ticks), max(r.savedReadings, len(run.Readings))
	}
	before := r.problem
	if r.note(err); r.problem != before {
		r.settle()
	}
}

// note shows the instructor how the latest attempt to store the run went. A failure pauses the
// run, since whatever the team did meanwhile would be refused.
func (r *Room) note(err error) {
	if err != nil {
		r.problem, r.paused = "The run cannot be stored: "+err.Error(), true
	} else if !r.stored {
		r.problem = ""
	}
}

// save notes how far the run has come, and the room's terms unless they are nil.
func (r *Room) save(terms *Terms) error {
	var state []byte
	switch {
	case r.run.Done() && terms != nil:
		return r.keep(*terms)
	case r.run.Done():
		return nil
	case terms != nil:
		state = terms.encoded()
	}
	readings := r.run.Recording().Readings
	err := r.centre.archive.SaveProgress(r.details.ID, r.run.Tick(), readings, state)
	if err == nil {
		r.savedTicks, r.savedReadings = r.run.Tick(), len(readings)
	}
	return err
}

func (r *Room) saveReadings() error {
	if len(r.run.Recording().Readings) == r.savedReadings {
		return nil
	}
	return r.save(nil)
}

func (r *Room) complete() error {
	if r.stored {
		return nil
	}
	if err := r.keep(r.terms); err != nil {
		return err
	}
	recording := r.run.Recording()
	if err := r.centre.archive.Complete(r.details.ID, recording); err != nil {
		return err
	}
	r.stored, r.watched, r.problem = true, r.centre.clock.Now(), ""
	if err := recording.Failure(); err != nil {
		r.problem = err.Error()
	}
	return nil
}
