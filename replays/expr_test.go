package replays

import (
	"os"
	"strings"
	"testing"
)

// expr evaluates every rule of every stored run. A release of it that folds a constant or orders an
// operation differently would change old runs in ways that these few recordings need not show.
func TestTheExpressionEvaluatorIsPinned(t *testing.T) {
	const pinned = "\tgithub.com/expr-lang/expr v1.18.1\n"
	if modules, err := os.ReadFile("../go.mod"); !strings.Contains(string(modules), pinned) {
		t.Errorf("go.mod must require%s%v", pinned, err)
	}
}
