package layout

import (
	"slices"
	"strings"
	"unicode"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// parties settles what the firms of a draft are to each other.
type parties struct{ *draft }

var (
	ofPerson     = regexp.MustCompile(`(?i)(?:人|员|昵称|姓名|trader|broker|dealer|by|from|sender)$`)
	buyersReport = regexp.MustCompile(`(?:买方|需方|买家|采购方)(?:报送|提供|填报|上报|反馈)`)
	ofAnyFirm    = regexp.MustCompile(`^(?:单位|企业|公司|厂家)(?:名称)?$`)
	ownDealings  = regexp.MustCompile(`销售|采购|进货|出货|sales|purchase`)
)

// settleParties decides whose table it is, where it names more than one firm or person.
func (d parties) settleParties() {
	d.takeOwnerByTitle()
	for _, i := range d.meaning(Submitter, Company) {
		c := &d.columns[i]
		switch {
		case c.decided:
		case d.holdsPeople(c) && d.hasFirmBesides(i), d.holdsNicknames(c):
			c.Meaning = collector
			c.Evidence = "是人名，旁边另有企业"
		case c.Meaning == Company && d.has(Seller) && !d.has(Buyer) && (c.caption.hinted(Buyer) || d.isTwoWay()):
			c.Meaning = Buyer
		case d.around.Firm != "" && d.isOtherParty(c):
			c.Meaning = Counterparty
			c.Evidence = "表是“" + d.around.Firm + "”自己的"
		}
	}
	for _, i := range d.meaning(FirmRole) {
		if c := &d.columns[i]; !c.decided && strings.Contains(c.Header, "客户") && !d.submittersAreClients() {
			c.Meaning = BuyerRole
		}
	}
	// Whoever has rung round calls each firm that answered 对方.
	if others := d.meaning(Counterparty); others != nil && !d.hasFirm() && !d.columns[others[0]].decided {
		d.columns[others[0]].Meaning = Company
		d.columns[others[0]].Evidence = "表里没有别的企业"
	}
	// In an export of one firm's purchases, that firm is the buyer of every row.
	sellers := d.meaning(Seller)
	buyers := d.meaning(Buyer)
	if sellers == nil || buyers == nil || d.has(Submitter, Company) || d.around.Firm != "" {
		return
	}
	const fewest = 3 // rows; in fewer, one buyer may be chance
	buyer := &d.columns[buyers[0]]
	if said := buyersReport.FindString(d.textAround()); said != "" {
		buyer.Meaning = Submitter
		buyer.Evidence = "表里写着“" + said + "”"
	}
	if len(buyer.profile.cells) >= fewest && buyer.profile.constant() && !d.columns[sellers[0]].profile.constant() {
		buyer.Meaning = Submitter
		buyer.Evidence = "每一行的买方都是这一家"
	}
}

// ownSales is the title of a firm's own sales, whose name has no usual ending.
var ownSales = regexp.MustCompile(`^(\p{Han}{4,12})\s+\p{Han}{0,10}销售`)

// takeOwnerByTitle finds the seller of a table whose only firms are its customers.
func (d parties) takeOwnerByTitle() {
	customers := d.with(func(c *column) bool { return c.Meaning.isFirm() && c.caption.hinted(Buyer) })
	if d.around.Firm != "" || len(customers) != 1 || len(d.meaning(Submitter, Company, Seller, Buyer)) > 1 {
		return
	}
	for _, row := range d.grid.Rows[:min(len(d.grid.Rows), 1)] {
		if m := ownSales.FindStringSubmatch(rowText(&row)); m != nil && d.LeadingName(m[1]) == m[1] {
			d.around.Firm = m[1]
			d.around.told = append(d.around.told, "标题“"+rowText(&row)+"” → "+m[1])
		}
	}
}

// takePlacesOfFirms finds the markets of a table that has them only beside its firms' names.
func (d parties) takePlacesOfFirms() {
	if d.has(Market, Place, Loading) || d.IsGateway(d.around.Market) {
		return
	}
	for _, i := range d.meaning(Submitter, Company, Seller, Buyer) {
		c := &d.columns[i]
		c.WithPlace = c.profile.shareWith(func(cell cells.Cell) bool {
			_, place := d.FirmAndPlace(cell.Text)
			return place != ""
		}) >= enough
	}
}

func (d parties) holdsPeople(c *column) bool {
	return c.profile.share(aFirm) == 0 && (ofPerson.MatchString(c.Header) || c.profile.mostly(aPerson))
}

func (d parties) hasFirmBesides(at int) bool {
	return d.around.Firm != "" || slices.ContainsFunc(d.meaning(Submitter, Company, Seller), func(i int) bool {
		return i != at && d.columns[i].profile.mostly(aFirm)
	})
}

// isOtherParty reports whether a column's firms are those that the table's own deals with.
func (d parties) isOtherParty(c *column) bool {
	others := without(c.profile.cells, func(cell cells.Cell) bool { return strings.Contains(cell.Text, d.around.Firm) })
	if c.Meaning == Submitter || 2*len(others) <= len(c.profile.cells) {
		return false
	}
	if d.around.named && !ownDealings.MatchString(words.Plain(d.around.wording)) {
		return false
	}
	if d.around.named && ofAnyFirm.MatchString(words.Fold(c.Header)) { // the name may be no firm's
		return false
	}
	if d.roleIn(c.Header) == "煤矿" && !purchases.MatchString(d.around.wording) { // a group's own mines
		return false
	}
	ownDeals := d.kind() == calc.Deal && ownDealings.MatchString(words.Plain(d.around.wording))
	return ownDeals || c.caption.hinted(Buyer, Counterparty)
}

// buysFromSellers reports whether the firm that is named above a column of sellers is
// the buyer, and so the submitter. An offer is its seller's, whoever has collected it.
func (d parties) buysFromSellers() bool {
	wording := words.Plain(d.around.wording + strings.Join(d.signature(), " "))
	dealt := d.kind() == calc.Deal || d.says(func(f words.Facts) bool { return f.Kind == calc.Deal })
	return d.around.keyed && strings.Contains(wording, "填报") || dealt && purchases.MatchString(wording)
}

var (
	purchases  = regexp.MustCompile(`采购|进货|入库|供应商|供货|purchase|supplier`)
	titleParts = regexp.MustCompile(`[\s·|—_:：，,（）()-]+`)
)

// namesInTitles returns the parts of the lines around a table that could be a firm's name.
func (d parties) namesInTitles() (names []string) {
	const most = 4
	for _, row := range slices.Concat(d.above, d.below) {
		for _, text := range texts(&row) {
			parts := titleParts.Split(text, -1)
			if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxLatin1 }) {
				parts = strings.Split(text, " - ")
			}
			for _, part := range parts {
				if name := d.LeadingName(part); name != "" && !slices.Contains(names, name) {
					names = append(names, name)
				}
			}
		}
	}
	return names[:min(len(names), most)]
}

