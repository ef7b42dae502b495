package live

import (
	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/store"
)

// Archive is where rooms keep their runs. Its methods mean what those of [store.Store] do.
type Archive interface {
	Begin(r *store.Run, state []byte) error
	AppendInput(id, key string, in engine.Input) (stored engine.Input, added bool, err error)
	SaveProgress(id string, ticks engine.Tick, readings []engine.Reading, state []byte) error
	Complete(id string, finished *engine.Recording) error
	Delete(id string) error
	Unfinished() ([]store.Unfinished, error)

	// These keep a room whose run has ended, and bring it back.
	Load(id string) (*store.Run, error)
	Attach(...store.Attachment) error
	Attachment(owner store.Owner, kind, name string) (store.Attachment, error)
	Detach(owner store.Owner, kind, name string) error
}
