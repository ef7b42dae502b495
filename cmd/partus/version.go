package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/codec/replayfile"
	"github.com/partus-sim/partus/internal/model/registry"
	"github.com/partus-sim/partus/store"
)

// release is the version of the program. Runs do not depend on it, only on the revisions.
const release = "2.0.0"

func init() { register("", newVersionCommand()) }

type version struct {
	Release  string         `json:"release"`
	Commit   string         `json:"commit,omitempty"`
	Go       string         `json:"go"`
	Archive  bool           `json:"archive"`
	Driver   string         `json:"sqlite_driver"`
	Schema   int            `json:"schema"`
	Replay   int            `json:"replay_format"`
	Language int            `json:"language"`
	Models   map[string]int `json:"models"`
}

func thisVersion() version {
	v := version{
		Release: release, Go: runtime.Version(), Archive: store.Driver != "", Driver: store.Driver,
		Schema: store.SchemaVersion, Replay: replayfile.Version, Language: engine.Language, Models: map[string]int{},
	}
	for _, m := range registry.Newest() {
		v.Models[m.Name] = m.Revision
	}
	if build, known := debug.ReadBuildInfo(); known {
		for _, setting := range build.Settings {
			if setting.Key == "vcs.revision" {
				v.Commit = setting.Value
			}
		}
	}
	return v
}

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Show the release, and the revisions of its formats and models",
		Example: "  partus version",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			v := thisVersion()
			return printResult(v, func() {
				fmt.Fprintf(stdout, "Partus %s, built with %s for %s/%s\n", v.Release, v.Go, runtime.GOOS, runtime.GOARCH)
				rows := [][]string{
					{"SQLite driver", v.Driver}, {"archive schema", fmt.Sprint(v.Schema)},
					{".replay format", fmt.Sprint(v.Replay)}, {"language", fmt.Sprint(v.Language)},
				}
				for _, m := range registry.Newest() {
					rows = append(rows, []string{"model " + m.Name, fmt.Sprint(m.Revision)})
				}
				if v.Commit != "" {
					rows = append(rows, []string{"commit", v.Commit})
				}
				printColumns("  ", rows)
			})
		},
	}
}
