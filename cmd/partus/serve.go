package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/web"
	"github.com/partus-sim/partus/store"
)

func init() { register(groupRun, newServeCommand()) }

const usualPort = "8250"

func newServeCommand() *cobra.Command {
	site := web.Site{Report: report}
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Open the simulation room in a browser",
		Long: "Serve the editor, the instructor's console, the bedside monitor and the debrief, and print a link to them.\n" +
			"An ADDRESS is PORT for this computer alone, :PORT for the whole network, or HOST:PORT.",
		Example: "  partus serve\n  partus serve --listen :8250\n  partus serve --listen :8250 --series50 :5050",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			if site.Archive, err = archivePath(); err != nil {
				return err
			}
			ctx, stop := untilStopped(cmd.Context())
			defer stop()
			err = web.Serve(ctx, site, printOpened)
			if errors.Is(err, store.ErrServed) {
				return fmt.Errorf("%w; 'partus open' shows that one, and --db names another archive", err)
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&site.Address, "listen", usualPort, "the `ADDRESS` to listen on")
	flags.StringArrayVar(&site.Hosts, "host", nil, "a `NAME` or address by which the room knows this computer; the first goes into the QR code")
	flags.StringVar(&site.CertFile, "tls-cert", "", "serve HTTPS with this certificate `FILE`")
	flags.StringVar(&site.KeyFile, "tls-key", "", "the `FILE` with the certificate's private key")
	flags.BoolVar(&site.NewKey, "new-key", false, "replace the instructor's key, so that earlier links stop working")
	flags.StringVar(&site.Series50Address, "series50", "", "let a run appear as a Series 50 fetal monitor on this TCP `ADDRESS`")
	flags.StringVar(&site.Series50Device, "series50-device", "", "the same on a serial `DEVICE`, such as /dev/ttyUSB0 or COM3")
	cmd.MarkFlagsRequiredTogether("tls-cert", "tls-key")
	cmd.MarkFlagsMutuallyExclusive("series50", "series50-device")
	return cmd
}

func report(err error) { fmt.Fprintln(os.Stderr, "partus:", err) }

// untilStopped ends at Ctrl-C, at a shutdown, and when the terminal is closed, unless nohup forbids that.
func untilStopped(ctx context.Context) (context.Context, context.CancelFunc) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) {
		signals = append(signals, syscall.SIGHUP)
	}
	return signal.NotifyContext(ctx, signals...)
}

func printOpened(o web.Opened) error { return printResult(o, func() { describeOpened(o) }) }

func describeOpened(o web.Opened) {
	fmt.Fprintf(stdout, "Partus is for training and research, never for patient care.\n\n"+
		"Open this link in a browser. It is the instructor's, so keep it from the team:\n\n  %s\n\n", o.Link)
	if o.JoinURL != "" {
		fmt.Fprintf(stdout, "A team joins at %s, with the code that the console shows.\n", o.JoinURL)
	} else {
		fmt.Fprintln(stdout, "Only this computer can reach it, until you press Tablets at the top of the page.")
	}
	if o.Series50 != "" {
		fmt.Fprintf(stdout, "The console can show a run as a Series 50 fetal monitor on %s.\n", o.Series50)
	}
	if o.Resumed > 0 {
		fmt.Fprintf(stdout, "Resumed %s, paused.\n", counted(o.Resumed, "unfinished run"))
	}
	fmt.Fprintln(stdout, "Quit on the page stops it, and so does Ctrl-C. A live run is kept, and resumes next time.")
}
