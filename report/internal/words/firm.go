package words

import (
	"strings"
	"unicode/utf8"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
)

// RoleNamed returns the kind of submitter that a cell names, as 贸易商（港口）
// names a trader, or the text itself if it is unknown.
func (l *Lexicon) RoleNamed(text string) (calc.Role, bool) {
	if name, ok := l.Lookup(Role, text); ok {
		return calc.Role(name), true
	}
	head, _, _ := strings.Cut(Plain(text), "(")
	tokens, _ := l.Scan(head, Role)
	if role := Sole(tokens, Role); role != "" && !strings.Contains(head, "非") {
		return calc.Role(role), true
	}
	return calc.Role(Tidy(text)), false
}

// UnknownRole words the query about a role, whose rows the pithead indices would
// otherwise leave out unremarked.
func UnknownRole(text string) string {
	return "提交者类型“" + text + "”未识别，坑口指数不会使用它的样本；请" +
		Teach(Role, text, "煤矿、贸易商 或 其他")
}

const surnames = "王李张刘陈杨黄赵吴周徐孙马朱胡郭何高林罗郑梁谢宋唐许韩冯邓曹彭曾肖田董袁潘于蒋蔡余杜叶程苏魏吕丁任沈姚卢姜崔钟谭陆汪范金石廖贾夏韦付方白邹孟熊秦邱江尹薛闫段雷侯龙史陶黎贺顾毛郝龚邵万钱严覃武戴莫孔向汤"

const personName = `[老小][` + surnames + `]|[` + surnames + `]\p{Han}?` +
	personTitle

const personTitle = `(?:总|经理|部长|科长|处长|主任|矿长|厂长|站长|老板|先生|女士|师傅|会计|工|姐|哥)`

var (
	person      = regexp.MustCompile(`^(?:` + personName + `|[` + surnames + `]\p{Han}{1,2})$`)
	withContact = regexp.MustCompile(`^(.{3,}?)(?:[-_ ·/（(]*(?:` + personName + `)` +
		`|[-_ ·/（(]+(?:[` + surnames + `]\p{Han}{1,2}|[老小阿]\p{Han}|\p{Han}{1,5}` + personTitle + `))[)）]?$`)
	titledAside = regexp.MustCompile(`[（(]\p{Han}{1,2}` + personTitle + `[)）]$`)
	withAside   = regexp.MustCompile(`^(.+?)\s*[（(]([^()（）]+)[)）]$`)
)

// IsPerson reports whether a text looks like a person's name.
func (l *Lexicon) IsPerson(text string) bool {
	return person.MatchString(Fold(text)) && !l.IsFirm(text) && !l.Is(text, Place, Product, Role)
}

// IsFirm reports whether a cell looks like a firm's name.
func (l *Lexicon) IsFirm(text string) bool {
	name, _ := l.Firm(text)
	if m := withAside.FindStringSubmatch(name); m != nil {
		name = m[1]
	}
	return l.endsAsFirm(name)
}

func (l *Lexicon) endsAsFirm(text string) bool {
	const longestName = 80 // bytes
	pieces := l.Pieces(serial.ReplaceAllString(text, "$1"), firmClasses...)
	last := len(pieces) - 1
	if last < 1 || pieces[last].Class != FirmEnding || len(text) > longestName {
		return false
	}
	if l.Is(pieces[last].Text, Commodity, Product) && pieces[last-1].Class == Product { // 准一级焦炭
		return false
	}
	if _, goods := l.knownGoods(text); goods {
		return false
	}
	return !strings.ContainsAny(text, "，。；：") && !l.Is(text, Role, Header)
}

// serial is what tells one unnamed firm from the next: 贸易商A, 焦化厂甲, "Mill 2".
var serial = regexp.MustCompile(`([^A-Za-z])[A-G][. \d]*$|[. \d甲乙丙丁]+$`)

// firmClasses hold the endings of firms' names, and the longer words that hide
// them, as 出厂 hides 厂.
var firmClasses = []Class{
	FirmEnding, Product, Commodity, Place, Kind, Terms, Payment, Tax, Role, Filler, HeaderPrefix,
}

// Firm reads a cell that names a firm, and perhaps its type or a person there:
// 示例矿业（贸易商）, 示例矿业-王总.
func (l *Lexicon) Firm(text string) (name string, role calc.Role) {
	name = Tidy(text)
	if m := withAside.FindStringSubmatch(name); m != nil {
		if meaning, ok := l.Lookup(Role, m[2]); ok {
			return m[1], calc.Role(meaning)
		}
	}
	if m := withContact.FindStringSubmatch(name); m != nil && (l.endsAsFirm(m[1]) || titledAside.MatchString(name)) {
		return m[1], ""
	}
	if m := withNickname.FindStringSubmatch(name); m != nil && l.endsAsFirm(m[1]) && !l.isBranch(m[2]) {
		return m[1], ""
	}
	return name, ""
}

// withNickname is a firm and whoever speaks for it, as a chat shows them: 示例期现-Amy.
var withNickname = regexp.MustCompile(`^(.*\p{Han})\s*[-_—－·~～|]+\s*(\p{Han}{1,5}|[A-Za-z]{2,10})$`)

// isBranch reports whether the word after a firm's name is a part of that firm.
func (l *Lexicon) isBranch(word string) bool {
	tokens, _ := l.Scan(word, Place, FirmEnding)
	return tokens != nil
}

