package labour

import (
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/numeric/portable"
)

// behaviour is the fetus's sleep and its movements.
type behaviour struct {
	sleep, chance *portable.Stream

	// The sleep cycle keeps its own time, whatever overrides it.
	phase   float64 // from 0 to 1; active sleep comes first
	cycle   float64 // its present length, s
	roused  float64 // seconds for which a stimulus still keeps it active
	quiet   bool
	wakeful float64 // 0 in quiet sleep and 1 in active, with a gradual change

	movement, startle burst

	maturity     float64 // 0 while its movements are too slight and brief for a term acceleration
	alertness    float64 // 1 unless it is drugged, anaemic or short of oxygen
	moving       float64 // 0 to 1
	arousal      float64 // sympathetic activity that goes with moving: an acceleration
	restlessness float64 // bpm
}

// The choices of fetus.sleep.
const (
	cycling = iota
	quietSleep
	activeSleep
)

func (b *behaviour) start(k *constants, own *fetalParameters, seed uint64) {
	b.sleep, b.chance = portable.NewStream(seed, "sleep"), portable.NewStream(seed, "movements")
	b.phase, b.cycle = own.sleepPhase, b.sleep.LogNormal(k.sleepCycle, k.sleepSpread)
}

// step is all that settles: the state of sleep, and how lively the fetus can be.
func (b *behaviour) step(p *baby) {
	k, own := &p.k, p.own
	b.quiet = b.roused <= 0 && (own.sleep == quietSleep || own.sleep == cycling && b.phase >= k.activeShare)
	target := 1.0
	if b.quiet {
		// The two states only begin to differ at about 30 weeks.
		target = 1 - k.statesEmerge.at(own.gestation)
	}
	p.slow.lag(&b.wakeful, target, k.sleepLag)
	b.alertness = (1 - p.stress.thrift) * (1 - p.treatment.sedation(k)) * (1 - k.sinusoidalHaemoglobin.at(own.fetalHaemoglobin))
	b.maturity = k.movementsMature.at(own.gestation)
	b.restlessness = float64(k.quietSlowing * (b.wakeful - 1))
}

// stir moves the cycle on by one tick, and draws the movements.
func (b *behaviour) stir(p *baby) {
	const dt = model.TickSeconds
	k, own := &p.k, p.own
	b.roused = max(0, b.roused-dt)
	if b.phase += dt / b.cycle; b.phase >= 1 {
		b.phase, b.cycle = 0, b.sleep.LogNormal(k.sleepCycle, k.sleepSpread)
	}

	moves, size, length := b.chance.Float(), b.chance.Float(), b.chance.Float()
	often := float64(portable.Lerp(k.quietMovement, 1, b.wakeful) * more(k.contractionStirring, p.uterus.effort()) * (dt / 3600))
	if moves < own.movements*often && b.movement.over() {
		seconds := k.movementLength.pick(length * portable.Lerp(size, 1, length))
		b.movement.start(k.movementSize.pick(size), seconds*portable.Lerp(k.pretermMovement, 1, b.maturity))
	}
	vigour := max(float64(b.movement.step(dt)*b.alertness*(1-k.stilling.at(p.reflex.chemo.output))), b.startle.step(dt))
	if p.dead {
		vigour = 0
	}
	b.moving = min(1, vigour)
	b.arousal = float64(k.arousalGain * own.accelerationSize * portable.Lerp(k.pretermAcceleration, 1, b.maturity) * vigour)
}

// stimulate rouses a fetus that is only asleep. An acidotic one does not answer.
func (b *behaviour) stimulate(p *baby) {
	k := &p.k
	b.startle.start(k.startleSize*(1-k.unresponsiveAcid.at(p.acid.baseDeficit))*(1-p.stress.depression), k.startleLength*portable.Lerp(k.pretermMovement, 1, b.maturity))
	b.roused = k.rousedFor
}

func (b *behaviour) appendState(state []float64) []float64 {
	return append(state, b.phase, b.cycle, b.roused, b.wakeful, b.movement.left, b.startle.left)
}
