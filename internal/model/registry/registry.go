// Package registry lists every revision of every model.
package registry

import (
	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/labour"
	"github.com/partus-sim/partus/internal/model/preterm"
	"github.com/partus-sim/partus/internal/model/welfare"
)

// usual is the model of a scenario that names none.
const usual = "labour"

// all holds each model's revisions, oldest first. A released revision is never removed.
var all = []*model.Model{
	labour.Model,
	preterm.Model,
	welfare.Model,
}

// Find returns one revision of a model, or its newest if revision is 0. It returns nil if this
// release has no such thing.
func Find(name string, revision int) *model.Model {
	if name == "labor" {
		name = "labour"
	}
	var found *model.Model
	for _, m := range all {
		if m.Name == name && (revision == 0 || m.Revision == revision) {
			found = m
		}
	}
	return found
}

// Newest returns the newest revision of each model, the usual one first.
func Newest() []*model.Model {
	var newest []*model.Model
	for _, m := range all {
		switch {
		case Find(m.Name, 0) != m:
		case m.Name == usual:
			newest = append([]*model.Model{m}, newest...)
		default:
			newest = append(newest, m)
		}
	}
	return newest
}
