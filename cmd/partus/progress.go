package main

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// progress shows on standard error how many runs are done: as a bar in a terminal, and in a log as
// a line now and then.
type progress struct {
	mu          sync.Mutex
	bar         *progressbar.ProgressBar
	done, total int
	things      string
	logged      time.Time
}

// newProgress draws no bar where results are being printed to the same terminal.
func newProgress(done, total int, resultsToStdout bool) *progress {
	p := &progress{done: done, total: total, things: "runs", logged: time.Now()}
	shared := resultsToStdout && term.IsTerminal(int(os.Stdout.Fd()))
	if done < total && term.IsTerminal(int(os.Stderr.Fd())) && !shared {
		p.bar = newBar(total-done, "Runs", progressbar.OptionShowCount(), progressbar.OptionSetRenderBlankState(true))
	}
	return p
}

func newBar(steps int, description string, options ...progressbar.Option) *progressbar.ProgressBar {
	return progressbar.NewOptions(steps, append(options,
		progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription(description),
		progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())...)
}

// advance counts a run, from any goroutine.
func (p *progress) advance() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done++
	if p.bar != nil {
		_ = p.bar.Add(1) // a bar that cannot be drawn is no reason to stop
	} else if time.Since(p.logged) > 10*time.Second {
		fmt.Fprintf(os.Stderr, "%d of %d %s\n", p.done, p.total, p.things)
		p.logged = time.Now()
	}
}

// expect changes what is counted and how many there are, for work that finds that out as it goes.
func (p *progress) expect(total int, things string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar != nil && total != p.total {
		p.bar.ChangeMax(total)
		p.bar.Describe(strings.ToUpper(things[:1]) + things[1:])
	}
	p.total, p.things = total, things
}

func (p *progress) end() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
