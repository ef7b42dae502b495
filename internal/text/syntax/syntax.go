// Package syntax is a scenario as it is written, for the tools that edit its text in place.
package syntax

// Span is a stretch of the text, in bytes.
type Span struct{ From, To int }

// Statement is whatever starts with a keyword.
type Statement struct {
	Span
	// Words are its heading: all of it, or what comes before its block.
	Words []Word
	// Block is what lies between its braces, if it has any. An else is part of the statement alone.
	Block *Span
	Body  []*Statement
}

// Word is a name, a number, a sign, or a text in quotes.
type Word struct {
	Span
	// Text is in lower case, with plain signs. Of a text in quotes, it is what that says.
	Text   string
	Quoted bool
}
