package enginetest

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/registry"
	"github.com/partus-sim/partus/internal/program"
)

// RandomCase returns a valid scenario of about two minutes, for any model and with any part of
// the language, and inputs for it. A fault such as a division by zero may stop its run early.
func RandomCase(seed uint64) (source string, inputs []engine.Input) {
	a := author{Rand: rand.New(rand.NewPCG(seed, 0))}
	all := registry.Newest()
	a.model = &all[max(a.IntN(len(all)+2)-2, 0)].Catalogue
	lines := []string{
		`scenario "Made up"`, "model " + a.model.Name, fmt.Sprintf("duration %ds", 70+a.IntN(80)), fmt.Sprint("seed ", seed%engine.MaxSeed),
		"param share = 0.5 in 0..1", "let wait = uniform(5s, 20s)", "var tally = 0", `action call "Call for help"`,
		"after wait { mark first }", `action pill = 5 in 1..20 "mg"`, `action classify in ["good", "bad"]`, "handover 30s",
		"label " + a.action() + ` "Other words"`, "hide " + a.button(), `topic "Anything"`, "level beginner", `accept flat "It is made up."`,
	}
	if a.model.Display.IsCTG() {
		lines = append(lines, "guideline nice")
	}
	if a.model.Problems != nil && a.IntN(3) == 0 {
		lines = append(lines, "cause "+a.problem()+` "mild"`)
	}
	for range a.IntN(3) {
		p := one(a, a.model.Parameters)
		lines = append(lines, "set "+p.Name+" = "+a.within(p))
	}
	for range 1 + a.IntN(5) {
		lines = append(lines, a.rule())
	}
	for _, state := range states {
		lines = append(lines, "state "+state+" {", "enter "+a.block(1, false), "exit "+a.block(1, false), a.rule(), a.rule(), "}")
	}
	lines = append(lines, `objective "Acts" { expect `+a.action()+" within 30s of first; require "+a.signal()+" > 0 }")
	lines = append(lines, `objective "Takes care" { `+a.clause()+"; "+a.clause()+" }")
	for range a.IntN(7) {
		inputs = append(inputs, a.inputs()...)
	}
	return strings.Join(lines, "\n") + "\n", inputs
}

// RandomCaseWithFiles is like [RandomCase], with a part of the text in one that it uses, and a picture.
func RandomCaseWithFiles(seed uint64) (source string, files map[string][]byte, inputs []engine.Input) {
	whole, inputs := RandomCase(seed)
	used, source, _ := strings.Cut(whole, "handover")
	var picture bytes.Buffer
	_ = png.Encode(&picture, image.NewGray(image.Rect(0, 0, 1+int(seed%9), 1))) // a buffer takes anything
	source = `use "ward"` + "\nhandover" + strings.ReplaceAll(source, `note "Noted."`, `show "scan.png" "At {t}"`)
	return source + `show "scan.png"` + "\n", map[string][]byte{"ward.scn": []byte(used), "scan.png": picture.Bytes()}, inputs
}

// inputs is an input of any kind, or an action and its correction.
func (a author) inputs() []engine.Input {
	at := engine.Tick(a.IntN(280))
	action := engine.Input{Kind: engine.KindAction, Name: a.action(), By: "midwife"}
	options := []engine.Input{
		action, action, action, action, {Name: "classify", Word: one(a, []string{"good", "bad"})},
		{Kind: engine.KindState, Name: one(a, states)}, {Kind: engine.KindSet, Name: "tally", Value: new(a.Float64())},
		{Kind: engine.KindBookmark}, {Kind: engine.KindCue, Text: "A message"}, {Kind: engine.KindResult, Text: "Urine", Body: "++"},
		{Kind: one(a, []engine.Kind{engine.KindHide, engine.KindOffer}), Name: a.button()},
	}
	if a.model.Problems != nil {
		options = append(options, engine.Input{Kind: engine.KindRelieve, Name: a.problem()},
			engine.Input{Kind: engine.KindCause, Name: a.problem(), Word: one(a, model.Severities[:]), Value: new(a.Float64() * 30)})
	}
	in := one(a, options)
	if in.Tick = at; in.Kind != engine.KindAction || a.IntN(2) == 0 {
		return []engine.Input{in}
	}
	fix := &engine.Correction{Tick: at, Struck: a.IntN(2) == 0, At: new(engine.Tick(a.IntN(int(at) + 1))), By: "registrar"}
	return []engine.Input{in, {Tick: at + engine.Tick(a.IntN(40)), Kind: engine.KindCorrection, Name: in.Name, Corrects: fix}}
}

func (a author) clause() string {
	return one(a, []string{
		"expect " + a.action() + " within 20s after " + one(a, []string{"first", "handover", "call"}),
		`expect classify where value != "good" and ` + a.signal() + " > 0",
		"expect " + a.action() + " where done(call) or mean(" + a.signal() + ", 10s) < value",
		"avoid pill where total(pill) > 5", "avoid others", "avoid others but " + a.action() + " after first",
		"require 0 <= " + a.signal() + " < 100 * share at end", "require not done(pill) or tally > 1",
	})
}

var states = []string{"early", "later"}

type author struct {
	*rand.Rand
	model *model.Catalogue
}

