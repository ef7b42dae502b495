package blind

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/report/export"
	"github.com/partus-sim/partus/internal/teach/ledger"
	"github.com/partus-sim/partus/internal/text/textfile"
	"github.com/partus-sim/partus/store"
)

// The verdicts on a trace.
const (
	Real       = "real"
	Simulated  = "simulated"
	CannotTell = "cannot tell"
)

// Features are what a rater scores for realism.
var Features = []string{"baseline", "variability", "accelerations", "decelerations", "contractions"}

// The words for 1, 2 and 3 on the two scales. Those for realism are van der Hout's levels.
var (
	Sureness = []string{"a guess", "fairly sure", "sure"}
	Realism  = []string{"not realistic", "fairly realistic", "realistic"}
)

// Answer is what one rater made of one trace.
type Answer struct {
	Rater   string `json:"rater"`
	Trace   int    `json:"trace"`
	Verdict string `json:"verdict"`
	// Sure is from 1 to 3, and 0 with CannotTell.
	Sure int `json:"sure"`
	// Realism lacks the features that the trace does not show.
	Realism map[string]int `json:"realism"`
}

func (a Answer) key() string { return fmt.Sprintf("%q %03d", ledger.Key(a.Rater), a.Trace) }

// answers is a kind for each set of traces, so that two studies of one name from two laptops stay apart.
func (s *Study) answers() ledger.Of[Answer] {
	sum := sha256.New()
	fmt.Fprintln(sum, ledger.Key(cmp.Or(s.madeAs, s.Name)))
	for _, t := range s.Traces {
		sum.Write(t.FHR)
	}
	return ledger.Of[Answer](fmt.Sprintf("answer %.8x", sum.Sum(nil)))
}

func (s *Study) check(a *Answer) error {
	if a.Verdict == CannotTell {
		a.Sure = 0
	}
	switch {
	case a.Rater == "":
		return errors.New("the answer names no rater")
	case a.Trace < 1 || a.Trace > len(s.Traces):
		return fmt.Errorf("the traces are numbered from 1 to %d", len(s.Traces))
	case !slices.Contains([]string{Real, Simulated, CannotTell}, a.Verdict):
		return fmt.Errorf("the verdict is %s, %s or %s, not %q", Real, Simulated, CannotTell, a.Verdict)
	case a.Verdict != CannotTell && (a.Sure < 1 || a.Sure > len(Sureness)):
		return errors.New("say how sure, from 1 (a guess) to 3 (sure)")
	}
	for _, feature := range slices.Sorted(maps.Keys(a.Realism)) {
		if score := a.Realism[feature]; !slices.Contains(Features, feature) {
			return fmt.Errorf("there is no feature %q", feature)
		} else if score < 1 || score > len(Realism) {
			return fmt.Errorf("%s is scored from 1 (not realistic) to 3 (realistic), or left empty", feature)
		}
	}
	return nil
}

// Record stores all of the answers or none. Each replaces that rater's earlier one for the trace.
func (s *Study) Record(archive *store.Store, answers ...Answer) error {
	kind, entries := s.answers(), make([]store.Attachment, len(answers))
	for i, a := range answers {
		if err := s.check(&a); err != nil {
			return err
		}
		entries[i] = kind.Entry(store.Shared, a.key(), a)
	}
	return archive.Attach(entries...)
}

// Answers returns the study's answers, by rater and trace.
func (s *Study) Answers(archive *store.Store) ([]Answer, error) {
	stored, err := s.answers().All(archive, store.Shared)
	latest, all := map[string]Answer{}, []Answer{}
	for _, a := range stored {
		latest[a.key()] = a
	}
	for _, key := range slices.Sorted(maps.Keys(latest)) {
		all = append(all, latest[key])
	}
	return all, err
}

var columns = append([]string{"rater", "trace", "verdict", "sure"}, Features...)

// verdicts gives the ways in which people type a booklet in.
var verdicts = map[string]string{
	"r": Real, "s": Simulated, "sim": Simulated, "?": CannotTell, "c": CannotTell, "can't tell": CannotTell, "can’t tell": CannotTell,
	Real: Real, Simulated: Simulated, CannotTell: CannotTell,
}

// ReadAnswers reads the table of WriteAnswers, and reports every bad row. It skips a row that has
// nothing but its rater and trace.
func (s *Study) ReadAnswers(file string, data []byte) (all []Answer, err error) {
	table, err := textfile.ReadTable(data, columns...)
	if err == nil {
		err = table.Require(columns[:4]...)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	lines := map[string]int{}
	err = textfile.EachRow(file, table, func(row textfile.Row) error {
		cell := func(name string) string { return row.Cell(table.Column(name)) }
		number := func(name string) int { // -1, which no scale has, unless it is a whole number
			if x, err := table.Number(cell(name)); err == nil && x == math.Trunc(x) && math.Abs(x) < 1e6 {
				return int(x)
			}
			return -1
		}
		if !slices.ContainsFunc(columns[2:], func(name string) bool { return cell(name) != "" }) {
			return nil
		}
		a := Answer{ledger.Tidy(cell("rater")), number("trace"), cell("verdict"), number("sure"), map[string]int{}}
		if verdict, known := verdicts[strings.TrimSuffix(ledger.Key(a.Verdict), ".")]; known {
			a.Verdict = verdict
		}
		for _, feature := range Features {
			if cell(feature) != "" {
				a.Realism[feature] = number(feature)
			}
		}
		if err := s.check(&a); err != nil {
			return err
		} else if first, twice := lines[a.key()]; twice {
			return fmt.Errorf("%s has already judged trace %d, on line %d", a.Rater, a.Trace, first)
		}
		lines[a.key()], all = row.Line, append(all, a)
		return nil
	})
	if err == nil && len(all) == 0 {
		err = fmt.Errorf("%s: no row has a verdict", file)
	}
	return all, err
}

// WriteAnswers writes a row for each answer.
func WriteAnswers(w io.Writer, answers []Answer) error {
	out := bufio.NewWriter(w) // keeps its first error for Flush
	_, _ = out.Write(export.CSVLine(columns...))
	orEmpty := func(score int) any {
		if score == 0 {
			return nil
		}
		return score
	}
	for _, a := range answers {
		row := []any{a.Rater, a.Trace, a.Verdict, orEmpty(a.Sure)}
		for _, feature := range Features {
			row = append(row, orEmpty(a.Realism[feature]))
		}
		_, _ = out.Write(export.CSVLine(row...))
	}
	return out.Flush()
}

// WriteSheet writes an empty row for each trace, to type a booklet into.
func (s *Study) WriteSheet(w io.Writer) error {
	empty := make([]Answer, len(s.Traces))
	for i := range empty {
		empty[i].Trace = i + 1
	}
	return WriteAnswers(w, empty)
}

// WriteKey writes which trace is which.
func (s *Study) WriteKey(w io.Writer) error {
	out := bufio.NewWriter(w) // keeps its first error for Flush
	_, _ = out.Write(export.CSVLine("trace", "truth", "source", "seed", "from_s"))
	for i, t := range s.Traces {
		row := []any{i + 1, Simulated, t.Source, t.Seed, t.From}
		if t.Real {
			row[1], row[3] = Real, nil
		}
		_, _ = out.Write(export.CSVLine(row...))
	}
	return out.Flush()
}
