package main

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// mutation replaces a stretch of one file.
type mutation struct {
	source   []byte
	at       token.Position
	was, now string
}

func (m mutation) apply() []byte {
	return slices.Concat(m.source[:m.at.Offset], []byte(m.now), m.source[m.at.Offset+len(m.was):])
}

func (m mutation) String() string {
	line := strings.Split(string(m.source), "\n")[m.at.Line-1]
	return fmt.Sprintf("%v: %q for %q in: %s", m.at, m.now, m.was, strings.TrimSpace(line))
}

// mistaken gives what each operator or word is mistaken for.
var mistaken = map[string]string{
	"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "&&": "||", "||": "&&",
	"+": "-", "-": "+", "*": "/", "/": "*", "!": "", "true": "false", "false": "true", "min": "max", "max": "min",
}

func mutationsIn(folder string) (all []mutation, err error) {
	p, err := build.ImportDir(folder, 0)
	if err != nil {
		return nil, err
	}
	for _, name := range p.GoFiles {
		path := filepath.Join(folder, name)
		source, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		found, err := mutationsOf(path, source)
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}

// mutationsOf swaps operators and words, and drops assignments and calls.
func mutationsOf(path string, source []byte) (all []mutation, err error) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	swap := func(at token.Pos, was string) {
		if now, known := mistaken[was]; known {
			all = append(all, mutation{source, files.Position(at), was, now})
		}
	}
	drop := func(n ast.Node) {
		from, to := files.Position(n.Pos()), files.Position(n.End())
		all = append(all, mutation{source, from, string(source[from.Offset:to.Offset]), ""})
	}
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.BinaryExpr:
			swap(n.OpPos, n.Op.String())
		case *ast.UnaryExpr:
			swap(n.OpPos, n.Op.String())
		case *ast.Ident:
			swap(n.Pos(), n.Name)
		case *ast.ExprStmt:
			drop(n)
		case *ast.AssignStmt:
			if n.Tok != token.DEFINE {
				drop(n)
			}
		}
		return true
	})
	return all, nil
}
