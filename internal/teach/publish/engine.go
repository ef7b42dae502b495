package publish

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// Engine is Partus built for browsers.
type Engine struct {
	// Program is the WebAssembly, gzipped. Glue is the script that the Go which built it supplies to start it.
	Program, Glue []byte
}

// The engine's files, in a package and in the folder "browser" of a release.
const programFile, glueFile = "partus.wasm.gz", "wasm_exec.js"

// ErrNoEngine means that this Partus came without its engine for browsers, and cannot build it.
var ErrNoEngine = errors.New("publishing needs Partus's engine for browsers, which is not here. A release has it in the folder " +
	`"browser" beside the program: unpack the whole release. Or run Partus from a checkout of its source, with Go installed`)

// FindEngine takes the engine that came with a release, or else builds it from the checkout.
func FindEngine(ctx context.Context) (Engine, error) {
	program, _ := os.Executable() // without one, no folder is found
	if resolved, err := filepath.EvalSymlinks(program); err == nil {
		program = resolved
	}
	for _, folder := range []string{"browser", "../Resources/browser"} {
		if e, err := readEngine(filepath.Join(filepath.Dir(program), folder)); err == nil {
			return e, nil
		}
	}
	_, source, _, _ := runtime.Caller(0)
	here, _ := os.Getwd() // as above
	for _, from := range []string{source, here} {
		if root := checkoutAbove(from); root != "" {
			return build(ctx, root)
		}
	}
	return Engine{}, ErrNoEngine
}

func readEngine(folder string) (Engine, error) {
	program, err1 := os.ReadFile(filepath.Join(folder, programFile))
	glue, err2 := os.ReadFile(filepath.Join(folder, glueFile))
	return Engine{program, glue}, errors.Join(err1, err2)
}

const command = "cmd/partus-wasm"

func checkoutAbove(path string) string {
	for ; filepath.IsAbs(path) && path != filepath.Dir(path); path = filepath.Dir(path) {
		if _, err := os.Stat(filepath.Join(path, command, "main.go")); err == nil {
			return path
		}
	}
	return ""
}

func build(ctx context.Context, root string) (e Engine, err error) {
	if _, err := exec.LookPath("go"); err != nil {
		return e, ErrNoEngine
	}
	scratch, err := os.MkdirTemp("", "partus-wasm")
	if err != nil {
		return e, err
	}
	defer func() { _ = os.RemoveAll(scratch) }() // what is left does no harm
	run := func(args ...string) (string, error) {
		var problems strings.Builder
		cmd := exec.CommandContext(ctx, "go", args...)
		cmd.Dir, cmd.Env, cmd.Stderr = root, append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0"), &problems
		out, err := cmd.Output()
		if err != nil {
			err = fmt.Errorf("cannot build the engine for browsers: %w\n%s", err, &problems)
		}
		return strings.TrimSpace(string(out)), err
	}
	built := filepath.Join(scratch, "partus.wasm")
	if _, err := run("build", "-trimpath", "-ldflags=-s -w", "-o", built, "./"+command); err != nil {
		return e, err
	}
	goRoot, err1 := run("env", "GOROOT")
	program, err2 := os.ReadFile(built)
	glue, err3 := os.ReadFile(filepath.Join(goRoot, "lib", "wasm", glueFile))
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(program) // a buffer takes everything
	err4 := w.Close()
	return Engine{packed.Bytes(), glue}, errors.Join(err1, err2, err3, err4)
}