func one[T any](a author, of []T) T { return of[a.IntN(len(of))] }

func (a author) action() string {
	if a.IntN(4) == 0 {
		return one(a, []string{"call", "pill"})
	}
	return one(a, a.model.Actions).Name
}

// button is an action that a team can be given.
func (a author) button() string {
	if action := one(a, a.model.Actions); !action.Instructor {
		return action.Name
	}
	return "call"
}

func (a author) problem() string { return one(a, a.model.Problems).Name }

// perhaps is a time after a word, or nothing.
func (a author) perhaps(word string) string { return one(a, []string{"", " " + word + " " + a.time()}) }

func (a author) time() string {
	return one(a, []string{fmt.Sprintf("%ds", 1+a.IntN(60)), "wait", "uniform(1s, 30s)", "0.5 min"})
}

func (a author) within(p model.Parameter) string {
	if p.Choices != nil {
		return strconv.Quote(one(a, p.Choices))
	}
	x := strconv.FormatFloat(p.Min+a.Float64()*(p.Max-p.Min), 'f', -1, 64)
	if p.Unit == "s" {
		return x + "s"
	}
	return x
}

func (a author) signal() string {
	for {
		if s := one(a, a.model.Signals); program.TypeOf(s.Unit, s.Choices) == program.Number {
			return s.Name
		}
	}
}

func (a author) number(depth int) string {
	if depth == 0 {
		return one(a, []string{"share", "tally", "0.3", "2", a.signal(), "normal(1, 0.2)", "count(call)", "total(pill)", "(elapsed / 1m)",
			one(a, []string{"mean", "lowest", "highest"}) + "(" + a.signal() + ", 20s)"})
	}
	x, y := a.number(depth-1), a.number(a.IntN(depth))
	return one(a, []string{
		"(" + x + one(a, []string{" + ", " - ", " * "}) + y + ")", "(" + x + " / (1 + abs(" + y + ")))", "(abs(" + x + ") ** 0.7)", "(-" + x + ")",
		one(a, []string{"min", "max", "pick", "uniform"}) + "(" + x + ", " + y + ")", "(" + a.condition(depth-1) + " ? " + x + " : " + y + ")",
		one(a, []string{"sin", "cos", "round", "floor"}) + "(" + x + ")", "log(1 + exp(-sqrt(abs(" + x + "))))",
	})
}

func (a author) condition(depth int) string {
	if depth > 0 {
		return "(" + a.condition(depth-1) + one(a, []string{" and ", " or ", " and not "}) + a.condition(depth-1) + ")"
	}
	simple := []string{
		a.number(0) + one(a, []string{" < ", " >= ", " != "}) + a.number(0), "done(call)", "chance(0.02)", "since(first) > 10s", `state in ["early"]`,
	}
	if a.model.Display.IsCTG() {
		simple = append(simple, "ctg.contractions < 1", `ctg.figo == "normal"`)
	}
	return one(a, simple)
}

func (a author) rule() string {
	return one(a, []string{
		"at " + a.time(), "at end", "every " + a.time(), "after " + a.time(), "after " + a.time() + " of first", "on " + a.action(),
		"when " + a.condition(a.IntN(2)), "whenever " + a.condition(a.IntN(2)) + " for 2s",
	}) + " " + a.block(2, true)
}

func (a author) block(depth int, mayGo bool) string {
	var statements []string
	for range 1 + a.IntN(3) {
		statements = append(statements, a.statement(depth, mayGo))
	}
	return "{ " + strings.Join(statements, one(a, []string{"; ", "\n"})) + " }"
}

func (a author) statement(depth int, mayGo bool) string {
	p := one(a, a.model.Parameters)
	options := []string{"set tally = " + a.number(2), "do " + a.action(), `mark first "Again"`, `cue "It is {` + a.number(1) + `}."`, `note "Noted."`, "pause"}
	options = append(options, one(a, []string{
		`do classify pick("good", "bad")`, "do pill tally + " + a.number(0), "hide call, " + a.button(), "offer " + a.button(),
		`result "Bloods" "Now **{` + a.number(0) + `}**"`,
	}))
	if a.model.Problems != nil {
		severity := one(a, []string{"", ` "severe"`, ` pick("mild", "moderate")`})
		options = append(options, "cause "+a.problem()+severity+a.perhaps("over"), "relieve "+a.problem()+a.perhaps("over"))
	}
	if !p.AtStart {
		options = append(options, "set "+p.Name+" = "+a.within(p))
	}
	if !p.AtStart && program.TypeOf(p.Unit, p.Choices) == program.Number {
		options = append(options, "ramp "+p.Name+" to "+a.within(p)+" over "+a.time(), "drive "+p.Name+" = share * "+a.number(1),
			"shift "+p.Name+" by share * "+a.number(1)+a.perhaps("over")+a.perhaps("for"))
	}
	if mayGo {
		options = append(options, "goto "+one(a, states))
	}
	if depth > 0 {
		options = append(options, "after "+a.time()+" "+a.block(depth-1, mayGo),
			"if "+a.condition(1)+" "+a.block(depth-1, mayGo)+" else "+a.block(0, mayGo))
	}
	return one(a, options)
}
