package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/text/timetext"
	"github.com/partus-sim/partus/scenarios"
)

func init() { register(groupWrite, newScenariosCommand()) }

func newScenariosCommand() *cobra.Command {
	type listed struct {
		Name     string   `json:"name"`
		Title    string   `json:"title"`
		Model    string   `json:"model"`
		Duration float64  `json:"duration_s"`
		Handover float64  `json:"handover_s"`
		Topics   []string `json:"topics"`
		Level    string   `json:"level"`
		Teams    []string `json:"teams"`
		Learn    []string `json:"learn"`
	}
	return &cobra.Command{
		Use:     "scenarios",
		Short:   "List the built-in cases",
		Example: "  partus scenarios",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			var list []listed
			rows := [][]string{{"NAME", "MODEL", "LASTS", "TITLE"}}
			for _, name := range scenarios.Names() {
				s, err := scenarios.Load(name)
				if err != nil {
					return err
				}
				seconds, _ := s.Program().Duration.Fixed()
				list = append(list, listed{
					name, s.Title, s.Model, seconds, s.Handover.Seconds(), orEmpty(s.Topics), s.Level, orEmpty(s.Teams), orEmpty(s.Learn),
				})
				rows = append(rows, []string{name, s.Model, timetext.Span(seconds), s.Title})
			}
			return printResult(list, func() {
				printColumns("", rows)
				fmt.Fprintln(stdout, "\nNo clinician has reviewed these cases yet. To copy one: partus new my-case --from NAME")
			})
		},
	}
}
