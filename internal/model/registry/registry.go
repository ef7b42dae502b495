// Package registry lists every revision of every model.
package registry

import (
	"slices"

	"github.com/partus-sim/partus/internal/model"
	"github.com/partus-sim/partus/internal/model/frozen/labour1"
	"github.com/partus-sim/partus/internal/model/labour"
	"github.com/partus-sim/partus/internal/model/preterm"
	"github.com/partus-sim/partus/internal/model/welfare"
)

// all holds each model's revisions, oldest first. The first model is that of a scenario that names
// none. A released revision is never removed.
var all = advised(slices.Concat(
	labour1.Model.Revisions(),
	labour.Model.Revisions(),
	preterm.Model.Revisions(),
	welfare.Model.Revisions(),
))

// All returns every revision of every model, the usual model first.
func All() []*model.Model { return slices.Clone(all) }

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
	return slices.DeleteFunc(All(), func(m *model.Model) bool { return Find(m.Name, 0) != m })
}

// advised gives each revision what its newest successor says of the names that they share, so that
// a frozen copy need not change when the pages or the audit want to know more of an action.
func advised(revisions []*model.Model) []*model.Model {
	newest := map[string]*model.Model{}
	for _, m := range revisions {
		newest[m.Name] = m
	}
	for _, m := range revisions {
		later := newest[m.Name]
		for i := range m.Actions {
			if a := &m.Actions[i]; later.Action(a.Name) >= 0 {
				now := later.Actions[later.Action(a.Name)]
				a.Harmless, a.Group, a.Synonyms = now.Harmless, now.Group, now.Synonyms
			}
		}
		for i := range m.Signals {
			if s := &m.Signals[i]; later.Signal(s.Name) >= 0 {
				now := later.Signals[later.Signal(s.Name)]
				s.Judged, s.Alarm = now.Judged, now.Alarm
			}
		}
	}
	return revisions
}
