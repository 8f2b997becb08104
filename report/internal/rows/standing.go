package rows

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

func readRemark(t *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
	d.Remark = joinText(d.Remark, cell.Text, "；")
	readAside(t, c, cell, d)
}

// outlook heads text about the market, and not about the row.
var outlook = regexp.MustCompile(`后市|氛围|情绪|看法|预期|心态|观点|展望|库存|生产|开工|(?i:outlook|view)`)

// stateOfRow heads the state of the row itself, in which any bad news may be its end.
var stateOfRow = regexp.MustCompile(`^(?:当前|订单|合同|单据|交易|成交|审[批核]|复核|核实|执行|履约|样本|记录|数据)*` +
	`(?:状态|结论|结果|进度|进展|情况)$|^(?:执行|落实|履约)$|^(?i:status|state|progress|outcome)$`)

func readAside(t *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
	if cell.Type != cells.Text {
		return
	}
	r := remember(t.memo.remarks, cell.Text, t.Remark)
	if !r.Silent() && !outlook.MatchString(c.Header) {
		t.takeRemark(c, cell.Text, d)
	}
	if r.Standing == "" && r.Adverse && stateOfRow.MatchString(c.Header) {
		d.doubt(words.Verdict{Standing: words.Unclear, Words: words.Tidy(cell.Text)}, c)
	}
}

// takeRemark reads free text for whatever bears on the price.
func (t *tableReader) takeRemark(c *layout.Column, text string, d *draft) {
	r := remember(t.memo.remarks, text, t.Remark)
	text = words.Tidy(text)
	d.doubt(words.Verdict{Standing: r.Standing, Words: text}, c)
	if r.Doubtful || r.Troubling {
		d.doubt(words.Verdict{Standing: words.Unclear, Words: text}, c)
	}
	if t.side(text) != "" || r.Standing == words.Unsold && r.Kind == calc.Deal {
		r.Kind = ""
	}
	for _, said := range r.Corrections {
		d.corrections = append(slices.Clip(d.corrections), correction{Correction: said, text: text, column: c})
	}
	held := &d.remark
	held.Phrase = held.Or(r.Phrase)
	held.Assay = words.Fill(held.Assay, r.Assay)
	held.Quench = cmp.Or(held.Quench, r.Quench)
	if c.Meaning == layout.Remark {
		held.Product = cmp.Or(held.Product, r.Product)
	}
	held.OnPremium = held.OnPremium || r.OnPremium
	// Other columns count stocks and output in tonnes too.
	if !held.Quantity.Valid && (c.Meaning != layout.Aside || r.Kind != "") {
		held.Quantity = r.Quantity
	}
	if !held.Untaxed.Valid {
		held.Untaxed = r.Untaxed
	}
}

var (
	yes = regexp.MustCompile(`^(?:[是已√✓✔☑]|yes\b)|(?:已|双方|电话)(?:核实|确认)`)
	no  = regexp.MustCompile(`^(?:[否不未非待无×✗✘]|no\b|not\b)`)
)

// readAnswer reads a yes or a no, with or without its reason.
func readAnswer(take func(*layout.Column, calc.Answer, *draft)) cellReader {
	return func(t *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
		meaning, known := t.Lookup(words.Answer, cell.Text)
		if known {
			take(c, calc.Answer(meaning), d)
			return
		}
		plain := words.Plain(cell.Text)
		standing := t.standing(cell.Text)
		switch {
		case no.MatchString(plain):
			take(c, calc.No, d)
		case yes.MatchString(plain) && (standing == "" || standing == words.Counts):
			take(c, calc.Yes, d)
		case standing != "":
			d.doubt(words.Verdict{Standing: standing, Words: words.Tidy(cell.Text)}, c)
		default:
			take(c, t.askYesOrNo(c, cell.Text, d), d)
		}
	}
}

func takeVerified(_ *layout.Column, a calc.Answer, d *draft)   { d.Verified = a }
func takeAffiliated(_ *layout.Column, a calc.Answer, d *draft) { d.Affiliated = a == calc.Yes }
func takeStandard(_ *layout.Column, a calc.Answer, d *draft)   { d.NonStandard = a == calc.No }

func takeAdopted(c *layout.Column, a calc.Answer, d *draft) {
	if a == calc.No {
		d.doubt(words.Verdict{Standing: words.Void, Words: "“" + c.Header + "”为否"}, c)
	}
}

func takeUntaxed(c *layout.Column, a calc.Answer, d *draft) {
	if a == calc.Yes {
		d.addPhrase(c, words.Phrase{Taxed: calc.No})
	}
}

func takeFlag(c *layout.Column, a calc.Answer, d *draft) {
	if a == calc.Yes {
		d.doubt(c.Facts.Standing, c)
		d.addPhrase(c, c.Facts.Phrase)
		d.Role = cmp.Or(d.Role, c.Facts.Role)
	}
}

