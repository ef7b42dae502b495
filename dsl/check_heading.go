package dsl

import (
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/program"
	"github.com/partus-sim/partus/internal/signal/ctg"
	"github.com/partus-sim/partus/internal/text/spelling"
	"github.com/partus-sim/partus/internal/text/timetext"
)

// givenOnce lists the lines of which a scenario has at most one.
var givenOnce = []string{"scenario", "model", "duration", "seed", "about", "handover", "guideline", "level"}

// describe takes in what the scenario says about itself.
func (c *checker) describe(n *node) {
	word := n.keyword.text
	if n.broken || slices.Contains(givenOnce, word) && !c.once(`"`+word+`"`, n.keyword) {
		return
	}
	switch word {
	case "scenario":
		c.Title = c.prose(n.text)
	case "about":
		c.About = c.prose(n.text)
	case "learn":
		c.Learn = append(c.Learn, c.prose(n.text))
	case "ask":
		c.ask(n)
	case "seed":
		seed := c.seed(n.value)
		c.Seed = &seed
	case "duration":
		c.Duration, c.seconds = c.duration(n.time)
	case "handover":
		c.handover = n
	case "guideline":
		c.guideline(n)
	case "level":
		c.Level = c.oneWord(n, program.Levels)
	case "topic":
		if topic := c.words(n.text, "the topic"); !slices.Contains(c.Topics, topic) {
			c.Topics = append(c.Topics, topic)
		}
	case "accept":
		c.accept(n)
	case "label":
		c.relabel(n)
	}
}

func (c *checker) ask(n *node) {
	phase := "analysis"
	if n.name.present() {
		phase = n.name.text
	}
	if !slices.Contains(program.Phases, phase) {
		c.errorf(n.name.span, "a debriefing has no phase %q%s", phase, spelling.Among(phase, program.Phases))
	}
	c.Prompts = append(c.Prompts, program.Prompt{Phase: phase, Text: c.prose(n.text)})
}

func (c *checker) seed(e *expression) uint64 {
	x := e.head.number
	if e.head.kind != tokenNumber || x != math.Floor(x) || x > program.MaxSeed {
		c.errorf(e.span, "a seed is a whole number from 0 to %d", uint64(program.MaxSeed))
		return 0
	}
	return uint64(x)
}

func (c *checker) duration(e *expression) (*program.Expr, float64) {
	x, seconds := c.time(e, &scope{place: inDeclaration})
	if math.IsNaN(seconds) {
		return x, math.Inf(1)
	}
	if seconds < 1 || seconds > program.MaxSeconds {
		c.errorf(e.span, "a run can last from 1s to %s, not %s", timetext.Span(program.MaxSeconds), e.written)
		return x, math.Inf(1)
	}
	return x, seconds
}

// oneWord checks a line that picks a word from a list, with or without quotes.
func (c *checker) oneWord(n *node, choices []string) string {
	word, at := n.name.text, n.name.span
	if n.text.present() {
		word, at = strings.ToLower(c.prose(n.text)), n.text.span
	}
	if !slices.Contains(choices, word) {
		c.errorf(at, "there is no %s %q%s", n.keyword.text, word, spelling.Among(word, choices))
	}
	return word
}

func (c *checker) guideline(n *node) {
	var names []string
	for _, g := range ctg.Teachable() {
		names = append(names, g.Name)
	}
	if c.Guideline = c.oneWord(n, names); !c.Model.Display.IsCTG() {
		c.errorf(n.keyword.span, "the model %s has no CTG for a guideline to class; leave this line out", c.Model.Name)
	}
}

// words returns a text that must say something.
func (c *checker) words(t token, what string) string {
	text := strings.TrimSpace(c.prose(t))
	if text == "" {
		c.errorf(t.span, "there is nothing between the quotes; write %s there", what)
	}
	return text
}

func (c *checker) accept(n *node) {
	accepted := program.Acceptance{Kind: n.name.text, Reason: c.words(n.text, "your reason"), Line: c.line(n.keyword.span)}
	if !slices.Contains(program.Findings, accepted.Kind) {
		c.errorf(n.name.span, "an audit has no finding %q%s", accepted.Kind, spelling.Among(accepted.Kind, program.Findings))
	}
	for _, name := range n.others {
		accepted.Names = append(accepted.Names, name.text)
	}
	c.Accepted = append(c.Accepted, accepted)
}

// markHandover checks the handover, and makes a mark of it if anything counts from that.
func (c *checker) markHandover() {
	n := c.handover
	if n == nil {
		return
	}
	before := c.errors
	at, seconds := c.time(n.time, &scope{place: inDeclaration})
	switch {
	case c.errors > before:
	case math.IsNaN(seconds):
		c.errorf(n.time.span, "a handover is at a plain time, as in 20m")
	case seconds >= c.seconds || seconds >= program.MaxSeconds:
		c.errorf(n.time.span, "the case is over by then: it ends at %s", timetext.Span(min(c.seconds, program.MaxSeconds)))
	default:
		c.Handover = seconds
	}
	if mark, wanted := c.marks["handover"]; wanted && !c.made["handover"] {
		line, mark := c.line(n.keyword.span), len(c.Actions)+mark
		c.Rules = append(c.Rules, &program.Rule{
			Trigger: program.At, Line: line, Heading: n.heading, Index: len(c.Rules), State: program.NoState, Time: at,
			Mark: program.NoMark, Body: []program.Statement{{Verb: program.Mark, Line: line, Index: mark}},
		})
		c.moments = append(c.moments, &moment{mark: program.NoMark, notBefore: c.Handover, makes: []int{mark}})
	}
}
