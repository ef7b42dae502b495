// Package workbook lets the package textfile read .xlsx files. Import it for that effect.
// A published package reads no tables, so the build for browsers leaves it empty.
package workbook
