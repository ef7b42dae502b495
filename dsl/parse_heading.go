package dsl

// heading parses a node up to its block, and reports whether it has one.
func (p *parser) heading(n *node) (opens bool) {
	n.keyword = p.keyword()
	return p.declaration(n) || p.trigger(n) || p.statement(n) || p.claim(n)
}

// declaration = ( "scenario" | "about" | "learn" | "topic" | "use" ) text | "ask" [ phase ] text
//
//	| "model" name [ "revision" sum ] | ( "duration" | "handover" | "seed" ) expression
//	| ( "guideline" | "level" ) ( name | text ) | "accept" name [ names ] text | "label" name text
//	| ( "let" | "var" ) name "=" expression | "param" name "=" sum [ "in" ( range | list ) ] | "action" action
//	| "state" name block | "team" name [ block ] | ( "objective" | "test" ) text block
func (p *parser) declaration(n *node) (opens bool) {
	switch word := n.keyword.text; word {
	case "scenario", "about", "learn", "topic":
		n.text = p.quoted(word + ` "..."`)
	case "use":
		n.text = p.quoted(`use "our-ward"`)
	case "guideline", "level":
		if n.text = p.optional(tokenText); !n.text.present() {
			n.name = p.word("a word, as in: guideline nice, or: level beginner")
		}
	case "accept":
		const example = `accept contradiction oxygen "The guideline advises against it."`
		if n.name = p.word("a kind of finding, as in: " + example); p.peek().kind == tokenName {
			n.others = p.names("what the finding is about")
		}
		n.text = p.quoted(example)
	case "label":
		const example = `label stop_oxytocin "Turn the drip off"`
		n.name = p.word("the name of an action, as in: " + example)
		n.text = p.quoted(example)
	case "ask":
		n.name = p.optional(tokenName)
		n.text = p.quoted(`ask "What did you see first?"`)
	case "model":
		n.name = p.word("the name of a model, as in: model labour")
		if p.accept("revision") {
			n.value = p.operand()
		}
	case "duration", "handover":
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
		p.action(n)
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
		p.choices(n)
	default:
		p.limits(n, example)
	}
}

// action = name [ text ] [ "=" sum "in" range [ text ] | "in" list ]
func (p *parser) action(n *node) {
	const (
		dose   = `action hydralazine "Give hydralazine" = 5 in 2.5..20 "mg"`
		choice = `action classify "Classify the trace" in ["normal", "suspicious"]`
	)
	n.name = p.word(`a name, as in: action call_senior "Call the senior obstetrician"`)
	n.text = p.optional(tokenText)
	switch {
	case p.accept("="):
		n.value = p.operand()
		if p.need("in", dose); p.peek().is("[") {
			p.fail(n.value.span, "a choice has no usual answer; write it like this: %s", choice)
		}
		p.limits(n, dose)
		n.detail = p.optional(tokenText)
	case !p.accept("in"):
	case p.peek().is("["):
		if open := p.peek(); len(p.choices(n)) == 0 {
			p.fail(open.span, "there is nothing to choose from; write it like this: %s", choice)
		}
	case p.peek().kind == tokenText:
		p.fail(p.peek().span, "the choices go between square brackets, as in: %s", choice)
	default:
		p.fail(p.peek().span, "the usual dose comes before its range, as in: %s", dose)
	}
}

func (p *parser) choices(n *node) []*expression {
	list := &expression{}
	p.list(list, "]")
	n.choices = list.args
	return n.choices
}

// range = sum ".." sum
func (p *parser) limits(n *node, example string) {
	n.low = p.operand()
	p.need("..", example)
	n.high = p.operand()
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
//	| "if" expression block | "pause" | "finish" [ text ] | ( "hide" | "offer" ) names | "result" text text
//	| "show" text [ text ] | "shift" name "by" expression [ over ] [ "for" expression ]
//	| "cause" name [ expression ] [ over ] | "relieve" name [ over ]
//
// over = "over" expression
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
	case "shift":
		const example = "shift uterus.rate by -2 over 5m for 30m"
		n.name = p.word("a name, as in: " + example)
		p.need("by", example)
		n.value, n.time, n.lasts = p.expression(), p.following("over"), p.following("for")
	case "cause", "relieve":
		n.name = p.word("the name of a problem, without quotes, as in: " + word + " late_decelerations")
		if word == "cause" && !p.atLineEnd() && !p.peek().is("over") && !p.peek().is("for") {
			n.value = p.expression()
		}
		if n.time = p.following("over"); word == "cause" && p.peek().is("for") {
			p.fail(p.peek().span, "a problem lasts until it is relieved; on the next line, write: after 3m { relieve %s }",
				n.name.text)
		}
	case "hide", "offer":
		names := p.names("the name of an action")
		n.name, n.others = names[0], names[1:]
	case "result":
		const example = `result "Full blood count" "Platelets **61**"`
		n.text, n.detail = p.quoted(example), p.quoted(example)
	case "show":
		n.text, n.detail = p.quoted(`show "scan.png" "The scan from the clinic"`), p.optional(tokenText)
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

// following parses the expression after a word, if that word is next.
func (p *parser) following(word string) *expression {
	if p.accept(word) {
		return p.expression()
	}
	return nil
}

// names = name { ( "," | "or" ) name }
func (p *parser) names(what string) []token {
	names := []token{p.word(what)}
	for p.accept(",") || p.accept("or") {
		p.skipLines()
		names = append(names, p.word(what))
	}
	return names
}

// expectation = name { "or" name } [ "but" names ] [ "within" expression [ "of" name ] ]
//
//	[ "after" name ] [ "where" expression ]
func (p *parser) expectation(n *node) {
	n.name = p.word("the name of an action")
	for p.accept("or") {
		n.others = append(n.others, p.word("the name of an action"))
	}
	if n.keyword.is("avoid") && n.name.is("others") && p.accept("but") {
		n.but = p.names("the name of an action")
	}
	if n.keyword.is("expect") && p.accept("within") {
		p.timeOfMark(n)
	}
	if t := p.peek(); t.is("after") && n.mark.present() {
		p.fail(t.span, `choose one: "after" a mark counts only what is done from then on, and "of" a mark also what was done before`)
	}
	if n.after = p.accept("after"); n.after {
		n.mark = p.word("the name of a mark, as in: expect left_lateral within 5m after lates")
	}
	n.value = p.following("where")
}

// claim = ( "expect" | "avoid" ) expectation
//
//	| "require" expression [ "at" "end" ] | "seeds" sum [ ".." sum ] | "check" expression
func (p *parser) claim(n *node) (opens bool) {
	switch n.keyword.text {
	case "expect", "avoid":
		p.expectation(n)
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
