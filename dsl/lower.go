package dsl

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/partus-sim/partus/internal/program"
)

// This file writes checked expressions as code for expr. Every value there is a float64 and
// unknown is NaN, so arithmetic passes it on unaided. A condition is 1, 0 or unknown, and follows
// Kleene's logic: "a or b" is true if either is true, whether or not the other is known.

func numberCode(x float64) string { return strconv.FormatFloat(x, 'e', -1, 64) }

func callCode(function int, args ...typed) string {
	codes := []string{strconv.Itoa(function)}
	for _, arg := range args {
		codes = append(codes, arg.code)
	}
	return "call(" + strings.Join(codes, ", ") + ")"
}

// In these templates $a and $b are the operands, each worked out once, and $x and $y their values.
// A rule spends most of its time waiting, so a comparison tries the false case first.
var templates = map[string]string{
	"+":   "($a + $b)",
	"-":   "($a - $b)",
	"*":   "finite($a * $b)",
	"/":   "finite($a / $b)",
	"<":   "(let $x = $a; let $y = $b; $x >= $y ? 0.0 : ($x < $y ? 1.0 : unknown))",
	"<=":  "(let $x = $a; let $y = $b; $x > $y ? 0.0 : ($x <= $y ? 1.0 : unknown))",
	">":   "(let $x = $a; let $y = $b; $x <= $y ? 0.0 : ($x > $y ? 1.0 : unknown))",
	">=":  "(let $x = $a; let $y = $b; $x < $y ? 0.0 : ($x >= $y ? 1.0 : unknown))",
	"==":  "(let $x = $a; let $y = $b; $x == $y ? 1.0 : ($x < $y || $x > $y ? 0.0 : unknown))",
	"!=":  "(let $x = $a; let $y = $b; $x == $y ? 0.0 : ($x < $y || $x > $y ? 1.0 : unknown))",
	"and": "(let $x = $a; $x == 0.0 ? 0.0 : (let $y = $b; $y == 0.0 ? 0.0 : $x * $y))",
	"or":  "(let $x = $a; $x == 1.0 ? 1.0 : (let $y = $b; $y == 1.0 ? 1.0 : $x + $y))",
}

// variable names a value uniquely among those it could hide: what encloses code is always longer.
func variable(letter string, size int) string { return letter + strconv.Itoa(size) }

func binaryCode(op, a, b string) string {
	size, template := len(a)+len(b), templates[op]
	if _, err := strconv.ParseFloat(b, 64); err == nil { // a plain number needs no variable
		template = strings.NewReplacer("let $y = $b; ", "", "$y", "$b").Replace(template)
	}
	return strings.NewReplacer("$a", a, "$b", b, "$x", variable("x", size), "$y", variable("y", size)).Replace(template)
}

func operationCode(op string, args []typed) string {
	first, size := args[0].code, 0
	for _, arg := range args {
		size += len(arg.code)
	}
	switch {
	case op == "not":
		return "(1.0 - " + first + ")"
	case op == "in":
		held, code := variable("v", size), "0.0"
		for _, item := range args[1:] {
			code = binaryCode("or", code, binaryCode("==", held, item.code))
		}
		return fmt.Sprintf("(let %s = %s; %s)", held, first, code)
	case op == "?":
		return fmt.Sprintf("(let %[1]s = %[2]s; %[1]s == 1.0 ? %[3]s : (%[1]s == 0.0 ? %[4]s : unknown))",
			variable("c", size), first, args[1].code, args[2].code)
	case len(args) == 1:
		return "(" + op + first + ")"
	case templates[op] == "":
		return callCode(program.FunctionNamed(op), args...)
	}
	return binaryCode(op, first, args[1].code)
}

// outcomes gives each comparison's value when its left side is less than, equal to and greater than its right.
var outcomes = map[string]*[3]float64{
	"<": {1, 0, 0}, "<=": {1, 1, 0}, ">": {0, 0, 1}, ">=": {0, 1, 1}, "==": {0, 1, 0}, "!=": {1, 0, 1},
}

// directOperation returns nil unless the operation compares a name with a literal, or is logic on such comparisons.
func directOperation(op string, args []typed) *program.Direct {
	switch first := args[0].direct; {
	case first == nil:
	case outcomes[op] != nil && first.IsName() && args[1].value != nil:
		return &program.Direct{Ref: first.Ref, Gives: outcomes[op], Number: *args[1].value}
	case op == "not" && first.Gives != nil:
		opposite := &[3]float64{1 - first.Gives[0], 1 - first.Gives[1], 1 - first.Gives[2]}
		return &program.Direct{Ref: first.Ref, Gives: opposite, Number: first.Number}
	case op == "and" && args[1].direct != nil:
		return &program.Direct{Joined: &[2]program.Direct{*first, *args[1].direct}, Decisive: 0}
	case op == "or" && args[1].direct != nil:
		return &program.Direct{Joined: &[2]program.Direct{*first, *args[1].direct}, Decisive: 1}
	}
	return nil
}
