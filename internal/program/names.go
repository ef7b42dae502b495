package program

import "strings"

// Source is where a name's value comes from.
type Source int

// The sources. A Ref's Index counts within each.
const (
	Own       Source = iota // Program.Values
	Parameter               // the model's
	Signal                  // the model's
	Reading                 // CTGNames
	Clock                   // t
	Elapsed                 // in the present state
	Current                 // the present state's name
	Dose                    // "value", in an "on" rule
	Count                   // of an occurrence
	Since                   // the latest of an occurrence
	Total                   // of an action's doses
)

// Ref is a name, resolved.
type Ref struct {
	Source Source
	Index  int
}

// A Ref crosses into compiled code as one integer.
const sourceBits = 4

// Code packs r into an integer.
func (r Ref) Code() int { return r.Index<<sourceBits | int(r.Source) }

func refOf(code int) Ref { return Ref{Source(code & (1<<sourceBits - 1)), code >> sourceBits} }

// CTGName is something that the analyser tells the rules.
type CTGName struct {
	Name, Unit string
	Label      string // within a sentence
	Choices    []string
	// OnRequest keeps it out of the readings, and so the digest, of a case that does not ask for it.
	OnRequest bool
	Help      string
}

// CTGNames lists what the analyser tells the rules.
var CTGNames = []CTGName{
	{Name: "ctg.baseline", Label: "the baseline", Unit: "bpm", Help: "The baseline rate over the last 10 minutes."},
	{Name: "ctg.variability", Label: "variability", Unit: "bpm",
		Help: "The width of the band of variability over the last 10 minutes."},
	counted("contractions", "10"), counted("accelerations", "10"),
	counted("early decelerations", "30"), counted("late decelerations", "30"),
	counted("variable decelerations", "30"), counted("prolonged decelerations", "30"),
	{Name: "ctg.figo", Label: "the FIGO class", Choices: []string{"normal", "suspicious", "pathological", "uninterpretable"},
		Help: "The FIGO 2015 class."},
	{Name: "ctg.nichd", Label: "the NICHD category", Choices: []string{"I", "II", "III", "uninterpretable"},
		Help: "The NICHD 2008 category."},
	{Name: "ctg.five_tier", Label: "the five-tier colour",
		Choices: []string{"green", "blue", "yellow", "orange", "red", "uninterpretable"},
		Help:    "The colour of the five-tier system, by a copy of its matrix that is unverified."},
	{Name: "ctg.nice", Label: "the NICE class", Choices: []string{"normal", "suspicious", "pathological", "uninterpretable"},
		OnRequest: true, Help: "The NICE NG229 class."},
}

func counted(what, minutes string) CTGName {
	return CTGName{
		Name: "ctg." + strings.ReplaceAll(what, " ", "_"), Label: "the number of " + what + " in " + minutes + " minutes",
		Help: "The number of " + what + " in the last " + minutes + " minutes.",
	}
}
