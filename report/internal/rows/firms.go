package rows

import (
	"cmp"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/words"
)

// A firm is a name, with the type that its cell or its header gives it.
type firm struct {
	name string
	role calc.Role
	void bool // its name is a word such as 测试
}

// firms are those that a record names.
type firms struct {
	submitter, company, seller, buyer, counterparty firm
	sellerRole, buyerRole                           calc.Role
}

func readFirm(into func(*draft) *firm) cellReader {
	return func(t *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
		if c.WithPlace {
			name, place := t.FirmAndPlace(cell.Text)
			cell.Text = name
			d.places.withFirm = cmp.Or(d.places.withFirm, place)
		}
		f := remember(t.memo.firms, cell.Text, func(text string) firm {
			name, role := t.Firm(text)
			return firm{name: name, role: role, void: t.Is(text, words.Status) && t.Standing(text) == words.Void}
		})
		if f.void {
			d.doubt(words.Verdict{Standing: words.Void, Words: f.name}, c)
		}
		f.role = cmp.Or(f.role, c.Facts.Role)
		*into(d) = f
	}
}

// A roleCell is what a cell says of a firm's type.
type roleCell struct {
	role  calc.Role
	known bool
}

func readRole(into func(*draft) *calc.Role) cellReader {
	return func(t *tableReader, c *layout.Column, cell cells.Cell, d *draft) {
		r := remember(t.memo.roles, cell.Text, func(text string) roleCell {
			role, known := t.RoleNamed(text)
			return roleCell{role: role, known: known}
		})
		if !r.known && c.Meaning != layout.BuyerRole {
			r.role = t.askAboutRole(c, r.role, d)
		}
		*into(d) = r.role
	}
}

// completeFirms settles who submitted a price, and with whom it was dealt.
func (d *draft) completeFirms(own, around *words.Facts) {
	f := d.firms
	f.seller.role = cmp.Or(f.sellerRole, f.seller.role)
	f.buyer.role = cmp.Or(f.buyerRole, f.buyer.role)
	first := f.seller
	second := f.buyer
	if first.name == "" || d.Kind == calc.Bid && second.name != "" {
		first, second = second, first
	}
	// The firm whose table it is reports its own dealings with one other party.
	owner := firm{name: around.Firm, role: around.Role}
	if second.name != "" && owner.name != second.name && owner.name != first.name {
		owner = firm{}
	}
	submitter := cmp.Or(named(firm{name: own.Firm, role: own.Role}), f.submitter, f.company, named(owner), named(first))
	d.Submitter = submitter.name
	d.Role = cmp.Or(d.Role, submitter.role)
	if submitter.name != first.name || first.name == "" {
		d.Role = cmp.Or(d.Role, f.roleBySide(d.Kind), around.Role)
	}
	if d.Role == "" && strings.HasSuffix(d.Submitter, "煤矿") && d.Commodity == calc.ThermalCoal {
		d.Role = "煤矿"
	}
	d.Counterparty = f.counterparty.name
	for _, party := range []firm{second, first} {
		if d.Counterparty == "" && party.name != d.Submitter {
			d.Counterparty = party.name
		}
	}
}

func named(f firm) firm {
	if f.name == "" {
		return firm{}
	}
	return f
}

// roleBySide returns the seller's type, where no seller is named besides the submitter.
func (f firms) roleBySide(kind calc.Kind) calc.Role {
	if f.seller.name != "" || kind == calc.Bid {
		return ""
	}
	return f.sellerRole
}