// placeBeside is a word that is set apart from a name, before or after it.
var placeBeside = regexp.MustCompile(`^(.+?)\s*[(（\s/·|-]([^(（\s/·|-]+?)[)）]?$`)

// FirmAndPlace parts 示例煤业（鸡西）, or 鸡西-示例煤业, into a name and a place in China.
// The place is "" if the cell has none that is set apart.
func (l *Lexicon) FirmAndPlace(text string) (name, place string) {
	m := placeBeside.FindStringSubmatch(strings.TrimLeft(Tidy(text), "(（【["))
	if m == nil || !strings.ContainsFunc(text, isHan) {
		return text, ""
	}
	parts := []string{m[1], m[2]}
	for i, part := range parts {
		if w := l.Whereabouts(part); w.Rest == "" && l.Domestic(w.Place) {
			return parts[1-i], w.Place
		}
	}
	return text, ""
}

// CutFirm takes a firm's name out of a title. In 陕蒙煤矿坑口价 there is none, as
// every word before the ending is a common one.
func (l *Lexicon) CutFirm(title string) (name, rest string) {
	s := spell(title)
	pieces := l.split(s.plain, firmClasses, nil)
	start := 0
	for i, p := range pieces {
		switch {
		case p.Class == Mark && p.Text != "&", p.Class == Kind, p.Class == Terms && p.Meaning != Ignored:
			start = i + 1
		case i > start && p.start > pieces[i-1].end && !isLetter(p.Text[0]):
			start = i
		case p.Class == FirmEnding && l.namesGoods(pieces, i):
		case p.Class == FirmEnding && isProperName(pieces[start:i], p):
			from := pieces[start].start
			to := pieces[l.lastEnding(pieces, i)].end
			if name := Tidy(s.original(from, to)); !commonEnglish.MatchString(name) {
				return name, s.original(0, from) + " " + s.original(to, len(s.plain))
			}
		}
	}
	return "", title
}

// namesGoods reports whether an ending such as 焦炭 runs on into the title's own words.
func (l *Lexicon) namesGoods(pieces []Piece, at int) bool {
	if at+1 == len(pieces) || !l.Is(pieces[at].Text, Commodity, Filler) {
		return false
	}
	next := pieces[at+1]
	return next.start == pieces[at].end && next.Class != Mark && next.Class != FirmEnding
}

// commonEnglish is a word without a capital, which no English name has.
var commonEnglish = regexp.MustCompile(`(?:^| )[a-z]{4}|^(?:Subject|Re|Title)\b`)

// regional is the firms or goods of some places, each called by one character: 邯邢钢厂.
var regional = regexp.MustCompile(`^[晋冀鲁豫陕蒙湘赣鄂皖苏浙闽粤桂川渝黔滇云贵辽吉黑甘宁新青京津沪邯邢唐榆神府]+[东南西北中]*` +
	`(?:钢厂|电厂|焦化厂|洗煤厂|煤矿|矿|焦炭|煤炭|煤焦)$`)

// plant is all the firms of a kind, after the goods that they buy: 豫西焦煤钢厂.
var plant = regexp.MustCompile(`(?:煤|焦炭|矿石?)(?:钢厂|电厂)$`)

// pronoun ends the words before 集团 in 即日起我集团.
var pronoun = regexp.MustCompile(`[我本贵该各家些]$`)

func isProperName(stem []Piece, ending Piece) bool {
	const mostLetters = 30
	own := utf8.RuneCountInString(strings.Trim(Unexplained(stem), "0123456789"))
	legal := strings.HasSuffix(ending.Text, "公司") || ending.Text == "集团"
	if len(stem) > 0 && pronoun.MatchString(stem[len(stem)-1].Text) {
		return false
	}
	if len(stem) > 0 && plant.MatchString(stem[len(stem)-1].Text+ending.Text) {
		return false
	}
	if regional.MatchString(Unexplained(stem) + ending.Text) {
		return false
	}
	return own <= mostLetters && (own >= 2 || own == 1 && legal)
}

// lastEnding follows a name such as 示例能源集团有限公司 from its first ending to its last.
func (l *Lexicon) lastEnding(pieces []Piece, first int) int {
	const branchName = len("安泽一") // as in 示例集团安泽一矿
	last := first
	for i := first + 1; i < len(pieces); i++ {
		p := pieces[i]
		within := p.Class == Unknown || p.Class == Place
		if strings.HasSuffix(pieces[last].Text, "公司") && p.Class != Unknown {
			break
		}
		if p.Class == FirmEnding && !l.namesGoods(pieces, i) {
			last = i
		} else if !within || p.end-pieces[last].end > branchName {
			break
		}
	}
	return last
}

// LeadingName returns the words that a title starts with, up to the last that is not a
// common one. They may be a firm's name that has no usual ending.
func (l *Lexicon) LeadingName(title string) string {
	const longest = 60 // bytes
	s := spell(title)
	end := 0
	for _, p := range l.split(s.plain, firmClasses, nil) {
		if p.Class == Kind || p.Class == Commodity || HasDigit(p.Text) {
			break
		}
		if p.Class == Unknown || p.Class == FirmEnding && end > 0 {
			end = p.end
		}
	}
	if end < len("两字") || end > longest {
		return ""
	}
	return Tidy(s.original(0, end))
}
