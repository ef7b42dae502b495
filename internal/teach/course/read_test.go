package course

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/partus-sim/partus/internal/evidence/enginetest"
)

// shelfOf returns a folder with the quick case under three names.
func shelfOf(t testing.TB) Shelf {
	shelf := Shelf{Folder: t.TempDir()}
	for _, name := range []string{"a", "b", "c"} {
		write(t, shelf, name, enginetest.Case)
	}
	return shelf
}

func write(t testing.TB, shelf Shelf, name, source string) {
	check(t, os.WriteFile(filepath.Join(shelf.Folder, name+".scn"), []byte(source), 0o666))
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t testing.TB, shelf Shelf, text string) *Course {
	t.Helper()
	c, err := Read("spring.csv", []byte(text), shelf)
	check(t, err)
	return c
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	shelf := shelfOf(t)
	write(t, shelf, "d", enginetest.Case+"param dose = 1\nseed 9\n")
	clean := read(t, shelf, "Spring\ncase,seed,duration,set\na,1,2m,\nd,9,,alarm=30s; dose=0.5\norder seed,4\nteams\nRed\nÉquipe bleue\n")
	if d := clean.Cases[1].Conditions; clean.Title != "Spring" || clean.OrderSeed != 4 || d.Seed != 9 || d.Settings() != "alarm=30s; dose=0.5" ||
		clean.Cases[0].Conditions.Duration.Seconds() != 120 || !slices.Equal(clean.Teams, []string{"Red", "Équipe bleue"}) {
		t.Fatalf("got %+v, %+v", clean, d)
	}
	for name, text := range map[string]string{
		"a European spreadsheet": "Spring;;;;\r\n;;;;\r\nCase;Seed;Duration;Alarm;Dose\r\na;1,0;2 min;;\r\nd;9;;30s;0,50\r\n;;;;\r\n" +
			"Order seed;4;;;\r\nTeams;;;;\r\nRed;;;;\r\n\xc9quipe bleue;;;;\r\n",
		"a chat": "```csv\nSpring\ncase,seed,duration,set,notes\na,1,2m\nd,9,,alarm=30s; dose=0.5\norder seed,4\nteams\n" +
			"Red,,,,Ana and Bo\nE\u0301quipe bleue\n```\n",
		"Notepad": "\ufeff# Spring\n\nscenario, seed, duration, set\na.scn, 1, 2m\n# the case has its own seed\nd,,, " +
			"DOSE = .5;alarm=30s\n\norder seed: 4\nteams: Red, Équipe  bleue",
		"with tabs": "Spring\nnotes\tset\tcase\tduration\tseed\n=1+1\t\ta\t2m\t1\n\talarm=30s;dose=0,5\td\norder seed 4\nteams:\nRed\nÉquipe bleue\n",
	} {
		if got := read(t, shelf, text); got.Content().Hash() != clean.Content().Hash() || got.Title != clean.Title || !slices.Equal(got.Teams, clean.Teams) {
			t.Errorf("%s gives %+v, with the changes %q", name, got, got.Changes(clean.Content()))
		}
	}
}

func TestMistakesAreAllReportedWithTheirLines(t *testing.T) {
	shelf := shelfOf(t)
	write(t, shelf, "broken", "scenario \"x\"\nset nothing = 1\n")
	rows := [][2]string{
		{"case,seed,duration,set,room,", ""},
		{"a,1", ""},
		{"placental-insufficency,1", `did you mean "placental-insufficiency"?`},
		{"a,2", `already a case called "a"`},
		{"b", "seed is missing"},
		{"b,1.5", "not a whole number"},
		{"b,1,20", "needs a unit"},
		{"b,1,20:00", "hours or minutes"},
		{"b,1,,alarm", "not a setting"},
		{"b,1,,alarm=11m", "alarm"},
		{"b,1,,alarm=1s;alarm=2s", "set twice"},
		{"b,1,,,4", `column "room" is taken for a setting; remarks go`},
		{"b,1,,,,remark", "column without a name"},
		{",1", "names no case"},
		{"broken,1", "broken.scn:2"},
		{"order seed,x", "not a number"},
		{"teams,Red", ""},
		{"RED", "listed twice"},
		{"c,3", "cases go above"},
	}
	text := ""
	for _, row := range rows {
		text += row[0] + "\n"
	}
	_, err := Read("spring.csv", []byte(text), shelf)
	if err == nil {
		t.Fatal("it was accepted")
	}
	reports := strings.Split(err.Error(), "spring.csv: line ")
	for i, row := range rows {
		at := slices.IndexFunc(reports, func(report string) bool { return strings.HasPrefix(report, strconv.Itoa(i+1)+":") })
		if (at < 0) != (row[1] == "") || at >= 0 && !strings.Contains(reports[at], row[1]) {
			t.Errorf("line %d, %q, wants %q in:\n%v", i+1, row[0], row[1], err)
		}
	}
	for text, words := range map[string]string{
		"": "empty", "a,1\n": "case,seed", "seed\n1\n": `no "case" column`, "case,seed\n": "no cases",
		"Teams\nRed\ncase,seed\na,1\n": "move it below", "teams,Red,Blue\ncase,seed,notes\na,1\n": "move it below", "PK\x03\x04": "Excel",
	} {
		if _, err := Read("spring.csv", []byte(text), shelf); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%q gives %v, want %q", text, err, words)
		}
	}
}

func TestAnUploadedCourseReadsNoFile(t *testing.T) {
	path := filepath.Join(shelfOf(t).Folder, "a.scn")
	if _, err := Read("upload.csv", []byte("case,seed\n"+path+",1\n"), Shelf{}); err == nil || !strings.Contains(err.Error(), "there is no case") {
		t.Error(err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("Title\ncase,seed,set\nplacental-insufficiency,1,uterus.rate=3\norder seed,2\nteams\nRed\n")
	f.Add("case;seed;uterus.rate\nplacental insufficiency;1;3,5\nteams: a\n")
	f.Fuzz(func(t *testing.T, text string) {
		if c, err := Read("f.csv", []byte(text), Shelf{}); err == nil && len(c.Order("anyone")) != len(c.Cases) {
			t.Error("the order lacks a case")
		}
	})
}

func TestTheBuiltInCoursesAndTheManualsAreSound(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/courses.md")
	check(t, err)
	_, example, _ := strings.Cut(string(manual), fence+"csv\n")
	example, _, _ = strings.Cut(example, fence)
	texts := []string{example}
	for _, name := range BuiltInNames() {
		text, err := Source(name)
		check(t, err)
		texts = append(texts, string(text))
	}
	for _, text := range texts {
		if c := read(t, Shelf{}, text); len(c.Teams) == 0 || len(c.Teams)%c.BalancedEvery() != 0 {
			t.Errorf("%q has %d teams, and is balanced by %d", c.Title, len(c.Teams), c.BalancedEvery())
		}
	}
}