// holdsNicknames reports whether a form's 提交者 is whoever filled it in, beside the firm's name.
func (d parties) holdsNicknames(c *column) bool {
	return c.Meaning == Submitter && !c.profile.mostly(aFirm) && !words.HasDigit(c.profile.example()) &&
		slices.ContainsFunc(d.meaning(Company), func(i int) bool { return d.columns[i].profile.mostly(aFirm) })
}

// takeWinnerForSeller reads 中标单位 by what was tendered for: whoever wins a purchase sells.
func (d parties) takeWinnerForSeller() {
	if !purchases.MatchString(d.around.wording) {
		return
	}
	for i := range d.columns {
		if c := &d.columns[i].caption; strings.Contains(c.text, "中标") && c.first() == Buyer {
			c.hints = []hint{{Seller, byName}}
		}
	}
}

// submittersAreClients reports whether 客户类型 can be the type of whoever gave the price.
func (d parties) submittersAreClients() bool {
	return slices.ContainsFunc(d.meaning(Company, Submitter), func(i int) bool {
		return d.roleIn(d.columns[i].Header) == ""
	})
}

// listsPurchasers reports whether the table is of what its buyers bought, and so no seller's own.
func (d parties) listsPurchasers() bool {
	wording := words.Plain(d.around.wording)
	return strings.Contains(wording, "采购") && !strings.Contains(wording, "销售")
}

// isTwoWay reports whether bids and offers each have a column, and so two firms to a row.
func (d parties) isTwoWay() bool {
	priced := func(kind calc.Kind) bool {
		return slices.ContainsFunc(d.prices(), func(i int) bool { return d.columns[i].caption.facts.Kind == kind })
	}
	return priced(calc.Bid) && priced(calc.Offer)
}