func readSold(t *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
	if kind := remember(t.memo.kinds, cell.Text, t.KindIn); kind != "" {
		readPhrase(t, c, cell, d)
		return
	}
	readAnswer(func(c *layout.Column, a calc.Answer, d *draft) {
		switch a {
		case calc.Yes:
			d.addPhrase(c, words.Phrase{Kind: calc.Deal})
		case calc.No:
			d.doubt(words.Verdict{Standing: words.Unsold, Words: c.Header + "：" + words.Tidy(cell.Text)}, c)
			d.addPhrase(c, words.Phrase{Kind: t.quotedKind(cell.Text)})
		}
	})(t, c, cell, d)
}

// notStruck is all that a column of reasons can say to keep a row. 未核实 is a "no"
// under 已核实, but here it is a reason.
var notStruck = regexp.MustCompile(`^(?:否|不|不是|不剔除|未剔除|未作废|不作废|正常|有效|保留|采用|n|no|false|0)$`)

func readStruck(_ *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
	switch reason := words.Tidy(cell.Text); {
	case notStruck.MatchString(words.Fold(reason)):
	case len([]rune(reason)) == 1:
		d.Struck = "“" + c.Header + "”为“" + reason + "”"
	default:
		d.Struck = reason
	}
}

var approval = regexp.MustCompile(`[,;，；(（\s]*(?:审核人?|批准人?|复核人?)\s*[:：]\s*([^,;，；()（）\s]+)[)）]?`)

func readKept(t *tableReader, _ *layout.Column, cell cells.Cell, d *draft) {
	if m := approval.FindStringSubmatch(cell.Text); m != nil {
		d.KeptBy = m[1]
	}
	if !t.Is(cell.Text, words.Answer) { // a bare 是 gives no grounds
		d.KeptFor = words.Tidy(approval.ReplaceAllString(cell.Text, ""))
	}
}

// provisosFor returns what the footnotes say of a sample in particular.
func (t *tableReader) provisosFor(d *draft, own, around *words.Facts) (said words.Facts) {
	for _, p := range t.table.Provisos {
		if t.meets(p, d, own, around) {
			said = said.Over(p.Then)
		}
	}
	return said
}

func (t *tableReader) meets(p layout.Proviso, d *draft, own, around *words.Facts) bool {
	market := cmp.Or(own.Market, d.Market, d.Place, d.places.withGoods, d.places.loading, around.Market, d.Origin)
	firms := []string{own.Firm, d.firms.submitter.name, d.firms.company.name, d.firms.seller.name, d.firms.buyer.name}
	commodity := cmp.Or(d.Commodity, t.CommodityOf(t.goods(d.Product)), d.goods.commodity, around.Commodity)
	switch {
	case p.Marked:
		return slices.ContainsFunc(t.record.Cells, func(c cells.Cell) bool { return strings.ContainsAny(c.Text, "*＊") })
	case p.Ordinal != 0:
		return strconv.Itoa(p.Ordinal) == cmp.Or(d.ordinal, strconv.Itoa(t.record.Ordinal)) ||
			d.ordinal == "" && p.Ordinal == t.record.Number
	case p.When.Firm != "":
		return slices.ContainsFunc(firms, func(name string) bool {
			return name != "" && strings.HasSuffix(p.When.Firm, name)
		})
	case p.When.Market != "" && t.PortOf(market) != t.PortOf(p.When.Market) && !t.Within(market, p.When.Market):
		return false
	case p.When.Product != "":
		return strings.Contains(cmp.Or(own.Product, d.Product), p.When.Product)
	default:
		return p.When.Commodity == "" || p.When.Commodity == commodity
	}
}

// completeStanding settles whether a sample counts, once its type is known.
func (t *tableReader) completeStanding(d *draft, p *price) {
	if u := d.remark.Untaxed; u.Valid && u.Decimal.Equal(d.Price.Decimal) {
		d.Untaxed = true
	}
	if d.verdict.Standing == words.Unsold {
		d.verdict.Standing = t.unsoldStanding(d)
	}
	if d.verdict.Standing == words.Unclear && d.Struck == "" {
		t.askAboutRow(cmp.Or(d.verdictAt, p.column), d)
	}
	reason := d.verdict.Words
	switch d.verdict.Standing {
	case words.Void, words.Dropped:
		d.Struck = cmp.Or(d.Struck, reason)
	case words.NonStandard:
		d.NonStandard = true
	case words.Affiliated:
		d.Affiliated = true
	case words.Unverified:
		d.Verified = calc.No
	default:
		return
	}
	const shownRunes = 30
	t.list(UncountedRows, "不计入（"+shorten(reason, shownRunes)+"）")
}

// unsoldStanding judges a row that says that nothing was sold. That is no news of an
// offer or a bid, and the end of what only its header calls a deal.
func (t *tableReader) unsoldStanding(d *draft) words.Standing {
	switch {
	case d.statedKind == calc.Deal, d.Kind == "":
		return words.Unclear
	case d.Kind == calc.Deal:
		return words.Void
	default:
		return words.Counts
	}
}

func shorten(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}
