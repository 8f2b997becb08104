package words

import (
	"strings"

	"priceindex/report/internal/regexp"
)

// China is the place in which every domestic one lies.
const China = "中国"

var placeFillers = regexp.MustCompile(
	`^(?:省|市|县|区|地区|州|盟|旗|自治区|自治州|市场|口岸|口|港区|产区|矿区|一带|周边|进口|产|港|port)*$`)

// Whereabouts is what a cell says of a place, as 日照港（出库） or CFR Qingdao does.
type Whereabouts struct {
	Place string // blank if it names none that is known, or two
	Rest  string // what is not understood
	Phrase
	Err error // of the phrase
}

// Whereabouts reads a cell that holds a place, terms or both. Of 山西省临汾市 it
// takes the innermost; of 山西某县, the province.
func (l *Lexicon) Whereabouts(text string) Whereabouts {
	if place, ok := l.Lookup(Place, text); ok {
		return Whereabouts{Place: place}
	}
	pieces := l.Pieces(text, append(PhraseClasses(), Place)...)
	tokens := Tokens(pieces)
	w := Whereabouts{Place: l.Innermost(tokens), Rest: Unexplained(pieces)}
	w.Phrase, w.Err = PhraseOf(tokens)
	if w.Place == "" {
		return w
	}
	if strings.Contains(w.Rest, "港") && !l.Places[w.Place].Port {
		w.Place = l.PortOf(w.Place)
		if !l.Places[w.Place].Port { // 唐山港 is not in the city's market
			w.Place = ""
			return w
		}
	}
	if placeFillers.MatchString(w.Rest) {
		w.Rest = ""
	} else if pieces[0].Class == Unknown && !l.endsInPort(pieces) {
		w.Place = ""
	}
	return w
}

// PlaceNamed returns the place that a cell names, or the text itself if it is unknown.
func (l *Lexicon) PlaceNamed(text string) (string, bool) {
	if place := l.Whereabouts(text).Place; place != "" {
		return place, true
	}
	return Tidy(text), false
}

// Innermost returns the place among tokens that lies in all the others, or "".
func (l *Lexicon) Innermost(tokens []Token) string {
	inner := ""
	for _, t := range tokens {
		if t.Class != Place {
			continue
		}
		inner = l.Inner(inner, t.Meaning)
		if inner == "" {
			return ""
		}
	}
	return inner
}

// Inner returns the one of two places that lies in the other, or "". A blank
// place holds any.
func (l *Lexicon) Inner(a, b string) string {
	switch {
	case a == "" || a == b || l.Within(b, a):
		return b
	case b == "" || l.Within(a, b):
		return a
	default:
		return ""
	}
}

// Within reports whether one place lies in another. A port counts as lying in any
// place of its province, and a border crossing in the country that it leads to.
func (l *Lexicon) Within(place, outer string) bool {
	const deepest = 8 // so that a circle of places ends
	p := l.Places[place]
	o := l.Places[outer]
	if outer == "" {
		return false
	}
	if p.Port && !o.Port && p.Parent != "" && o.Parent == p.Parent {
		return true
	}
	if p.Origin != "" && (p.Origin == outer || l.IsProvince(outer)) {
		return true
	}
	for range deepest {
		if p.Parent == outer {
			return true
		}
		p = l.Places[p.Parent]
	}
	return false
}

// IsProvince reports whether a place is a province of China, or something larger in it.
func (l *Lexicon) IsProvince(place string) bool {
	parent := l.Places[place].Parent
	return place == China || parent == China || l.Places[parent].Parent == China
}

// Domestic reports whether a place is known to lie in China.
func (l *Lexicon) Domestic(place string) bool {
	return place != "" && l.Places[place].Origin == "" && l.Within(place, China)
}

// Foreign reports whether a place is known to lie abroad.
func (l *Lexicon) Foreign(place string) bool {
	p := l.Places[place]
	return p.Abroad || l.Places[p.Parent].Abroad
}

// IsGateway reports whether a place is a port or a border crossing.
func (l *Lexicon) IsGateway(place string) bool {
	return l.Places[place].Port || l.Places[place].Origin != ""
}

// PortOf returns the port that shares a city's name, or the place itself.
func (l *Lexicon) PortOf(place string) string {
	if port := place + "港"; place != "" && l.Places[port].Port {
		return port
	}
	return place
}

// endsInPort finds a port after the name of one of its terminals: 国投京唐港.
func (l *Lexicon) endsInPort(pieces []Piece) bool {
	last := pieces[len(pieces)-1]
	isPort := l.Places[last.Meaning].Port && strings.HasSuffix(last.Text, "港")
	return isPort && len(pieces) == 2 && len(pieces[0].Text) <= len("国投煤")
}
