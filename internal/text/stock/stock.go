// Package stock holds the texts that any case can use, whoever loads it: a program that gives a
// built-in case's source to engine.Load supplies no other files.
package stock

import "embed"

//go:embed *.scn
var files embed.FS

// Find returns the text of a name such as "standard-ward.scn", or an error that is fs.ErrNotExist.
func Find(name string) ([]byte, error) { return files.ReadFile(name) }
