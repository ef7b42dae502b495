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
		r.publish()
	}
}

// note shows the instructor how the latest attempt to store the run went.
func (r *Room) note(err error) {
	if err != nil {
		r.problem = "The run cannot be stored: " + err.Error()
	} else if !r.stored {
		r.problem = ""
	}
}

// save notes how far the run has come, and the room's terms unless they are nil.
func (r *Room) save(terms []byte) error {
	if r.run.Done() {
		return nil
	}
	readings := r.run.Recording().Readings
	err := r.centre.archive.SaveProgress(r.details.ID, r.run.Tick(), readings, terms)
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
	recording := r.run.Recording()
	if err := r.centre.archive.Complete(r.details.ID, recording); err != nil {
		return err
	}
	r.stored, r.ended, r.problem = true, r.centre.clock.Now(), ""
	if err := recording.Failure(); err != nil {
		r.problem = err.Error()
	}
	return nil
}
