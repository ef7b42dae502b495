package web

import (
	"cmp"
	"errors"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/live"
)

// inputBody is an input as a client sends it. Its tick is not the client's to choose.
type inputBody struct {
	Kind     engine.Kind        `json:"kind"`
	Name     string             `json:"name"`
	Value    *float64           `json:"value"`
	Word     string             `json:"word"`
	Text     string             `json:"text"`
	Body     string             `json:"body"`
	By       string             `json:"by"`
	Corrects *engine.Correction `json:"corrects"`
}

// readInput keeps only what the input's kind uses, since the rest would enter the digest.
func readInput(r *request) (engine.Input, error) {
	var body inputBody
	err := r.decode(&body)
	if err != nil {
		return engine.Input{}, err
	}
	in := engine.Input{Kind: cmp.Or(body.Kind, engine.KindAction), Text: body.Text, By: body.By}
	switch in.Kind {
	case engine.KindAction, engine.KindSet, engine.KindCause:
		in.Name, in.Value, in.Word = body.Name, body.Value, body.Word
	case engine.KindRelieve:
		in.Name, in.Value = body.Name, body.Value
	case engine.KindState, engine.KindPicture, engine.KindHide, engine.KindOffer:
		in.Name = body.Name
	case engine.KindResult:
		in.Body = body.Body
	case engine.KindCorrection:
		if in.Name, in.Corrects = body.Name, body.Corrects; in.Corrects != nil {
			err = checkLength("by", in.Corrects.By, maxName)
		}
	case engine.KindSpeed:
		in.Value = body.Value
	}
	return in, errors.Join(err, checkLength("by", in.By, maxName), checkLength("text", in.Text, maxRemark),
		checkLength("word", in.Word, maxRemark), checkLength("body", in.Body, maxRemark))
}

func instructorInput(r *request, room *live.Room) (any, error) {
	in, err := readInput(r)
	if err != nil {
		return nil, err
	}
	return room.Submit(r.key(), in)
}
