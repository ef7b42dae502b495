// Package docs holds the manual, so that the program can show it without a network.
package docs

import "embed"

// Files are the pages, in Markdown, and their images.
//
//go:embed *.md images
var Files embed.FS
