// Command mutate makes small deliberate mistakes in a package, one at a time, and says which of them
// the package's own tests fail to notice. It changes no file: each mistake is a build overlay.
//
//	go run ./internal/evidence/mutate -n 30 -seed 1 ./dsl ./engine
//
// A folder may be followed by others whose tests also count, as in ./internal/program,./dsl.
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

func main() {
	count := flag.Int("n", 30, "mistakes for each folder")
	seed := flag.Uint64("seed", 1, "chooses the mistakes")
	flag.Parse()
	killed, tried := 0, 0
	for _, arg := range flag.Args() {
		k, n, err := try(strings.Split(arg, ","), *count, *seed)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %d of %d killed\n", arg, k, n)
		killed, tried = killed+k, tried+n
	}
	fmt.Printf("%d of %d killed\n", killed, tried)
}

// try mutates the first of the folders, and prints each survivor.
func try(folders []string, count int, seed uint64) (killed, tried int, err error) {
	if out, err := test(folders); err != nil {
		return 0, 0, fmt.Errorf("the tests fail as they stand:\n%s", out)
	}
	all, err := mutationsIn(folders[0])
	if err != nil {
		return 0, 0, err
	}
	rand.New(rand.NewPCG(seed, 0)).Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	scratch, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return 0, 0, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	for _, m := range all {
		if tried == count {
			break
		}
		overlay, err := m.overlay(scratch)
		if err != nil {
			return 0, 0, err
		}
		out, err := test(folders, "-overlay", overlay)
		if bytes.Contains(out, []byte("[build failed]")) {
			continue
		}
		if tried++; err != nil {
			killed++
		} else {
			fmt.Println("survived:", m)
		}
	}
	return killed, tried, nil
}

func test(folders []string, flags ...string) ([]byte, error) {
	args := slices.Concat([]string{"test", "-vet=off", "-failfast", "-timeout=3m"}, flags, folders)
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "RAPID_SEED=1", "RAPID_NOFAILFILE=true", "RAPID_SHRINKTIME=1ms")
	return cmd.CombinedOutput()
}

// overlay writes the mutated file, and returns the path of an overlay that puts it in place.
func (m mutation) overlay(scratch string) (string, error) {
	mutated, overlay := filepath.Join(scratch, "mutated.go"), filepath.Join(scratch, "overlay.json")
	original, err := filepath.Abs(m.at.Filename)
	text, _ := json.Marshal(map[string]any{"Replace": map[string]string{original: mutated}}) // it is only text
	return overlay, errors.Join(err, os.WriteFile(mutated, m.apply(), 0o666), os.WriteFile(overlay, text, 0o666))
}
