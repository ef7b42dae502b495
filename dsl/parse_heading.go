package dsl

// heading parses a node up to its block, and reports whether it has one.
func (p *parser) heading(n *node) (opens bool) {
	n.keyword = p.keyword()
	return p.declaration(n) || p.trigger(n) || p.statement(n) || p.claim(n)
}

// declaration = ( "scenario" | "about" | "learn" ) text | "ask" [ phase ] text
//
//	| "model" name [ "revision" sum ] | ( "duration" | "seed" ) expression | ( "let" | "var" ) name "=" expression
//	| "param" name "=" sum [ "in" ( range | list ) ] | "action" name [ text ]
//	| "state" name block | "team" name [ block ] | ( "objective" | "test" ) text block
func (p *parser) declaration(n *node) (opens bool) {
	switch word := n.keyword.text; word {
	case "scenario", "about", "learn":
		n.text = p.quoted(word + ` "..."`)
	case "ask":
		n.name = p.optional(tokenName)
		n.text = p.quoted(`ask "What did you see first?"`)
	case "model":
		n.name = p.word("the name of a model, as in: model labour")
		if p.accept("revision") {
			n.value = p.operand()
		}
	case "duration":
		n.time = p.expression()
	case "seed":
		n.value = p.expression()
	case "let", "var":
		n.name = p.word("a name, as in: " + word + " onset = 5m")
		p.need("=", word+" "+n.name.text+" = 5")
		n.value = p.expression()
	case "param":
		p.param(n)
	case "action":
		n.name = p.word(`a name, as in: action call_senior "Call the senior obstetrician"`)
		n.text = p.optional(tokenText)
	case "state":
		n.name = p.word("a name without quotes, as in: state coping {")
		return true
	case "team":
		n.name = p.word("a name without quotes, as in: team prompt {")
		return p.comes("{") // a test's team has no block
	case "objective", "test":
		n.text = p.quoted(word + ` "Stops the oxytocin" {`)
		return true
	}
	return false
}

func (p *parser) param(n *node) {
	const example = "param reserve = 0.6 in 0.3..1"
	n.name = p.word("a name, as in: " + example)
	p.need("=", example)
	n.value = p.operand()
	switch {
	case !p.accept("in"):
	case p.peek().is("["):
		list := &expression{}
		p.list(list, "]")
		n.choices = list.args
	default:
		n.low = p.operand()
		p.need("..", example)
		n.high = p.operand()
	}
}

// trigger = "at" ( "end" | expression ) | "every" expression | "after" expression [ "of" name ]
//
//	| ( "when" | "whenever" ) expression [ "for" expression ] | "on" name | "enter" | "exit"
func (p *parser) trigger(n *node) (opens bool) {
	switch n.keyword.text {
	case "at":
		if n.atEnd = p.accept("end"); !n.atEnd {
			n.time = p.expression()
		}
	case "every":
		n.time = p.expression()
	case "after":
		p.timeOfMark(n)
	case "when", "whenever":
		if n.value = p.expression(); p.accept("for") {
			n.time = p.expression()
		}
	case "on":
		n.name = p.word("the name of an action, as in: on stop_oxytocin {")
	case "enter", "exit":
	default:
		return false
	}
	return true
}

func (p *parser) timeOfMark(n *node) {
	if n.time = p.expression(); p.accept("of") {
		n.mark = p.word("the name of a mark")
	}
}

// statement = ( "set" | "drive" ) name "=" expression | "ramp" name "to" expression "over" expression
//
//	| "goto" name | "do" name [ expression ] | "mark" name [ text ] | ( "cue" | "note" ) text
//	| "if" expression block | "pause" | "finish" [ text ]
func (p *parser) statement(n *node) (opens bool) {
	switch word := n.keyword.text; word {
	case "set", "drive":
		n.name = p.word("a name, as in: " + word + " uterus.rate = 4")
		p.need("=", word+" "+n.name.text+" = ...")
		n.value = p.expression()
	case "ramp":
		const example = "ramp placenta.function to 0.5 over 10m"
		n.name = p.word("a name, as in: " + example)
		p.need("to", example)
		n.value = p.expression()
		p.need("over", example)
		n.time = p.expression()
	case "goto":
		n.name = p.word("the name of a state")
	case "do":
		if n.name = p.word("the name of an action"); !p.atLineEnd() {
			n.value = p.expression()
		}
	case "mark":
		n.name = p.word(`a name, as in: mark lates "Third late deceleration"`)
		n.text = p.optional(tokenText)
	case "cue", "note":
		n.text = p.quoted(word + ` "The waters break."`)
	case "finish":
		n.text = p.optional(tokenText)
	case "if":
		n.value = p.expression()
		return true
	}
	return false
}

// claim = "expect" actions [ "within" expression [ "of" name ] ] | "avoid" actions
//
//	| "require" expression [ "at" "end" ] | "seeds" sum [ ".." sum ] | "check" expression
//
// actions = name { "or" name }
func (p *parser) claim(n *node) (opens bool) {
	switch n.keyword.text {
	case "expect", "avoid":
		n.name = p.word("the name of an action")
		for p.accept("or") {
			n.others = append(n.others, p.word("the name of an action"))
		}
		if n.keyword.is("expect") && p.accept("within") {
			p.timeOfMark(n)
		}
	case "require":
		if n.value = p.expression(); p.accept("at") {
			p.need("end", "require fetus.ph > 7.2 at end")
			n.atEnd = true
		}
	case "seeds":
		n.low = p.operand()
		if n.high = n.low; p.accept("..") {
			n.high = p.operand()
		}
	case "check":
		n.value = p.expression()
	}
	return false
}
