package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/inconshreveable/mousetrap"
	"github.com/spf13/cobra"
)

// commandLine does for the arguments what a desktop, or Windows' shells, leave undone.
func commandLine(root *cobra.Command, args []string) []string {
	cobra.MousetrapHelpText = "" // or it would turn a double-click away
	if len(args) == 0 && doubleClicked() {
		return []string{"open"}
	}
	cmd, _, err := root.Find(args)
	if err != nil || !strings.Contains(cmd.Use, "...") || strings.Contains(cmd.Use, "WORD...") {
		return args
	}
	expanded := []string{}
	for i, arg := range args {
		if i > 0 && takesValue(cmd, args[i-1]) {
			expanded = append(expanded, arg)
		} else {
			expanded = append(expanded, filesLike(arg)...)
		}
	}
	return expanded
}

// doubleClicked is never true on macOS, where the app's own starter gives the command.
func doubleClicked() bool {
	if runtime.GOOS == "windows" {
		return mousetrap.StartedByExplorer()
	}
	if runtime.GOOS == "darwin" || os.Getenv("DISPLAY")+os.Getenv("WAYLAND_DISPLAY") == "" {
		return false
	}
	if terminal, err := os.Open("/dev/tty"); err == nil {
		_ = terminal.Close() // it was only opened
		return false
	}
	out, err := os.Stdout.Stat()
	return err != nil || out.Mode()&fs.ModeNamedPipe == 0 // or a program is waiting to read the help
}

func takesValue(cmd *cobra.Command, arg string) bool {
	flag := cmd.Flag(strings.TrimPrefix(arg, "--"))
	if len(arg) == 2 && arg[0] == '-' {
		flag = cmd.Flags().ShorthandLookup(arg[1:])
	}
	return strings.HasPrefix(arg, "-") && flag != nil && flag.NoOptDefVal == ""
}

// filesLike expands * and ?. An argument that names a file, or matches none, stays as it is.
func filesLike(arg string) []string {
	if _, err := os.Lstat(arg); err != nil && strings.ContainsAny(arg, "*?") && !strings.HasPrefix(arg, "-") {
		// A bracket is an ordinary letter in a Windows name.
		if files, _ := filepath.Glob(strings.ReplaceAll(arg, "[", "[[]")); len(files) > 0 {
			return files
		}
	}
	return []string{arg}
}
