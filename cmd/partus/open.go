package main

import (
	"context"
	"errors"
	"fmt"
	"html"
	"os"
	"strings"
	"time"

	"github.com/pkg/browser"
	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/web"
	"github.com/partus-sim/partus/store"
)

func init() { register(groupRun, newOpenCommand()) }

func newOpenCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "open",
		Short: "Start the simulation room and show it, as a double-click does",
		Long: "Start the simulation room, unless it is running already, and show it in your browser.\n" +
			"'partus serve' starts it with other settings, and only prints its link.",
		Example: "  partus open",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			browser.Stdout = os.Stderr
			err := openRoom(cmd.Context())
			if err != nil { // there may be no terminal to read it in
				_ = browser.OpenReader(strings.NewReader(fmt.Sprintf(failurePage, html.EscapeString(err.Error()))))
			}
			return err
		},
	}
}

const failurePage = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Partus is not running</title>
<body style="font: 1.1rem/1.5 system-ui; max-width: 40rem; margin: 15vh auto; padding: 1rem">
<h1>Partus is not running</h1><p style="white-space: pre-line">%s</p></body></html>`

// startingTime is how long to wait for a server that has the archive and has not yet said where it is.
const startingTime = 20 * time.Second

func openRoom(ctx context.Context) error {
	archive, err := archivePath()
	if err != nil {
		return err
	}
	ctx, stop := untilStopped(ctx)
	defer stop()
	site := web.Site{Archive: archive, Address: usualPort, Unattended: true, Report: report}
	for start := time.Now(); ctx.Err() == nil; { // each try takes a moment
		err := web.Serve(ctx, site, func(opened web.Opened) error {
			_ = printOpened(opened) // there may be nowhere to print
			go show(opened.Link)    // this can last as long as the browser does
			return nil
		})
		if !errors.Is(err, store.ErrServed) {
			return err
		}
		link := web.RunningLink(archive)
		if link == "" && time.Since(start) > startingTime { // its disk is full, or it is the first release
			link = "http://localhost:" + usualPort
		}
		if link != "" {
			stop()
			defer show(link)
			return printResult(map[string]string{"link": link}, func() {
				fmt.Fprintf(stdout, "Partus is running already:\n\n  %s\n", link)
			})
		}
	}
	return nil
}

func show(link string) {
	if err := browser.OpenURL(link); err != nil {
		report(fmt.Errorf("cannot start a browser (%w); open the link yourself", err))
	}
}
