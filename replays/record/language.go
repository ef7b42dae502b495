package main

import (
	"bytes"
	"embed"
	"image"
	"image/png"

	"github.com/partus-sim/partus/engine"
)

//go:embed language-*.scn
var texts embed.FS

// find gives the recordings the texts that they use, and a picture.
func find(name string) ([]byte, error) {
	if name != "scan.png" {
		return texts.ReadFile(name)
	}
	var picture bytes.Buffer
	err := png.Encode(&picture, image.NewGray(image.Rect(0, 0, 4, 3)))
	return picture.Bytes(), err
}

// additions plans the recordings of what the second release added to the language and to the inputs.
func additions() map[string]plan {
	text := func(name string) string {
		source, _ := texts.ReadFile(name + ".scn") // a missing one fails to load
		return string(source)
	}
	const minute = engine.Minute
	return map[string]plan{
		"language-additions": {text("language-additions"), engine.Options{Team: "prompt", Inputs: []engine.Input{
			{Tick: 7 * minute, Name: "fluid_bolus"},
			{Tick: 7 * minute, Name: "fluid_bolus"},
			{Tick: 7*minute + 9, Kind: engine.KindCorrection, Name: "fluid_bolus",
				Corrects: &engine.Correction{Tick: 7 * minute, Nth: 1, Struck: true}},
			{Tick: 8 * minute, Name: "classify", Word: "suspicious"},
			{Tick: 9 * minute, Kind: engine.KindCorrection, Name: "classify",
				Corrects: &engine.Correction{Tick: 8 * minute, At: new(5 * minute), By: "midwife"}},
			{Tick: 10 * minute, Kind: engine.KindCue, Text: "A message"},
			{Tick: 10 * minute, Kind: engine.KindResult, Text: "Urine", Body: "Protein **++**"},
			{Tick: 11 * minute, Kind: engine.KindPicture, Name: "scan.png", Text: "Again"},
			{Tick: 12 * minute, Kind: engine.KindHide, Name: "bloods"},
			{Tick: 12 * minute, Kind: engine.KindOffer, Name: "oxygen"},
		}}},
		"language-problems": {text("language-problems"), engine.Options{Inputs: []engine.Input{
			{Tick: 8 * minute, Kind: engine.KindCause, Name: "variable_decelerations", Word: "severe", Value: new(45.0)},
			{Tick: 9 * minute, Kind: engine.KindCause, Name: "sinusoidal"},
			{Tick: 11 * minute, Kind: engine.KindRelieve, Name: "variable_decelerations", Value: new(60.0)},
		}}},
	}
}
