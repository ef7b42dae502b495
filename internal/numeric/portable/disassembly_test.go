package portable

import (
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// feedsARun lists the packages whose arithmetic reaches a sample or a digest.
var feedsARun = []string{
	".", "../trace", "../quantile", "../../text/timetext", "../../signal/ctg", "../../model/...", "../../program", "../../../engine", "../../../dsl",
}

var (
	fused = regexp.MustCompile(`\bFN?M(ADD|SUB)[DS]\b`)
	// References to other functions, whether called or taken as values.
	foreign = regexp.MustCompile(`R_(?:CALLARM64|ADDRARM64):((?:math|math/rand|math/rand/v2|math/cmplx|gonum\.org/[\w/]+)\.[\w.()*]+)`)
	// These are exact, so every implementation gives the same bits.
	exact = regexp.MustCompile(`^math\.(?i:mod|modf|frexp|ldexp|max|min|archMax|archMin|floor|ceil|trunc|round|sqrt|abs|IsNaN|IsInf|NaN|Inf)$` +
		`|^math/rand/v2\.\(\*PCG\)\.(Uint64|Seed|next)$`)
)

// unportable compiles packages for arm64, where Go fuses most eagerly, and returns each line of
// their disassembly that could give other bits on another machine.
func unportable(t *testing.T, packages ...string) (faults []string) {
	t.Helper()
	run := func(args ...string) string {
		cmd := exec.CommandContext(t.Context(), "go", args...)
		cmd.Env = append(os.Environ(), "GOARCH=arm64", "GOOS=linux", "CGO_ENABLED=0")
		cmd.Stderr = os.Stderr
		out, err := cmd.Output()
		if err != nil {
			t.Fatalf("go %v: %v", args, err)
		}
		return string(out)
	}
	archives := run(slices.Concat([]string{"list", "-export", "-f", "{{.Export}}"}, packages)...)
	for archive := range strings.Lines(archives) {
		for line := range strings.Lines(run("tool", "objdump", strings.TrimSpace(archive))) {
			call := foreign.FindStringSubmatch(line)
			if fused.MatchString(line) || call != nil && !exact.MatchString(call[1]) {
				faults = append(faults, strings.Join(strings.Fields(line), " "))
			}
		}
	}
	return faults
}

func TestRunsUseOnlyPortableArithmetic(t *testing.T) {
	for _, fault := range unportable(t, feedsARun...) {
		t.Errorf("not portable; use this package, or wrap the product in float64(...): %s", fault)
	}
}

func TestTheDisassemblyShowsEachKindOfFault(t *testing.T) {
	faults := strings.Join(unportable(t, "./testdata/careless"), "\n")
	for _, want := range []string{"FMADDD", "math.archExp", "math.sin", "math.Tanh", "NormFloat64"} {
		if !strings.Contains(faults, want) {
			t.Errorf("%s went unnoticed in:\n%s", want, faults)
		}
	}
}
