package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partus-sim/partus/internal/author/reference"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/registry"
	"github.com/partus-sim/partus/internal/text/spelling"
)

func init() { register(groupWrite, newParamsCommand()) }

func newParamsCommand() *cobra.Command {
	var all bool
	var names []string
	for _, m := range registry.Newest() {
		names = append(names, m.Name)
	}
	cmd := &cobra.Command{
		Use:       "params [MODEL]",
		Short:     "List the names that a case can use",
		Long:      "List the parameters, signals and actions of a model (" + spelling.Either(names) + "), and the functions.",
		Example:   "  partus params\n  partus params preterm",
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: names,
		RunE: func(_ *cobra.Command, args []string) error {
			name := strings.ToLower(append(args, names[0])[0])
			m := registry.Find(name, 0)
			if m == nil {
				return fmt.Errorf("unknown model %q%s", name, spelling.Among(name, names))
			}
			return printResult(m.Catalogue, func() { printCatalogue(&m.Catalogue, all) })
		},
	}
	cmd.Flags().BoolVar(&all, "all", false, "list the advanced parameters too")
	return cmd
}

func printCatalogue(c *model.Catalogue, all bool) {
	width, hidden := min(terminalWidth(os.Stdout), 100), 0
	fmt.Fprintf(stdout, "model %s\n%s", c.Name, wrap(c.Help, "", width))
	sections := reference.Of(c)
	if c.Display.IsCTG() {
		sections = append(sections, reference.Readings())
	}
	for _, section := range append(sections, reference.Functions()) {
		fmt.Fprintf(stdout, "\n%s\n", section.Title)
		for _, e := range section.Entries {
			if e.Advanced && !all {
				hidden++
				continue
			}
			fmt.Fprintf(stdout, "  %s\n%s", strings.TrimSpace(fmt.Sprintf("%-28s %s", e.Name, e.Values)), wrap(e.Help, "      ", width))
		}
	}
	if hidden > 0 {
		fmt.Fprintf(stdout, "\n--all adds %s.\n", counted(hidden, "advanced parameter"))
	}
}

// wrap breaks a sentence into indented lines.
func wrap(text, indent string, width int) (wrapped string) {
	line := ""
	for word := range strings.FieldsSeq(text) {
		if line != "" && len(indent+line+word) >= width {
			wrapped, line = wrapped+indent+line[1:]+"\n", ""
		}
		line += " " + word
	}
	return wrapped + indent + strings.TrimSpace(line) + "\n"
}
