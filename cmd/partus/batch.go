package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/batch"
)

func init() { register(groupRun, newBatchCommand()) }

type batchFlags struct {
	seeds, shard, traces, output string
	duration                     engine.Tick
	sweeps, teams, signals       []string
	workers, revision            int
	resume                       bool
}

func newBatchCommand() *cobra.Command {
	var f batchFlags
	cmd := &cobra.Command{
		Use:   "batch SCENARIO --seeds 1..200 -o FILE",
		Short: "Run a scenario many times on all cores, and write a row for each run",
		Long: "Run every seed with every team and every combination of the --set values, and write a CSV row for each.\n" +
			"The runs are not stored: 'partus run' with a row's seed and values makes any of them again.\n" +
			"Ctrl-C keeps the finished rows, and --resume goes on from there.",
		Example: "  partus batch population --seeds 1..200 --traces traces -o summary.csv\n" +
			"  partus batch my-case.scn --seeds 1..50 --set reserve=0.4,0.6,0.8 --team none,prompt -o sweep.csv",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeScenario,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkDuration(cmd, f.duration); err != nil {
				return err
			}
			plan, err := f.plan()
			if err != nil {
				return usageError{err}
			}
			if plan.Scenario, err = loadOnRevision(args[0], f.revision); err != nil {
				return err
			}
			b, err := batch.New(plan)
			if err != nil {
				return err
			}
			return f.run(cmd.Context(), b)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.seeds, "seeds", "", "the `SEEDS` to run, such as 1..200 or 3,7,10..19")
	flags.StringArrayVar(&f.sweeps, "set", nil, "values to sweep, as `name=a,b,c`; may be repeated")
	flags.StringSliceVar(&f.teams, "team", nil, "the scripted teams to try, by `NAME`; none is nobody")
	flags.Var((*timeFlag)(&f.duration), "duration", "how long each run lasts, such as 20m (default: the case's own)")
	flags.StringVar(&f.shard, "shard", "1/1", "run only part `I/N` of the batch")
	flags.StringVar(&f.traces, "traces", "", "also write each run as CSV in this `DIR`")
	flags.StringSliceVar(&f.signals, "signals", nil, "the signals in those traces, by `NAME` (default all)")
	flags.IntVar(&f.workers, "workers", 0, "make `N` runs at once (default one for each core)")
	flags.BoolVar(&f.resume, "resume", false, "keep the rows that the file has, and add the rest")
	flags.StringVarP(&f.output, "output", "o", "-", "the summary `FILE`")
	addRevisionFlag(cmd, &f.revision)
	cobra.CheckErr(cmd.MarkFlagRequired("seeds"))
	return cmd
}

func (f *batchFlags) plan() (p batch.Plan, err error) {
	switch {
	case f.workers < 0 || f.workers > 1024:
		return p, errors.New("--workers must be from 1 to 1024")
	case f.resume && f.output == "-":
		return p, errors.New("--resume needs the summary's file, with -o")
	case len(f.signals) > 0 && f.traces == "":
		return p, errors.New("--signals chooses what --traces writes, so give that too")
	}
	p.Traces, p.Signals, p.Duration = f.traces, f.signals, f.duration
	if p.Seeds, err = batch.ParseSeeds(f.seeds); err != nil {
		return p, fmt.Errorf("--seeds: %w", err)
	}
	if p.Shard, err = batch.ParseShard(f.shard); err != nil {
		return p, fmt.Errorf("--shard: %w", err)
	}
	for _, text := range f.sweeps {
		sweep, err := batch.ParseSweep(text)
		if err != nil {
			return p, fmt.Errorf("--set: %w", err)
		}
		p.Sweeps = append(p.Sweeps, sweep)
	}
	for _, team := range f.teams {
		if team = strings.TrimSpace(team); strings.EqualFold(team, "none") {
			team = ""
		}
		p.Teams = append(p.Teams, team)
	}
	return p, nil
}

func (f *batchFlags) run(ctx context.Context, b *batch.Batch) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C does not wait for the runs under way

	summary, err := f.openSummary(b)
	if err != nil {
		return err
	}
	if f.workers == 0 {
		f.workers = runtime.GOMAXPROCS(0)
	}
	progress := newProgress(summary.Rows, b.Runs, f.output == "-")
	err = b.Run(ctx, summary.Rows, f.workers, func(row batch.Row) error {
		defer progress.advance()
		return summary.Add(row)
	})
	progress.end()
	err = errors.Join(err, summary.Close())
	if errors.Is(err, context.Canceled) {
		err = fmt.Errorf("interrupted after %d of %s; their rows are kept", summary.Rows, counted(b.Runs, "run"))
		if f.output != "-" {
			err = fmt.Errorf("%w in %s, and the same command with --resume adds the rest", err, f.output)
		}
	}
	if err == nil && f.output != "-" {
		err = printResult(map[string]any{"file": f.output, "runs": summary.Rows, "failed": summary.Failed}, func() {
			fmt.Fprintf(stdout, "Wrote %s to %s.\n", counted(summary.Rows, "row"), f.output)
		})
	}
	if err == nil && summary.Failed > 0 {
		err = fmt.Errorf("%d of %s stopped with an error; the error column says why", summary.Failed, counted(b.Runs, "run"))
	}
	return err
}

func (f *batchFlags) openSummary(b *batch.Batch) (*batch.Summary, error) {
	switch {
	case f.output == "-":
		return b.Stream(stdout, asJSON)
	case f.resume:
		return b.Resume(f.output)
	}
	return b.Create(f.output)
}
