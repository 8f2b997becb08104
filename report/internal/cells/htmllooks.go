package cells

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"priceindex/report/internal/regexp"
)

// A setting is what a style says of one property, if anything.
type setting uint8

const (
	unset setting = iota
	on
	off
)

func settingOf(is bool) setting {
	if is {
		return on
	}
	return off
}

// looks are the properties of an element that bear on its meaning.
type looks struct{ struck, hidden setting }

// then returns the looks with a weightier style's laid over them.
func (l looks) then(over looks) looks {
	if over.struck != unset {
		l.struck = over.struck
	}
	if over.hidden != unset {
		l.hidden = over.hidden
	}
	return l
}

// declaredLooks reads declarations such as "color:red; display:none".
func declaredLooks(declarations string) (l looks) {
	for declaration := range strings.SplitSeq(strings.ToLower(declarations), ";") {
		property, value, _ := strings.Cut(declaration, ":")
		switch strings.TrimSpace(property) {
		case "text-decoration", "text-decoration-line":
			l.struck = settingOf(l.struck == on || strings.Contains(value, "line-through"))
		case "text-line-through": // Excel's own
			if !strings.Contains(value, "none") {
				l.struck = on
			}
		case "display":
			l.hidden = settingOf(strings.Contains(value, "none"))
		case "visibility":
			if strings.Contains(value, "hidden") || strings.Contains(value, "collapse") {
				l.hidden = on
			}
		}
	}
	return l
}

// A styleSheet holds the rules with plain selectors: tag, .class, tag.class and #id.
// That is all that spreadsheets and export scripts write.
type styleSheet map[string]looks

var (
	cssComment = regexp.MustCompile(`(?s)/\*.*?\*/|<!--|-->`)
	// cssAtRule matches a rule such as @media print { … }, which says nothing of the screen.
	cssAtRule = regexp.MustCompile(`@[a-zA-Z-]+[^{};"]*(;|\{([^{}]|\{[^{}]*\})*\})`)
	// cellsOf matches the end of "tr.void td", which comes to the same as "tr.void".
	cellsOf = regexp.MustCompile(`[\s>]+t[dh]$`)
)

func (sheet styleSheet) add(css string) {
	css = cssAtRule.ReplaceAllString(cssComment.ReplaceAllString(css, ""), "")
	for rule := range strings.SplitSeq(css, "}") {
		selectors, declarations, _ := strings.Cut(rule, "{")
		declared := declaredLooks(declarations)
		if declared == (looks{}) {
			continue
		}
		for selector := range strings.SplitSeq(strings.ToLower(selectors), ",") {
			selector = cellsOf.ReplaceAllString(strings.TrimSpace(selector), "")
			sheet[selector] = sheet[selector].then(declared)
		}
	}
}

// looksOf returns an element's own looks, from the weakest source to the strongest.
func (sheet styleSheet) looksOf(tag html.Token) (l looks) {
	if tag.DataAtom == atom.S || tag.DataAtom == atom.Strike || tag.DataAtom == atom.Del {
		l.struck = on
	}
	if _, has := attributeOf(tag, "hidden"); has {
		l.hidden = on
	}
	l = l.then(sheet[tag.Data])
	classes, _ := attributeOf(tag, "class")
	for class := range strings.FieldsSeq(strings.ToLower(classes)) {
		l = l.then(sheet["."+class]).then(sheet[tag.Data+"."+class])
	}
	if id, has := attributeOf(tag, "id"); has {
		l = l.then(sheet["#"+strings.ToLower(id)])
	}
	inline, _ := attributeOf(tag, "style")
	return l.then(declaredLooks(inline))
}

func attributeOf(tag html.Token, name string) (value string, has bool) {
	for _, attribute := range tag.Attr {
		if attribute.Key == name {
			return attribute.Val, true
		}
	}
	return "", false
}
